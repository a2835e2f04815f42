import { type Random, Stream } from "@hedgeline/sim-core";
import { pairedDifference } from "../comparison/paired.ts";
import { type Effort, searchEffort, stageSizes, type Task } from "./effort.ts";
import { Evolution, type Ground, generationSize, type Pause } from "./evolution.ts";
import { Finish } from "./finish.ts";
import { Ranking } from "./ranking.ts";
import { Space, type Values } from "./space.ts";
import { Survey } from "./survey.ts";
import { type Sampler, type Trial, Trials } from "./trials.ts";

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
  /** At most a few hundred of the candidates. Each cost is the winner's plus the paired difference from it. */
  readonly tried: readonly { readonly values: Values; readonly cost: number; readonly feasible: boolean }[];
}

/** The best values that a search found. */
export interface Found {
  readonly values: Values;
  /** False if they break a constraint, because no candidate met them all. */
  readonly feasible: boolean;
  /** True if the budget ended the search. */
  readonly exhausted: boolean;
  /** True if every candidate had the same cost. */
  readonly indifferent: boolean;
  readonly summary: SearchSummary;
}

const STOP_REASONS = {
  flat: "the remaining candidates differ by less than 0.1%",
  noise: "the remaining candidates cannot be told apart with these replications",
  steps: "no step of one unit is measurably better",
  budget: "the budget is spent",
} as const;

/** The share of the budget for the evolution. The rest is kept for the finish. */
const EVOLUTION_SHARE = 0.9;
const LEADERS = 4;
/** So many of the scatter are examined for lying in another valley. */
const STARTS = 8;
const SHOWN_TRIALS = 300;

/** `count` points of the unit cube, with one in each of `count` equal slices of every axis. */
export function latinHypercube(count: number, dimensions: number, random: Random): number[][] {
  const axes = Array.from({ length: dimensions }, () => {
    const keys = Array.from({ length: count }, () => random.uniform());
    return [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  });
  return axes[0].map((_, k) => axes.map((slices) => (slices[k] + random.uniform()) / count));
}

/** Scatters candidates over the ranges, and returns them with the best first. */
async function scatter(
  { space, trials, ranking, random }: Omit<Ground, "ordinaryCost">,
  effort: Effort,
  count: number,
): Promise<Trial[]> {
  const dimensions = space.axes.length;
  // Of a small budget, about two thirds go to whole generations, and the scatter takes the rest.
  const room = Math.floor(EVOLUTION_SHARE * Math.min(effort.evaluations, effort.replications / count));
  const size = generationSize(dimensions);
  const affordable = room - size * Math.floor((2 * room) / (3 * size));
  const scattered = latinHypercube(Math.min(affordable, 12 + 8 * dimensions), dimensions, random).map(
    (coordinates) => trials.at(space.pointAt(coordinates)),
  );
  await trials.extend(scattered, count);
  return ranking.rank(scattered, count).order.map((k) => scattered[k]);
}

/** Gives the leaders of a search that was cut short the later stages, if it can. Returns the size it reached. */
async function deepenLeaders({ trials, ranking }: Ground, sizes: readonly number[]): Promise<number> {
  let reached = sizes[0];
  for (const size of sizes.slice(1)) {
    const field = trials.tried.filter(({ costs }) => costs.length >= reached);
    const { order } = ranking.rank(field, reached);
    const leaders = order.slice(0, LEADERS).map((k) => field[k]);
    if (!(await trials.extend(leaders, size))) break;
    reached = size;
  }
  return reached;
}

/**
 * Minimises the mean of the column `score`, by default the cost, over the ranges.
 * A scatter of candidates picks the start, and CMA-ES goes on from it.
 * Within a stage all candidates meet the same replications, so the cost is a fixed function. A stage ends
 * when the differences between candidates sink into their standard errors, and the next has more replications.
 * After the first stage, which is the cheapest, a survey looks for a better place to go on from.
 */
export async function search(
  task: Task,
  sampler: Sampler,
  { replications, seed, score }: { replications: number; seed: number; score?: string },
): Promise<Found> {
  const space = new Space(task.ranges, task.options.total);
  const dimensions = space.axes.length;
  const wholes = space.axes.filter(({ whole }) => whole).length;
  const effort = searchEffort(task, replications);
  const sizes = stageSizes(effort.depth);
  const trials = new Trials(space, sampler, effort, task.options.constraints, score);
  const random = new Stream("search");
  random.reseed(seed, 0);

  const means = { space, trials, ranking: new Ranking(trials), random };
  const scattered = await scatter(means, effort, sizes[0]);
  const ground = { ...means, ordinaryCost: trials.cost(scattered[scattered.length >> 1], sizes[0]) };
  let evolution = new Evolution(
    ground,
    scattered[0],
    Math.min(0.25, 1.5 * scattered.length ** (-1 / dimensions)),
  );

  let pause: Pause = "budget";
  for (const [stage, count] of sizes.entries()) {
    // Later stages begin near their optimum, and their generations cost the most.
    const patience = Math.ceil(dimensions / 2) + Number(stage < 2);
    pause = await evolution.settle(count, patience, EVOLUTION_SHARE);
    if (pause === "budget") break;
    if (stage === 0) {
      evolution = await new Survey(ground, sizes, patience).improve(evolution, scattered.slice(0, STARTS));
    }
    // Whole numbers look flat as soon as most candidates round alike, a few replications can agree by chance,
    // and a constraint's margin holds only at full depth.
    if (pause === "flat" && wholes === 0 && stage > 0 && count >= 10 && trials.bounds.length === 0) break;
  }

  const bred = Math.max(sizes[0], evolution.depth);
  const depth = pause === "budget" ? await deepenLeaders(ground, sizes.slice(sizes.indexOf(bred))) : bred;
  const finish = new Finish(space, trials, depth);
  const chosen = await finish.choose(evolution.centre);
  const best = await finish.snap(await finish.descend(chosen, sizes.slice(0, sizes.indexOf(depth) + 1)));
  const stop = pause === "budget" || finish.cutShort ? "budget" : wholes === dimensions ? "steps" : pause;

  const stride = Math.ceil(trials.tried.length / SHOWN_TRIALS);
  return {
    values: space.valuesOf(best.point),
    feasible: trials.isFeasible(best, depth),
    exhausted: stop === "budget",
    indifferent:
      trials.tried.length > 1 &&
      trials.tried.every(({ costs }) => costs.every((cost, r) => cost === (best.costs[r] ?? cost))),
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
          cost: trials.cost(best, depth) + pairedDifference(trial.costs, best.costs).mean,
          feasible: trials.isFeasible(trial, trial.costs.length),
        })),
    },
  };
}
