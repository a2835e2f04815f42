import { findRoot } from "../statistics/find-root.ts";
import type { Distribution } from "./distribution.ts";

/** The p-quantile of a continuous distribution on (0, ∞), searched outwards from `guess`. */
export function invert(law: Pick<Distribution, "cdf" | "survival">, p: number, guess: number): number {
  if (p === 0) return 0;
  if (p === 1) return Infinity;
  const excess = (x: number): number => (p < 0.5 ? law.cdf(x) - p : 1 - p - law.survival(x));
  let low = guess;
  let high = guess;
  while (excess(low) > 0) [low, high] = [low / 4, low];
  while (excess(high) < 0) [low, high] = [high, high * 2];
  return low === high ? low : findRoot(excess, low, high);
}
