import type { Estimate } from "@hedgeline/sim-core";
import type { PlantOutline, PolicyResult, Results } from "@hedgeline/study";
import { hasInterval } from "../text/numbers.ts";
import { plain } from "../text/words.ts";

/** What policies are compared by. */
export interface Measure {
  /** "output" stands in for the cost of a plant that has none, and has no paired differences. */
  readonly kind: "cost" | "goal" | "output";
  /** The metric's name in the results. */
  readonly metric: string;
  /** As a sentence has it, and as a heading. */
  readonly noun: string;
  readonly heading: string;
  /** With its unit. */
  readonly axis: string;
  readonly isMaximised: boolean;
  of(policy: PolicyResult): Estimate;
}

/** The metrics of the whole plant, in words. */
const NOUNS = new Map([
  ["cost", "cost"],
  ["throughput", "throughput"],
  ["wip", "work in progress"],
  ["leadTime", "lead time"],
  ["leadTimeMedian", "median lead time"],
  ["leadTime95", "95th percentile of lead time"],
  ["onTime", "share on time"],
  ["tardiness", "tardiness"],
  ["unreleased", "unreleased jobs"],
  ["fillRate", "fill rate"],
]);
const UNKNOWN: Estimate = { mean: Number.NaN, halfWidth: Number.NaN };

/** A policy's metric, if it has one of that name. */
export function estimateOf({ metrics }: PolicyResult, metric: string): Estimate | undefined {
  return Object.hasOwn(metrics, metric) ? metrics[metric] : undefined;
}

/** The mean of a policy's metric, if it has one of that name. */
export function meanOf(policy: PolicyResult, metric: string): number | undefined {
  return estimateOf(policy, metric)?.mean;
}

/** Whether the engine measures this for the whole plant. Costs by part are not among these. */
export function isPlantMetric(metric: string): boolean {
  return NOUNS.has(metric);
}

/** Whether every cost is 0 for want of anything that costs, as in a plant that is studied only for its throughput. */
export function hasNoCosts({ policies }: Results): boolean {
  return policies.every(
    ({ cost, doubts }) => cost.mean === 0 && !hasInterval(cost) && !doubts?.includes("rarity"),
  );
}

/** The machines whose output no other machine works on. */
function lastMachines({ machines }: PlantOutline): PlantOutline["machines"] {
  const drawnFrom = new Set(machines.flatMap(({ from }) => from));
  return machines.filter(({ kind, to }) => kind !== "plain" && (to === undefined || !drawnFrom.has(to)));
}

/** What the plant delivers. Results of format 1 may have it only by machine, and then a sum has no interval. */
export function throughputOf(plant: PlantOutline, policy: PolicyResult): Estimate | undefined {
  const whole = estimateOf(policy, "throughput");
  if (whole) return whole;
  const parts = lastMachines(plant).map(({ name }) => estimateOf(policy, `${name}.throughput`) ?? UNKNOWN);
  return parts.length < 2 ? parts[0] : { ...UNKNOWN, mean: parts.reduce((sum, { mean }) => sum + mean, 0) };
}

/** What the cost of a run means, as a heading. */
export function costLabel({ objective }: Results): string {
  return { average: "Cost per unit of time", discounted: "Discounted cost", total: "Total cost" }[
    objective.kind
  ];
}

/** The objective's metric, or the cost, or in runs with no costs at all the throughput. */
export function measureOf(first: Results, runs: readonly Results[] = [first]): Measure {
  const { plant, objective, policies } = first;
  const named = (metric: string): Pick<Measure, "metric" | "noun" | "heading" | "axis"> => {
    const noun = NOUNS.get(metric);
    const heading = noun ? noun[0].toUpperCase() + noun.slice(1) : plain(metric, 40);
    const axis = metric === "throughput" ? "Throughput per unit of time" : heading;
    return { metric, noun: noun ?? heading, heading, axis };
  };
  if (objective.goal) {
    const { metric, direction } = objective.goal;
    const of = (policy: PolicyResult): Estimate => policy.goal ?? estimateOf(policy, metric) ?? UNKNOWN;
    return { kind: "goal", ...named(metric), isMaximised: direction === "maximise", of };
  }
  if (runs.every(hasNoCosts) && throughputOf(plant, policies[0])) {
    const of = (policy: PolicyResult): Estimate => throughputOf(plant, policy) ?? UNKNOWN;
    return { kind: "output", ...named("throughput"), isMaximised: true, of };
  }
  return {
    kind: "cost",
    ...named("cost"),
    axis: costLabel(first),
    isMaximised: false,
    of: ({ cost }) => cost,
  };
}

/** Whether nothing tells the policies apart: there is no goal, no cost and no output. */
export function isUnranked(results: Results): boolean {
  return hasNoCosts(results) && measureOf(results).kind === "cost";
}

/** The policies, the best first and the others by rank. */
export function ranked(results: Results): PolicyResult[] {
  const { kind, of } = measureOf(results);
  const place = (policy: PolicyResult): number =>
    kind === "output" ? -of(policy).mean : policy.name === results.verdict.best ? 0 : policy.rank;
  return results.policies.toSorted((a, b) => place(a) - place(b));
}

/** The names of the best policy and of one to set beside it: the first listed, or else the worst. */
export function contrasted(results: Results): string[] {
  const order = ranked(results);
  return [...new Set([order[0], results.policies[0], order[order.length - 1]])]
    .slice(0, 2)
    .map(({ name }) => name);
}
