import {
  type Candidate,
  type Sampler,
  type SearchSummary,
  Space,
  search,
  searchEffort,
  type Tuned,
  type Values,
} from "@hedgeline/optimizers";
import { checkCosts } from "./ledger.ts";
import { FIRST_REPLICATION, type Plan } from "./plan.ts";
import { showValues, withTuned } from "./settings.ts";
import { findWarmup } from "./warmup.ts";

/** Searches for the best values of a `tuned()`, on replications that no reported figure uses. */
export async function tune(
  plan: Plan,
  policy: string,
  entry: Tuned,
): Promise<{ candidate: Candidate; search: SearchSummary }> {
  const { seed, replications } = plan;
  const candidateOf = (values: Values): Candidate => ({
    policy,
    settings: withTuned(plan.settings, values),
    values,
  });
  let provisional = {};
  if (plan.problem.objective.warmup === "auto") {
    const space = new Space(entry.ranges, entry.options.total);
    const middle = space.pointAt(space.axes.map((_, i) => 0.5 + i / 1000));
    provisional = { warmup: (await findWarmup(plan, [candidateOf(space.valuesOf(middle))])).warmup };
  }

  const total = searchEffort(entry, replications).replications;
  let done = 0;
  const sampler: Sampler = async (requests, columns) => {
    plan.options.onProgress?.({ phase: "search", policy, done, total });
    for (const { count } of requests) done += count;
    const batches = requests.map(({ values, first, count }) => ({
      candidate: { ...candidateOf(values), ...provisional },
      seed,
      first: FIRST_REPLICATION.search + first,
      count,
      columns,
    }));
    const results = await plan.evaluator(batches);
    for (const [k, samples] of results.entries()) checkCosts(batches[k], samples);
    return results;
  };
  const { values, feasible, exhausted, indifferent, summary } = await search(entry, sampler, {
    replications,
    seed,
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
      `Every candidate for "${policy}" had the same cost. Check that the plant has costs, that the factory uses its values, and that the ranges hold values which matter.`,
    );
  } else if (summary.onEdge.length > 0) {
    const edges = showValues(Object.fromEntries(summary.onEdge.map((name) => [name, values[name]])));
    plan.warn(
      `The best values for "${policy}" lie on the edge of their range (${edges}). Widen it if you can.`,
    );
  }
  return { candidate: candidateOf(values), search: summary };
}
