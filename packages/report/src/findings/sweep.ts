import type { Results, SweepResults } from "@hedgeline/study";
import type { Column } from "../text/column.ts";
import { ABSENT, assignments, interval } from "../text/numbers.ts";
import { counted, listed, plain, quoted } from "../text/words.ts";
import { sureness } from "./answer.ts";
import { rankColumns, serviceColumns } from "./columns.ts";
import { hasNoCosts, isUnranked, type Measure, measureOf, ranked } from "./measure.ts";
import { amongClause } from "./optimum.ts";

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
  const measure = measureOf(runs[0], runs);
  const byRun = runs.map((run) => [
    ...rankColumns(run, measure),
    ...serviceColumns(run, measure).filter(({ heading }) => !heading.startsWith("Mean ")),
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

function extreme({ isMaximised, noun }: Measure): string {
  return `${isMaximised ? "highest" : "lowest"} ${noun}`;
}

/** Whether one policy serves all over a sweep, or which is best how often. Nothing where one policy ran. */
export function sweepWinners({ runs }: SweepResults): string | undefined {
  const isRanked = (run: Results): boolean =>
    run.policies.length > 1 && Boolean(run.objective.goal || !hasNoCosts(run));
  if (runs.length < 2 || !runs.every(isRanked)) return undefined;
  const most = extreme(measureOf(runs[0], runs));
  const wins = new Map<string, number>();
  for (const { verdict } of runs) wins.set(verdict.best, (wins.get(verdict.best) ?? 0) + 1);
  const winners = [...wins].sort((a, b) => b[1] - a[1]);
  if (wins.size === 1) return `${quoted(winners[0][0])} has the ${most} at every point.`;
  const safe = winners.find(([name]) =>
    runs.every(({ verdict }) => [verdict.best, ...verdict.tied].includes(name)),
  );
  if (safe) return `${quoted(safe[0])} is best, or tied with the best, at every point.`;
  const shares = winners.map(([name, count]) => `${quoted(name)} at ${counted(count, "point")}`);
  return `No one policy is best throughout: the ${most} is with ${listed(shares)}.`;
}

/** Among which policies the optima of a sweep are the best, where it has any. */
export function sweepOptima({ runs }: SweepResults): string | undefined {
  const claims = runs.flatMap(({ optimum }) =>
    optimum?.among && !optimum.bound ? amongClause(optimum).trim() : [],
  );
  return claims.length > 0 ? `Each optimum is the best ${listed([...new Set(claims)], 4, "or")}.` : undefined;
}

/** The best point and policy of a sweep, in a sentence. */
export function sweepAnswer({ varied, runs }: SweepResults): string {
  if (runs.every(isUnranked)) return "No point has any cost or income, so there is nothing to rank them by.";
  const measure = measureOf(runs[0], runs);
  const sign = measure.isMaximised ? -1 : 1;
  const leaders = runs.map((run) => ({ run, policy: ranked(run)[0], score: measure.of(ranked(run)[0]) }));
  const [best, ...others] = leaders.toSorted((a, b) => sign * (a.score.mean - b.score.mean));
  const point = listed(varied.map((key) => `${plain(key)} = ${settingText(best.run.settings[key])}`));
  const { name, replications, doubts } = best.policy;
  const lead = `The ${extreme(measure)} is ${interval(best.score)}, with ${quoted(name)} at ${point}`;
  if (replications < 2) return `${lead}, but one replication cannot say how sure that is.`;
  if (doubts?.length) return `${lead}, ${sureness(best.policy)}.`;
  if (others.length === 0 || !Number.isFinite(best.score.halfWidth)) return `${lead}.`;
  const close = others.filter(
    ({ score }) => sign * (score.mean - best.score.mean) <= score.halfWidth + best.score.halfWidth,
  );
  return close.length === 0
    ? `${lead}; its 95% interval lies ${sign < 0 ? "above" : "below"} that of every other point.`
    : `${lead}; its 95% interval overlaps that of ${counted(close.length, "other point")}.`;
}
