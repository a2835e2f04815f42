/** The terms of `out[n] = sum of weights[j] * source[offsets[j] + n]`, padded to a multiple of four. */
export interface Terms {
  readonly weights: Float64Array;
  readonly offsets: Int32Array;
}

/** A probability below this changes no sum in double precision. */
const NEGLIGIBLE = 1e-18;

/** Terms that weigh `source[j * stride + n]` by `probabilities[j]`. */
export function termsOf(probabilities: ArrayLike<number>, stride: number): Terms {
  const kept = Array.from(probabilities, (_, j) => j).filter((j) => probabilities[j] > NEGLIGIBLE);
  const weights = new Float64Array(4 * Math.ceil(kept.length / 4));
  const offsets = new Int32Array(weights.length);
  for (const [position, j] of kept.entries()) {
    weights[position] = probabilities[j];
    offsets[position] = j * stride;
  }
  return { weights, offsets };
}

/**
 * Sets `out[low]` to `out[high]`. Nearly all of the dynamic program's time is spent here. Taking four terms
 * in one pass along the stocks keeps the weights in registers and quarters the writes.
 */
export function weightedSum(
  out: Float64Array,
  source: Float64Array,
  terms: Terms,
  low: number,
  high: number,
): void {
  const { weights, offsets } = terms;
  out.fill(0, low, high + 1);
  for (let j = 0; j < weights.length; j += 4) {
    const [w0, w1, w2, w3] = [weights[j], weights[j + 1], weights[j + 2], weights[j + 3]];
    const [o0, o1, o2, o3] = [offsets[j], offsets[j + 1], offsets[j + 2], offsets[j + 3]];
    for (let n = low; n <= high; n++) {
      out[n] += w0 * source[o0 + n] + w1 * source[o1 + n] + w2 * source[o2 + n] + w3 * source[o3 + n];
    }
  }
}
