import {
  definePolicy,
  field,
  InputError,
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
  upkeepOf,
} from "./authoring/upkeep.ts";

const NAME = "opportunisticMaintenance";
const OPPORTUNITIES = ["starved", "blocked", "off", "stopped"] as const;

/** When a machine stands anyway: "off" is off shift, and "stopped" is down for another cause. */
export type Opportunity = (typeof OPPORTUNITIES)[number];

const opportunity = z.enum(OPPORTUNITIES);
const optionsSchema = z.strictObject({
  age: z.optional(z.unknown()),
  when: z.optional(z.unknown()),
  latest: z.optional(field.limit),
  ...maintenanceFields,
});

function ruleFor(
  plant: PlantControl,
  charge: Charge,
  when: readonly Opportunity[],
  latest: number,
  afterCycle = false,
): Rule {
  const { described, cause, value } = charge;
  const { machine, isOlderThan, isSound, isFitterIdle, stop, stopIfFitterIdle } = upkeepOf(
    plant,
    charge,
    afterCycle,
  );
  const shift =
    when.includes("off") && described.shift !== undefined ? plant.shift(described.shift) : undefined;
  const others = when.includes("stopped")
    ? described.causes.filter((other) => other !== cause && other.name)
    : [];
  const isStanding = (): boolean =>
    (when.includes("starved") && machine.isStarved()) ||
    (when.includes("blocked") && machine.isBlocked()) ||
    (shift !== undefined && !shift.isOn() && !machine.isWorking() && !machine.isSettingUp());
  // An overhaul cannot be asked whether it is under way, but it renews the age.
  let joined = false;
  return () => {
    const isOld = isOlderThan(Math.min(value, latest));
    if (!isOld || machine.isUp()) {
      joined = false;
      if (isOld && isStanding() && isFitterIdle()) stop({});
      else if (isOld && latest < Infinity && isOlderThan(latest)) stopIfFitterIdle();
      return;
    }
    if (joined || (cause.name !== "" && !isSound())) return;
    const stops = others.filter(({ name }) => !machine.isUp(name));
    // A fitter who is coming to this machine anyway does both jobs.
    joined = stops.length > 0 && (stops.some(({ crew }) => crew === cause.crew) || isFitterIdle());
    if (joined) stop({ whileDown: true });
  };
}

/**
 * Maintains a machine that has reached `age` when it stands anyway and a fitter is idle. `when` lists the
 * opportunities, by default all. At the age `latest` it stops with no opportunity, as under `ageReplacement`.
 */
export function opportunisticMaintenance(
  options: {
    readonly age: Setting;
    readonly when?: Opportunity | readonly Opportunity[];
    readonly latest?: number;
  } & MaintenancePolicyOptions,
): Policy {
  const given = parseInput(optionsSchema, options, NAME);
  const age = checkSetting(field.limit, given.age, `${NAME}.age`);
  const when = Array.isArray(given.when)
    ? parseInput(z.array(opportunity).check(z.minLength(1)), given.when, `${NAME}.when`)
    : given.when === undefined
      ? OPPORTUNITIES
      : [parseInput(opportunity, given.when, `${NAME}.when`)];
  const { latest = Infinity, cause, afterCycle } = given;
  const plan = perPlant(({ model }) => {
    const charges = chargesOf(model, age, cause, [NAME, "age"]);
    const canCome = ({ described: { from, queue, operations, shift, causes } }: Charge): boolean => {
      const possible = {
        starved: from.length > 0 || queue !== undefined,
        blocked: queue !== undefined || operations.some(({ outputs }) => outputs.length > 0),
        off: shift !== undefined,
        stopped: causes.length > 1,
      };
      return when.some((each) => possible[each]);
    };
    if (!charges.some(canCome)) {
      throw new InputError(
        `${NAME} needs a machine that can be ${when.join(" or ")}, and none of those that it maintains can. Use ageReplacement.`,
      );
    }
    return charges.filter(({ value }) => Math.min(value, latest) < Infinity);
  });
  return definePolicy(
    (plant) => plan(plant).map((charge) => ruleFor(plant, charge, when, latest, afterCycle)),
    showOptions({
      ...given,
      age: showSetting(age, "never"),
      when: Array.isArray(given.when) ? when : given.when,
      latest: given.latest && showSetting(latest, "never"),
    }),
  );
}
