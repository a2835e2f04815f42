import {
  type CauseModel,
  didYouMean,
  InputError,
  type MachineControl,
  type MachineModel,
  type MaintainOptions,
  type PlantControl,
  type PlantModel,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { byMachine } from "./machines.ts";
import type { Setting } from "./setting.ts";

/** What every maintenance policy may be told. */
export interface MaintenancePolicyOptions {
  /** The cause to maintain, on each machine that has it. Default: a machine's only cause, or its overhaul. */
  readonly cause?: string;
  /** The stop waits until the lot in work is done. Default false. */
  readonly afterCycle?: boolean;
}

/** The schemas of `MaintenancePolicyOptions`. */
export const maintenanceFields = {
  cause: z.optional(z.string("must be the name of a cause").check(z.minLength(1))),
  afterCycle: z.optional(z.boolean()),
};

/** A machine that a policy maintains, the cause that it maintains, and the policy's number for it. */
export interface Charge {
  readonly described: MachineModel;
  readonly cause: CauseModel;
  readonly value: number;
}

/** The machines among `machines` that a setting applies to. Those set to Infinity are included. */
export function chargesOf(
  { machines }: Pick<PlantModel, "machines">,
  setting: Setting,
  name: string | undefined,
  [policy, option]: readonly [string, string],
  having = "",
): Charge[] {
  const causeOf = ({ causes }: MachineModel): CauseModel | undefined =>
    name === undefined && causes.length === 1
      ? causes[0]
      : causes.find((cause) => cause.name === (name ?? ""));
  const namesIn = (some: readonly MachineModel[]): string[] => [
    ...new Set(some.flatMap(({ causes }) => causes.flatMap((cause) => cause.name || []))),
  ];
  const fit = machines.filter((machine) =>
    causeOf(machine) ? causeOf(machine)?.maintenance : name === undefined,
  );
  if (name !== undefined && fit.length === 0) {
    throw new InputError(
      `${policy}.cause must name a cause of a machine, got "${name}". ${didYouMean(name, namesIn(machines))}`,
    );
  }
  const description = `a machine with ${having}${name === undefined ? "a maintenance or repair time" : `the cause "${name}"`}`;
  return byMachine(setting, fit, description, `${policy}.${option}`).map(([described, value]) => {
    const cause = causeOf(described);
    if (cause) return { described, cause, value };
    const causes = namesIn([described]).map((each) => `"${each}"`);
    throw new InputError(
      `${policy} needs a cause, as "${described.group ?? described.name}" has several: ${causes.join(", ")}. Or give the machine a maintenance time, for an overhaul of them all.`,
    );
  });
}

/** One cause of one machine, as a maintenance rule sees it. */
export interface Upkeep {
  readonly machine: MachineControl;
  isOlderThan(age: number): boolean;
  /** False while the machine is stopped for this very cause. An overhaul counts any stop. */
  isSound(): boolean;
  isFitterIdle(): boolean;
  stop(options?: MaintainOptions): void;
  /** Begins a planned stop if a fitter is idle, and tells whether it did. */
  stopIfFitterIdle(): boolean;
}

/** The questions and commands for one charge. */
export function upkeepOf(plant: PlantControl, { described, cause }: Charge, afterCycle = false): Upkeep {
  const machine = plant.machine(described.name);
  const crew = cause.crew === undefined ? undefined : plant.crew(cause.crew);
  const name = cause.name || undefined;
  const usual = afterCycle ? { afterCycle } : undefined;
  const isFitterIdle = (): boolean => !crew || crew.isIdle();
  return {
    machine,
    isOlderThan: (age) => machine.isOlderThan(age, name),
    isSound: () => machine.isUp(name),
    isFitterIdle,
    stop: (options = usual) => machine.maintain(name, options),
    stopIfFitterIdle(): boolean {
      if (!isFitterIdle()) return false;
      machine.maintain(name, usual);
      return true;
    },
  };
}
