/**
 * White's marginal standard error rule: how many leading values to drop so that the mean of the rest has the
 * least standard error. It looks at the first half only, because a short tail can be level by chance.
 * `settled` is false if the least lies at that limit, which means the series is too short to tell.
 */
export function mser(series: ArrayLike<number>): { drop: number; settled: boolean } {
  const limit = Math.floor(series.length / 2);
  let mean = 0;
  let squares = 0;
  let least = Infinity;
  let drop = 0;
  for (let start = series.length - 1; start >= 0; start--) {
    const kept = series.length - start;
    const deviation = series[start] - mean;
    mean += deviation / kept;
    squares += deviation * (series[start] - mean);
    // The second term makes a series that is level but for rounding count as level.
    const statistic = Math.max(squares, kept * (1e-9 * mean) ** 2) / kept ** 2;
    if (start <= limit && statistic <= least) {
      least = statistic;
      drop = start;
    }
  }
  return { drop, settled: drop < limit };
}
