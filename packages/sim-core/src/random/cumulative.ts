/** The running totals of `weights` as shares of their sum. The last is exactly 1. */
export function cumulative(weights: ArrayLike<number>): Float64Array {
  const totals = new Float64Array(weights.length);
  let sum = 0;
  for (let i = 0; i < weights.length; i++) {
    sum += weights[i];
    totals[i] = sum;
  }
  return totals.map((total) => total / sum);
}

/** How many items of an ascending list are at most x. On running totals and a uniform x, a weighted choice. */
export function countUpTo(ascending: Float64Array, x: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}
