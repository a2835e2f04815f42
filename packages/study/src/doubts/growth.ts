import { studentQuantile } from "@hedgeline/sim-core";
import { SLICES, Slices } from "../samples/index.ts";
import { type Evidence, type Finding, figure } from "./evidence.ts";

const QUARTER = SLICES / 4;
/** The last quarter of a run must hold so many times the first. A queue at full load gives 2.8, and an overloaded one 7. */
const LEAST_RISE = 1.3;
const LONG_QUEUE = 10;

/** The levels that have no limit, by column, each with its name in a sentence. */
function unlimitedLevels({ model, objective, runs, metrics }: Evidence): Map<string, string> {
  const levels = new Map<string, string>();
  const drawn = new Set([
    ...model.machines.flatMap(({ from }) => from),
    ...model.demands.map(({ from }) => from),
  ]);
  const dueOnce = new Set(model.demands.flatMap(({ kind, from }) => (kind === "order" ? [from] : [])));
  for (const { name, capacity, backlogCost, holdingCost } of model.buffers) {
    if (backlogCost !== undefined && objective.kind === "average")
      levels.set(`${name}.backlog`, `the backlog in "${name}"`);
    // Stock that is built up for a date, or for its own sake, is meant to grow.
    const isQueue =
      drawn.has(name) && !dueOnce.has(name) && (objective.kind === "average" || model.sources.length > 0);
    if (capacity === Infinity && isQueue && (holdingCost > 0 || model.sources.length > 0 || objective.goal))
      levels.set(`${name}.stock`, `the stock in "${name}"`);
  }
  for (const { name, group = name, queue } of model.machines)
    if (queue === Infinity) levels.set(`${group}.queue`, `the queue at "${group}"`);
  if (model.products.length > 0) {
    for (const { name } of model.crews) levels.set(`${name}.queue`, `the queue for "${name}"`);
    levels.set("unreleased", "the line of jobs that wait to be released");
  }
  // In a large plant only the sums are read.
  const unread = [...levels.keys()].filter((name) => name in metrics && !runs.isRead(name));
  if (unread.some((name) => !name.endsWith(".backlog"))) levels.set("wip", "the work in progress");
  if (unread.some((name) => name.endsWith(".backlog"))) levels.set("backlogCost", "the cost of backlog");
  return levels;
}

/** The first and last quarter's means, if the level rises all through the run and has not begun to flatten. */
function riseOf(slices: Slices, isTerminating: boolean): [first: number, last: number] | undefined {
  const [first, second, third, last] = [0, 1, 2, 3].map(
    (k) => slices.contrast(k * QUARTER, (k + 1) * QUARTER).mean,
  );
  if (!(last > LEAST_RISE * first && second > first && last - third > 0.15 * (third - first)))
    return undefined;
  // A shift that starts empty fills up as a matter of course. Only a long queue that climbs in a line is news.
  if (isTerminating && !(last > LONG_QUEUE && last - third > 0.6 * (second - first))) return undefined;
  const late = slices.contrast(3 * QUARTER, SLICES, [QUARTER, 2 * QUARTER]);
  const isSure = slices.rows > 1 && late.mean > studentQuantile(0.9995, slices.rows - 1) * late.error;
  // A few replications say little about their own noise, but a steep and steady climb speaks for itself.
  const climbs = slices.means.filter((mean, k) => k > 0 && mean > slices.means[k - 1]).length;
  const isSteady = last > 3 * first && climbs >= SLICES - 2;
  return (isSure && late.mean > 3 * slices.roughness(QUARTER)) || isSteady ? [first, last] : undefined;
}

/** A backlog, stock or queue that grows all through the runs. */
export function growth(evidence: Evidence): Finding | undefined {
  const { runs, objective, metric, plain } = evidence;
  const rises = [...unlimitedLevels(evidence)].flatMap(([column, subject]) => {
    const rise = runs.isRead(column) && riseOf(new Slices(runs.series(column).parts), evidence.isTerminating);
    return rise ? [{ column, subject, rise }] : [];
  });
  if (rises.length === 0) return undefined;
  const { column, subject, rise } = rises.reduce((a, b) =>
    b.rise[1] - b.rise[0] > a.rise[1] - a.rise[0] ? b : a,
  );
  const scores = new Slices(plain.parts);
  const drift = scores.contrast(3 * QUARTER, SLICES, [0, QUARTER]);
  const touchesScore =
    objective.kind === "average" &&
    Math.abs(drift.mean) > 0.1 * Math.abs(evidence.estimate.mean) + 2 * drift.error;
  const outcome = touchesScore
    ? `The average ${metric} then depends on the horizon, and has no long-run value.`
    : "Levels and lead times then depend on the horizon.";
  return {
    doubt: "growth",
    widening: 0,
    touchesScore,
    subject: column,
    text: `${subject} grows all through the run, from ${figure(rise[0])} in its first quarter to ${figure(rise[1])} in its last, and may grow for ever. ${outcome} Add capacity or limit what comes in, or lengthen the horizon if it should level off.`,
  };
}
