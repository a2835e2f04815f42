import { dot } from "../../vectors/dot.ts";

/** A square matrix by rows. The columns of each row rise, and include its diagonal. */
export interface Sparse {
  readonly size: number;
  /** Row i has the entries from `rows[i]` up to `rows[i + 1]`. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly entries: Float64Array;
}

export function transposed({ size, rows, columns, entries }: Sparse): Sparse {
  const starts = new Int32Array(size + 1);
  const count = rows[size];
  for (let k = 0; k < count; k++) starts[columns[k] + 1]++;
  for (let i = 0; i < size; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  const result = { size, rows: starts, columns: new Int32Array(count), entries: new Float64Array(count) };
  for (let i = 0; i < size; i++) {
    for (let k = rows[i]; k < rows[i + 1]; k++) {
      const at = next[columns[k]]++;
      result.columns[at] = i;
      result.entries[at] = entries[k];
    }
  }
  return result;
}

export function multiply({ size, rows, columns, entries }: Sparse, x: Float64Array, out: Float64Array): void {
  for (let i = 0, k = 0; i < size; i++) {
    let sum = 0;
    for (const end = rows[i + 1]; k < end; k++) sum += entries[k] * x[columns[k]];
    out[i] = sum;
  }
}

/** Writes the image of `x` into `out`. */
export type LinearMap = (x: Float64Array, out: Float64Array) => void;

/** Entries, of 12 bytes each, that a band may have. */
const MOST_IN_BAND = 1e7;

/**
 * The matrix with its whole band written out, where the band is narrow, as it is along one deep buffer. Its factors
 * are then exact, for a cost of the width squared a row. Rough ones take about a step for every two levels.
 */
function banded(matrix: Sparse): Sparse {
  const { size, rows, columns, entries } = matrix;
  let [below, above] = [0, 0];
  for (let i = 0; i < size; i++) {
    below = Math.max(below, i - columns[rows[i]]);
    above = Math.max(above, columns[rows[i + 1] - 1] - i);
  }
  const width = below + above + 1;
  if (below * above * width > 20 * size || size * width > MOST_IN_BAND) return matrix;
  const band = {
    size,
    rows: new Int32Array(size + 1),
    columns: new Int32Array(size * width),
    entries: new Float64Array(size * width),
  };
  for (let i = 0, at = 0; i < size; i++) {
    const first = Math.max(0, i - below);
    for (let k = rows[i]; k < rows[i + 1]; k++) band.entries[at + columns[k] - first] = entries[k];
    for (let column = first; column <= Math.min(size - 1, i + above); column++) band.columns[at++] = column;
    band.rows[i + 1] = at;
  }
  return band;
}

/**
 * A rough inverse: LU factors that keep only the matrix's own entries, or its band. A generator is singular, so a
 * pivot is kept above a thousandth of its diagonal, and above `leastPivot`.
 */
export function incompleteInverse(matrix: Sparse, leastPivot: number): LinearMap {
  const { size, rows, columns, entries } = banded(matrix);
  const factors = entries.slice(0, rows[size]);
  const diagonals = new Int32Array(size);
  const inverses = new Float64Array(size);
  const places = new Int32Array(size).fill(-1);
  for (let i = 0; i < size; i++) {
    const first = rows[i];
    const end = rows[i + 1];
    for (let k = first; k < end; k++) places[columns[k]] = k;
    const diagonal = places[i];
    for (let k = first; k < diagonal; k++) {
      const j = columns[k];
      const factor = factors[k] * inverses[j];
      factors[k] = factor;
      if (factor === 0) continue;
      for (let m = diagonals[j] + 1; m < rows[j + 1]; m++) {
        const place = places[columns[m]];
        if (place >= first) factors[place] -= factor * factors[m];
      }
    }
    diagonals[i] = diagonal;
    inverses[i] = 1 / Math.max(factors[diagonal], 1e-3 * entries[diagonal], leastPivot);
  }
  return (x, out) => {
    for (let i = 0; i < size; i++) {
      let sum = x[i];
      for (let k = rows[i], end = diagonals[i]; k < end; k++) sum -= factors[k] * out[columns[k]];
      out[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      let sum = out[i];
      for (let k = diagonals[i] + 1, end = rows[i + 1]; k < end; k++) sum -= factors[k] * out[columns[k]];
      out[i] = sum * inverses[i];
    }
  };
}

/** When to stop: at a residual whose largest entry is `tolerance`, or `reduction` times that at the start. */
export interface Accuracy {
  readonly tolerance: number;
  readonly reduction: number;
  readonly mostSteps: number;
}

/**
 * Improves `x` towards `apply(x) = right` by van der Vorst's BiCGSTAB, and returns the steps taken. The residual
 * does not fall steadily, so `x` is left at the best point met.
 */
export function solveLinear(
  apply: LinearMap,
  roughInverse: LinearMap,
  right: Float64Array,
  x: Float64Array,
  { tolerance, reduction, mostSteps }: Accuracy,
): number {
  const size = x.length;
  const [residual, shadow, direction, image, guided, second] = Array.from(
    { length: 6 },
    () => new Float64Array(size),
  );
  const point = x.slice();
  let rho = 0;
  const restart = (): number => {
    apply(point, residual);
    let largest = 0;
    for (let i = 0; i < size; i++) {
      residual[i] = right[i] - residual[i];
      largest = Math.max(largest, Math.abs(residual[i]));
    }
    // A shadow equal to the residual breaks down when that is nearly all in a few states, as after a small change.
    for (let i = 0; i < size; i++) shadow[i] = (Math.imul(i + 1, 0x9e3779b1) >>> 8) / 2 ** 24 - 0.5;
    direction.set(residual);
    rho = dot(shadow, residual);
    return largest;
  };
  let best = restart();
  const goal = Math.max(tolerance, reduction * best);
  let steps = 0;
  while (best > goal && steps < mostSteps) {
    steps++;
    roughInverse(direction, guided);
    apply(guided, image);
    const alpha = rho / dot(shadow, image);
    for (let i = 0; i < size; i++) {
      point[i] += alpha * guided[i];
      residual[i] -= alpha * image[i];
    }
    roughInverse(residual, guided);
    apply(guided, second);
    const omega = dot(second, residual) / dot(second, second) || 0;
    let largest = 0;
    let nextRho = 0;
    for (let i = 0; i < size; i++) {
      point[i] += omega * guided[i];
      const left = residual[i] - omega * second[i];
      residual[i] = left;
      nextRho += shadow[i] * left;
      largest = Math.max(largest, Math.abs(left));
    }
    if (largest < best) {
      best = largest;
      x.set(point);
    }
    const beta = (nextRho / rho) * (alpha / omega);
    if (!Number.isFinite(beta) || !Number.isFinite(largest)) break;
    rho = nextRho;
    for (let i = 0; i < size; i++) direction[i] = residual[i] + beta * (direction[i] - omega * image[i]);
  }
  return steps;
}
