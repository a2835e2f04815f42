// Sound studies, whose every claim can be checked against a formula or an exact solver.
import { between, produceRepairCosts, replacementCost, thresholdCost, tuned } from "@hedgeline/optimizers";
import { ageReplacement, hedgingPoint, produceRepair, runToFailure } from "@hedgeline/policies";
import { averageCost, exponential, findRoot, type Plant } from "@hedgeline/sim-core";
import { defineScenario, problemOf, type Results, type Scenario, solveScenario } from "@hedgeline/study";
import oneFitter from "../../packages/scenarios/library/one-fitter.ts";
import press from "../../packages/scenarios/library/press.ts";
import produceOrRepair from "../../packages/scenarios/library/produce-or-repair.ts";
import { type Case, type Claim, costIs, covers, metricIs } from "./claims.ts";

export const reliability = {
  life: exponential({ mean: 100 }),
  repair: exponential({ mean: 10 }),
  ageing: "calendar",
} as const;

/** One machine at twice the demand. */
export function hedge(
  policies: Scenario["policies"],
  { initial = 0, warmup = 200 as number | "auto" } = {},
): Scenario {
  const plant: Plant = {
    machines: { mill: { maxRate: 2, to: "stock", ...reliability } },
    buffers: { stock: { holdingCost: 1, backlogCost: 10, initial } },
    demands: { customers: { from: "stock", rate: 1 } },
  };
  return defineScenario({ plant, objective: averageCost({ horizon: 2e4, warmup }), policies });
}

export const atLevels = (...levels: number[]): Scenario["policies"] =>
  Object.fromEntries(levels.map((level, k) => [`level ${k}`, hedgingPoint({ level })]));
const hedgeProblem = problemOf(hedge(atLevels(0)));
export const hedgeCost = (level: unknown): number => thresholdCost(hedgeProblem, { level: level as number });
/** The share of time with stock (Bielecki and Kumar). */
const hedgeFillRate = (level: unknown): number => 1 - (2 / 11) * Math.exp(-0.09 * (level as number));
const optimum = solveScenario(hedge(atLevels(0)));
const bestLevel = optimum.parameters.level as number;

/** The levels below and above the best that cost `excess` more. */
const rivals = (excess: number): number[] =>
  [0, 50].map((end) => {
    const [low, high] = [Math.min(end, bestLevel), Math.max(end, bestLevel)];
    return findRoot((level) => hedgeCost(level) - optimum.cost - excess, low, high);
  });

const excessOfBest = ({ policies }: Results): number =>
  hedgeCost(policies.find(({ rank }) => rank === 1)?.parameters.level) - optimum.cost;

const allDifferences: Claim = {
  text: "all differences at once",
  holds: (results) =>
    results.policies.every(({ rank, parameters, difference }) => {
      const truth = hedgeCost(parameters.level) - optimum.cost - excessOfBest(results);
      return rank === 1 || covers(difference, truth);
    }),
};

const INDIFFERENCE = 0.03;

/** The hardest case: both rivals trail by exactly the indifference zone. */
const selection = (probability: number): Case => ({
  scenario: hedge(atLevels(...rivals(INDIFFERENCE), bestLevel)),
  options: { replications: 10, select: { indifference: INDIFFERENCE, probability } },
  claims: [
    { text: "picks the best", stated: probability, holds: ({ verdict }) => verdict.best === "level 2" },
    ...(probability === 0.95 ? [allDifferences] : []),
  ],
});

export function pressFor(horizon: number, replications = 20): Case {
  const level = 358;
  const objective = averageCost({ horizon, warmup: 2000 });
  const scenario = defineScenario({ plant: press.plant, objective, policies: atLevels(level) });
  return {
    scenario,
    options: { replications },
    claims: [costIs(thresholdCost(problemOf(scenario), { level }))],
  };
}

export const cases: Record<string, Case> = {
  hedge: {
    scenario: hedge(atLevels(8)),
    claims: [costIs(hedgeCost(8)), metricIs("fillRate", hedgeFillRate(8))],
  },
  "hedge-10": { scenario: hedge(atLevels(8)), options: { replications: 10 }, claims: [costIs(hedgeCost(8))] },
  "hedge-200": {
    scenario: hedge(atLevels(8)),
    options: { replications: 200 },
    claims: [costIs(hedgeCost(8))],
  },
  press: pressFor(2e5),
  "press-10": pressFor(2e5, 10),
  "one-fitter": {
    scenario: defineScenario({
      plant: oneFitter.plant,
      objective: averageCost({ horizon: 500, warmup: 100 }),
      policies: { atFour: ageReplacement({ age: 4 }) },
    }),
    claims: [costIs(replacementCost(problemOf(oneFitter), 4))],
  },
  "produce-or-repair": {
    scenario: defineScenario({
      ...produceOrRepair,
      policies: { heuristic: produceRepair() },
      replications: 100,
    }),
    claims: [costIs(produceRepairCosts(problemOf(produceOrRepair)).heuristic)],
  },
  "two-machines": {
    scenario: defineScenario({
      plant: {
        machines: {
          first: { maxRate: 1, to: "between", ...reliability },
          second: { maxRate: 1, from: "between", ...reliability },
        },
        buffers: { between: { capacity: 20 } },
      },
      objective: averageCost({ horizon: 1e4, warmup: 1e3 }),
      policies: { push: runToFailure() },
    }),
    // The stationary throughput of the fluid Markov model of this line.
    claims: [metricIs("second.throughput", 0.869736)],
  },
  "many-machines": {
    scenario: defineScenario({
      plant: {
        machines: Object.fromEntries(
          Array.from({ length: 100 }, (_, k) => [
            `m${k}`,
            { ...reliability, costs: { failure: 50, downtime: 1 + k } },
          ]),
        ),
      },
      objective: averageCost({ horizon: 2000, warmup: 200 }),
      policies: { asIs: runToFailure() },
    }),
    claims: [costIs((100 * 50 + 10 * 5050) / 110)],
  },
  "five-levels": { scenario: hedge(atLevels(4, 6, 8, 10, 12)), claims: [allDifferences] },
  precision: {
    scenario: hedge(atLevels(8)),
    options: { replications: 10, precision: 0.015 },
    claims: [costIs(hedgeCost(8))],
  },
  "auto-warmup": {
    scenario: hedge(atLevels(8), { initial: 1000, warmup: "auto" }),
    claims: [costIs(hedgeCost(8))],
  },
  tuned: {
    scenario: hedge({ searched: tuned({ level: between(0, 50) }, hedgingPoint) }),
    claims: [
      {
        text: "cost of the values found",
        holds: ({ policies: [{ cost, parameters }] }) => covers(cost, hedgeCost(parameters.level)),
      },
    ],
  },
  constrained: {
    scenario: hedge({
      searched: tuned({ level: between(0, 50) }, hedgingPoint, {
        constraints: { fillRate: { atLeast: 0.98 } },
      }),
    }),
    claims: [
      {
        text: "fill rate is at least 98%",
        holds: ({ policies }) => hedgeFillRate(policies[0].parameters.level) >= 0.98,
        approximate: true,
      },
    ],
  },
  "select-95": selection(0.95),
  "select-80": selection(0.8),
  "select-close": {
    scenario: hedge(atLevels(...rivals(INDIFFERENCE / 2), ...rivals(1.1 * INDIFFERENCE), bestLevel)),
    options: { replications: 10, select: { indifference: INDIFFERENCE } },
    claims: [
      { text: "picks one within the zone", holds: (results) => excessOfBest(results) <= INDIFFERENCE },
    ],
  },
};
