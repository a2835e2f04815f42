import {
  type Candidate,
  type Sampler,
  type SearchSummary,
  search,
  searchEffort,
  type Tuned,
} from "@hedgeline/optimizers";
import type { Plan } from "./plan.ts";
import { candidateAt, candidateOf } from "./probe.ts";
import { SearchSampler } from "./search-sampler.ts";
import { showValues } from "./settings.ts";
import { findWarmup } from "./warmup.ts";

/** What the search minimises. No metric has this name, so a constraint can bound the cost or the goal itself. */
const SCORE = "\0score";

/** Searches for the best values of a `tuned()`, on replications that no reported figure uses. */
export async function tune(
  plan: Plan,
  policy: string,
  entry: Tuned,
): Promise<{ candidate: Candidate; search: SearchSummary }> {
  const { seed, replications } = plan;
  const { metric, sign } = plan.criterion;
  let provisional = {};
  if (plan.problem.objective.warmup === "auto")
    provisional = { warmup: (await findWarmup(plan, [candidateAt(plan, policy, entry, 0.5)])).warmup };

  const runner = new SearchSampler(plan, entry, (values) => ({
    ...candidateOf(plan, policy, values),
    ...provisional,
  }));
  const total = searchEffort(entry, replications).replications;
  let done = 0;
  const sampler: Sampler = (requests, columns) => {
    plan.options.onProgress?.({ phase: "search", policy, done, total });
    for (const { count } of requests) done += count;
    return runner.sample(requests, columns);
  };
  const { values, feasible, exhausted, indifferent, summary } = await search(entry, sampler, {
    replications,
    seed,
    score: SCORE,
  });

  if (!feasible) {
    plan.warn(
      `The search for "${policy}" found nothing that meets its constraints. The nearest is reported.`,
    );
  }
  if (exhausted) {
    plan.warn(
      `The search for "${policy}" spent its budget before it settled. A larger budget may do better.`,
    );
  }
  if (indifferent) {
    plan.warn(
      `Every candidate for "${policy}" had the same ${metric}. Check that the factory uses its values, and that the ranges hold values which matter.`,
    );
  } else if (summary.onEdge.length > 0) {
    const edges = showValues(Object.fromEntries(summary.onEdge.map((name) => [name, values[name]])));
    plan.warn(
      `The best values for "${policy}" lie on the edge of their range (${edges}). Widen it if you can.`,
    );
  }
  const tried = summary.tried.map((trial) => ({ ...trial, cost: sign * trial.cost }));
  return { candidate: candidateOf(plan, policy, values), search: { ...summary, tried } };
}
