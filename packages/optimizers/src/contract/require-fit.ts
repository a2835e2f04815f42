import { InputError, invalid, type Problem } from "@hedgeline/sim-core";

/** Throws an `InputError` in the name of `caller` unless `problem` is one, and `misfitsOf` finds nothing in it. */
export function requireFit(
  caller: string,
  problem: Problem,
  misfitsOf: (problem: Problem) => string[],
): void {
  if (!Array.isArray(problem?.model?.machines) || problem.objective?.kind === undefined) {
    throw invalid(`${caller}: problem`, "must come from problemOf(scenario)", problem);
  }
  const misfits = misfitsOf(problem);
  if (misfits.length > 0) throw new InputError(`${caller}() does not fit this plant: ${misfits.join("; ")}.`);
}
