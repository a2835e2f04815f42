import { Slices, skewnessOfMean } from "../samples/index.ts";
import type { Evidence, Finding } from "./evidence.ts";

/** The skewness of a mean from which Student's interval for it is not to be trusted. */
const MOST_SKEWNESS = 0.55;
/** Slices understate it where one spell lasts through several, as this correlation between them shows. */
const LONG_SPELLS = { memory: 0.25, skewness: 0.2 };

/** A few large values decide the mean. */
export function skew({ plain, estimate, metric, isTerminating, isUncertain }: Evidence): Finding | undefined {
  if (estimate.halfWidth <= 1e-9 * Math.abs(estimate.mean)) return undefined;
  const skewness = skewnessOfMean(plain);
  const isLasting = !isTerminating && !isUncertain && new Slices(plain.parts).memory() > LONG_SPELLS.memory;
  if (skewness <= (isLasting ? LONG_SPELLS.skewness : MOST_SKEWNESS)) return undefined;
  return {
    doubt: "skew",
    widening: (isLasting ? 2 : 1) * skewness * estimate.halfWidth,
    text: `a few bad spells decide the ${metric}, so its interval is widened, and may still be too narrow. Lengthen the horizon, or run ten times the replications.`,
  };
}
