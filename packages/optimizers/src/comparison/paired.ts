import { type Estimate, studentQuantile } from "@hedgeline/sim-core";

/** A sample's mean, and the standard error of that mean: 0 for a single value. */
export interface MeanAndError {
  readonly mean: number;
  readonly error: number;
}

/** The mean of `value(0)` to `value(count - 1)`. Two passes, so that a large mean costs no digits of the error. */
export function meanAndError(count: number, value: (replication: number) => number): MeanAndError {
  const origin = value(0);
  let sum = 0;
  for (let r = 1; r < count; r++) sum += value(r) - origin;
  const mean = origin + sum / count;
  let squares = 0;
  for (let r = 0; r < count; r++) squares += (value(r) - mean) ** 2;
  return { mean, error: count > 1 ? Math.sqrt(squares / (count - 1) / count) : 0 };
}

/** `a` minus `b`, over the replications that both have. */
export function pairedDifference(a: ArrayLike<number>, b: ArrayLike<number>): MeanAndError {
  return meanAndError(Math.min(a.length, b.length), (r) => a[r] - b[r]);
}

/**
 * Each policy's cost minus that of policy `best`. The intervals hold together at 95% by Bonferroni's
 * inequality, taken over all pairs because `best` is itself chosen from the data.
 */
export function differencesFrom(best: number, costs: readonly ArrayLike<number>[]): Estimate[] {
  const pairs = Math.max(1, (costs.length * (costs.length - 1)) / 2);
  return costs.map((cost) => {
    const { mean, error } = pairedDifference(cost, costs[best]);
    const freedom = Math.min(cost.length, costs[best].length) - 1;
    return { mean, halfWidth: error > 0 ? error * studentQuantile(1 - 0.025 / pairs, freedom) : 0 };
  });
}

/**
 * Whether `sharp`, the same costs as `plain` with less noise in each, also have less in their differences from the
 * first. Common random numbers may have left no noise there but that of the sharpening itself.
 */
export function isSharperInPairs(
  plain: readonly ArrayLike<number>[],
  sharp: readonly ArrayLike<number>[],
): boolean {
  let gain = 0;
  for (let k = 1; k < plain.length; k++) {
    const [before, after] = [plain, sharp].map((costs) => pairedDifference(costs[k], costs[0]).error);
    if (before !== after) gain += (before - after) / (before + after);
  }
  return gain >= 0;
}
