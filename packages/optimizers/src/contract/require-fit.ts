import { InputError, invalid, type Problem } from "@hedgeline/sim-core";
import { type Feature, misfitsOf } from "./features.ts";

/** Throws an `InputError` in the name of `caller` unless `problem` is one, has only the features in `models`, and has no misfits. */
export function requireFit(
  caller: string,
  problem: Problem,
  ownMisfits: (problem: Problem) => string[],
  models?: readonly Feature[],
): void {
  if (!Array.isArray(problem?.model?.machines) || problem.objective?.kind === undefined) {
    throw invalid(`${caller}: problem`, "must come from problemOf(scenario)", problem);
  }
  const misfits = misfitsOf({ misfits: ownMisfits, models }, problem);
  if (misfits.length > 0) throw new InputError(`${caller}() does not fit this plant: ${misfits.join("; ")}.`);
}
