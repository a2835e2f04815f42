import { type Random, Stream } from "@hedgeline/sim-core";
import { Cma } from "./cma.ts";
import { Finish } from "./finish.ts";
import { Ranking } from "./ranking.ts";
import { Space, type Values } from "./space.ts";
import { type Effort, type Sampler, type Trial, Trials } from "./trials.ts";
import { MAX_BUDGET, type Tuned } from "./tuned.ts";

/** How a search went. */
export interface SearchSummary {
  readonly method: string;
  /** Candidates tried. */
  readonly evaluations: number;
  /** Replications spent on them. */
  readonly replications: number;
  readonly stopReason: string;
  /** Parameters whose best value lies on the edge of its range. */
  readonly onEdge: readonly string[];
  /** At most a few hundred of the candidates, with their estimated costs. */
  readonly tried: readonly { readonly values: Values; readonly cost: number; readonly feasible: boolean }[];
}

/** The best values that a search found. */
export interface Found {
  readonly values: Values;
  /** False if they break a constraint, because no candidate met them all. */
  readonly feasible: boolean;
  /** True if the budget ended the search. */
  readonly exhausted: boolean;
  readonly summary: SearchSummary;
}

type Task = Pick<Tuned, "ranges" | "options">;

const STOP_REASONS = {
  flat: "the remaining candidates differ by less than 0.1%",
  noise: "the remaining candidates cannot be told apart with these replications",
  steps: "no step of one unit is measurably better",
  budget: "the budget is spent",
} as const;

/** Differences below this share of the cost are not pursued. */
const TOLERANCE = 1e-3;
/** The share of the budget for the evolution. The rest is kept for the finish. */
const EVOLUTION_SHARE = 0.9;
/** Replications per candidate grow by this factor from one stage to the next. */
const DEEPENING = 4;
const LEADERS = 4;
const SHOWN_TRIALS = 300;

/** What a search may spend when the scenario's policies get `replications` each. */
export function searchEffort({ ranges, options }: Task, replications: number): Effort {
  const dimensions = new Space(ranges).axes.length;
  // In candidates at full depth. Evolution needs about dimensions² generations to learn the cost's shape.
  const breadth = 50 + 30 * dimensions + dimensions ** 2;
  const budget = options.budget?.replications ?? Math.min(MAX_BUDGET, breadth * Math.max(8, replications));
  return {
    evaluations: options.budget?.evaluations ?? Infinity,
    replications: budget,
    depth: Math.max(4, Math.floor(budget / breadth)),
  };
}

/** Replications per candidate at each stage, ending at `depth`. */
export function stageSizes(depth: number): number[] {
  const sizes = [depth];
  while (sizes.length < 4 && sizes[0] >= 2 * DEEPENING) sizes.unshift(Math.ceil(sizes[0] / DEEPENING));
  return sizes;
}

/** `count` points of the unit cube, with one in each of `count` equal slices of every axis. */
export function latinHypercube(count: number, dimensions: number, random: Random): number[][] {
  const axes = Array.from({ length: dimensions }, () => {
    const keys = Array.from({ length: count }, () => random.uniform());
    return [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  });
  return axes[0].map((_, k) => axes.map((slices) => (slices[k] + random.uniform()) / count));
}

/**
 * Minimises the mean cost over the ranges. A scatter of candidates picks the start, and CMA-ES goes on from it.
 * Within a stage all candidates meet the same replications, so the cost is a fixed function. A stage ends
 * when the differences between candidates sink into their standard errors, and the next has more replications.
 */
export async function search(
  task: Task,
  sampler: Sampler,
  { replications, seed }: { replications: number; seed: number },
): Promise<Found> {
  const space = new Space(task.ranges, task.options.total);
  const dimensions = space.axes.length;
  const effort = searchEffort(task, replications);
  const trials = new Trials(space, sampler, effort, task.options.constraints);
  const trialAt = (coordinates: readonly number[]): Trial => trials.at(space.pointAt(coordinates));
  const ranking = new Ranking(trials);
  const random = new Stream("search");
  random.reseed(seed, 0);
  const sizes = stageSizes(effort.depth);

  const affordable = Math.floor(Math.min(effort.evaluations, effort.replications / sizes[0]) / 2);
  const scatter = latinHypercube(Math.min(affordable, 12 + 8 * dimensions), dimensions, random);
  const scattered = scatter.map(trialAt);
  await trials.extend(scattered, sizes[0]);
  const opening = ranking.rank(scattered, sizes[0]);
  const cma = new Cma({
    centre: scatter[opening.order[0]],
    step: Math.min(0.25, 1.5 * scatter.length ** (-1 / dimensions)),
    size: 6 + 2 * Math.floor(2 * Math.log(dimensions)),
    leastDeviations: space.axes.map(({ min, max, whole }) => (whole ? 0.2 / (max - min + 1) : 0)),
    random,
  });

  const wholes = space.axes.filter(({ whole }) => whole).length;
  let stop: keyof typeof STOP_REASONS = "budget";
  let reached = 0;
  let quiet = 0;
  let record = Infinity;
  // Candidates met before cost nothing, so the budget alone does not bound the generations.
  for (let stage = 0, stale = 0; ; ) {
    const count = sizes[stage];
    const generation = cma.ask().map(trialAt);
    const spent = trials.replications;
    if (!(await trials.extend(generation, count, EVOLUTION_SHARE))) break;
    stale = trials.replications > spent ? 0 : stale + 1;
    reached = stage;
    const { order, lead, noise } = ranking.rank(generation, count);
    cma.tell(order);

    const cost = trials.cost(generation[order[0]], count);
    // The opening lead sets the scale where the cost is near 0, or is mostly a constant.
    const tolerance = Math.max(1e-6 * opening.lead, Math.min(TOLERANCE * Math.abs(cost), opening.lead / 100));
    const resolution = Math.max(tolerance, 2 * noise);
    if (lead > resolution) quiet = Math.max(0, quiet - 1);
    else if (quiet > 0 && cost > record - resolution) quiet++;
    else [quiet, record] = [1, cost];
    // Later stages begin near their optimum, and their generations cost the most.
    const patience = Math.ceil(dimensions / 2) + Number(stage < 2);
    if (quiet < patience && stale < patience) continue;

    // Whole numbers look flat as soon as most candidates round alike, and a few replications can agree by chance.
    const flat = noise <= tolerance;
    if (stage === sizes.length - 1 || (flat && wholes === 0 && stage > 0 && count >= 10)) {
      stop = wholes === dimensions ? "steps" : flat ? "flat" : "noise";
      break;
    }
    [stage, quiet, stale] = [stage + 1, 0, 0];
  }

  // A search that was cut short still gives its leaders the replications of the later stages, if it can.
  for (; stop === "budget" && reached + 1 < sizes.length; reached++) {
    const field = trials.tried.filter(({ costs }) => costs.length >= sizes[reached]);
    const leaders = ranking.rank(field, sizes[reached]).order.slice(0, LEADERS);
    if (
      !(await trials.extend(
        leaders.map((k) => field[k]),
        sizes[reached + 1],
      ))
    )
      break;
  }
  const finish = new Finish(space, trials, sizes[reached]);
  const chosen = await finish.choose(trialAt(cma.centre));
  const best = await finish.snap(await finish.descend(chosen, sizes.slice(0, reached + 1)));
  if (finish.cutShort) stop = "budget";

  const stride = Math.ceil(trials.tried.length / SHOWN_TRIALS);
  return {
    values: space.valuesOf(best.point),
    feasible: trials.isFeasible(best, sizes[reached]),
    exhausted: stop === "budget",
    summary: {
      method: "CMA-ES",
      evaluations: trials.tried.length,
      replications: trials.replications,
      stopReason: STOP_REASONS[stop],
      onEdge: space.onEdge(best.point),
      tried: trials.tried
        .filter((trial, k) => k % stride === 0 || trial === best)
        .map((trial) => ({
          values: space.valuesOf(trial.point),
          cost: trials.cost(trial, trial.costs.length),
          feasible: trials.isFeasible(trial, trial.costs.length),
        })),
    },
  };
}
