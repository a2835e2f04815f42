import {
  definePolicy,
  field,
  invalid,
  type MachineControl,
  type MachineModel,
  type PlantControl,
  type Policy,
  parseInput,
  type Rule,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { perPlant } from "./per-plant.ts";
import { applySetting, checkSetting, type Setting, showSetting } from "./setting.ts";

const intervalSchema = z.custom<number>(
  (value) => typeof value === "number" && value > 0,
  "must be a number above 0",
);
const conditionSchema = z.custom<number>(
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
  "must be a whole number of at least 0",
);

/** What a maintenance rule works with. */
interface Subject {
  readonly plant: PlantControl;
  readonly machine: MachineControl;
  /** The policy's number for this machine. */
  readonly value: number;
  /** Begins a planned stop if a fitter is idle, and tells whether it did. */
  stopIfFitterIdle(): boolean;
}

/** What sets one maintenance policy apart from the others. */
interface Scheme {
  readonly name: string;
  readonly option: string;
  readonly schema: z.ZodMiniType<number>;
  readonly needsCondition?: boolean;
  ruleFor(subject: Subject): Rule;
}

function maintenancePolicy(
  { name, option, schema, needsCondition, ruleFor }: Scheme,
  options: unknown,
): Policy {
  const path = `${name}.${option}`;
  const given = parseInput(z.strictObject({ [option]: z.optional(z.unknown()) }), options, name);
  const setting = checkSetting(schema, given[option], path);
  const description = `a machine with ${needsCondition ? "a condition and " : ""}a maintenance or repair time`;
  const plan = perPlant(({ model }) => {
    const fit = model.machines.filter(
      ({ maintenance, condition }) => maintenance && (condition || !needsCondition),
    );
    const machines = new Map(fit.map((machine) => [machine.name, machine]));
    return applySetting(setting, { names: [...machines.keys()], description }, path).map(([key, value]) => ({
      described: machines.get(key) as MachineModel,
      value,
    }));
  });
  const setup = (plant: PlantControl): Rule[] =>
    plan(plant).map(({ described, value }) => {
      const machine = plant.machine(described.name);
      const crew = described.crew === undefined ? undefined : plant.crew(described.crew);
      const stopIfFitterIdle = (): boolean => {
        if (crew && !crew.isIdle()) return false;
        machine.maintain();
        return true;
      };
      return ruleFor({ plant, machine, value, stopIfFitterIdle });
    });
  return definePolicy(setup, { [option]: showSetting(setting, "never") });
}

/** Gives no command: every machine runs flat out, and stops only when it fails. */
export function runToFailure(...none: []): Policy {
  const [options] = none as unknown[];
  if (options !== undefined) throw invalid("runToFailure", "takes no options", options);
  return definePolicy(() => []);
}

/**
 * Stops a machine for maintenance at `age`, or as soon afterwards as a fitter is idle. `age` is one number for
 * every machine, or a number for each machine named. Infinity means never.
 */
export function ageReplacement(options: { readonly age: Setting }): Policy {
  const ruleFor: Scheme["ruleFor"] =
    ({ machine, value, stopIfFitterIdle }) =>
    () => {
      if (machine.isOlderThan(value) && machine.isUp()) stopIfFitterIdle();
    };
  return maintenancePolicy({ name: "ageReplacement", option: "age", schema: field.limit, ruleFor }, options);
}

/**
 * Stops a machine at each multiple of `interval`, whatever its age, or as soon afterwards as a fitter is idle.
 * A machine that is down then, or fails before its turn, skips that stop. `interval` is one number for every
 * machine, or a number for each machine named.
 */
export function blockReplacement(options: { readonly interval: Setting }): Policy {
  const ruleFor: Scheme["ruleFor"] = ({ plant, machine, value, stopIfFitterIdle }) => {
    let served = 0;
    return () => {
      const due = plant.reviewEvery(value);
      if (due > served && (!machine.isUp() || stopIfFitterIdle())) served = due;
    };
  };
  return maintenancePolicy(
    { name: "blockReplacement", option: "interval", schema: intervalSchema, ruleFor },
    options,
  );
}

/**
 * Stops a machine that has worn to `condition` or worse as soon as a fitter is idle, and again if the stop
 * leaves it so. `condition` is one number for every machine that wears, or a number for each machine named.
 */
export function conditionThreshold(options: { readonly condition: Setting }): Policy {
  const ruleFor: Scheme["ruleFor"] =
    ({ machine, value, stopIfFitterIdle }) =>
    () => {
      if (machine.isWornTo(value) && machine.isUp()) stopIfFitterIdle();
    };
  return maintenancePolicy(
    {
      name: "conditionThreshold",
      option: "condition",
      schema: conditionSchema,
      needsCondition: true,
      ruleFor,
    },
    options,
  );
}
