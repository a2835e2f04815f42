/// <reference path="./jstat.d.ts" />
import jStat from "jstat";

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

function density(z: number): number {
  return Math.exp(-0.5 * z * z) / ROOT_TWO_PI;
}

/** The standard normal cdf, with 13 significant digits all the way down the lower tail, where jStat gives 0. */
export function normalCdf(z: number): number {
  const size = Math.abs(z);
  if (size < 2.5) {
    // Φ(z) = 1/2 + φ(z) (z + z³/3 + z⁵/(3·5) + ...)
    let term = size;
    let sum = size;
    for (let k = 3; term > sum * 1e-17; k += 2) {
      term *= (z * z) / k;
      sum += term;
    }
    return 0.5 + Math.sign(z) * sum * density(z);
  }
  // Laplace's continued fraction for Mills' ratio, from a depth at which it has converged.
  let fraction = size;
  for (let k = Math.ceil(12 + 420 / (z * z)); k > 0; k--) fraction = size + k / fraction;
  const tail = density(z) / fraction;
  return z < 0 ? tail : 1 - tail;
}

/** The z with normalCdf(z) = p. */
export function normalQuantile(p: number): number {
  if (p > 0.5) return -normalQuantile(1 - p);
  if (p === 0.5) return 0;
  if (!(p > 0)) return p === 0 ? -Infinity : Number.NaN;
  let z = p > 1e-10 ? jStat.normal.inv(p, 0, 1) : -Math.sqrt(-2 * Math.log(p) - 5);
  // Newton's method on log Φ, which is concave, so it converges from any start.
  for (let round = 0; round < 20; round++) {
    const cdf = normalCdf(z);
    if (cdf === 0) break;
    const step = (Math.log(cdf / p) * cdf) / density(z);
    z -= step;
    if (Math.abs(step) < 1e-9) break;
  }
  return z;
}
