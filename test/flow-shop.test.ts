import { policyFromTable, solveProblem } from "@hedgeline/optimizers";
import { describePlant, estimate, Simulation } from "@hedgeline/sim-core";
import {
  averageCost,
  bernoulliModes,
  discountedCost,
  exponential,
  gamma,
  lognormal,
  problemOf,
  totalCost,
  uniform,
  weibull,
} from "hedgeline";
import { describe, expect, it } from "vitest";
import { randomShop } from "../packages/optimizers/test/grid-shops.ts";
import { hedgingPoints } from "../packages/scenarios/src/papers/diep.ts";

const exp = (mean) => exponential({ mean });
const longRun = averageCost({ horizon: 5000, warmup: 200 });

function shop(machines, buffers, demand, objective) {
  const [first, last] = machines;
  const model = describePlant({
    machines: last
      ? { first: { ...first, to: "wip" }, last: { ...last, from: "wip", to: "stock" } }
      : { last: { ...first, to: "stock" } },
    buffers,
    demands: { customers: { from: "stock", ...demand } },
  });
  return { model, objective };
}

/** Replicates until a standard error is the share `precision` of the prediction, then allows four of them and 1% for the policy. */
function expectPolicyToCostWhatIsSaid(problem, options = {}, precision = 0.005) {
  const { solution, solved } = solveProblem(problem, { solver: "grid", plannedStops: false, ...options });
  const size = Math.abs(solution.cost);
  expect(solution.errorBound).toBeLessThan(0.03 * size);
  const policy = policyFromTable(structuredClone(solved));
  const simulation = new Simulation(problem);
  const costs = [];
  while (costs.length < 10 || costs.length % 10 > 0 || estimate(costs).halfWidth > 2 * precision * size) {
    simulation.start({ policy, seed: 1, replication: costs.length });
    simulation.run();
    costs.push(simulation.result().cost);
  }
  const { mean, halfWidth } = estimate(costs);

  expect(Math.abs(mean - solution.cost)).toBeLessThan(2 * halfWidth + 0.01 * size);
}

describe("the grid's policy costs in simulation what the grid predicts", () => {
  const wearing = { maxRate: 2, life: weibull({ mean: 30, cv: 0.3 }), repair: uniform({ min: 3, max: 7 }) };
  const stock = { holdingCost: 1, backlogCost: 5 };
  const fine = { gridPoints: 161 };

  it.each([
    ["calendar", "calendar", 0.005],
    ["output", "output", 0.005],
    ["operating", "operating", 0.02],
    ["convex", (rate) => (rate * rate) / 2, 0.015],
  ])("for one machine with %s ageing", (_, ageing, precision) => {
    expectPolicyToCostWhatIsSaid(
      shop([{ ...wearing, ageing }], { stock }, { rate: 1 }, longRun),
      fine,
      precision,
    );
  });

  it.each(["stops", "customers", "parallel"])("for a random plant with %s", (family) => {
    const options = { gridPoints: family === "parallel" ? 81 : 201, plannedStops: undefined };
    // The plant with stops builds its stock only for them, and loses 15% if the level and the stop are out of step.
    expectPolicyToCostWhatIsSaid(randomShop(family, family === "stops" ? 2 : 0, longRun), options, 0.01);
  });

  it("for modes that follow themselves", () => {
    const machine = { maxRate: 2, modes: bernoulliModes({ up: 0.8, step: 1 }) };
    expectPolicyToCostWhatIsSaid(
      shop([machine], { stock }, { rate: 1 }, averageCost({ horizon: 1000 })),
      fine,
      0.03,
    );
  });

  it("for lost sales, a price and the costs of stops", () => {
    const machine = { ...wearing, ageing: "calendar", costs: { failure: 20, downtime: 3 } };
    const demand = { rate: 1, lostSaleCost: 30, price: 2 };
    expectPolicyToCostWhatIsSaid(
      shop([machine], { stock: { holdingCost: 1, capacity: 4 } }, demand, longRun),
    );
  });

  it("for a season in thousands of units, from an initial stock", () => {
    const machine = {
      maxRate: 2000,
      life: gamma({ mean: 5, cv: 0.5 }),
      repair: lognormal({ mean: 0.3, cv: 0.5 }),
      ageing: "calendar",
    };
    const rate = [1000, 2600, 500].map((rate, i) => ({ start: [10, 30, 40][i], rate }));
    const buffers = { stock: { holdingCost: 0.01, backlogCost: 0.2, initial: 3000 } };
    expectPolicyToCostWhatIsSaid(shop([machine], buffers, { rate }, totalCost({ horizon: 52 })), {
      gridPoints: 301,
    });
  });

  it("for two ageing machines in the long run", () => {
    const machines = [2.4, 2].map((maxRate) => ({ ...wearing, maxRate, repair: exp(2), ageing: "calendar" }));
    const buffers = { wip: { capacity: 6, holdingCost: 0.3 }, stock };
    expectPolicyToCostWhatIsSaid(shop(machines, buffers, { rate: 1 }, longRun), { gridPoints: 33 }, 0.015);
  });

  it("for two machines that start in backlog, with a rising demand", () => {
    const machines = [1.8, 2.2].map((maxRate) => ({
      maxRate,
      life: exp(20),
      repair: exp(2),
      ageing: "output",
    }));
    const buffers = { wip: { capacity: 8, holdingCost: 0.3, initial: 5 }, stock: { ...stock, initial: -10 } };
    const rate = [1, 1.4].map((rate, i) => ({ start: 40 * i, rate }));
    expectPolicyToCostWhatIsSaid(
      shop(machines, buffers, { rate }, discountedCost({ rate: 0.02, horizon: 80 })),
      { gridPoints: 41 },
      0.01,
    );
  });

  it("for two machines that run in bursts and can lose sales", () => {
    const machines = [2, 2.5].map((maxRate) => ({ maxRate, life: exp(5), repair: exp(1) }));
    const buffers = { wip: { capacity: 8, holdingCost: 0.3 }, stock: { holdingCost: 1, capacity: 3 } };
    const objective = averageCost({ horizon: 1000, warmup: 20 });
    expectPolicyToCostWhatIsSaid(
      shop(machines, buffers, { rate: 1, lostSaleCost: 10 }, objective),
      {},
      0.025,
    );
  });
});

it("the last machine goes on serving a backlog while a slower first one is down", () => {
  const machines = [
    { maxRate: 12.5, life: exp(150), repair: exp(8.7), ageing: "calendar" },
    { maxRate: 16, life: exp(92), repair: exp(2.4), ageing: "calendar" },
  ];
  const buffers = { wip: { capacity: 14, holdingCost: 0.65 }, stock: { holdingCost: 1, backlogCost: 2.5 } };
  const { solved } = solveProblem(shop(machines, buffers, { rate: 9.62 }, longRun));
  // A unit that moves on from the buffer into a backlog saves both costs, so no level for the stock is below 0.
  expect(Math.min(...solved.table.slices[0].last)).toBe(0);
});

it("the grid finds Martinelli's optimum for his example 1", async () => {
  const problem = problemOf((await import("../packages/scenarios/library/speed-wears.ts")).default, {});
  const { cost, errorBound, parameters } = solveProblem(problem, { solver: "grid" }).solution;
  expect(Math.abs(cost - 4.802454)).toBeLessThan(errorBound);
  expect(errorBound).toBeLessThan(0.005);
  const thresholds = [2.81042, 1.546, -0.01984, -0.13083];
  expect(parameters.steps).toEqual(
    [5, 20, 40, 50].map((rate, i) => ({ rate, below: expect.closeTo(thresholds[i], 1) })),
  );
});

it("the hedging point of Diep, Kenné and Dao is a node of their grid", () => {
  const points = hedgingPoints().map(({ ours }) => ours);
  expect(points).toEqual(["(0, 0)", "(0, 0.952)", "(0, 0)", "(0, 0)", "(0, 0)"]);
});
