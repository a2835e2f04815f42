import { InputError } from "../errors/input-error.ts";
import type { BufferModel, DemandModel, MachineModel, PlantModel } from "./model.ts";

/** A buffer and everything attached to it. */
export interface Junction {
  readonly buffer: BufferModel;
  readonly feeders: MachineModel[];
  readonly takers: MachineModel[];
  readonly demands: DemandModel[];
}

/** How material moves through a plant. */
export interface Network {
  /** What is attached to the buffer of this name. */
  at(buffer: string): Junction;
  /** Every machine, each after all that feed it. */
  readonly downstream: readonly MachineModel[];
}

/** Every machine left waiting has a feeder left waiting, so walking upstream must come round. */
function loopError(
  start: MachineModel,
  at: Network["at"],
  isWaiting: (machine: MachineModel) => boolean,
): InputError {
  const walked = new Set<MachineModel>();
  let machine = start;
  while (!walked.has(machine)) {
    walked.add(machine);
    machine = machine.from.flatMap((name) => at(name).feeders).find(isWaiting) as MachineModel;
  }
  const trail = [...walked];
  const loop = [machine, ...trail.slice(trail.indexOf(machine) + 1).reverse()];
  const names = loop.flatMap(({ name, to }) => [name, to]);
  const shown = names.length > 20 ? [...names.slice(0, 10), "...", ...names.slice(-10)] : names;
  return new InputError(
    `plant has a cycle in its network: ${[...shown, machine.name].join(" -> ")}. Material must not return to a buffer it has left.`,
  );
}

/** Connects a plant's parts, in time linear in their number. Throws if material could go round in a cycle. */
export function networkOf(model: PlantModel): Network {
  const junctions = new Map<string, Junction>(
    model.buffers.map((buffer) => [buffer.name, { buffer, feeders: [], takers: [], demands: [] }]),
  );
  const at = (buffer: string): Junction => junctions.get(buffer) as Junction;
  for (const demand of model.demands) at(demand.from).demands.push(demand);
  for (const machine of model.machines) {
    if (machine.to !== undefined) at(machine.to).feeders.push(machine);
    for (const name of machine.from) at(name).takers.push(machine);
  }

  // Kahn's algorithm: a buffer is done when all its feeders are placed, a machine when all its inputs are done.
  const feedersLeft = new Map([...junctions].map(([name, { feeders }]) => [name, feeders.length]));
  const inputsLeft = new Map(
    model.machines.map((machine) => [machine, machine.from.filter((name) => feedersLeft.get(name)).length]),
  );
  const countDown = <Key>(left: Map<Key, number>, key: Key): boolean =>
    left.set(key, (left.get(key) as number) - 1).get(key) === 0;
  const isWaiting = (machine: MachineModel): boolean => inputsLeft.get(machine) !== 0;
  const downstream = model.machines.filter((machine) => !isWaiting(machine));
  for (const { to } of downstream) {
    if (to === undefined || !countDown(feedersLeft, to)) continue;
    for (const taker of at(to).takers) if (countDown(inputsLeft, taker)) downstream.push(taker);
  }
  const stuck = model.machines.find(isWaiting);
  if (stuck) throw loopError(stuck, at, isWaiting);
  return { at, downstream };
}
