import {
  type Distribution,
  distributionProblem,
  empirical,
  InputError,
  invalid,
  normalQuantile,
  parseInput,
  type Random,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { distributionOf } from "../likelihood/recipe.ts";
import type { ChosenFit, DistributionRecipe, Family, FamilyFit, FitError } from "../terms/results.ts";
import { errorOf } from "./choose.ts";

const PARAMETERS: Readonly<Record<Family, readonly string[]>> = {
  exponential: ["mean"],
  weibull: ["shape", "scale"],
  lognormal: ["logMean", "logSd"],
  gamma: ["shape", "scale"],
};
/** A sample is drawn for every replication, so its size has a limit. The mean of this many is sure to about 1%. */
const MOST_OBSERVATIONS = 10_000;
const MOST_TRIES = 100;

/**
 * A distribution that is only an estimate. Each replication simulates another one that the records might as well
 * have given: with parameters drawn from the normal distribution of their `errors`, or made of a new sample of
 * so many `observations`. Everything else, a solver included, sees the estimate itself.
 */
export function uncertain(distribution: Distribution, error: FitError): Distribution {
  const problem = distributionProblem(distribution);
  if (problem !== undefined) throw new InputError(`uncertain: the first argument${problem}`);
  const redraw =
    typeof error === "object" && error !== null && "observations" in error
      ? resampling(distribution, error)
      : withErrors(distribution, error);
  return Object.assign({}, distribution, { forReplication: redraw });
}

function resampling(distribution: Distribution, error: unknown): (random: Random) => Distribution {
  const schema = z.strictObject({ observations: z.int().check(z.gte(1)) });
  const length = Math.min(parseInput(schema, error, "uncertain").observations, MOST_OBSERVATIONS);
  return (random) => empirical(Float64Array.from({ length }, () => distribution.sample(random)));
}

function withErrors(
  { family, parameters, mean }: Distribution,
  error: unknown,
): (random: Random) => Distribution {
  if (family === undefined || !Object.hasOwn(PARAMETERS, family)) {
    throw invalid(
      "uncertain",
      "takes { errors } for an exponential, Weibull, lognormal or gamma, and { observations } for any other distribution",
      family,
    );
  }
  const names = PARAMETERS[family as Family];
  const schema = z.strictObject({
    errors: z.strictObject(Object.fromEntries(names.map((name) => [name, z.number().check(z.gte(0))]))),
    correlation: z.optional(z.number().check(z.gte(-1), z.lte(1))),
  });
  const { errors, correlation = 0 } = parseInput(schema, error, "uncertain");
  return (random) => {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const [first, other] = [normalQuantile(random.uniform()), normalQuantile(random.uniform())];
      const normals = [first, correlation * first + Math.sqrt(1 - correlation ** 2) * other];
      const values = names.map((name, at) => {
        const [value, shift] = [
          name === "mean" ? mean : (parameters?.[name] as number),
          errors[name] * normals[at],
        ];
        return [name, name === "logMean" ? value + shift : value * Math.exp(shift)];
      });
      const drawn = distributionOf({ family: family as Family, parameters: Object.fromEntries(values) });
      if (distributionProblem(drawn) === undefined) return drawn;
    }
    throw invalid(
      "uncertain.errors",
      `must be small enough to give a ${family} that can be simulated`,
      errors,
    );
  };
}

/**
 * The distribution that a fit describes, for use in a scenario: one of `fits`, or `chosen`.
 * @param options With `uncertain`, each replication draws its own parameters, as `uncertain` describes.
 */
export function fittedDistribution(
  fit: DistributionRecipe | FamilyFit | ChosenFit,
  options?: { readonly uncertain?: boolean },
): Distribution {
  if (typeof fit?.family !== "string")
    throw invalid("fittedDistribution", "takes one of a result's fits, or its chosen", fit);
  const distribution = distributionOf(fit);
  if (!options?.uncertain) return distribution;
  if ("error" in fit) return uncertain(distribution, fit.error);
  if ("intervals" in fit && (fit.family === "exponential" || fit.correlation !== undefined))
    return uncertain(distribution, errorOf(fit));
  throw new InputError("This fit does not hold its errors. Fit the records again, and give the whole fit.");
}
