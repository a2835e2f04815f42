// Work is counted in events and never by a clock, so that a study gives the same numbers on any computer.
import type { Policy, Problem, Simulation } from "@hedgeline/sim-core";

/** What a lever is given in one step. */
export interface Runs {
  readonly replications: number;
  readonly horizon: number;
}

/** How the work is divided. */
export interface Effort {
  /** Of each lever that is measured. */
  readonly replications: number;
  /** Absent if all are. */
  readonly screening?: {
    /** How many are. */
    readonly leaders: number;
    /** What each of so many trials gets, if together they are to be one of the two rounds. */
    runsFor(trials: number): Runs;
  };
}

/** All levers together get this much work, or this many times that of the ordinary run if that is more. */
const BUDGET = { events: 2e8, runs: 4 };
/** Of the budget: each of the two rounds of screening, and the measuring. */
const SHARES = { round: 0.18, measure: 0.64 };
/** Up to this many levers are all measured, and up to half as many with all the replications. */
const NEVER_SCREENED = 32;
const LEAST = { leaders: 8, replications: 6 };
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

/** What decides the effort. */
export interface Task {
  readonly levers: number;
  /** Of the ordinary run. */
  readonly replications: number;
  /** Whether each lever that is measured must have as many. */
  readonly isAsked: boolean;
  readonly screen: boolean;
}

export function planEffort(problem: Problem, work: (horizon: number) => number, task: Task): Effort {
  const { horizon } = problem.objective;
  const { levers } = task;
  const most = Math.max(task.replications, LEAST.replications);
  if (!task.screen) return { replications: most };
  /** In whole replications. */
  const budget = Math.max(BUDGET.events / work(horizon), BUDGET.runs * most);
  const each = (affordable: number): number =>
    task.isAsked ? most : Math.min(most, Math.max(LEAST.replications, Math.floor(affordable)));
  if (levers <= NEVER_SCREENED)
    return { replications: each(Math.max(budget, (most * NEVER_SCREENED) / 2) / levers) };
  if (budget / levers >= each(most / 2)) return { replications: each(budget / levers) };

  const shortened = shortener(problem);
  const leaders = Math.max(LEAST.leaders, Math.floor((SHARES.measure * budget) / most));
  const runsFor = (trials: number): Runs => {
    const allowed = (SHARES.round * budget) / trials;
    if (allowed >= 1) return { replications: Math.floor(allowed), horizon };
    return { replications: 1, horizon: shortened(allowed * horizon) };
  };
  return { replications: each((SHARES.measure * budget) / leaders), screening: { leaders, runsFor } };
}
