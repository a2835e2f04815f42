import type { Distribution } from "../random/distribution.ts";
import { defineDistribution } from "../random/family.ts";
import { type MeanAndCv, meanAndCv, named, positive } from "../random/parameters.ts";
import { fillExponential } from "../random/ziggurat.ts";
import { findRoot } from "../statistics/find-root.ts";
import { logGamma } from "../statistics/gamma-function.ts";

/** log(1 + cv²), which depends on the shape alone. */
function logMomentRatio(shape: number): number {
  return Math.max(0, logGamma(1 + 2 / shape) - 2 * logGamma(1 + 1 / shape));
}

function fromMoments({ mean, cv }: MeanAndCv): { shape: number; scale: number } {
  const target = Math.log1p(cv * cv);
  const shape = cv === 1 ? 1 : Math.exp(findRoot((s) => logMomentRatio(Math.exp(s)) - target, -4, 11, 1e-15));
  return { shape, scale: mean / Math.exp(logGamma(1 + 1 / shape)) };
}

/** Survival exp(-(x / scale)^shape). A shape above 1 is wear-out; below 1, early failure. */
export function weibull(
  parameters: { readonly shape: number; readonly scale: number } | MeanAndCv,
): Distribution {
  return defineDistribution("weibull", () => {
    const given = named("weibull", parameters, ["shape", "scale"], ["mean", "cv"]);
    const { shape, scale } =
      "mean" in given
        ? fromMoments(meanAndCv(given, 1e-4, 1000))
        : { shape: positive(".shape", given.shape), scale: positive(".scale", given.scale) };
    const mean = (given.mean as number | undefined) ?? scale * Math.exp(logGamma(1 + 1 / shape));
    const power = 1 / shape;
    return {
      parameters: { shape, scale },
      continuous: true,
      mean,
      variance: mean * mean * Math.expm1(logMomentRatio(shape)),
      cdf: (x) => (x <= 0 ? 0 : -Math.expm1(-((x / scale) ** shape))),
      survival: (x) => (x <= 0 ? 1 : Math.exp(-((x / scale) ** shape))),
      quantile: (p) => scale * (-Math.log1p(-p)) ** power,
      fill(random, block, count): void {
        // V8 takes longer over one power than over a logarithm and an exponential.
        fillExponential(random, block, count);
        for (let i = 0; i < count; i++) block[i] = scale * Math.exp(power * Math.log(block[i]));
      },
    };
  });
}
