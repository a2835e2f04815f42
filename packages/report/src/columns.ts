import type { PolicyResult, Results, SweepResults } from "@hedgeline/scenarios";
import { costLabel, optimumCost, ranked } from "./answer.ts";
import { ABSENT, assignments, figure, figures, interval, percent, percentInterval } from "./numbers.ts";
import { listed, plain } from "./text.ts";

/** One column of a table, for the terminal or the page. */
export interface Column {
  readonly heading: string;
  readonly cells: readonly string[];
  /** Words, set to the left. Numbers are set to the right. */
  readonly words?: boolean;
}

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
    return `${results.verdict.tied.includes(policy.name) ? "(tie) " : ""}${interval(policy.difference, "+")}`;
  };
  const columns: Column[] = [
    { heading: "Policy", cells: policies.map(({ name }) => plain(name, 40)), words: true },
    { heading: costLabel(results), cells: policies.map(({ cost }) => interval(cost)) },
  ];
  if (policies.length > 1) columns.push({ heading: "Above best", cells: policies.map(difference) });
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
  const drawnFrom = new Set(machines.flatMap(({ from }) => from));
  const last = machines.filter(
    ({ kind, to }) => kind !== "plain" && (to === undefined || !drawnFrom.has(to)),
  );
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
  }
  if (buffers.length > MOST_NAMED)
    amounts(`Mean level, ${figure(buffers.length)} buffers in all`, buffers, "level");
  else for (const buffer of buffers) amounts(`Mean ${plain(buffer.name, 24)}`, [buffer], "level");
  return columns;
}

/** A setting as a table or an axis shows it. */
export function settingText(value: unknown): string {
  return plain(Array.isArray(value) ? value.join(", ") : String(value), 40);
}

/** One row for each policy at each point of a sweep. A point's settings stand in its first row only. */
export function sweepColumns({ varied, runs }: SweepResults): Column[] {
  const rows = runs.flatMap((run) =>
    ranked(run).map((policy, place) => ({ run, policy, first: place === 0 })),
  );
  const byRun = runs.map((run) => [...costColumns(run), ...serviceColumns(run)]);
  const headings = [...new Set(byRun.flat().map(({ heading }) => heading))];
  const columns: Column[] = [
    ...varied.map((key) => ({
      heading: plain(key, 40),
      cells: rows.map(({ run, first }) => (first ? settingText(run.settings[key]) : "")),
      words: true,
    })),
    ...headings
      .filter((heading) => !heading.startsWith("Mean "))
      .map((heading) => ({
        heading,
        words: heading === "Policy",
        cells: byRun.flatMap(
          (table, i) =>
            table.find((column) => column.heading === heading)?.cells ?? runs[i].policies.map(() => ABSENT),
        ),
      })),
  ];
  if (runs.some(({ optimum }) => optimum !== undefined)) {
    const cells = rows.map(({ run, first }) => (first && run.optimum ? optimumCost(run.optimum) : ""));
    columns.push({ heading: "Optimum", cells });
  }
  // Parameters that are the same at every point are the scenario's own, and no finding.
  const texts = rows.map(({ policy }) => plain(assignments(policy.parameters).join(", "), 50));
  const distinct = new Set(rows.map(({ policy }, i) => `${policy.name}\n${texts[i]}`));
  if (distinct.size > new Set(rows.map(({ policy }) => policy.name)).size) {
    columns.push({ heading: "Parameters", cells: texts, words: true });
  }
  return columns;
}

/** The point and policy with the lowest cost of a sweep, in a sentence. */
export function sweepAnswer({ varied, runs }: SweepResults): string {
  const leaders = runs.map((run) => ({ run, policy: ranked(run)[0] }));
  const [best, ...others] = leaders.toSorted((a, b) => a.policy.cost.mean - b.policy.cost.mean);
  const point = listed(varied.map((key) => `${plain(key)} = ${settingText(best.run.settings[key])}`));
  const { cost, name, replications } = best.policy;
  const lead = `The lowest cost is ${interval(cost)}, with ${plain(name)} at ${point}`;
  if (replications < 2) return `${lead}, but one replication cannot say how sure that is.`;
  if (others.length === 0) return `${lead}.`;
  const close = others.filter(
    ({ policy }) => policy.cost.mean - policy.cost.halfWidth <= cost.mean + cost.halfWidth,
  );
  return close.length === 0
    ? `${lead}; its 95% interval lies below that of every other point.`
    : `${lead}; its 95% interval overlaps that of ${close.length} of the other ${others.length === 1 ? "point" : "points"}.`;
}
