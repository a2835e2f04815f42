import type { Distribution } from "../random/distribution.ts";
import { defineDistribution } from "../random/family.ts";
import { named, positive, refuse } from "../random/parameters.ts";
import { fillExponential } from "../random/ziggurat.ts";

/** The memoryless distribution, from its mean or its rate (1 / mean). Its `parameters` are `{ rate }`. */
export function exponential(
  parameters: { readonly mean: number; readonly cv?: 1 } | { readonly rate: number },
): Distribution {
  return defineDistribution("exponential", () => {
    const given = named("exponential", parameters, ["mean"], ["rate"], ["mean", "cv"]);
    if ("cv" in given && given.cv !== 1) refuse(".cv", "must be 1 (gamma and weibull take any cv)", given.cv);
    const mean = "mean" in given ? positive(".mean", given.mean) : 1 / positive(".rate", given.rate);
    return {
      parameters: { rate: given.rate ?? 1 / mean },
      continuous: true,
      mean,
      variance: mean * mean,
      cdf: (x) => (x <= 0 ? 0 : -Math.expm1(-x / mean)),
      survival: (x) => (x <= 0 ? 1 : Math.exp(-x / mean)),
      quantile: (p) => -mean * Math.log1p(-p),
      fill: (random, block, count) => fillExponential(random, block, count, mean),
    };
  });
}
