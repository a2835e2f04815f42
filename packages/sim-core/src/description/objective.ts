import * as z from "zod/mini";
import { invalid } from "../errors/input-error.ts";
import type { Goal, Objective } from "./model.ts";
import { field, parseInput } from "./parse-input.ts";

const horizon = field.positive;
const warmup = z.union([field.nonNegative, z.literal("auto")]);
const averageOptions = z.strictObject({ horizon, warmup: z.optional(warmup) });
const discountedOptions = z.strictObject({ rate: field.positive, horizon });
const totalOptions = z.strictObject({ horizon });
const objectiveSchema = z.strictObject({
  kind: z.enum(["average", "discounted", "total"]),
  horizon,
  warmup,
  discountRate: field.nonNegative,
  goal: z.optional(z.strictObject({ metric: z.string(), direction: z.enum(["maximise", "minimise"]) })),
});

/** Checks that a value is an objective as `averageCost`, `discountedCost` and `totalCost` make them. */
export function checkObjective(value: unknown, path = "objective"): Objective {
  if (typeof value !== "object" || value === null || !("kind" in value)) {
    throw invalid(
      path,
      "must be made by averageCost({ horizon }), discountedCost({ rate, horizon }) or totalCost({ horizon })",
      value,
    );
  }
  const objective = parseInput(objectiveSchema, value, path);
  if (objective.warmup !== "auto" && objective.warmup >= objective.horizon) {
    throw invalid(
      `${path}.warmup`,
      `must be below the horizon (${objective.horizon}), which includes it`,
      objective.warmup,
    );
  }
  const discounted = objective.kind === "discounted";
  if (discounted !== objective.discountRate > 0) {
    const rule = discounted ? "must be above 0" : "must be 0 unless the cost is discounted";
    throw invalid(`${path}.discountRate`, rule, objective.discountRate);
  }
  return objective;
}

/** Cost per time from `warmup` (default 0; "auto" has a study choose it) to `horizon`. */
export function averageCost(options: {
  readonly horizon: number;
  readonly warmup?: number | "auto";
}): Objective {
  const { horizon, warmup = 0 } = parseInput(averageOptions, options, "objective");
  return checkObjective({ kind: "average", horizon, warmup, discountRate: 0 });
}

type AverageOptions = Parameters<typeof averageCost>[0];

function towards(direction: Goal["direction"], metric: string, options: AverageOptions): Objective {
  if (typeof metric !== "string" || metric === "") {
    throw invalid(
      `${direction}(metric, { horizon }): metric`,
      'must be a name, such as "throughput"',
      metric,
    );
  }
  return { ...averageCost(options), goal: { metric, direction } };
}

/** The more of `metric` from `warmup` to `horizon`, the better. */
export function maximise(metric: string, options: AverageOptions): Objective {
  return towards("maximise", metric, options);
}

/** The less of `metric` from `warmup` to `horizon`, the better. */
export function minimise(metric: string, options: AverageOptions): Objective {
  return towards("minimise", metric, options);
}

/** All costs up to `horizon`, each weighted by exp(-rate * time). */
export function discountedCost(options: { readonly rate: number; readonly horizon: number }): Objective {
  const { rate, horizon } = parseInput(discountedOptions, options, "objective");
  return { kind: "discounted", horizon, warmup: 0, discountRate: rate };
}

/** All costs up to `horizon`, added up. */
export function totalCost(options: { readonly horizon: number }): Objective {
  const { horizon } = parseInput(totalOptions, options, "objective");
  return { kind: "total", horizon, warmup: 0, discountRate: 0 };
}
