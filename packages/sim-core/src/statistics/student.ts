/// <reference path="./jstat.d.ts" />
import jStat from "jstat";
import { findRoot } from "./find-root.ts";
import { normalQuantile } from "./normal.ts";

/** The p-quantile of Student's t distribution with `df` degrees of freedom, to about six digits or better. */
export function studentQuantile(p: number, df: number): number {
  if (!(df > 0)) return Number.NaN;
  const z = normalQuantile(p);
  if (z === 0 || !Number.isFinite(z)) return z;
  if (df > 1000) {
    // Fisher's expansion in 1/df. jStat's incomplete beta stops converging as df grows.
    const s = z * z;
    const third = (((3 * s + 19) * s + 17) * s - 15) / 384;
    return z * (1 + ((s + 1) / 4 + (((5 * s + 16) * s + 3) / 96 + third / df) / df) / df);
  }
  // jStat's own inverse loses the small tail probabilities that simultaneous intervals ask for.
  const bothTails = 2 * Math.min(p, 1 - p);
  const excess = (t: number): number => jStat.ibeta(df / (df + t * t), df / 2, 0.5) - bothTails;
  let high = 2 * Math.abs(z);
  while (excess(high) > 0) high *= 4;
  return Math.sign(z) * findRoot(excess, 0, high);
}
