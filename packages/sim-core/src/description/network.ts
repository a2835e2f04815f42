import { InputError } from "../errors/input-error.ts";
import { components } from "./components.ts";
import type {
  BufferModel,
  DemandModel,
  MachineModel,
  PlantModel,
  SourceModel,
  SupplierModel,
} from "./model.ts";

/** A buffer and everything attached to it. */
export interface Junction {
  readonly buffer: BufferModel;
  /** Machines of which some operation or branch leads here. */
  readonly feeders: MachineModel[];
  readonly takers: MachineModel[];
  readonly demands: DemandModel[];
  readonly sources: SourceModel[];
  readonly suppliers: SupplierModel[];
  /** Machines that take their spares from here. */
  readonly spareFor: MachineModel[];
}

/** How material moves through a plant. */
export interface Network {
  /** What is attached to the buffer of this name. */
  at(buffer: string): Junction;
  /** The buffers that a machine's output can go to. */
  fedBy(machine: MachineModel): string[];
  /** Every machine, each after all that feed it, except that the machines of a loop come together. */
  readonly downstream: readonly MachineModel[];
  /** The machines to which material can return. */
  readonly looping: ReadonlySet<MachineModel>;
}

type Node = MachineModel | Junction;

const isMachine = (node: Node): node is MachineModel => "kind" in node;

/** Names a shortest loop through the machine. */
function loopError(machine: MachineModel, upstream: (node: Node) => readonly Node[]): InputError {
  const leadsTo = new Map<Node, Node>(upstream(machine).map((node) => [node, machine]));
  for (const node of leadsTo.keys()) {
    for (const earlier of upstream(node)) if (!leadsTo.has(earlier)) leadsTo.set(earlier, node);
  }
  const names: string[] = [];
  let node: Node = machine;
  do {
    names.push(isMachine(node) ? node.name : node.buffer.name);
    node = leadsTo.get(node) as Node;
  } while (node !== machine);
  const shown = names.length > 20 ? [...names.slice(0, 10), "...", ...names.slice(-10)] : names;
  return new InputError(
    `plant has a cycle in its network: ${[...shown, machine.name].join(" -> ")}. Material must not return to a buffer it has left. Only machines with a cycle time may form a loop, and "${machine.name}" has a maxRate.`,
  );
}

function junctionsOf(model: PlantModel): Pick<Network, "at" | "fedBy"> {
  const junctions = new Map<string, Junction>(
    model.buffers.map((buffer) => [
      buffer.name,
      { buffer, feeders: [], takers: [], demands: [], sources: [], suppliers: [], spareFor: [] },
    ]),
  );
  const at = (buffer: string): Junction => junctions.get(buffer) as Junction;
  const fedBy = ({ operations }: MachineModel): string[] =>
    [...new Set(operations.flatMap(({ outputs }) => outputs.map(({ to }) => to)))].filter((to) =>
      junctions.has(to),
    );
  for (const demand of model.demands) at(demand.from).demands.push(demand);
  for (const supplier of model.suppliers) at(supplier.to).suppliers.push(supplier);
  for (const source of model.sources) if (source.to !== undefined) at(source.to).sources.push(source);
  for (const machine of model.machines) {
    for (const name of fedBy(machine)) at(name).feeders.push(machine);
    for (const name of machine.from) at(name).takers.push(machine);
    for (const name of new Set(machine.causes.flatMap(({ spare }) => spare ?? [])))
      at(name).spareFor.push(machine);
  }
  return { at, fedBy };
}

/** Connects a plant's parts, in time linear in their number. Throws if a flow could go round in a cycle. */
export function networkOf(model: PlantModel): Network {
  const { at, fedBy } = junctionsOf(model);

  // Kahn's algorithm: a buffer is done when all its feeders are placed, a machine when all its inputs are done.
  const feedersLeft = new Map(model.buffers.map(({ name }) => [name, at(name).feeders.length]));
  const inputsLeft = new Map(
    model.machines.map((machine) => [machine, machine.from.filter((name) => feedersLeft.get(name)).length]),
  );
  const countDown = <Key>(left: Map<Key, number>, key: Key): boolean =>
    left.set(key, (left.get(key) as number) - 1).get(key) === 0;
  const isWaiting = (machine: MachineModel): boolean => inputsLeft.get(machine) !== 0;
  const downstream = model.machines.filter((machine) => !isWaiting(machine));
  for (const machine of downstream) {
    for (const to of fedBy(machine).filter((name) => countDown(feedersLeft, name))) {
      for (const taker of at(to).takers) if (countDown(inputsLeft, taker)) downstream.push(taker);
    }
  }

  // What is left is in a loop, or after one.
  const upstream = (node: Node): Node[] =>
    isMachine(node) ? node.from.map(at) : node.feeders.filter(isWaiting);
  const looping = new Set<MachineModel>();
  for (const component of components<Node>(model.machines.filter(isWaiting), upstream)) {
    for (const machine of component.filter(isMachine)) {
      downstream.push(machine);
      if (component.length === 1) continue;
      if (machine.kind === "flow") throw loopError(machine, upstream);
      looping.add(machine);
    }
  }
  return { at, fedBy, downstream, looping };
}
