import { distributionProblem } from "@hedgeline/sim-core";
import type { Family, FamilyFit } from "../terms/results.ts";
import { type Parameter, slicesOf, TWO_PARAMETER_FAMILIES, type TwoParameterFamily } from "./families.ts";
import type { SortedLives } from "./lives.ts";
import { type LogAges, logAges } from "./log-ages.ts";
import { type Maximum, maximise, maximiseLocation } from "./maximise.ts";
import { codeOf, distributionOf } from "./recipe.ts";

/** The 97.5% point of the standard normal distribution. */
export const Z_95 = 1.959963984540054;

type Estimates = Pick<FamilyFit, "parameters" | "intervals" | "correlation" | "logLikelihood">;

const NO_MAXIMUM = "its likelihood has no maximum for these times";

/** Fits every family to lives with at least one failure. Where a family has no fit, the reason stands for it. */
export function fitFamilies(lives: SortedLives): Map<Family, FamilyFit | string> {
  const { failures, censored, intervals } = lives;
  const last = Math.max(failures.at(-1) ?? 0, censored.at(-1) ?? 0, intervals.at(-1)?.[1] ?? 0);
  const first = intervals.reduce((least, [after, by]) => Math.min(least, after || by), failures[0] ?? last);
  const range = Math.log(last) - Math.log(first);
  // A million ages are condensed once, and again only for a fit that turns out narrower than that allows.
  let width = Math.min(range, 10) / 1000;
  let ages = logAges(lives, width);
  const found = new Map<Family, Estimates | string>([
    ["exponential", intervals.length > 0 ? searchExponential(ages) : fitExponential(lives)],
  ]);
  // Where one age suits every unit, the likelihood rises for ever as the spread shrinks.
  const latestSeen = intervals.reduce((most, [after]) => Math.max(most, after), censored.at(-1) ?? 0);
  const oneAgeSuits =
    intervals.length > 0 &&
    Math.max(latestSeen, failures.at(-1) ?? 0) <= Math.min(intervals[0][1], failures[0] ?? last);
  for (const [name, family] of Object.entries(TWO_PARAMETER_FAMILIES)) {
    if (oneAgeSuits) {
      found.set(name as Family, "all failures may have been at one age, so there is no spread to estimate");
      continue;
    }
    if (range < 1e-9) {
      const cause = failures.length === 1 ? "there is one failure" : "all failures are at one time";
      found.set(name as Family, `${cause} and nothing lasted longer, so there is no spread to estimate`);
      continue;
    }
    let top = maximise(slicesOf(family, ages), Math.min(range / 4, 1));
    while (top && Math.exp(top.logSpread) < 40 * width) {
      width = Math.exp(top.logSpread) / 80;
      ages = logAges(lives, width);
      top = maximise(slicesOf(family, ages), Math.exp(top.logSpread));
    }
    found.set(name as Family, top ? estimates(family, top, ages) : NO_MAXIMUM);
  }
  return new Map(
    [...found].map(([name, fit]) => [name, typeof fit === "string" ? fit : completed(name, fit)]),
  );
}

function fitExponential({ failures, censored, entries }: SortedLives): Estimates {
  const count = failures.length;
  const share = (ages: Float64Array): number => ages.reduce((sum, age) => sum + age / count, 0);
  const mean = share(failures) + share(censored) - share(entries);
  const factor = Math.exp(Z_95 / Math.sqrt(count));
  return {
    parameters: { mean },
    intervals: { mean: [mean / factor, Math.min(mean * factor, Number.MAX_VALUE)] },
    logLikelihood: -count * (Math.log(mean) + 1),
  };
}

/** Failures in intervals leave no formula for the mean. An exponential is a Weibull of spread 1. */
function searchExponential(ages: LogAges): Estimates | string {
  const { weibull } = TWO_PARAMETER_FAMILIES;
  const top = maximiseLocation(slicesOf(weibull, ages)(1));
  if (!top) return NO_MAXIMUM;
  return estimates(
    { ...weibull, parameters: { mean: weibull.parameters.scale } },
    { ...top, logSpread: 0 },
    ages,
  );
}

/** Wald intervals, on the logarithm of each positive parameter. */
function estimates(family: TwoParameterFamily, top: Maximum, ages: LogAges): Estimates {
  const parameters: Record<string, number> = {};
  const intervals: Record<string, [number, number]> = {};
  const covariance = (p: Parameter, q: Parameter): number =>
    p.bySpread * q.bySpread * top.spreadVariance +
    (p.bySpread * q.byLocation + p.byLocation * q.bySpread) * top.covariance +
    p.byLocation * q.byLocation * top.locationVariance;
  for (const [name, parameter] of Object.entries(family.parameters)) {
    const { bySpread: a, byLocation: b, isLogarithm } = parameter;
    const value = a * top.logSpread + b * (top.location + ages.centre);
    const reach = Z_95 * Math.sqrt(covariance(parameter, parameter));
    const back = (x: number): number => (isLogarithm ? x : Math.exp(x));
    parameters[name] = back(value);
    intervals[name] = [back(value - reach), Math.min(back(value + reach), Number.MAX_VALUE)];
  }
  const [p, q] = Object.values(family.parameters);
  const correlation = q && covariance(p, q) / Math.sqrt(covariance(p, p) * covariance(q, q));
  // The density of an age is that of its logarithm, divided by the age.
  return { parameters, intervals, correlation, logLikelihood: top.logLikelihood - ages.count * ages.centre };
}

function completed(
  family: Family,
  { parameters, intervals, correlation, logLikelihood }: Estimates,
): FamilyFit | string {
  const values = Object.entries(parameters);
  const distribution = distributionOf({ family, parameters });
  const problem = distributionProblem(distribution);
  if (problem !== undefined) return `its best parameters cannot be simulated: ${family}${problem}`;
  const { mean } = distribution;
  if (!Number.isFinite(mean + logLikelihood)) return "its best fit is beyond the range of numbers";
  return {
    family,
    parameters,
    intervals,
    ...(correlation !== undefined && { correlation }),
    logLikelihood,
    aic: 2 * values.length - 2 * logLikelihood,
    mean,
    code: codeOf({ family, parameters }),
  };
}
