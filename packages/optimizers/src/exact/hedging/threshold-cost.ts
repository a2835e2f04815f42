import { field, InputError, type Problem, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { requireFit } from "../../contract/require-fit.ts";
import { markovMachine, markovMisfits } from "./markov-machine.ts";
import { stationaryCost } from "./stationary-cost.ts";

/** The options of `hedgingPoint`, or those of `multiThreshold`. */
export type Thresholds =
  | { readonly level: number }
  | { readonly steps: readonly { readonly below: number; readonly rate: number }[] };

const thresholdsSchema = z.strictObject({
  level: z.optional(field.finite),
  steps: z.optional(
    z.array(z.strictObject({ below: field.finite, rate: field.nonNegative })).check(z.minLength(1)),
  ),
});

/**
 * The exact long-run cost of `hedgingPoint({ level })` or `multiThreshold({ steps })` on one machine with
 * exponential up and down times. Infinity if the backlog grows without limit.
 */
export function thresholdCost(problem: Problem, thresholds: Thresholds): number {
  const { level, steps } = parseInput(thresholdsSchema, thresholds, "thresholdCost: thresholds");
  requireFit("thresholdCost", problem, markovMisfits);
  const machine = markovMachine(problem);
  if (machine.demand === 0) throw new InputError("thresholdCost needs a demand above 0");
  const given = steps ?? (level === undefined ? undefined : [{ below: level, rate: machine.maxRate }]);
  if (!given || (steps && level !== undefined && (steps.length > 1 || steps[0].below !== level))) {
    throw new InputError("thresholdCost: thresholds must have either a level or steps");
  }
  const ordered = given.toSorted((a, b) => b.below - a.below);
  return stationaryCost(machine, ordered) - machine.revenue;
}
