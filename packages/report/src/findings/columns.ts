import type { PolicyResult, Results, SweepResults } from "@hedgeline/study";
import type { Column } from "../text/column.ts";
import { ABSENT, assignments, figure, figures, interval, percent, percentInterval } from "../text/numbers.ts";
import { counted, listed, plain, quoted } from "../text/words.ts";
import { hasNoCosts, lastMachines, ranked } from "./answer.ts";

/** Past this many buffers or machines, a table gives their total or mean. */
const MOST_NAMED = 8;

/** The mean of a policy's metric, if it has one of that name. */
export function meanOf(policy: PolicyResult, metric: string): number | undefined {
  return Object.hasOwn(policy.metrics, metric) ? policy.metrics[metric].mean : undefined;
}

function total(policy: PolicyResult, parts: readonly { name: string }[], metric: string): number {
  return parts.reduce((sum, { name }) => sum + (meanOf(policy, `${name}.${metric}`) ?? Number.NaN), 0);
}

/** Each policy's name, cost, paired difference from the best and gap to the optimum, best first. */
export function costColumns(results: Results): Column[] {
  const policies = ranked(results);
  const difference = (policy: PolicyResult, place: number): string => {
    if (place === 0) return "best";
    const tied = policy.replications > 1 && results.verdict.tied.includes(policy.name);
    return `${tied ? "(tie) " : ""}${interval(policy.difference, "+")}`;
  };
  const columns: Column[] = [
    { heading: "Policy", cells: policies.map(({ name }) => plain(name, 40)), words: true },
    { heading: "Cost", cells: policies.map(({ cost }) => interval(cost)) },
  ];
  if (policies.length > 1 && !hasNoCosts(results))
    columns.push({ heading: "Above best", cells: policies.map(difference) });
  if (policies.some(({ gap }) => gap !== undefined)) {
    columns.push({
      heading: "Gap to optimum",
      cells: policies.map(({ gap }) => (gap ? percentInterval(gap) : ABSENT)),
    });
  }
  if (policies.some(({ replications }) => replications !== policies[0].replications)) {
    columns.push({
      heading: "Replications",
      cells: policies.map(({ replications }) => figure(replications)),
    });
  }
  return columns;
}

/** Fill rate, the throughput of the last machines and mean levels, in the rows of `costColumns`. */
export function serviceColumns(results: Results): Column[] {
  const policies = ranked(results);
  const { machines, buffers } = results.plant;
  const last = lastMachines(results.plant);
  const columns: Column[] = [];
  const amounts = (heading: string, parts: readonly { name: string }[], metric: string): void => {
    columns.push({ heading, cells: figures(policies.map((policy) => total(policy, parts, metric))) });
  };
  if (meanOf(policies[0], "fillRate") !== undefined) {
    columns.push({
      heading: "Fill rate",
      cells: policies.map((policy) => percent(meanOf(policy, "fillRate"))),
    });
  }
  if (last.length > 0) amounts("Throughput", last, "throughput");
  else if (machines.length > 0) {
    const cells = policies.map((policy) =>
      percent(total(policy, machines, "availability") / machines.length),
    );
    columns.push({ heading: "Availability", cells });
    for (const [heading, metric] of [
      ["Failures", "failures"],
      ["Planned stops", "maintenances"],
    ])
      if (policies.some((policy) => total(policy, machines, metric) > 0)) amounts(heading, machines, metric);
  }
  if (buffers.length > MOST_NAMED)
    amounts(`Mean level, ${figure(buffers.length)} buffers in all`, buffers, "level");
  else for (const buffer of buffers) amounts(`Mean ${plain(buffer.name, 24)}`, [buffer], "level");
  return columns;
}

const MEANINGS = [
  ["Fill rate", "Fill rate is the share of demand met at once."],
  ["Throughput", "Throughput is in finished units per unit of time."],
  ["Availability", "Availability is the machines' share of time up."],
  ["Failures", "Stops are counted over one replication, for all machines together."],
  ["Mean ", "The means are the buffers' levels, with backlog counted as negative."],
];

/** What the headings of `serviceColumns` mean, for a reader who has no manual. */
export function serviceKey(columns: readonly Column[]): string {
  return MEANINGS.filter(([start]) => columns.some(({ heading }) => heading.startsWith(start)))
    .map(([, meaning]) => meaning)
    .join(" ");
}

/** A setting as a table or an axis shows it. */
export function settingText(value: unknown): string {
  return plain(Array.isArray(value) ? value.join(", ") : String(value), 40);
}

/** The varied parameters of `runs`, which begin every table of a sweep. */
function settingColumns(varied: readonly string[], runs: readonly Results[]): Column[] {
  return varied.map((key) => ({
    heading: plain(key, 40),
    cells: runs.map(({ settings }) => settingText(settings[key])),
    words: true,
  }));
}

/** One row for each policy at each point of a sweep. */
export function sweepColumns({ varied, runs }: SweepResults): Column[] {
  const byRun = runs.map((run) => [
    ...costColumns(run),
    ...serviceColumns(run).filter(({ heading }) => !heading.startsWith("Mean ")),
  ]);
  const headings = [...new Set(byRun.flat().map(({ heading }) => heading))];
  const cellsUnder = (heading: string): string[] =>
    byRun.flatMap(
      (table, i) =>
        table.find((column) => column.heading === heading)?.cells ?? runs[i].policies.map(() => ABSENT),
    );
  return [
    ...settingColumns(
      varied,
      runs.flatMap((run) => run.policies.map(() => run)),
    ),
    ...headings.map((heading) => ({ heading, cells: cellsUnder(heading), words: heading === "Policy" })),
  ];
}

/** The parameters of the policies that change from point to point of a sweep. No columns if none does. */
export function sweepParameterColumns({ varied, runs }: SweepResults): Column[] {
  const all = runs.flatMap((run) =>
    run.policies.map(({ name, parameters }) => ({
      run,
      name,
      text: plain(assignments(parameters).join(", "), 70),
    })),
  );
  const last = new Map(all.map(({ name, text }) => [name, text]));
  const changing = new Set(all.filter(({ name, text }) => text !== last.get(name)).map(({ name }) => name));
  const rows = all.filter(({ name }) => changing.has(name));
  if (rows.length === 0) return [];
  return [
    ...settingColumns(
      varied,
      rows.map(({ run }) => run),
    ),
    { heading: "Policy", cells: rows.map(({ name }) => plain(name, 40)), words: true },
    { heading: "Parameters", cells: rows.map(({ text }) => text), words: true },
  ];
}

/** Whether one policy serves all over a sweep, or which is best how often. Nothing where one policy ran. */
export function sweepWinners({ runs }: SweepResults): string | undefined {
  if (runs.length < 2 || runs.some((run) => run.policies.length < 2 || hasNoCosts(run))) return undefined;
  const wins = new Map<string, number>();
  for (const { verdict } of runs) wins.set(verdict.best, (wins.get(verdict.best) ?? 0) + 1);
  const winners = [...wins].sort((a, b) => b[1] - a[1]);
  if (wins.size === 1) return `${quoted(winners[0][0])} has the lowest cost at every point.`;
  const safe = winners.find(([name]) =>
    runs.every(({ verdict }) => [verdict.best, ...verdict.tied].includes(name)),
  );
  if (safe) return `${quoted(safe[0])} is best, or tied with the best, at every point.`;
  const shares = winners.map(([name, count]) => `${quoted(name)} at ${counted(count, "point")}`);
  return `No one policy is best throughout: the lowest cost is with ${listed(shares)}.`;
}

/** The point and policy with the lowest cost of a sweep, in a sentence. */
export function sweepAnswer({ varied, runs }: SweepResults): string {
  if (runs.every(hasNoCosts)) return "No point has any cost or income, so there is nothing to rank them by.";
  const leaders = runs.map((run) => ({ run, policy: ranked(run)[0] }));
  const [best, ...others] = leaders.toSorted((a, b) => a.policy.cost.mean - b.policy.cost.mean);
  const point = listed(varied.map((key) => `${plain(key)} = ${settingText(best.run.settings[key])}`));
  const { cost, name, replications } = best.policy;
  const lead = `The lowest cost is ${interval(cost)}, with ${quoted(name)} at ${point}`;
  if (replications < 2) return `${lead}, but one replication cannot say how sure that is.`;
  if (others.length === 0) return `${lead}.`;
  const close = others.filter(
    ({ policy }) => policy.cost.mean - policy.cost.halfWidth <= cost.mean + cost.halfWidth,
  );
  return close.length === 0
    ? `${lead}; its 95% interval lies below that of every other point.`
    : `${lead}; its 95% interval overlaps that of ${close.length} other ${close.length === 1 ? "point" : "points"}.`;
}
