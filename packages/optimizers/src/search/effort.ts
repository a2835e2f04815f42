import { Space } from "./space.ts";
import { MAX_BUDGET, type Tuned } from "./tuned.ts";

export type Task = Pick<Tuned, "ranges" | "options">;

/** What a search may spend, and the most replications that it gives one candidate. */
export interface Effort {
  readonly evaluations: number;
  readonly replications: number;
  readonly depth: number;
}

/** Replications per candidate grow by at most this factor from one stage to the next. */
const DEEPENING = 4;
const MOST_DEEPENINGS = 3;
/** Fewer replications say next to nothing about a standard error. */
const LEAST_STAGE = 3;
/** Candidates at full depth that a default budget adds, so that it ends only a search that will not settle. */
const RESERVE = 150;

/** What a search may spend when the scenario's policies get `replications` each. */
export function searchEffort({ ranges, options }: Task, replications: number): Effort {
  const dimensions = new Space(ranges).axes.length;
  // In candidates at full depth. Evolution needs about dimensions² generations to learn the cost's shape.
  const breadth = 50 + 30 * dimensions + dimensions ** 2;
  const evaluations = options.budget?.evaluations ?? Infinity;
  const budget = options.budget?.replications;
  if (budget !== undefined) {
    return { evaluations, replications: budget, depth: Math.max(4, Math.floor(budget / breadth)) };
  }
  const depth = Math.min(Math.max(8, replications), Math.floor(MAX_BUDGET / (breadth + RESERVE)));
  return { evaluations, replications: (breadth + RESERVE) * depth, depth };
}

/** Replications per candidate at each stage, ending at `depth`. */
export function stageSizes(depth: number): number[] {
  if (depth < 2 * LEAST_STAGE) return [depth];
  const first = Math.max(LEAST_STAGE, depth / DEEPENING ** MOST_DEEPENINGS);
  const steps = Math.min(MOST_DEEPENINGS, Math.ceil(Math.log(depth / first) / Math.log(DEEPENING)));
  return Array.from({ length: steps + 1 }, (_, k) => Math.round(first * (depth / first) ** (k / steps)));
}
