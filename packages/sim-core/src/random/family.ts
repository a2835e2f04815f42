import { InputError, invalid, showValue } from "../errors/input-error.ts";
import type { Distribution, Random } from "./distribution.ts";
import { ParameterProblem } from "./parameters.ts";
import { type RandomBits, withBits } from "./stream.ts";

/**
 * Writes draws to block[0] ... block[count - 1], keeping nothing between calls. Each family has a loop of its
 * own: a shared one would call many samplers from one place, and the compiler would box every number.
 */
export type Fill = (random: RandomBits, block: Float64Array, count: number) => void;

/** What a family supplies for one choice of parameters. */
export interface Law extends Required<Omit<Distribution, "sample" | "family" | "forReplication">> {
  readonly fill: Fill;
  readonly forReplication?: Distribution["forReplication"];
  /** True when `fill` calls a user's code, which must be neither trusted nor run ahead of need. */
  readonly foreign?: boolean;
}

/** Kept on the `sample` function, so a spread copy stays fast and a copy with another `sample` is obeyed. */
const FILL = Symbol("fill");
type Sample = Distribution["sample"] & { [FILL]?: Fill };

const single = new Float64Array(1);

/** The block sampler of a built-in distribution. */
export function fillOf(distribution: Distribution): Fill | undefined {
  return (distribution.sample as Sample)[FILL];
}

/**
 * A built-in distribution, or one that throws on any use if `build` finds a bad parameter. The error waits
 * because only the plant's check knows the path of the field that the distribution was written in.
 */
export function defineDistribution(family: string, build: () => Law): Distribution {
  let law: Law;
  try {
    law = build();
  } catch (error) {
    if (error instanceof ParameterProblem) return unusable(family, error.message);
    throw error;
  }
  const { fill, foreign, quantile, forReplication } = law;
  if (!Number.isFinite(law.mean)) {
    return unusable(family, ` must have a finite mean, got ${law.mean} from ${showValue(law.parameters)}`);
  }
  const sample: Sample = (random: Random): number => {
    fill(withBits(random), single, 1);
    return single[0];
  };
  if (!foreign) sample[FILL] = fill;
  const distribution: Distribution = {
    family,
    parameters: law.parameters,
    continuous: law.continuous,
    mean: law.mean,
    variance: law.variance,
    cdf: law.cdf,
    survival: law.survival,
    sample,
    quantile(p: number): number {
      if (!(p >= 0 && p <= 1)) throw invalid(`The p of ${family}.quantile(p)`, "must be from 0 to 1", p);
      return quantile(p);
    },
  };
  return forReplication ? { ...distribution, forReplication } : distribution;
}

/** A distribution that another is made from, checked as its parameter `field`. */
export function partOf(field: string, value: unknown): Distribution {
  const problem = distributionProblem(value);
  if (problem !== undefined) throw new ParameterProblem(field + problem);
  return value as Distribution;
}

function unusable(family: string, problem: string): Distribution {
  const fail = (): never => {
    throw new InputError(family + problem);
  };
  const distribution = { family, problem, sample: fail, cdf: fail, survival: fail, quantile: fail };
  // Not enumerable, so that copying or printing the object does not throw.
  const moments = { mean: { get: fail }, variance: { get: fail } };
  return Object.defineProperties(distribution, moments) as typeof distribution & Distribution;
}

/**
 * Why a value cannot serve as a distribution, worded to follow the path of its field: ".mean must be above 0,
 * got -10", or " must be a distribution ...". Undefined when it can.
 */
export function distributionProblem(value: unknown): string | undefined {
  const fields = (typeof value === "object" && value !== null ? value : {}) as Record<string, unknown>;
  if (typeof fields.problem === "string") return fields.problem;
  const methods = ["sample", "cdf", "survival", "quantile"];
  const missing = methods.filter((method) => typeof fields[method] !== "function");
  if (missing.length === methods.length) {
    const mean = typeof value === "number" && value > 0 ? value : 10;
    return ` must be a distribution, such as exponential({ mean: ${mean} }) or fixed(${mean}), got ${showValue(value)}`;
  }
  if (missing.length > 0) return `.${missing[0]} must be a function, got ${showValue(fields[missing[0]])}`;
  const { mean, variance } = fields;
  if (typeof mean !== "number" || !(mean >= 0 && mean < Infinity)) {
    return `.mean must be a finite number, 0 or more, got ${showValue(mean)}`;
  }
  if (typeof variance !== "number" || !(variance >= 0)) {
    return `.variance must be a number, 0 or more, got ${showValue(variance)}`;
  }
  return undefined;
}
