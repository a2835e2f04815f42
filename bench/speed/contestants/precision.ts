import type { Outcome } from "./protocol.ts";

/** The plain way to an answer: replications, at least 10, until the 95% interval is within 1% of the mean. */
export function toOnePercent(replicate: (replication: number) => number): Outcome {
  let [count, mean, squares] = [0, 0, 0];
  const halfWidth = (): number => (1.96 + 3 / count) * Math.sqrt(squares / (count - 1) / count);
  while (count < 10 || halfWidth() > 0.01 * mean) {
    const step = replicate(count++) - mean;
    mean += step / count;
    squares += step * step * (1 - 1 / count);
  }
  return { units: 1, answer: mean, replications: count };
}
