import { InputError, invalid } from "../input-error.ts";
import type { Distribution } from "../random/distribution.ts";
import { distributionProblem, fixed } from "../random/index.ts";
import { field, parseInput } from "./parse-input.ts";

const METHODS = ["sample", "cdf", "survival", "quantile"] as const;
const SHAPE = "sample(random), cdf(x), survival(x), quantile(p), mean and variance";

function checkShape(value: unknown, path: string): Distribution {
  if (typeof value === "number") {
    throw invalid(
      path,
      `must be a distribution, such as fixed(${value}) or exponential({ mean: ${value} })`,
      value,
    );
  }
  if (typeof value !== "object" || value === null) {
    throw invalid(path, "must be a distribution, such as exponential({ mean: 10 })", value);
  }
  const given = value as Distribution;
  const problem = distributionProblem(given);
  if (problem !== undefined) throw new InputError(path + problem);
  const missing = METHODS.filter((method) => typeof given[method] !== "function");
  if (missing.length === METHODS.length) {
    throw invalid(path, "must be a distribution, made by a call such as exponential({ mean: 10 })", value);
  }
  if (missing.length > 0) {
    throw new InputError(
      `${path} lacks the method ${missing[0]}. A distribution of your own needs ${SHAPE}.`,
    );
  }
  for (const moment of ["mean", "variance"] as const) {
    if (typeof given[moment] !== "number" || Number.isNaN(given[moment])) {
      throw invalid(`${path}.${moment}`, "must be a number", given[moment]);
    }
  }
  return given;
}

/** A distribution, built in or the user's own, of something that cannot be negative. */
export function checkQuantity(value: unknown, path: string): Distribution {
  const distribution = checkShape(value, path);
  const negative = distribution.cdf(-1e-300);
  if (negative > 0) {
    throw new InputError(
      `${path} must not take negative values, but does with probability ${+negative.toPrecision(3)}`,
    );
  }
  if (distribution.mean < 0) throw invalid(`${path}.mean`, "must be at least 0", distribution.mean);
  return distribution;
}

/** The time between events that repeat. If it were always 0, the clock could never move on. */
export function checkInterval(value: unknown, path: string): Distribution {
  const distribution = checkQuantity(value, path);
  if (distribution.mean === 0) throw invalid(path, "must take time: its mean must be above 0", 0);
  return distribution;
}

/** A number of units, given as a plain number or a distribution. */
export function checkAmount(value: unknown, path: string): Distribution {
  if (typeof value === "number") return fixed(parseInput(field.nonNegative, value, path));
  if (typeof value !== "object") throw invalid(path, "must be a number or a distribution", value);
  return checkQuantity(value, path);
}
