import { logGamma } from "@hedgeline/sim-core";
import type { Family, FamilyFit } from "../terms/results.ts";
import { type LogAges, sumOver } from "./log-ages.ts";
import { HALF_LOG_TWO_PI, logGammaSurvival, logNormalSurvival } from "./log-survival.ts";

/** The log-likelihood of the log ages at one spread, as a function of their location. */
export interface Slice {
  logLikelihood(location: number): number;
  /** The best location, where a formula gives it. */
  readonly best?: number;
}

/** A parameter as `exp(bySpread * log(spread) + byLocation * location)`, or as the exponent itself. */
export interface Parameter {
  readonly bySpread: number;
  readonly byLocation: number;
  readonly isLogarithm?: boolean;
}

/** A family of two parameters, written as a location and a spread of log age so that one search serves all. */
export interface TwoParameterFamily {
  /** For failures at known ages, of which there must be one, and the tails. */
  slices(ages: LogAges): (spread: number) => Slice;
  /** @param above A log age less the location. */
  logSurvival(above: number, spread: number): number;
  readonly parameters: Readonly<Record<string, Parameter>>;
}

/** Location log(scale), spread 1 / shape. */
const weibull: TwoParameterFamily = {
  parameters: { shape: { bySpread: -1, byLocation: 0 }, scale: { bySpread: 0, byLocation: 1 } },
  logSurvival: (above, spread) => -Math.exp(above / spread),
  slices({ count, failures, tails }) {
    const top = tails.at.reduce((high, at) => Math.max(high, at), failures.at[failures.at.length - 1]);
    return (spread) => {
      const power = (at: number): number => Math.exp((at - top) / spread);
      const best = top + spread * Math.log((sumOver(failures, power) + sumOver(tails, power)) / count);
      return {
        best,
        logLikelihood: (location) =>
          -count * (Math.log(spread) + location / spread + Math.exp((best - location) / spread)),
      };
    };
  },
};

/** Location logMean, spread logSd. */
const lognormal: TwoParameterFamily = {
  parameters: {
    logMean: { bySpread: 0, byLocation: 1, isLogarithm: true },
    logSd: { bySpread: 1, byLocation: 0 },
  },
  logSurvival: (above, spread) => logNormalSurvival(above / spread),
  slices({ count, failures, tails }) {
    const variance = sumOver(failures, (at) => at * at) / count;
    return (spread) => ({
      best: tails.at.length === 0 ? 0 : undefined,
      logLikelihood: (location) =>
        -count *
          (Math.log(spread) + HALF_LOG_TWO_PI + (variance + location * location) / (2 * spread * spread)) +
        sumOver(tails, (at) => logNormalSurvival((at - location) / spread)),
    });
  },
};

/** Location log(mean), spread the coefficient of variation. Arranged so that a large shape cancels no digits. */
const gamma: TwoParameterFamily = {
  parameters: { shape: { bySpread: -2, byLocation: 0 }, scale: { bySpread: 2, byLocation: 1 } },
  logSurvival: (above, spread) => logGammaSurvival(1 / (spread * spread), above - 2 * Math.log(spread)),
  slices({ count, failures, tails }) {
    const logOfMean = Math.log1p(sumOver(failures, excess) / count);
    return (spread) => {
      const shape = 1 / (spread * spread);
      const logShape = Math.log(shape);
      const constant = stirlingGap(shape) - shape * logOfMean;
      return {
        best: tails.at.length === 0 ? logOfMean : undefined,
        logLikelihood: (location) =>
          count * (constant - shape * excess(logOfMean - location)) +
          sumOver(tails, (at) => logGammaSurvival(shape, at - location + logShape)),
      };
    };
  },
};

/** exp(x) - 1 - x. */
function excess(x: number): number {
  return Math.abs(x) < 1e-3 ? ((x * x) / 2) * (1 + (x / 3) * (1 + (x / 4) * (1 + x / 5))) : Math.expm1(x) - x;
}

/** k log k - k - log Γ(k). */
function stirlingGap(k: number): number {
  if (k < 30) return k * Math.log(k) - k - logGamma(k);
  const r = 1 / (k * k);
  return 0.5 * Math.log(k) - HALF_LOG_TWO_PI - (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r / 1680))) / k;
}

export const TWO_PARAMETER_FAMILIES: Readonly<Record<Exclude<Family, "exponential">, TwoParameterFamily>> = {
  weibull,
  lognormal,
  gamma,
};

/** The whole log-likelihood: the family's own terms, and those of the failures in intervals. */
export function slicesOf(family: TwoParameterFamily, ages: LogAges): (spread: number) => Slice {
  if (ages.spans.length === 0) return family.slices(ages);
  // The Weibull's own terms take the logarithm of a sum over the tails, which entries could then make negative.
  const dated = ages.count > 0 ? family.slices({ ...ages, tails: { at: [], weight: [] } }) : undefined;
  return (spread) => {
    const slice = dated?.(spread);
    return {
      logLikelihood(location): number {
        const beyond = (at: number): number =>
          at > -Infinity ? family.logSurvival(at - location, spread) : 0;
        let sum = (slice?.logLikelihood(location) ?? 0) + sumOver(ages.tails, beyond);
        for (const { after, by, weight } of ages.spans) {
          const before = beyond(after);
          sum += weight * (before + Math.log(-Math.expm1(beyond(by) - before)));
        }
        return sum;
      },
    };
  };
}

/** The logarithm of a fit's survival function, which holds where the survival itself underflows. */
export function logSurvivalOf({
  family,
  parameters: p,
}: Pick<FamilyFit, "family" | "parameters">): (age: number) => number {
  if (family === "exponential") return (age) => -age / p.mean;
  if (family === "weibull") return (age) => -((age / p.scale) ** p.shape);
  if (family === "gamma") return (age) => logGammaSurvival(p.shape, Math.log(age / p.scale));
  return (age) => logNormalSurvival((Math.log(age) - p.logMean) / p.logSd);
}
