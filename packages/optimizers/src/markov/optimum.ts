import { InputError, type Problem } from "@hedgeline/sim-core";
import { blindPlan } from "./chain/blind-plan.ts";
import { type Chain, explore } from "./chain/chain.ts";
import { type Choices, type Occupancy, PolicyChain, type Worth } from "./chain/evaluation.ts";
import { bestPlan, type Plan } from "./chain/policy-iteration.ts";
import { countStates } from "./states/count.ts";
import { Dynamics } from "./states/dynamics.ts";
import { type Edge, touches } from "./states/edges.ts";
import { type Grain, layOut } from "./states/lay-out.ts";
import { decode, keyOf, type Layout } from "./states/layout.ts";

export const MOST_STATES = 2_000_000;
/** An edge is moved if the plant spends more than this share of its time there. */
const TOUCHED = 1e-9;
/** What an edge that has never been moved is taken to do to the cost, as a multiple of it, for each share of time. */
const UNTRIED = 100;
/** A chain of fewer states is solved in a moment. */
const SMALL = 20_000;
/** All the chains of one search for edges have at most this many times the states that one may have. */
const MOST_WORK = 1.25;
/** Stock that costs nothing is not followed beyond this. */
const FURTHEST_FREE_EDGE = 256;
/** A backlog that spends this share of the time at its edge, at this depth or the last, is taken to have no limit. */
const HOPELESS_SHARE = 5e-3;
const HOPELESS_DEPTH = 3000;

/** The best plan for one chain. Costs are per time, or the discount rate times the discounted cost. */
export interface Optimum {
  readonly layout: Layout;
  readonly chain: Chain;
  readonly edges: readonly Edge[];
  /** The best plan of a policy that could see hidden phases, and a cost that not even that can beat. */
  readonly seeing: Plan & { readonly low: number };
  /** What the edges may still do to the cost. */
  readonly edgeError: number;
  /** The edges that still matter, and could not be moved further. */
  readonly unsettled: readonly Edge[];
}

/** Works whenever it can, and makes no planned stop. Where `last` has solved a smaller chain, it follows that. */
function firstGuess(layout: Layout, chain: Chain, last?: Optimum): { choices: Choices; worth: Worth } {
  const { options, actions } = chain;
  const choices = options.slice(0, chain.size);
  const worth = { values: new Float64Array(chain.size), gain: last?.seeing.worth.gain ?? 0 };
  const state = new Int32Array(layout.slots.length);
  for (let s = 1; s < chain.size; s++) {
    let known = -1;
    if (last) {
      const { slots } = last.layout;
      decode(layout.slots, chain.index.keys[s], state);
      for (const { level, floor, ceiling } of last.layout.stores) {
        // Near a backlog's edge the smaller chain may have given up.
        state[level] = Math.min(ceiling, Math.max(Math.ceil(floor / 2), state[level]));
      }
      for (const { onOrder, most } of last.layout.suppliers) state[onOrder] = Math.min(most, state[onOrder]);
      known = last.chain.index.find(keyOf(slots, state));
    }
    const done =
      last && known > 0 ? last.layout.actions[last.chain.actions[last.seeing.choices[known]]] : undefined;
    if (last && known > 0) worth.values[s] = last.seeing.worth.values[known];
    for (let option = options[s + 1] - 1; option > options[s]; option--) {
      const { kind, part, units } = layout.actions[actions[option]];
      const follows = done?.kind === kind && done.part === part && done.units === units;
      if (known > 0 ? follows : kind !== "maintain") choices[s] = option;
    }
  }
  return { choices, worth };
}

export function occupancyOf({ chain, layout }: Optimum, { choices, discount }: Plan): Occupancy {
  return new PolicyChain(chain, choices, discount).occupancy(layout.hiddenSize);
}

/** The share of its time that the best policy spends at each edge. */
function sharesAtEdges(optimum: Optimum): number[] {
  const { layout, chain, edges, seeing } = optimum;
  if (edges.length === 0) return [];
  const { time } = occupancyOf(optimum, seeing);
  const tests = edges.map((edge) => touches(layout, edge));
  const shares = edges.map(() => 0);
  const state = new Int32Array(layout.slots.length);
  for (let s = 1; s < chain.size; s++) {
    if (time[s] === 0) continue;
    decode(layout.slots, chain.index.keys[s], state);
    for (let i = 0; i < tests.length; i++) if (tests[i](state)) shares[i] += time[s];
  }
  return shares.map((share) => (share > TOUCHED ? share : 0));
}

/** Solves within the given edges, or gives nothing if that takes more than `most` states. */
export function optimumWithin(
  problem: Problem,
  grain: Grain,
  edges: readonly Edge[],
  most: number,
  last?: Optimum,
): Optimum | undefined {
  const layout = layOut(problem, grain, edges);
  // The count is close, but leaves out the order in which machines wait.
  const chain = countStates(layout) <= most ? explore(new Dynamics(layout), 1.25 * most) : undefined;
  if (!chain) return undefined;
  const { choices, worth } = firstGuess(layout, chain, last);
  const seeing = bestPlan(chain, problem.objective.discountRate, choices, worth);
  return { layout, chain, edges, seeing, edgeError: 0, unsettled: [] };
}

function withoutLimit({ name, at }: Edge): InputError {
  return new InputError(
    `The cost has no limit that the solver can find: a backlog of ${at} in "${name}" is still common. The plant cannot meet its demand, or only just.`,
  );
}

/**
 * Solves, and moves the edges that the best policy touches until they no longer matter. What an edge still does to
 * the cost is taken as four times its share of time, times what its last move changed for each such share.
 */
export function optimumOf(
  problem: Problem,
  grain: Grain,
  first: readonly Edge[],
  most: number,
): Optimum | undefined {
  let optimum = optimumWithin(problem, grain, first, most);
  const perShare: (number | undefined)[] = first.map(() => undefined);
  for (let work = 0; optimum; ) {
    const { edges, seeing, chain } = optimum;
    const size = Math.abs(seeing.cost);
    const shares = sharesAtEdges(optimum);
    const effects = shares.map((share, i) => 4 * share * (perShare[i] ?? UNTRIED * size));
    const edgeError = effects.reduce((sum, effect) => sum + Math.max(effect, UNTRIED * TOUCHED * size), 0);
    const allowed = (chain.size < SMALL ? 1e-6 : 1e-4) * size;
    const isUntried = (i: number): boolean => shares[i] > 1e-6 && perShare[i] === undefined;
    const mattering = [...edges.keys()].filter((i) => effects[i] > allowed / edges.length || isUntried(i));
    if (mattering.length === 0) return { ...optimum, edgeError };

    const runaway = edges.find(
      ({ kind }, i) => kind === "backlog" && shares[i] > HOPELESS_SHARE && perShare[i] !== undefined,
    );
    if (runaway && runaway.at >= HOPELESS_DEPTH) throw withoutLimit(runaway);
    work += chain.size;
    const movable = mattering
      .filter((i) => !edges[i].isFree || edges[i].at < FURTHEST_FREE_EDGE)
      .sort((a, b) => effects[b] - effects[a]);
    const moved = (which: readonly number[], factor: number): Edge[] =>
      edges.map((edge, i) => (which.includes(i) ? { ...edge, at: Math.ceil(factor * edge.at) } : edge));
    const fits = (wider: readonly Edge[], limit: number): boolean =>
      countStates(layOut(problem, grain, wider)) <= limit;
    // A small chain moves them all. A large one moves the worst, as far as the states and the work left allow.
    const which = fits(moved(movable, 2), Math.min(most, 3 * SMALL)) ? movable : movable.slice(0, 1);
    const factors = chain.size < SMALL || edges[which[0]]?.kind === "backlog" ? [2, 1.5, 1.25] : [1.5, 1.25];
    const wider = factors
      .map((factor) => moved(which, factor))
      .find((each) => fits(each, Math.min(most, MOST_WORK * most - work)));
    const next = wider && which.length > 0 ? optimumWithin(problem, grain, wider, most, optimum) : undefined;
    if (!next) {
      if (runaway) throw withoutLimit(runaway);
      const unsettled = mattering
        .filter((i) => effects[i] > 1e-3 * size || isUntried(i))
        .map((i) => edges[i]);
      return { ...optimum, edgeError, unsettled };
    }
    const change = Math.abs(next.seeing.cost - seeing.cost);
    for (const i of which) perShare[i] = change / shares[i];
    optimum = next;
  }
  return undefined;
}

/** The plan that a policy can follow, which sees no hidden phase. */
export function planToFollow({ objective }: Problem, { layout, chain, seeing }: Optimum): Plan {
  if (layout.hiddenSize === 1) return seeing;
  const isStop = (action: number): boolean => layout.actions[action]?.kind === "maintain";
  return blindPlan(chain, objective.discountRate, layout.hiddenSize, seeing, isStop);
}
