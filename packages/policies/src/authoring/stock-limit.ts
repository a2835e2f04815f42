import {
  InputError,
  type MachineControl,
  type MachineModel,
  type OperationModel,
  type PlantControl,
  type PlantModel,
  type Rule,
  type StockControl,
} from "@hedgeline/sim-core";
import type { Candidates } from "./setting.ts";

/** Machines that run flat out until an amount of material reaches a level. */
export interface StockLimit {
  readonly machines: readonly MachineModel[];
  /** The buffer that they feed. Their operations that lead elsewhere are not limited. */
  readonly buffer: string;
  readonly upTo: number;
  /** The parts whose material counts. Default: the buffer. */
  readonly of?: readonly string[];
}

const placesOf = ({ outputs }: OperationModel): string[] => outputs.map(({ to }) => to);

/** The buffers whose level production can control. */
export function fedBuffers(model: PlantModel): Candidates {
  const fed = new Set(model.machines.flatMap(({ operations }) => operations.flatMap(placesOf)));
  const names = model.buffers.map(({ name }) => name).filter((name) => fed.has(name));
  return { names, description: "a buffer that a machine feeds" };
}

/** The buffers that demand draws from, or else the only one. `fix` ends the message when there is neither. */
export function finishedBuffers(model: PlantModel, path: string, fix: string): Candidates {
  const fed = fedBuffers(model);
  const sold = new Set(model.demands.map(({ from }) => from));
  const names = fed.names.length === 1 ? fed.names : fed.names.filter((name) => sold.has(name));
  if (names.length === 0 && fed.names.length > 0) {
    throw new InputError(
      `${path} applies to the buffer that demand draws from, and no machine feeds one. ${fix}`,
    );
  }
  return { ...fed, names };
}

/** A limit as one machine obeys it. */
interface Ceiling {
  readonly buffer: string;
  readonly options: { readonly upTo: number; readonly of: StockControl };
}

/** An operation holds the level that most of its output goes to, and rests while any other is reached. */
function operationRule(
  machine: MachineControl,
  { outputs }: OperationModel,
  ceilings: readonly Ceiling[],
): Rule {
  const [main, ...others] = outputs
    .toSorted((a, b) => b.share - a.share)
    .flatMap(({ to }) => ceilings.filter(({ buffer }) => buffer === to).map(({ options }) => options));
  const { maxRate } = machine;
  return () =>
    others.every(({ of, upTo }) => of.isBelow(upTo)) ? machine.produce(maxRate, main) : machine.idle();
}

/** One rule for each machine. With one operation and one limit it asks nothing, so it runs once and the engine holds the level. */
export function limitRules(plant: PlantControl, limits: readonly StockLimit[]): Rule[] {
  const ceilings = new Map<MachineModel, Ceiling[]>();
  for (const { machines, buffer, upTo, of } of limits) {
    const options = { upTo, of: of && of.length > 1 ? plant.total(of) : plant.buffer(buffer) };
    for (const machine of machines)
      ceilings.set(machine, [...(ceilings.get(machine) ?? []), { buffer, options }]);
  }
  return Array.from(ceilings, ([{ name, operations }, own]) => {
    const machine = plant.machine(name);
    if (operations.length === 1) return operationRule(machine, operations[0], own);
    const rules = new Map(
      operations.map((operation) => [operation.name, operationRule(machine, operation, own)]),
    );
    return () => rules.get(machine.currentOperation())?.();
  });
}
