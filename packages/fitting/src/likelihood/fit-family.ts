import {
  type Distribution,
  distributionProblem,
  exponential,
  gamma,
  lognormal,
  weibull,
} from "@hedgeline/sim-core";
import type { Family, FamilyFit } from "../terms/results.ts";
import { TWO_PARAMETER_FAMILIES, type TwoParameterFamily } from "./families.ts";
import type { SortedLives } from "./lives.ts";
import { type LogAges, logAges } from "./log-ages.ts";
import { type Maximum, maximise } from "./maximise.ts";

/** The 97.5% point of the standard normal distribution. */
export const Z_95 = 1.959963984540054;

type Estimates = Pick<FamilyFit, "parameters" | "intervals" | "logLikelihood">;

/** The distribution that a fit describes, for use in a scenario. */
export function fittedDistribution({
  family,
  parameters: p,
}: Pick<FamilyFit, "family" | "parameters">): Distribution {
  if (family === "exponential") return exponential({ mean: p.mean });
  if (family === "lognormal") return lognormal({ logMean: p.logMean, logSd: p.logSd });
  return (family === "weibull" ? weibull : gamma)({ shape: p.shape, scale: p.scale });
}

/** Fits every family to lives with at least one failure. Where a family has no fit, the reason stands for it. */
export function fitFamilies(lives: SortedLives): Map<Family, FamilyFit | string> {
  const { failures, censored } = lives;
  const last = Math.max(failures[failures.length - 1], censored.at(-1) ?? 0);
  const range = Math.log(last) - Math.log(failures[0]);
  const found = new Map<Family, Estimates | string>([["exponential", fitExponential(lives)]]);
  // A million ages are condensed once, and again only for a fit that turns out narrower than that allows.
  let width = Math.min(range, 10) / 1000;
  let ages = logAges(lives, width);
  for (const [name, family] of Object.entries(TWO_PARAMETER_FAMILIES)) {
    if (range < 1e-9) {
      const cause = failures.length === 1 ? "there is one failure" : "all failures are at one time";
      found.set(name as Family, `${cause} and nothing lasted longer, so there is no spread to estimate`);
      continue;
    }
    let top = maximise(family.slices(ages), Math.min(range / 4, 1));
    while (top && Math.exp(top.logSpread) < 40 * width) {
      width = Math.exp(top.logSpread) / 80;
      ages = logAges(lives, width);
      top = maximise(family.slices(ages), Math.exp(top.logSpread));
    }
    found.set(
      name as Family,
      top ? estimates(family, top, ages) : "its likelihood has no maximum for these times",
    );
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

/** Wald intervals, on the logarithm of each positive parameter. */
function estimates(family: TwoParameterFamily, top: Maximum, ages: LogAges): Estimates {
  const parameters: Record<string, number> = {};
  const intervals: Record<string, [number, number]> = {};
  for (const [name, { bySpread: a, byLocation: b, isLogarithm }] of Object.entries(family.parameters)) {
    const value = a * top.logSpread + b * (top.location + ages.centre);
    const reach =
      Z_95 *
      Math.sqrt(a * a * top.spreadVariance + 2 * a * b * top.covariance + b * b * top.locationVariance);
    const back = (x: number): number => (isLogarithm ? x : Math.exp(x));
    parameters[name] = back(value);
    intervals[name] = [back(value - reach), Math.min(back(value + reach), Number.MAX_VALUE)];
  }
  // The density of an age is that of its logarithm, divided by the age.
  return { parameters, intervals, logLikelihood: top.logLikelihood - ages.count * ages.centre };
}

function completed(family: Family, { parameters, intervals, logLikelihood }: Estimates): FamilyFit | string {
  const values = Object.entries(parameters);
  const distribution = fittedDistribution({ family, parameters });
  const problem = distributionProblem(distribution);
  if (problem !== undefined) return `its best parameters cannot be simulated: ${family}${problem}`;
  const { mean } = distribution;
  if (!Number.isFinite(mean + logLikelihood)) return "its best fit is beyond the range of numbers";
  const code = `${family}({ ${values.map(([name, value]) => `${name}: ${Number(value.toPrecision(6))}`).join(", ")} })`;
  return {
    family,
    parameters,
    intervals,
    logLikelihood,
    aic: 2 * values.length - 2 * logLikelihood,
    mean,
    code,
  };
}
