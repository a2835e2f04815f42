import type { Series } from "@hedgeline/optimizers";
import type { Evidence, Finding } from "./evidence.ts";
import { Slices } from "./slices.ts";

/** The skewness of a mean from which Student's interval for it is not to be trusted. */
const MOST_SKEWNESS = 0.6;

/** The skewness of the sum of independent terms with these deviations. It is 1 if one of them is all. */
function skewnessOfSum(deviations: Float64Array): number {
  const squares = deviations.reduce((sum, x) => sum + x ** 2, 0);
  return squares > 0 ? Math.abs(deviations.reduce((sum, x) => sum + x ** 3, 0)) / squares ** 1.5 : 0;
}

export function skewnessOf({ whole, parts }: Series): [number, number] {
  const mean = whole.reduce((sum, x) => sum + x) / whole.length;
  const slices = new Slices(parts);
  return [
    skewnessOfSum(whole.map((x) => x - mean)),
    skewnessOfSum(slices.deviations()) * Math.sqrt(slices.rows / whole.length),
  ];
}

/** A few large values decide the mean. */
export function skew({ best, estimate, metric }: Evidence): Finding | undefined {
  const skewness = Math.max(...skewnessOf(best));
  if (skewness <= MOST_SKEWNESS || estimate.halfWidth <= 1e-9 * Math.abs(estimate.mean)) return undefined;
  return {
    doubt: "skew",
    widening: skewness * estimate.halfWidth,
    text: `a few bad spells decide the ${metric}, so its interval is widened, and may still be too narrow. Lengthen the horizon, or run ten times the replications.`,
  };
}
