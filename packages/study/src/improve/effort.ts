// Work is counted in events and never by a clock, so that a study gives the same numbers on any computer.
import type { Policy, Problem, Simulation } from "@hedgeline/sim-core";

/** What a lever is given in one step. */
export interface Runs {
  readonly replications: number;
  readonly horizon: number;
}

/** A round of screening: its runs, and how many levers go on from it. */
export interface Round extends Runs {
  readonly keep: number;
}

/** How the work is divided. With no rounds, every lever gets the `full` runs. */
export interface Effort {
  readonly rounds: readonly Round[];
  readonly full: Runs;
  readonly rough: Runs;
}

/** All levers together get this much work, or this many times that of the ordinary run if that is more. */
const BUDGET = { events: 2e8, runs: 4 };
const SHARES = { firstRound: 0.15, secondRound: 0.1, full: 0.45, rough: 0.3 };
/** With few more levers than are kept, screening would cost more than it saves. */
const LEADERS = 6;
const NEVER_SCREENED = 16;
const LEAST_REPLICATIONS = 6;
const TRIAL_EVENTS = 50_000;
/** In events of a cycle machine: starting a replication, for each machine; and an event among flows. */
const WORK = { start: 20, flowEvent: 4 };

/** The work of one replication with any horizon, from the beginning of one. */
export function workOf(
  { model, objective }: Problem,
  simulation: Simulation,
  policy: Policy,
  seed: number,
): (horizon: number) => number {
  simulation.start({ policy, seed });
  simulation.runUntil(objective.horizon, TRIAL_EVENTS);
  const weight = model.machines.some(({ kind }) => kind === "flow") ? WORK.flowEvent : 1;
  const pace = (weight * simulation.events) / (simulation.time || objective.horizon);
  return (horizon) => WORK.start * (model.machines.length + 1) + pace * horizon;
}

/** Whether the plant treats one stretch of a run otherwise than the next. */
function dependsOnTime({ model, objective }: Problem): boolean {
  return (
    objective.kind !== "average" ||
    model.demands.some(
      (demand) => demand.kind === "order" || (demand.kind === "schedule" && demand.steps.length > 1),
    ) ||
    model.shifts.some(({ holidays, extra }) => holidays.length + extra.length > 0) ||
    model.sources.some(
      ({ arrivals }) => arrivals.kind === "list" || ("period" in arrivals && arrivals.period === Infinity),
    )
  );
}

/** For a horizon that is wanted, the nearest whose average stands for that of the whole run. */
function shortener(problem: Problem): (wanted: number) => number {
  const { model, objective } = problem;
  const { horizon } = objective;
  if (dependsOnTime(problem)) return () => horizon;
  const warmup = objective.warmup === "auto" ? 0 : objective.warmup;
  let least = warmup;
  for (const { modes, failureRate } of model.machines.flatMap(({ causes }) => causes)) {
    const round = failureRate ? 0 : modes.reduce((sum, { sojourn }) => sum + sojourn.mean, 0);
    // Machines begin new, and those that wear out fail in step for some lives. Other lives need only be met.
    const wears = modes.some(
      ({ capacity, sojourn }) => capacity > 0 && sojourn.variance < 0.8 * sojourn.mean ** 2,
    );
    least = Math.max(least, wears ? 10 * round - warmup : Math.min(10 * round, horizon / 50));
  }
  const period = Math.max(
    0,
    ...model.shifts.map((shift) => shift.period),
    ...model.sources.map(({ arrivals }) => ("period" in arrivals ? arrivals.period : 0)),
  );
  return (wanted) => {
    const span = Number(Math.max(wanted - warmup, least, horizon / 1000).toPrecision(2));
    return Math.min(horizon, warmup + (period > 0 ? Math.ceil(span / period) * period : span));
  };
}

/** Divides the work among `levers` levers. `replications` are those of the ordinary run. */
export function planEffort(
  problem: Problem,
  work: (horizon: number) => number,
  { levers, replications, screen }: { levers: number; replications: number; screen: boolean },
): Effort {
  const { horizon } = problem.objective;
  const whole = { replications: Math.max(replications, LEAST_REPLICATIONS), horizon };
  const each = whole.replications * work(horizon);
  const budget = Math.max(BUDGET.events, BUDGET.runs * each);
  if (!screen || levers <= NEVER_SCREENED || levers * each <= budget)
    return { rounds: [], full: whole, rough: whole };

  const shortened = shortener(problem);
  const runsFor = (share: number, among: number, least: number, canShorten = true): Runs => {
    const allowed = (share * budget) / among;
    const affordable = Math.floor(allowed / work(horizon));
    if (affordable >= least) return { replications: Math.min(affordable, whole.replications), horizon };
    const wanted = (horizon * allowed) / least / work(horizon);
    return { replications: least, horizon: canShorten ? shortened(wanted) : horizon };
  };
  const leaders = Math.max(LEADERS, Math.floor((SHARES.full * budget) / each));
  const hopefuls = Math.min(levers, 4 * leaders);
  return {
    rounds: [
      { ...runsFor(SHARES.firstRound, levers, 1), keep: hopefuls },
      { ...runsFor(SHARES.secondRound, hopefuls, 1), keep: leaders },
    ],
    full: runsFor(SHARES.full, leaders, LEAST_REPLICATIONS, false),
    rough: runsFor(SHARES.rough, levers - leaders, LEAST_REPLICATIONS),
  };
}
