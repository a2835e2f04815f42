// jStat's gammaln and lowRegGamma keep about ten digits and have no upper tail; solvers' error bounds need both.

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** From here on, `stirlingRemainder` is exact to rounding. */
const STIRLING_FROM = 12;

/** log Γ(x) less Stirling's approximation (x - 1/2) log x - x + log √(2π). */
function stirlingRemainder(x: number): number {
  const s = 1 / (x * x);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s * (1 / 1188 - (s * 691) / 360360))))) / x;
}

/** The natural logarithm of Γ(x), for x > 0. */
export function logGamma(x: number): number {
  if (!(x > 0)) return x === 0 ? Infinity : Number.NaN;
  if (x === 1 || x === 2) return 0;
  if (x === Infinity) return x;
  let z = x;
  let product = 1;
  for (; z < STIRLING_FROM; z++) product *= z;
  return (z - 0.5) * Math.log(z) - z + LOG_ROOT_TWO_PI + stirlingRemainder(z) - Math.log(product);
}

/** x^a e^-x / Γ(a), arranged for large a so that no large logarithms cancel. */
function gammaKernel(a: number, x: number): number {
  const excess = (x - a) / a;
  if (a < STIRLING_FROM || Math.abs(excess) > 0.5) return Math.exp(a * Math.log(x) - x - logGamma(a));
  return Math.sqrt(a) * Math.exp(a * (Math.log1p(excess) - excess) - LOG_ROOT_TWO_PI - stirlingRemainder(a));
}

/** P(a, x) by its power series, for x < a + 1. */
function lowerSeries(a: number, x: number): number {
  let term = 1 / a;
  let sum = term;
  for (let k = 1; term > sum * 1e-17; k++) {
    term *= x / (a + k);
    sum += term;
  }
  return Math.min(1, sum * gammaKernel(a, x));
}

/** Q(a, x) by Legendre's continued fraction, evaluated by Lentz's method, for x >= a + 1. */
function upperFraction(a: number, x: number): number {
  const kernel = gammaKernel(a, x);
  if (kernel === 0) return 0;
  let value = x + 1 - a;
  let c = value;
  let d = 0;
  for (let k = 1, change = 0; Math.abs(change - 1) > 1e-15; k++) {
    const numerator = k * (a - k);
    const denominator = x + 2 * k + 1 - a;
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    change = c * d;
    value *= change;
  }
  return kernel / value;
}

/** The regularised lower incomplete gamma function P(a, x), with full relative accuracy near x = 0. */
export function lowerGamma(a: number, x: number): number {
  if (x <= 0) return 0;
  if (x === Infinity) return 1;
  return x < a + 1 ? lowerSeries(a, x) : 1 - upperFraction(a, x);
}

/** The regularised upper incomplete gamma function Q(a, x) = 1 - P(a, x), accurate far into the tail. */
export function upperGamma(a: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  return x < a + 1 ? 1 - lowerSeries(a, x) : upperFraction(a, x);
}
