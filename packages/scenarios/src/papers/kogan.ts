import { newsvendorCost, policyFromTable, solveProblem } from "@hedgeline/optimizers";
import { newsvendorThreshold } from "@hedgeline/policies";
import {
  bernoulliModes,
  describePlant,
  estimate,
  type Machine,
  type Policy,
  type Problem,
  Simulation,
  totalCost,
  uniform,
} from "@hedgeline/sim-core";
import type { ReproducedFigure, Reproduction } from "./reproduction.ts";

const REPLICATIONS = 10_000;
/** Of one life and one repair together. The paper does not give its uniform times, so this is our choice. */
const MEAN_CYCLE = 2;

/** The plant of the paper's table I, with the machine's `reliability`. */
export function koganProblem(reliability: Machine, quantity: number): Problem {
  const model = describePlant({
    machines: { loom: { maxRate: 5, to: "stock", ...reliability } },
    buffers: { stock: { holdingCost: 2 } },
    demands: { order: { from: "stock", due: 10, quantity, shortageCost: 30, surplusCost: 1 } },
  });
  return { model, objective: totalCost({ horizon: 10 }) };
}

/** Lives and repairs that are uniform from 0, pass by the clock, and keep the machine `down` for that share. */
export function uniformTimes(down: number): Machine {
  return {
    life: uniform({ min: 0, max: 2 * MEAN_CYCLE * (1 - down) }),
    repair: uniform({ min: 0, max: 2 * MEAN_CYCLE * down }),
    ageing: "calendar",
  };
}

function percent(share: number): string {
  // Rounding first keeps a minus sign off 0.
  return `${(Math.round(1e4 * share) / 100).toFixed(2)}%`;
}

function bernoulliFigures(down: number, quantity: number): ReproducedFigure[] {
  const problem = koganProblem({ modes: bernoulliModes({ up: 1 - down, step: 0.1 }) }, quantity);
  const { cost } = solveProblem(problem).solution;
  const label = `Bernoulli, down ${100 * down}%, order ${quantity}`;
  const gap = Math.max(0, newsvendorCost(problem) / cost - 1);
  return [
    { label: `${label}: optimum`, ours: cost },
    {
      label: `${label}: rule's gap`,
      published: "at most 0.1%",
      ours: percent(gap),
      ...(gap > 0.001 && { note: "ours is exact; the paper simulates both costs" }),
    },
  ];
}

function uniformFigures(down: number, quantity: number): ReproducedFigure[] {
  const problem = koganProblem(uniformTimes(down), quantity);
  const { solution, solved } = solveProblem(problem);
  const simulation = new Simulation(problem);
  const costs = (policy: Policy): Float64Array =>
    Float64Array.from({ length: REPLICATIONS }, (_, replication) => {
      simulation.start({ policy, seed: 1, replication });
      simulation.run();
      return simulation.costSoFar();
    });
  const optimal = costs(policyFromTable(solved));
  const gap = (useAge: boolean): string => {
    const paired = costs(newsvendorThreshold({ useAge })).map(
      (cost, n) => (cost - optimal[n]) / solution.cost,
    );
    const { mean, halfWidth } = estimate(paired);
    return `${percent(mean)} ± ${percent(halfWidth)}`;
  };
  const label = `Uniform, down ${100 * down}%, order ${quantity}`;
  return [
    {
      label: `${label}: optimum`,
      ours: solution.cost,
      note: `the paper does not give its times; ours start at 0, and a life and a repair take ${MEAN_CYCLE} on average`,
    },
    {
      label: `${label}: rule's gap`,
      published: "at most 2.4%",
      ours: gap(false),
    },
    { label: `${label}: gap using age`, ours: gap(true) },
  ];
}

function run(): ReproducedFigure[] {
  return [bernoulliFigures, uniformFigures].flatMap((figures) =>
    [30, 60].flatMap((quantity) => [0.05, 0.1, 0.15].flatMap((down) => figures(down, quantity))),
  );
}

/** One order at a deadline. */
export const kogan: Reproduction = {
  name: "kogan",
  source: "Kogan, Lou and Herbon: optimal control of a failure-prone machine under random demand",
  run,
};
