import { fixed } from "../distributions/index.ts";
import { InputError, invalid } from "../errors/input-error.ts";
import type { Distribution } from "../random/distribution.ts";
import { distributionProblem } from "../random/index.ts";
import { field, parseInput } from "./parse-input.ts";

/** A distribution, built in or the user's own, of something that cannot be negative. */
export function checkQuantity(value: unknown, path: string): Distribution {
  const problem = distributionProblem(value);
  if (problem !== undefined) throw new InputError(path + problem);
  const distribution = value as Distribution;
  const negative = distribution.cdf(-1e-300);
  if (negative > 0) {
    throw new InputError(
      `${path} must not take negative values, but does with probability ${+negative.toPrecision(3)}`,
    );
  }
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

/** A wait, given as a plain number or a distribution. One that is always 0 is none. */
export function checkDelay(value: unknown, path: string): Distribution | undefined {
  const delay = value === undefined ? undefined : checkAmount(value, path);
  return delay?.mean === 0 ? undefined : delay;
}
