import { invalid } from "../errors/input-error.ts";

/** Loose enough for thirds typed to six places. */
const SUM_TOLERANCE = 1e-5;

/** Probabilities that add up to 1, rescaled if they did so only to within typing precision. */
export function checkProbabilities(values: readonly number[], path: string): number[] {
  const sum = values.reduce((total, value) => total + value, 0);
  if (Math.abs(sum - 1) > SUM_TOLERANCE) throw invalid(path, "must add up to 1", +sum.toPrecision(12));
  return Math.abs(sum - 1) < 1e-12 ? [...values] : values.map((value) => value / sum);
}
