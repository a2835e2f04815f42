// Plants whose optimum a solver knows, posed as searches that are told nothing of it.

import { replacementCost, thresholdCost } from "@hedgeline/optimizers";
import { describePlant, type Policy, type Problem } from "@hedgeline/sim-core";
import { problemOf } from "@hedgeline/study";
import {
  ageReplacement,
  averageCost,
  between,
  defineScenario,
  fixed,
  hedgingPoint,
  type Machine,
  multiThreshold,
  ordered,
  type Plant,
  type Ranges,
  type Scenario,
  tuned,
  type ValuesOf,
  weibull,
} from "hedgeline";
import martinelli3 from "../../packages/scenarios/library/martinelli-3.ts";
import oneFitter from "../../packages/scenarios/library/one-fitter.ts";
import press from "../../packages/scenarios/library/press.ts";
import speedWears from "../../packages/scenarios/library/speed-wears.ts";

export interface SearchProblem {
  /** Its one policy is called "searched". */
  readonly scenario: Scenario;
  /** The exact long-run cost of the values found. */
  readonly trueCost: (values: never) => number;
  /** The share by which that may exceed the optimum. */
  readonly target: number;
}

function pose<R extends Ranges>(options: {
  plant: Scenario["plant"];
  horizon: number;
  replications?: number;
  ranges: R;
  factory: (values: ValuesOf<R>) => Policy;
  cost: (problem: Problem, values: ValuesOf<R>) => number;
  target: number;
}): SearchProblem {
  const { plant, horizon, replications = 40, ranges, factory, cost, target } = options;
  const scenario = defineScenario({
    plant: plant as Plant,
    objective: averageCost({ horizon, warmup: horizon / 100 }),
    replications,
    policies: { searched: tuned(ranges, factory) },
  });
  return { scenario, trueCost: (values) => cost(problemOf(scenario), values), target };
}

/** One threshold for every speed of the machine, also for those that the optimum leaves out. */
function everySpeed(source: Scenario, horizon: number, target: number): SearchProblem {
  const speeds = (problemOf(source).model.machines[0].failureRate ?? []).map(({ upTo }) => upTo).reverse();
  const stepsAt = (levels: number[]): { steps: { below: number; rate: number }[] } => ({
    steps: levels.map((below, i) => ({ below, rate: speeds[i] })),
  });
  return pose({
    plant: source.plant,
    horizon,
    ranges: { levels: ordered(speeds.length, between(-10, 10)) },
    factory: ({ levels }) => multiThreshold(stepsAt(levels)),
    cost: (problem, { levels }) => thresholdCost(problem, stepsAt(levels)),
    target,
  });
}

/** Twenty machines that each need their own age, seen only through the plant's total cost. */
function twentyAges(): SearchProblem {
  const machines = Array.from({ length: 20 }, (_, i): [string, Machine] => [
    `m${i}`,
    { life: weibull({ shape: 3, scale: 10 + i }), repair: fixed(0), costs: { failure: 5, maintenance: 1 } },
  ]);
  return pose({
    plant: { machines: Object.fromEntries(machines) },
    horizon: 500,
    replications: 10,
    ranges: Object.fromEntries(machines.map(([name]) => [name, between(2, 30)])),
    factory: (age) => ageReplacement({ age }),
    cost: ({ objective }, ages) =>
      machines.reduce((sum, [name, machine]) => {
        const model = describePlant({ machines: { [name]: machine } });
        return sum + replacementCost({ model, objective }, ages[name]);
      }, 0),
    target: 0.02,
  });
}

export const problems: Record<string, SearchProblem> = {
  press: pose({
    plant: press.plant,
    horizon: 2.5e5,
    ranges: { level: between(0, 1000) },
    factory: hedgingPoint,
    cost: thresholdCost,
    target: 0.005,
  }),
  "one-fitter": pose({
    plant: oneFitter.plant,
    horizon: 1e4,
    ranges: { age: between(1, 20) },
    factory: ageReplacement,
    cost: (problem, { age }) => replacementCost(problem, age),
    target: 0.005,
  }),
  "martinelli-3": everySpeed(martinelli3, 1e4, 0.005),
  "martinelli-1": everySpeed(speedWears, 5e5, 0.02),
  "twenty-ages": twentyAges(),
};
