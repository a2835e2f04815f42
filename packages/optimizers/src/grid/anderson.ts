import { dot } from "../vectors/dot.ts";

/**
 * Anderson's acceleration of a fixed-point iteration: the next guess is the mix of the last few results whose
 * changes cancel best.
 */
export class Anderson {
  /** Differences between successive results, and between their weighted changes. */
  private readonly resultSteps: Float64Array[];
  private readonly changeSteps: Float64Array[];
  private readonly lastResult: Float64Array;
  private readonly lastChange: Float64Array;
  /** Inner products of `changeSteps` with each other, and with the latest change. */
  private readonly gram: Float64Array[];
  private readonly overlap: Float64Array;
  private seen = 0;

  constructor(
    size: number,
    private readonly depth: number,
  ) {
    const vectors = (length: number): Float64Array[] =>
      Array.from({ length: depth }, () => new Float64Array(length));
    this.resultSteps = vectors(size);
    this.changeSteps = vectors(size);
    this.lastResult = new Float64Array(size);
    this.lastChange = new Float64Array(size);
    this.gram = vectors(depth);
    this.overlap = new Float64Array(depth);
  }

  forget(): void {
    this.seen = 0;
  }

  /** Turns `result` into the next guess. `change` is `result` less the guess that gave it, weighted. */
  improve(result: Float64Array, change: Float64Array): void {
    const { lastResult, lastChange, gram, overlap } = this;
    const size = result.length;
    const count = Math.min(this.seen, this.depth);
    if (count > 0) {
      const slot = (this.seen - 1) % this.depth;
      const resultStep = this.resultSteps[slot];
      const changeStep = this.changeSteps[slot];
      for (let i = 0; i < size; i++) {
        resultStep[i] = result[i] - lastResult[i];
        changeStep[i] = change[i] - lastChange[i];
      }
      for (let k = 0; k < count; k++) {
        const product = dot(this.changeSteps[k], changeStep);
        gram[k][slot] = product;
        gram[slot][k] = product;
        overlap[k] = k === slot ? dot(changeStep, change) : overlap[k] + product;
      }
    }
    this.seen++;
    lastResult.set(result);
    lastChange.set(change);
    const shares = this.leastSquares(count);
    for (let k = 0; k < count; k++) {
      const share = shares[k];
      const step = this.resultSteps[k];
      for (let i = 0; i < size; i++) result[i] -= share * step[i];
    }
  }

  /** Solves the normal equations, with a small ridge because successive steps are nearly parallel. */
  private leastSquares(count: number): number[] {
    const rows = this.gram.slice(0, count).map((row, k) => {
      const copy = [...row.subarray(0, count), this.overlap[k]];
      copy[k] = copy[k] * (1 + 1e-9) + 1e-300;
      return copy;
    });
    for (const [k, pivot] of rows.entries()) {
      for (const row of rows) {
        if (row === pivot) continue;
        const factor = row[k] / pivot[k];
        for (let column = k; column <= count; column++) row[column] -= factor * pivot[column];
      }
    }
    return rows.map((row, k) => row[count] / row[k]);
  }
}
