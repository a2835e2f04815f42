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

const NAME = "groupMaintenance";
const optionsSchema = z.strictObject({
  age: z.optional(z.unknown()),
  latest: z.optional(field.limit),
  ...maintenanceFields,
});

function groupRule(
  plant: PlantControl,
  charges: readonly Charge[],
  latest: number,
  afterCycle = false,
): Rule {
  const members = charges.map((charge) => ({
    ...upkeepOf(plant, charge, afterCycle),
    age: Math.min(charge.value, latest),
    /** Its present stop, or the one that it has been given, is no news. */
    isKnown: false,
    isBooked: false,
  }));
  return () => {
    let isTime = false;
    for (const member of members) {
      const isDown = !member.isSound();
      if (isDown && !member.isKnown && !member.isBooked) isTime = true;
      member.isKnown = isDown;
      member.isBooked &&= !isDown && member.isOlderThan(member.age);
      if (isDown || member.isBooked || latest === Infinity) continue;
      if (member.isOlderThan(latest) && member.machine.isUp() && member.isFitterIdle()) isTime = true;
    }
    if (!isTime) return;
    for (const member of members) {
      if (member.isKnown || member.age === Infinity || !member.isOlderThan(member.age)) continue;
      member.stop(member.machine.isUp() ? undefined : { whileDown: true });
      member.isKnown = !member.isSound();
      member.isBooked = afterCycle && !member.isKnown;
    }
  };
}

/**
 * Maintains machines together: when one of them fails, or reaches the age `latest` while a fitter is idle, every one
 * that has reached `age` stops too. `age` is one number for every machine, or a number for each machine of the group.
 */
export function groupMaintenance(
  options: { readonly age: Setting; readonly latest?: number } & MaintenancePolicyOptions,
): Policy {
  const given = parseInput(optionsSchema, options, NAME);
  const age = checkSetting(field.limit, given.age, `${NAME}.age`);
  const { latest = Infinity, cause, afterCycle } = given;
  const plan = perPlant(({ model }) => {
    const charges = chargesOf(model, age, cause, [NAME, "age"]);
    const unseen = charges.find(({ cause }) => cause.repair?.mean === 0);
    if (unseen) {
      throw new InputError(
        `${NAME} needs a repair that takes time, to see that "${unseen.described.name}" has failed. Give it a short one in place of fixed(0).`,
      );
    }
    return charges;
  });
  return definePolicy(
    (plant) => groupRule(plant, plan(plant), latest, afterCycle),
    showOptions({
      ...given,
      age: showSetting(age, "never"),
      latest: given.latest && showSetting(latest, "never"),
    }),
  );
}
