import type { Distribution } from "../random/distribution.ts";
import { defineDistribution, type Fill, type Law } from "../random/family.ts";
import { invert } from "../random/invert.ts";
import { type MeanAndCv, meanAndCv, named, positive, refuse } from "../random/parameters.ts";
import { standardExponential, standardNormal, unit } from "../random/ziggurat.ts";
import { lowerGamma, upperGamma } from "../statistics/gamma-function.ts";

/** That of cv = 0.0001. The cdf takes about √shape terms. */
const LARGEST_SHAPE = 1e8;

function fromMoments({ mean, cv }: MeanAndCv): { shape: number; scale: number } {
  return { shape: 1 / cv / cv, scale: mean * cv * cv };
}

/** Marsaglia and Tsang's method. A shape below 1 is drawn at shape + 1 and multiplied by U^(1 / shape). */
function gammaFill(shape: number, scale: number): Fill {
  const d = (shape < 1 ? shape + 1 : shape) - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  return (random, block, count) => {
    for (let i = 0; i < count; ) {
      const z = standardNormal(random);
      const root = 1 + c * z;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = unit(random.bits());
      const square = z * z;
      if (u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + d * (1 - v + Math.log(v))) {
        block[i++] = scale * d * v * (shape < 1 ? Math.exp(-standardExponential(random) / shape) : 1);
      }
    }
  };
}

function gammaLaw(shape: number, scale: number, mean = shape * scale): Law {
  if (shape > LARGEST_SHAPE)
    refuse(".shape", "must be at most 1e8 (for a constant, write fixed(value))", shape);
  const cdf = (x: number): number => lowerGamma(shape, x / scale);
  const survival = (x: number): number => upperGamma(shape, x / scale);
  return {
    parameters: { shape, scale },
    continuous: true,
    mean,
    variance: mean * scale,
    cdf,
    survival,
    quantile: (p) => invert({ cdf, survival }, p, mean),
    fill: gammaFill(shape, scale),
  };
}

/** The gamma distribution, of mean shape × scale. */
export function gamma(
  parameters: { readonly shape: number; readonly scale: number } | MeanAndCv,
): Distribution {
  return defineDistribution("gamma", () => {
    const given = named("gamma", parameters, ["shape", "scale"], ["mean", "cv"]);
    const { shape, scale } =
      "mean" in given
        ? fromMoments(meanAndCv(given, 1e-4, 1000))
        : { shape: positive(".shape", given.shape), scale: positive(".scale", given.scale) };
    return gammaLaw(shape, scale, given.mean as number | undefined);
  });
}

/**
 * The sum of `shape` exponential times: of `mean` together, or each of mean `scale` or of this `rate`. It is a
 * gamma distribution, and says so in its `family` and `parameters`.
 */
export function erlang(
  parameters: { readonly shape: number } & (
    | { readonly mean: number }
    | { readonly scale: number }
    | { readonly rate: number }
  ),
): Distribution {
  const distribution = defineDistribution("erlang", () => {
    const given = named("erlang", parameters, ["shape", "mean"], ["shape", "scale"], ["shape", "rate"]);
    const shape = positive(".shape", given.shape);
    if (!Number.isInteger(shape)) refuse(".shape", "must be a whole number (gamma takes any shape)", shape);
    if ("mean" in given) return gammaLaw(shape, positive(".mean", given.mean) / shape, given.mean as number);
    return gammaLaw(
      shape,
      "rate" in given ? 1 / positive(".rate", given.rate) : positive(".scale", given.scale),
    );
  });
  return Object.assign(distribution, distribution.parameters && { family: "gamma" });
}
