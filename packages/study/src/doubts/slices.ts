import { type MeanAndError, meanAndError } from "@hedgeline/optimizers";
import { SLICES } from "../samples/index.ts";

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

  /** The noise in the means from slice `from` on, judged by their steps. Shifts and seasons count as noise. */
  roughness(from: number): number {
    const steps = this.means.slice(from + 1).map((mean, k) => mean - this.means[from + k]);
    return meanAndError(steps.length, (k) => steps[k]).error * Math.sqrt(steps.length / 2);
  }
}
