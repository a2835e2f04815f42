import type { Distribution } from "../random/distribution.ts";
import { defineDistribution } from "../random/family.ts";
import { type MeanAndCv, meanAndCv, named, nonNegative, positive, refuse } from "../random/parameters.ts";
import { standardNormal } from "../random/ziggurat.ts";
import { normalCdf, normalQuantile } from "../statistics/normal.ts";

/**
 * The normal distribution of this `mean` and standard deviation, cut off at 0: a negative draw is made again. Its
 * own `mean` and `variance` are those of what is left, so the mean is 0.15% higher where `sd` is a third of it.
 */
export function normal(parameters: { readonly mean: number; readonly sd: number } | MeanAndCv): Distribution {
  return defineDistribution("normal", () => {
    const given = named("normal", parameters, ["mean", "sd"], ["mean", "cv"]);
    const centre = nonNegative(".mean", given.mean);
    if (given.sd === 0) refuse(".sd", `must be above 0 (for a constant, write fixed(${centre}))`, 0);
    const sd = "cv" in given ? centre * meanAndCv(given, 1e-4, 1000).cv : positive(".sd", given.sd);
    const reach = centre / sd;
    const cut = normalCdf(-reach);
    const kept = 1 - cut;
    // The inverse of Mills' ratio at the cut.
    const lift = Math.exp(-0.5 * reach * reach) / Math.sqrt(2 * Math.PI) / kept;
    return {
      parameters: { mean: centre, sd },
      continuous: true,
      mean: centre + sd * lift,
      variance: sd * sd * (1 - lift * (reach + lift)),
      cdf: (x) => (x <= 0 ? 0 : Math.max(0, normalCdf((x - centre) / sd) - cut) / kept),
      survival: (x) => (x <= 0 ? 1 : Math.min(1, normalCdf((centre - x) / sd) / kept)),
      quantile: (p) =>
        Math.max(
          0,
          centre + sd * (p < 0.5 ? normalQuantile(cut + p * kept) : -normalQuantile((1 - p) * kept)),
        ),
      fill(random, block, count): void {
        for (let i = 0; i < count; ) {
          const x = centre + sd * standardNormal(random);
          if (x >= 0) block[i++] = x;
        }
      },
    };
  });
}
