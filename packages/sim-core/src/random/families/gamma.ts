import { lowerGamma, upperGamma } from "../../statistics/gamma-function.ts";
import type { Distribution } from "../distribution.ts";
import { defineDistribution, type Fill } from "../family.ts";
import { invert } from "../invert.ts";
import { type MeanAndCv, meanAndCv, named, positive, refuse } from "../parameters.ts";
import { standardExponential, standardNormal, unit } from "../ziggurat.ts";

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

/** The gamma distribution, of mean shape × scale. A whole shape gives Erlang's distribution. */
export function gamma(
  parameters: { readonly shape: number; readonly scale: number } | MeanAndCv,
): Distribution {
  return defineDistribution("gamma", () => {
    const given = named("gamma", parameters, ["shape", "scale"], ["mean", "cv"]);
    const { shape, scale } =
      "mean" in given
        ? fromMoments(meanAndCv(given, 1e-4, 1000))
        : { shape: positive(".shape", given.shape), scale: positive(".scale", given.scale) };
    if (shape > LARGEST_SHAPE)
      refuse(".shape", "must be at most 1e8 (for a constant, write fixed(value))", shape);
    const mean = (given.mean as number | undefined) ?? shape * scale;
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
  });
}
