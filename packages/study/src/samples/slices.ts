import { type MeanAndError, meanAndError, type Series } from "@hedgeline/optimizers";
import { SLICES } from "./readings.ts";

/** A quantity by replication and slice of time. Each value is on the scale of a whole replication's. */
export class Slices {
  readonly rows: number;
  /** Over the replications, for each slice. */
  readonly means: readonly number[];
  private readonly parts: Float64Array;

  constructor(parts: Float64Array) {
    this.parts = parts;
    this.rows = parts.length / SLICES;
    this.means = Array.from({ length: SLICES }, (_, slice) => this.contrast(slice, slice + 1).mean);
  }

  /** The mean of slices `from` to `to - 1`, less that of the `other` ones if given. */
  contrast(from: number, to: number, other?: readonly [from: number, to: number]): MeanAndError {
    const over = (r: number, first: number, end: number): number =>
      (SLICES * this.parts.subarray(r * SLICES + first, r * SLICES + end).reduce((sum, part) => sum + part)) /
      (end - first);
    return meanAndError(this.rows, (r) => over(r, from, to) - (other ? over(r, ...other) : 0));
  }

  /** Each value less the mean of its slice. */
  deviations(): Float64Array {
    return this.parts.map((part, k) => SLICES * part - this.means[k % SLICES]);
  }

  /** The standard error of one slice's mean. */
  noise(): number {
    return Math.sqrt(
      this.deviations().reduce((sum, x) => sum + x * x, 0) / SLICES / (this.rows - 1) / this.rows,
    );
  }

  /** The correlation between one slice and the next. */
  memory(): number {
    const deviations = this.deviations();
    const squares = deviations.reduce((sum, x) => sum + x * x, 0);
    const products = deviations.reduce(
      (sum, x, k) => (k % SLICES > 0 ? sum + x * deviations[k - 1] : sum),
      0,
    );
    return squares > 0 ? products / squares : 0;
  }

  /** The noise in the means from slice `from` on, judged by their steps. Shifts and seasons count as noise. */
  roughness(from: number): number {
    const steps = this.means.slice(from + 1).map((mean, k) => mean - this.means[from + k]);
    return meanAndError(steps.length, (k) => steps[k]).error * Math.sqrt(steps.length / 2);
  }
}

function skewnessOfSum(deviations: Float64Array): number {
  let [squares, cubes] = [0, 0];
  for (const x of deviations) {
    squares += x * x;
    cubes += x * x * x;
  }
  return squares > 0 ? Math.abs(cubes) / squares ** 1.5 : 0;
}

/** How skewed a series' mean is: near 0 if it is normal, and near 1 if a single value makes all its noise. */
export function skewnessOfMean({ whole, parts }: Series): number {
  const { mean } = meanAndError(whole.length, (r) => whole[r]);
  const slices = new Slices(parts);
  const bySlice = skewnessOfSum(slices.deviations()) * Math.sqrt(slices.rows / whole.length);
  // Few replications show their skew only in their slices.
  return slices.rows === whole.length
    ? bySlice
    : Math.max(bySlice, skewnessOfSum(whole.map((x) => x - mean)));
}
