import { COST_PARTS, type Estimate } from "@hedgeline/sim-core";
import type { PolicyResult, Results } from "@hedgeline/study";
import type { Column } from "../text/column.ts";
import { ABSENT, figure, figures, interval, percent, percentInterval } from "../text/numbers.ts";
import { plain } from "../text/words.ts";
import {
  estimateOf,
  hasNoCosts,
  isPlantMetric,
  type Measure,
  meanOf,
  measureOf,
  ranked,
  throughputOf,
} from "./measure.ts";
import { atMost } from "./optimum.ts";

/** Past this many buffers, a table gives their total. It has this many of a user's own metrics. */
const MOST_NAMED = 8;
const DOUBTED = "(?) ";

function total(policy: PolicyResult, parts: readonly { name: string }[], metric: string): number {
  return parts.reduce((sum, { name }) => sum + (meanOf(policy, `${name}.${metric}`) ?? Number.NaN), 0);
}

/** An estimate in a cell. */
export function cellOf(value: Estimate | undefined): string {
  return value ? interval(value) : ABSENT;
}

/** Each policy's name, score, paired difference from the best and gap to the optimum, best first. */
export function rankColumns(results: Results, measure: Measure = measureOf(results)): Column[] {
  const policies = ranked(results);
  const columns: Column[] = [
    { heading: "Policy", cells: policies.map(({ name }) => plain(name, 40)), words: true },
  ];
  const add = (
    isWanted: boolean,
    heading: string,
    cell: (policy: PolicyResult, place: number) => string,
  ): void => {
    if (isWanted) columns.push({ heading, cells: policies.map(cell) });
  };
  const isPaired = policies.length > 1 && (measure.kind === "goal" || !hasNoCosts(results));
  add(
    true,
    measure.heading,
    (policy) => (policy.doubts?.length ? DOUBTED : "") + interval(measure.of(policy)),
  );
  add(isPaired, measure.isMaximised ? "Below best" : "Above best", (policy, place) => {
    if (place === 0) return "best";
    const tied = policy.replications > 1 && results.verdict.tied.includes(policy.name);
    return `${tied ? "(tie) " : ""}${interval(policy.difference, measure.isMaximised ? "" : "+")}`;
  });
  add(
    policies.some(({ gap }) => gap),
    "Gap to optimum",
    ({ gap }) => (gap ? percentInterval(gap) : ABSENT),
  );
  add(
    policies.some(({ gapAtMost }) => gapAtMost !== undefined),
    "From the best possible",
    ({ gapAtMost }) => (gapAtMost === undefined ? ABSENT : atMost(gapAtMost)),
  );
  const costs = measure.metric !== "cost" && policies.some(({ cost }) => cost.mean !== 0);
  add(costs, "Cost", ({ cost }) => interval(cost));
  add(
    policies.some(({ replications }) => replications !== policies[0].replications),
    "Replications",
    ({ replications }) => figure(replications),
  );
  return columns;
}

/** What the mark on a doubtful interval means, if any has it. */
export function doubtKey(runs: readonly Results[]): string | undefined {
  const isDoubted = runs.some(({ policies }) => policies.some(({ doubts }) => doubts?.length));
  return isDoubted ? `${DOUBTED}marks an interval that may not hold. The warnings say why.` : undefined;
}

/** The metrics that the policies' own code made: charges, recorded values, and material added or taken. */
function ownMetrics({ plant, policies }: Results): string[] {
  const parts = new Set(
    Object.values(plant).flatMap((list: readonly { name: string }[]) => list.map(({ name }) => name)),
  );
  const isOfPart = (metric: string): boolean =>
    [...metric.matchAll(/\./g)].some(({ index }) => parts.has(metric.slice(0, index)));
  const isOwn = (metric: string): boolean =>
    isOfPart(metric)
      ? /\.(added|taken)$/.test(metric)
      : metric === "ownCost" ||
        !(isPlantMetric(metric) || (COST_PARTS as readonly string[]).includes(metric));
  const all = new Set<string>();
  for (const { metrics } of policies) for (const metric of Object.keys(metrics)) all.add(metric);
  return [...all].filter(isOwn);
}

/** Whether lead times say anything. In a plant that makes to stock they would only repeat the levels. */
export function hasLeadTimes({ plant, policies, objective }: Results): boolean {
  if (objective.goal?.metric.startsWith("leadTime")) return true;
  const holdsAny = policies.some((policy) => meanOf(policy, "wip") !== 0);
  return holdsAny && (plant.demands.length === 0 || plant.sources !== undefined);
}

/** What else each policy gives, from fill rate to one's own metrics, in the rows of `rankColumns`. */
export function serviceColumns(results: Results, measure: Measure = measureOf(results)): Column[] {
  const policies = ranked(results);
  const { plant } = results;
  const { machines, buffers } = plant;
  const columns: Column[] = [];
  const percents = (shares: readonly (number | undefined)[]): string[] =>
    shares.map((share) => percent(share));
  const add = (heading: string, of: (policy: PolicyResult) => number | undefined, cells = figures): void => {
    const values = policies.map(of);
    if (heading !== measure.heading && values.some(Number.isFinite))
      columns.push({ heading, cells: cells(values) });
  };
  const metric = (name: string) => (policy: PolicyResult) => meanOf(policy, name);
  add("Fill rate", metric("fillRate"), percents);
  add("Throughput", (policy) => throughputOf(plant, policy)?.mean);
  if (hasLeadTimes(results)) {
    add("Work in progress", metric("wip"));
    add("Lead time", metric("leadTime"));
  }
  add("Share on time", metric("onTime"), percents);
  add("Tardiness", metric("tardiness"));
  if (machines.length > 0 && machines.every(({ kind }) => kind === "plain")) {
    const all = machines.reduce((sum, { count = 1 }) => sum + count, 0);
    const up = (policy: PolicyResult): number =>
      machines.reduce(
        (sum, machine) => sum + (machine.count ?? 1) * total(policy, [machine], "availability"),
        0,
      );
    add("Availability", (policy) => up(policy) / all, percents);
    for (const [heading, stops] of [
      ["Failures", "failures"],
      ["Planned stops", "maintenances"],
    ])
      if (policies.some((policy) => total(policy, machines, stops) > 0))
        add(heading, (policy) => total(policy, machines, stops));
  }
  if (buffers.length > MOST_NAMED)
    add(`Mean level, ${figure(buffers.length)} buffers in all`, (policy) => total(policy, buffers, "level"));
  else for (const { name } of buffers) add(`Mean ${plain(name, 24)}`, metric(`${name}.level`));
  for (const own of ownMetrics(results)
    .filter((name) => name !== measure.metric)
    .slice(0, MOST_NAMED))
    columns.push({
      heading: plain(own, 24),
      cells: policies.map((policy) => cellOf(estimateOf(policy, own))),
    });
  return columns;
}

const MEANINGS = [
  ["Fill rate", "Fill rate is the share of demand met at once."],
  ["Throughput", "Throughput is in finished units per unit of time."],
  ["Tardiness", "Tardiness is the mean time past the due date, with 0 for a job on time."],
  ["Availability", "Availability is the machines' share of time up."],
  ["Failures", "Stops are means per replication, for all machines together."],
  ["Mean ", "The means are the buffers' levels, with backlog counted as negative."],
  ["ownCost", "ownCost is what the policy charged, and is part of the cost."],
];

/** What the headings of `serviceColumns` mean, for a reader who has no manual. */
export function serviceKey(columns: readonly Column[]): string {
  return MEANINGS.filter(([start]) => columns.some(({ heading }) => heading.startsWith(start)))
    .map(([, meaning]) => meaning)
    .join(" ");
}
