import { ageReplacement, combine, runToFailure } from "@hedgeline/policies";
import { definePolicy, type PlantControl, type Policy, type Rule } from "@hedgeline/sim-core";
import type { AgeSchedule } from "./horizon.ts";

/** When one machine is stopped: at `age`, which is Infinity for never, or by a schedule that starts with it. */
export interface Replacement {
  readonly name: string;
  readonly age: number;
  readonly schedule?: AgeSchedule & { readonly ageingSpeed: number; readonly youngest: number };
}

/** The age of all the machines, if they have the same. */
export function sharedAge(table: readonly Replacement[]): number | undefined {
  return table.every(({ age }) => age === table[0].age) ? table[0].age : undefined;
}

/** The age for a machine that is new with this much time left. */
export function scheduledAge({ step, ages }: AgeSchedule, timeLeft: number): number {
  return ages[Math.max(0, Math.min(ages.length - 1, Math.round(timeLeft / step)))];
}

function scheduleRules(plant: PlantControl, { name, schedule }: Replacement): Rule[] {
  if (!schedule || schedule.youngest === Infinity) return [];
  const machine = plant.machine(name);
  const rule = (): void => {
    // The first question wakes the rule once in every life that could be cut short.
    if (!machine.isOlderThan(schedule.youngest) || !machine.isUp()) return;
    const timeLeft = plant.objective.horizon - plant.time + machine.age / schedule.ageingSpeed;
    const age = scheduledAge(schedule, timeLeft);
    if (age < Infinity && machine.isOlderThan(age)) machine.maintain();
  };
  return [rule];
}

/** The policy that carries out the replacements. */
export function replacementPolicy(table: readonly Replacement[]): Policy {
  const steady = table.filter(({ age, schedule }) => !schedule && age < Infinity);
  const named = Object.fromEntries(steady.map(({ name, age }) => [name, age]));
  const shared = steady.length === table.length ? sharedAge(table) : undefined;
  const byAge = steady.length === 0 ? runToFailure() : ageReplacement({ age: shared ?? named });
  if (!table.some(({ schedule }) => schedule)) return byAge;
  return combine(
    byAge,
    definePolicy((plant) => table.flatMap((replacement) => scheduleRules(plant, replacement))),
  );
}
