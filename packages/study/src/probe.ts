import { type Candidate, Space, type Tuned, type Values } from "@hedgeline/optimizers";
import { didYouMean, InputError, memberPath } from "@hedgeline/sim-core";
import { FIRST_REPLICATION, type Plan } from "./plan.ts";
import { isCost, Runs } from "./samples/index.ts";
import { withTuned } from "./settings.ts";

/** A metric that so many replications lack is taken not to exist. */
const MOST_LOOKS = 32;
/** A search is told that it has no costs after this many replications of each of three candidates. */
const LOOKS_FOR_COSTS = 3;

/** A `tuned()` with these values. */
export function candidateOf({ settings }: Plan, policy: string, values: Values): Candidate {
  return { policy, settings: withTuned(settings, values), values };
}

/** The candidate that lies this share of the way along every range. */
export function candidateAt(
  plan: Plan,
  policy: string,
  { ranges, options }: Tuned,
  share: number,
): Candidate {
  const space = new Space(ranges, options.total);
  return candidateOf(plan, policy, space.valuesOf(space.pointAt(space.axes.map((_, i) => share + i / 1000))));
}

const spreadOf = (plan: Plan, policy: string, entry: Tuned): Candidate[] =>
  [0.5, 0.1, 0.9].map((share) => candidateAt(plan, policy, entry, share));

/** Runs the candidates for up to `most` replications, until `isFound`. Returns the columns seen if it never is. */
async function lookFor(
  plan: Plan,
  candidates: readonly Candidate[],
  most: number,
  isFound: (runs: Runs) => boolean,
): Promise<string[] | undefined> {
  const seen = new Set(plan.columns);
  for (let done = 0; done < most && candidates.length > 0; done = done === 0 ? 1 : most) {
    const range = {
      seed: plan.seed,
      first: FIRST_REPLICATION.probe + done,
      count: done === 0 ? 1 : most - done,
    };
    for (const samples of await plan.evaluator(candidates.map((candidate) => ({ candidate, ...range })))) {
      const runs = new Runs(plan.problem.objective, samples);
      plan.criterion.notice(runs);
      if (isFound(runs)) return undefined;
      for (const name of runs.metrics) seen.add(name);
    }
  }
  return [...seen];
}

/** The more a name looks like a slip for one of the plant's own, the fewer replications it is given to turn up. */
function looksFor(metric: string, { columns, replications }: Plan): number {
  if (columns.some((name) => name.toLowerCase() === metric.toLowerCase())) return 0;
  const isNear = metric.length > 6 && didYouMean(metric, columns).startsWith("Did you mean");
  return isNear ? 1 : Math.min(replications, MOST_LOOKS);
}

/**
 * Refuses a goal or a constraint that names no metric, and a search that has no costs to go by. A policy may record
 * metrics and charge costs of its own, so where the plant lacks one it takes a few replications to tell.
 */
export async function checkMetrics(plan: Plan): Promise<void> {
  const { goal } = plan.problem.objective;
  const require = async (metric: string, candidates: Candidate[], fault: string): Promise<void> => {
    const most = looksFor(metric, plan);
    const seen = await lookFor(plan, candidates, most, (runs) => runs.metrics.includes(metric));
    if (seen) throw new InputError(`${fault} is not a column of the results. ${didYouMean(metric, seen)}`);
  };
  if (goal && !plan.columns.includes(goal.metric)) {
    const candidates = [...plan.policies].flatMap(([policy, entry]) => {
      if (entry.kind === "solved") return [];
      return entry.kind === "tuned" ? spreadOf(plan, policy, entry) : [{ policy, settings: plan.settings }];
    });
    await require(goal.metric, candidates, `The metric to ${goal.direction}, ${JSON.stringify(goal.metric)},`);
  }
  for (const [policy, entry] of plan.policies) {
    if (entry.kind !== "tuned") continue;
    const path = memberPath("policies", policy);
    const constrained = Object.keys(entry.options.constraints ?? {});
    for (const metric of constrained.filter((name) => !plan.columns.includes(name)))
      await require(metric, spreadOf(plan, policy, entry), memberPath(`${path}.constraints`, metric));

    if (goal || plan.columns.some((name) => name !== "cost" && isCost(name))) continue;
    const hasCosts = (runs: Runs): boolean => runs.metrics.some((name) => name !== "cost" && isCost(name));
    if (!(await lookFor(plan, spreadOf(plan, policy, entry), LOOKS_FOR_COSTS, hasCosts))) continue;
    const advice = `${path} searches for the least cost, but the plant has no costs. To get the most out of it, write objective: maximise("throughput", { horizon }); any metric can be maximised or minimised.`;
    // Values that merely meet the constraints are an answer too.
    if (constrained.length > 0) plan.warn(advice);
    else
      throw new InputError(
        `${advice} If the policy charges only now and then, write minimise("cost", { horizon }).`,
      );
  }
}
