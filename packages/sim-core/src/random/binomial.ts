import { logGamma } from "../statistics/gamma-function.ts";
import type { Random } from "./distribution.ts";

/** The number of successes in `n` trials of probability `p`: exact, and in bounded mean time for any n. */
export function binomialDraw(random: Random, n: number, p: number): number {
  if (p <= 0 || n <= 0) return 0;
  if (p >= 1) return n;
  if (n === 1) return random.uniform() < p ? 1 : 0;
  const rarer = Math.min(p, 1 - p);
  const count = n * rarer < 15 ? byInversion(random, n, rarer) : byRejection(random, n, rarer);
  return p > 0.5 ? n - count : count;
}

function byInversion(random: Random, n: number, p: number): number {
  const odds = p / (1 - p);
  let mass = Math.exp(n * Math.log1p(-p));
  let left = random.uniform() - mass;
  let k = 0;
  while (left > 0 && mass > 1e-18 && k < n) {
    mass *= (odds * (n - k)) / (k + 1);
    left -= mass;
    k++;
  }
  return k;
}

/** Hörmann's transformed rejection with squeeze (BTRS), for p <= 1/2 and np >= 10. Letters are the paper's. */
function byRejection(random: Random, n: number, p: number): number {
  const sd = Math.sqrt(n * p * (1 - p));
  const b = 1.15 + 2.53 * sd;
  const a = -0.0873 + 0.0248 * b + 0.01 * p;
  const squeeze = 0.92 - 4.2 / b;
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const us = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / us + b) * u + n * p + 0.5);
    if (k < 0 || k > n) continue;
    if (us >= 0.07 && v <= squeeze) return k;
    const mode = Math.floor((n + 1) * p);
    const logMassOverMode =
      logGamma(mode + 1) -
      logGamma(k + 1) +
      (logGamma(n - mode + 1) - logGamma(n - k + 1)) +
      (k - mode) * Math.log(p / (1 - p));
    if (Math.log((v * (2.83 + 5.1 / b) * sd) / (a / (us * us) + b)) <= logMassOverMode) return k;
  }
}

/** The probabilities of 0 to `n` successes. Built outwards from the mode, so nothing overflows at any n. */
export function binomialPmf(n: number, p: number): Float64Array {
  const masses = new Float64Array(n + 1);
  const mode = Math.min(n, Math.floor((n + 1) * p));
  const odds = p / (1 - p);
  masses[mode] = 1;
  for (let k = mode; k < n && masses[k] > 0; k++) masses[k + 1] = (masses[k] * odds * (n - k)) / (k + 1);
  for (let k = mode; k > 0 && masses[k] > 0; k--) masses[k - 1] = (masses[k] * k) / (odds * (n - k + 1));
  let total = 0;
  for (let k = 0; k <= n; k++) total += masses[k];
  for (let k = 0; k <= n; k++) masses[k] /= total;
  return masses;
}
