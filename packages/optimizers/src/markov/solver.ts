import { InputError, type Problem } from "@hedgeline/sim-core";
import type { Solution, Solver } from "../contract/solver.ts";
import { type Answer, answerFor, leastGrain } from "./answer.ts";
import { amongOf, chainMisfits } from "./assumptions.ts";
import type { Occupancy } from "./chain/evaluation.ts";
import { MOST_STATES, occupancyOf } from "./optimum.ts";
import { mapsOf } from "./policy/maps.ts";
import { chainPolicy } from "./policy/policy.ts";
import { rulesOf } from "./policy/rules.ts";
import { type ChainTable, tableOf } from "./policy/table.ts";
import { nameOf } from "./policy/traits.ts";
import { countStates } from "./states/count.ts";
import { firstEdges } from "./states/edges.ts";
import { layOut } from "./states/lay-out.ts";
import { decode, statusOf } from "./states/layout.ts";
import { scoringOf } from "./states/reading.ts";

/** Each part has two states or more unless it does nothing, so a plant with more is not even counted. */
const MOST_PARTS = 64;

const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(", ");

/** The states of the smallest chain that gives an answer for a plant in which `chainMisfits` finds nothing. */
export function leastStates(problem: Problem): number {
  return countStates(layOut(problem, leastGrain(problem), firstEdges(problem)));
}

function misfits(problem: Problem): string[] {
  const { machines, buffers } = problem.model;
  const limit = `it takes at most ${MOST_STATES.toLocaleString("en-US")} states, and this plant has`;
  if (machines.length + buffers.length > MOST_PARTS && machines.every(({ kind }) => kind !== "flow"))
    return [`${limit} far more`];
  const found = chainMisfits(problem);
  if (found.length > 0) return found;
  const states = leastStates(problem);
  if (states <= MOST_STATES) return [];
  return [
    `${limit} ${states < 1e12 ? `about ${Number(states.toPrecision(2)).toLocaleString("en-US")}` : "far more"}`,
  ];
}

/** How far a discounted cost up to the horizon can be from that of an endless run. */
function beyondHorizon({ model, objective }: Problem, { plan }: Answer): number {
  const { discountRate, horizon } = objective;
  const { values, gain } = plan.worth;
  const worst = values.reduce((most, value) => Math.max(most, Math.abs(gain / discountRate + value)), 0);
  const endValues = model.machines.map(({ condition }) =>
    Math.max(...(condition?.endValue.map(Math.abs) ?? [0])),
  );
  return Math.exp(-discountRate * horizon) * endValues.reduce((sum, value) => sum + value, worst);
}

function* warningsOf(problem: Problem, { optimum, matched }: Answer, { time }: Occupancy): Generator<string> {
  const { layout, chain, unsettled } = optimum;
  if (matched.length > 0) {
    yield `Times of ${quoted(matched)} were matched by exponential phases, so the cost and its error are estimates.`;
  }
  for (const { kind, name, at, isFree } of unsettled) {
    const advice = isFree ? "Give it a capacity or a holdingCost." : "The error is an estimate.";
    yield `The chain cuts off the ${kind} of "${name}" at ${at}, which still matters. ${advice}`;
  }
  const state = new Int32Array(layout.slots.length);
  const unserved = layout.causes.map(() => 0);
  let working = 0;
  for (let s = 1; s < chain.size; s++) {
    if (time[s] === 0) continue;
    decode(layout.slots, chain.index.keys[s], state);
    if (layout.machines.some((machine) => state[machine.working] === 1)) working += time[s];
    for (const [i, cause] of layout.causes.entries())
      if (statusOf(cause, state).step === "fitter") unserved[i] += time[s];
  }
  const left = layout.causes.filter((_, i) => unserved[i] > 0.999).map((cause) => nameOf(layout, cause));
  if (left.length > 0)
    yield `The best policy leaves ${quoted(left)} down for good. Check what stops and downtime cost.`;
  if (working < 1e-3 && layout.machines.some(({ cycle }) => cycle) && scoringOf(problem)?.costs) {
    yield 'The best policy makes nothing, since nothing is gained by it. Give output a price or lost sales a cost, or use maximise("throughput").';
  }
}

function stopReasonOf({ optimum: { seeing, edges, unsettled, layout }, matched }: Answer): string {
  const met = seeing.high - seeing.low <= 1e-6 * Math.abs(seeing.cost) + 1e-12;
  return [
    met ? "the bounds of policy iteration met" : "the bounds of policy iteration came no closer",
    ...(edges.length === 0
      ? []
      : [unsettled.length === 0 ? "the edges no longer matter" : "the edges can go no further"]),
    ...(matched.length > 0 ? ["phases were doubled until the cost settled or the chain grew too large"] : []),
    ...(layout.hiddenSize > 1 ? ["the error includes what a policy could gain if it saw the phases"] : []),
  ].join("; ");
}

/** The solution for a plant that fits, from chains of at most `most` states. */
export function solveChain(problem: Problem, most: number): { solution: Solution; table: ChainTable } {
  const answer = answerFor(problem, most);
  if (!answer) {
    throw new InputError(
      `The Markov chain of this plant has more than ${most.toLocaleString("en-US")} states. Use tuned() to search for a good policy, and solved({ bound: true }) for a limit.`,
    );
  }
  const { optimum, plan, matched } = answer;
  const { layout, chain } = optimum;
  const { discountRate } = problem.objective;
  const occupancy = occupancyOf(optimum, plan);
  const sign = scoringOf(problem)?.costs ? 1 : -1;
  const edges = layout.stores
    .filter(({ name }) => optimum.edges.some((edge) => edge.name === name))
    .map(({ name, floor, ceiling, capacity }) => [
      name,
      [floor, Math.min(ceiling, capacity, Number.MAX_VALUE)],
    ]);
  const solution: Solution = {
    method: `policy iteration on a Markov chain${matched.length > 0 ? " of matched phases" : ""} (Howard)`,
    cost: (sign * answer.cost) / (discountRate || 1) + 0,
    among: amongOf(problem),
    errorBound:
      discountRate > 0 ? answer.error / discountRate + beyondHorizon(problem, answer) : answer.error,
    certified: matched.length === 0 && optimum.unsettled.length === 0,
    stopReason: stopReasonOf(answer),
    parameters: {
      rules: rulesOf(layout, chain, plan.choices, occupancy),
      states: chain.size - 1,
      ...(edges.length > 0 && { edges: Object.fromEntries(edges) }),
    },
    warnings: [...warningsOf(problem, answer, occupancy)],
    maps: mapsOf(layout, chain, plan.choices, occupancy),
  };
  return { solution, table: tableOf(layout, chain, plan.choices) };
}

/** Any small plant of cycle machines, buffers, crews, customers and spares, as a Markov decision process. */
export const markovSolver: Solver<ChainTable> = {
  name: "markov",
  models: [
    "causes",
    "spares",
    "suppliers",
    "exits",
    "groups",
    "ratios",
    "priorities",
    'interrupted: "scrap"',
    "a goal other than cost",
    "a plant with no machines",
  ],
  misfits,
  solve: (problem) => solveChain(problem, MOST_STATES),
  policy: chainPolicy,
};
