import { logGamma, normalCdf, upperGamma } from "@hedgeline/sim-core";

export const HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** log P(Z > z) for a standard normal Z, also where the probability itself underflows. */
export function logNormalSurvival(z: number): number {
  if (z < 0) return Math.log1p(-normalCdf(z));
  if (z < 35) return Math.log(normalCdf(-z));
  // The asymptotic series of Mills's ratio; the first term left out is below 1e-12.
  const r = 1 / (z * z);
  return (
    -0.5 * z * z - HALF_LOG_TWO_PI - Math.log(z) + Math.log1p(-r * (1 - 3 * r * (1 - 5 * r * (1 - 7 * r))))
  );
}

/** log P(X > exp(logX)) for a gamma X of scale 1, also where the probability or the age underflows. */
export function logGammaSurvival(shape: number, logX: number): number {
  if (logX < -40 && shape < 1) return Math.log1p(-Math.exp(shape * logX - logGamma(shape + 1)));
  const x = Math.exp(logX);
  if (shape > 1e6) {
    // Wilson and Hilferty's cube root, whose error falls as 1 / shape while the series grows ever longer.
    const root = 3 * Math.sqrt(shape);
    return logNormalSurvival(root * Math.expm1((logX - Math.log(shape)) / 3) + 1 / root);
  }
  const survival = upperGamma(shape, x);
  if (survival > 1e-280) return Math.log(survival);
  // Legendre's continued fraction, which this far out has converged after a few terms.
  let fraction = 0;
  for (let term = 12; term >= 1; term--)
    fraction = (term * (term - shape)) / (x + 2 * term + 1 - shape - fraction);
  return shape * logX - x - logGamma(shape) - Math.log(x + 1 - shape - fraction);
}
