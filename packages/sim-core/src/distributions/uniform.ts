import type { Distribution } from "../random/distribution.ts";
import { defineDistribution } from "../random/family.ts";
import { finite, type MeanAndCv, meanAndCv, named, nonNegative, refuse } from "../random/parameters.ts";

function fromMoments({ mean, cv }: MeanAndCv): { min: number; max: number } {
  const reach = mean * cv * Math.sqrt(3);
  return { min: Math.max(0, mean - reach), max: mean + reach };
}

/** Every value from `min` to `max` is equally likely. */
export function uniform(
  parameters: { readonly min: number; readonly max: number } | MeanAndCv,
): Distribution {
  return defineDistribution("uniform", () => {
    const given = named("uniform", parameters, ["min", "max"], ["mean", "cv"]);
    const { min, max } =
      "mean" in given
        ? fromMoments(meanAndCv(given, 1e-4, 1 / Math.sqrt(3)))
        : { min: nonNegative(".min", given.min), max: finite(".max", given.max) };
    if (max <= min) refuse(".max", `must be above min (${min})`, max);
    const width = max - min;
    return {
      parameters: { min, max },
      continuous: true,
      mean: (min + max) / 2,
      variance: (width * width) / 12,
      cdf: (x) => Math.min(1, Math.max(0, (x - min) / width)),
      survival: (x) => Math.min(1, Math.max(0, (max - x) / width)),
      quantile: (p) => (p === 1 ? max : min + p * width),
      fill(random, block, count): void {
        for (let i = 0; i < count; i++) block[i] = min + width * random.uniform();
      },
    };
  });
}
