import {
  InputError,
  type MachineModel,
  type PlantControl,
  type PlantModel,
  type Rule,
} from "@hedgeline/sim-core";
import type { Candidates } from "./setting.ts";

/** Machines that run flat out until an amount of material reaches a level. */
export interface StockLimit {
  readonly machines: readonly MachineModel[];
  readonly upTo: number;
  /** The parts whose material counts. Default: the machines' output buffer. */
  readonly of?: readonly string[];
}

/** The buffers whose level production can control. */
export function fedBuffers(model: PlantModel): Candidates {
  const fed = new Set(model.machines.map(({ to }) => to));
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

/** One rule for each machine. None asks a question, so each runs once and the engine holds the level. */
export function limitRules(plant: PlantControl, limits: readonly StockLimit[]): Rule[] {
  const rules: Rule[] = [];
  for (const { machines, upTo, of } of limits) {
    const options = of && of.length > 1 ? { upTo, of: plant.total(of) } : { upTo };
    for (const { name, maxRate } of machines) {
      const machine = plant.machine(name);
      rules.push(() => machine.produce(maxRate, options));
    }
  }
  return rules;
}
