import { studentQuantile } from "./student.ts";

/** A mean with the half-width of its 95% interval. */
export interface Estimate {
  readonly mean: number;
  readonly halfWidth: number;
}

/** A study estimates thousands of columns from the same number of replications. */
let latest = { count: 0, quantile: 0 };

/**
 * The mean of independent observations, with Student's 95% interval. Equal observations give their value
 * exactly and a half-width of 0; a single one gives a half-width of Infinity.
 */
export function estimate(values: ArrayLike<number>): Estimate {
  const count = values.length;
  if (count < 2) return { mean: count === 1 ? values[0] : Number.NaN, halfWidth: Infinity };
  const origin = Number.isFinite(values[0]) ? values[0] : 0;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += values[i] - origin;
  const mean = origin + sum / count;
  let squares = 0;
  for (let i = 0; i < count; i++) squares += (values[i] - mean) * (values[i] - mean);
  if (latest.count !== count) latest = { count, quantile: studentQuantile(0.975, count - 1) };
  return { mean, halfWidth: latest.quantile * Math.sqrt(squares / (count - 1) / count) };
}
