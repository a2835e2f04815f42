import {
  definePolicy,
  field,
  invalid,
  type PlantControl,
  type Policy,
  parseInput,
  type Rule,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { perPlant } from "./authoring/per-plant.ts";
import { checkSetting, type Setting, showOptions, showSetting } from "./authoring/setting.ts";
import {
  type Charge,
  chargesOf,
  type MaintenancePolicyOptions,
  maintenanceFields,
  type Upkeep,
  upkeepOf,
} from "./authoring/upkeep.ts";

const intervalSchema = z.custom<number>(
  (value) => typeof value === "number" && value > 0,
  "must be a number above 0",
);
const conditionSchema = z.custom<number>(
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
  "must be a whole number of at least 0",
);

/** What sets one maintenance policy apart from the others. */
interface Scheme {
  readonly name: string;
  readonly option: string;
  readonly schema: z.ZodMiniType<number>;
  /** The schemas of its further options. */
  readonly fields?: Readonly<Record<string, z.ZodMiniType>>;
  readonly needsCondition?: boolean;
  ruleFor(upkeep: Upkeep, charge: Charge, plant: PlantControl): Rule;
}

function maintenancePolicy(
  { name, option, schema, fields, needsCondition, ruleFor }: Scheme,
  options: MaintenancePolicyOptions,
): Policy {
  const shape = { [option]: z.optional(z.unknown()), ...maintenanceFields, ...fields };
  const given: Record<string, unknown> = parseInput(z.strictObject(shape), options, name);
  const setting = checkSetting(schema, given[option], `${name}.${option}`);
  const { cause, afterCycle } = options;
  const plan = perPlant(({ model }) => {
    const machines = model.machines.filter(({ condition }) => condition || !needsCondition);
    const having = needsCondition ? "a condition and " : "";
    return chargesOf({ machines }, setting, cause, [name, option], having).filter(
      ({ value }) => value < Infinity,
    );
  });
  return definePolicy(
    (plant) => plan(plant).map((charge) => ruleFor(upkeepOf(plant, charge, afterCycle), charge, plant)),
    showOptions({ ...given, [option]: showSetting(setting, "never") }),
  );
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
export function ageReplacement(options: { readonly age: Setting } & MaintenancePolicyOptions): Policy {
  const ruleFor: Scheme["ruleFor"] =
    ({ machine, isOlderThan, stopIfFitterIdle }, { value }) =>
    () => {
      if (isOlderThan(value) && machine.isUp()) stopIfFitterIdle();
    };
  return maintenancePolicy({ name: "ageReplacement", option: "age", schema: field.limit, ruleFor }, options);
}

/**
 * Stops a machine at each multiple of `interval`, or at `first` and each interval from then, whatever its age, or as
 * soon afterwards as a fitter is idle. A machine that is down for the same cause then, or before its turn, skips that
 * stop. `interval` is one number for every machine, or a number for each machine named.
 */
export function blockReplacement(
  options: { readonly interval: Setting; readonly first?: number } & MaintenancePolicyOptions,
): Policy {
  const first = options?.first;
  const ruleFor: Scheme["ruleFor"] = (
    { machine, isSound, stopIfFitterIdle },
    { described, cause, value },
    plant,
  ) => {
    // No repair does an overhaul's work.
    const isOverhaul = cause.name === "" && described.causes.length > 1;
    let due = 0;
    let served = 0;
    return () => {
      if (first === undefined) due = plant.reviewEvery(value);
      else while (!plant.isBefore(first + due * value)) due++;
      if (due > served && (machine.isUp() ? stopIfFitterIdle() : !isOverhaul && !isSound())) served = due;
    };
  };
  const fields = { first: z.optional(field.nonNegative) };
  return maintenancePolicy(
    { name: "blockReplacement", option: "interval", schema: intervalSchema, fields, ruleFor },
    options,
  );
}

/**
 * Stops a machine that has worn to `condition` or worse as soon as a fitter is idle, and again if the stop
 * leaves it so. `condition` is one number for every machine that wears, or a number for each machine named.
 */
export function conditionThreshold(
  options: { readonly condition: Setting } & MaintenancePolicyOptions,
): Policy {
  const ruleFor: Scheme["ruleFor"] =
    ({ machine, stopIfFitterIdle }, { value }) =>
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
