import * as z from "zod/mini";
import { invalid } from "../errors/input-error.ts";
import { PLANT_LIMITS } from "./limits.ts";
import { field, parseInput } from "./parse-input.ts";
import type { RateStep } from "./plant.ts";

const schedule = z
  .array(z.strictObject({ start: field.nonNegative, rate: field.nonNegative }))
  .check(z.minLength(1), z.maxLength(PLANT_LIMITS.steps));

/** Checks rates that change in steps. The result starts at time 0, with a rate of 0 before the first given. */
export function describeSchedule(value: unknown, path: string, period = Infinity): RateStep[] {
  const steps = parseInput(schedule, value, path);
  for (const [i, { start }] of steps.entries()) {
    if (start >= period) throw invalid(`${path}[${i}].start`, `must be within the period (${period})`, start);
    if (i > 0 && start <= steps[i - 1].start) {
      throw invalid(`${path}[${i}].start`, `must be after the step before it (${steps[i - 1].start})`, start);
    }
  }
  return steps[0].start > 0 ? [{ start: 0, rate: 0 }, ...steps] : steps;
}
