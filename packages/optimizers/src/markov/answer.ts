import type { Problem } from "@hedgeline/sim-core";
import type { Plan } from "./chain/policy-iteration.ts";
import { type Optimum, optimumOf, optimumWithin, planToFollow } from "./optimum.ts";
import { type Edge, firstEdges } from "./states/edges.ts";
import type { Grain } from "./states/lay-out.ts";
import { exactPhases, excessSpread } from "./states/phases.ts";
import { ageingLives, timesOf } from "./states/reading.ts";

/** The error, as a share of the cost, at which an estimate is refined no further. */
const AIM = 0.003;
/** A certified error above this share is worth a try with stages of age. */
const WIDE = 0.01;
/** Beyond the first two grains, an estimate is refined only up to this many states. */
const STATES_FOR_REFINING = 150_000;
const MOST_PHASES = 32;

/** What the solver has found. Costs are per time, or the discount rate times the discounted cost. */
export interface Answer {
  readonly optimum: Optimum;
  readonly plan: Plan;
  readonly cost: number;
  readonly error: number;
  /** The parts whose times were only matched. With none, `error` is a guarantee. */
  readonly matched: readonly string[];
}

/** True if a life is put in stages of age from the first: it has no exact phases, or they would hide an instant stop. */
const needsAges = (problem: Problem): boolean =>
  ageingLives(problem).some(({ time, cause }) => !exactPhases(time) || cause.maintenance?.mean === 0);

/** The coarsest grain at which the solver can give an answer with an error. */
export function leastGrain(problem: Problem): Grain {
  return { phases: 2, byAge: needsAges(problem), otherShape: false };
}

function answerOf(problem: Problem, optimum: Optimum, matched: readonly string[]): Answer {
  const plan = planToFollow(problem, optimum);
  const error = Math.max(plan.high - plan.cost, plan.cost - optimum.seeing.low) + optimum.edgeError;
  return { optimum, plan, cost: plan.cost, error, matched };
}

/** Half the edges that sufficed for a coarser chain, whose times varied more. */
function edgesAfter(problem: Problem, { edges }: Optimum): Edge[] {
  const first = firstEdges(problem);
  return edges.map((edge, i) => ({ ...edge, at: Math.max(first[i].at, Math.ceil(edge.at / 2)) }));
}

/**
 * What is lost by stopping a machine only where a stage of age begins. The cost is flat at the best age, so that
 * goes as the square of a stage's width. Doubling the stages need not show it, since the same age may be best again.
 */
function roundingOfAges({ layout, chain, seeing }: Optimum): number {
  const taken = new Set(seeing.choices.map((option) => chain.actions[option]));
  const stages = layout.actions
    .filter(({ kind }, action) => kind === "maintain" && taken.has(action))
    .map(({ part }) => layout.slots[layout.causes[part].age].size)
    .filter((count) => count > 1);
  return (4 * Math.abs(seeing.cost)) / Math.min(...stages) ** 2;
}

/**
 * Doubles the phases until the cost settles. Phases add variance that the real times lack, and the cost is nearly
 * linear in that, so the last two costs are extrapolated to none.
 */
function estimateOf(problem: Problem, byAge: boolean, most: number): Answer | undefined {
  const times = timesOf(problem).filter(({ time }) => !exactPhases(time));
  const lives = byAge ? ageingLives(problem) : [];
  const matched = [...new Set([...lives, ...times].map(({ name }) => name))];
  const excess = (phases: number): number =>
    times.reduce((sum, { time }) => sum + excessSpread(time, phases), lives.length / phases);
  const grainOf = (phases: number, otherShape = false): Grain => ({ phases, byAge, otherShape });

  let coarse = optimumOf(problem, grainOf(1), firstEdges(problem), most);
  let best: { optimum: Optimum; phases: number; shift: number; error: number } | undefined;
  for (let phases = 2; coarse && phases <= MOST_PHASES; phases *= 2) {
    const removed = excess(phases / 2) - excess(phases);
    const limit = best ? Math.min(most, STATES_FOR_REFINING) : most;
    const fine: Optimum | undefined =
      removed === 0 ? coarse : optimumOf(problem, grainOf(phases), edgesAfter(problem, coarse), limit);
    if (!fine || (best && fine.unsettled.length > coarse.unsettled.length)) break;
    const step = fine.seeing.cost - coarse.seeing.cost;
    const shift = removed === 0 ? 0 : (step * excess(phases)) / removed;
    // Two extrapolations that agree are better evidence than the length of one.
    const moved = best ? Math.abs(step + shift - best.shift) : Infinity;
    const spread = Math.max(Math.abs(shift) / 4, Math.min(moved, Math.abs(shift) + Math.abs(step)));
    const error = excess(phases) === 0 ? 0 : spread + roundingOfAges(fine);
    best = { optimum: fine, phases, shift, error };
    if (excess(phases) === 0 || (phases > 2 && error <= AIM * Math.abs(fine.seeing.cost))) break;
    coarse = fine;
  }
  if (!best) return undefined;

  const { optimum, phases, shift } = best;
  let shape = 0;
  if (times.some(({ time }) => excessSpread(time, phases) === 0)) {
    const other = optimumWithin(
      problem,
      grainOf(phases, true),
      optimum.edges,
      Math.min(most, 4 * STATES_FOR_REFINING),
    );
    shape = other ? Math.abs(other.seeing.cost - optimum.seeing.cost) : WIDE * Math.abs(optimum.seeing.cost);
  }
  const answer = answerOf(problem, optimum, matched);
  return { ...answer, cost: answer.cost + shift, error: answer.error + best.error + 2 * shape };
}

/** Nothing if the plant takes more than `most` states. */
export function answerFor(problem: Problem, most: number): Answer | undefined {
  const grain = leastGrain(problem);
  const isExact = !grain.byAge && timesOf(problem).every(({ time }) => exactPhases(time));
  const optimum = isExact ? optimumOf(problem, grain, firstEdges(problem), most) : undefined;
  const answer = isExact ? optimum && answerOf(problem, optimum, []) : estimateOf(problem, grain.byAge, most);
  if (
    !answer ||
    grain.byAge ||
    ageingLives(problem).length === 0 ||
    answer.error <= WIDE * Math.abs(answer.cost)
  ) {
    return answer;
  }
  // A policy cannot see the phase of a life, but it can see the age.
  const byAge = estimateOf(problem, true, Math.min(most, STATES_FOR_REFINING));
  return byAge && byAge.error < answer.error ? byAge : answer;
}
