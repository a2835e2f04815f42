import { policyFromTable, produceRepairCosts, solveProblem } from "@hedgeline/optimizers";
import { lastPeriods, OrderCosts, wearOf } from "@hedgeline/policies";
import { describePlant, Stream } from "@hedgeline/sim-core";
import { runStudy } from "@hedgeline/study";
import {
  between,
  componentWear,
  discountedCost,
  discrete,
  exponential,
  fixed,
  produceRepair,
  totalCost,
  tuned,
  uniform,
  wholeBetween,
} from "hedgeline";
import { describe, expect, test } from "vitest";
import library from "../packages/scenarios/library/produce-or-repair.ts";
import {
  regionCount,
  SINGH_EXAMPLES,
  singhProblem,
  studyGaps,
  studyPlants,
  tableFigures,
} from "../packages/scenarios/src/papers/singh.ts";
import { meanCost, simulatedCosts } from "./support/mean-cost.ts";

const [example1, example2] = SINGH_EXAMPLES.map(({ plant }) => plant);

function problemOf({
  machine = {},
  condition = {},
  buffer = {},
  order = {},
  objective = totalCost({ horizon: order.due ?? 6 }),
}) {
  const wear = {
    ...componentWear({ components: 2, fail: 0.3, restore: 0.7 }),
    yield: [0.9, 0.6, 0.3],
    ...condition,
  };
  const lathe = {
    cycle: fixed(1),
    lot: 5,
    to: "good",
    maintenance: fixed(1),
    costs: { cycle: 1, maintenance: 2 },
    condition: wear,
    ...machine,
  };
  const demands = { order: { from: "good", due: 6, quantity: 14, price: 2, ...order } };
  return { model: describePlant({ machines: { lathe }, buffers: { good: buffer }, demands }), objective };
}

function randomProblem(seed) {
  const stream = new Stream("plant");
  stream.reseed(seed, 0);
  const within = (low, high) => low + (high - low) * stream.uniform();
  const pick = (...choices) => choices[Math.floor(within(0, choices.length))];
  const list = (length, low, high) => Array.from({ length }, () => within(low, high));
  const size = pick(2, 3, 5);
  const matrix = () =>
    list(size, 0, 1)
      .map(() => list(size, 0, 1))
      .map((row) => row.map((p) => p / row.reduce((a, b) => a + b)));
  const period = pick(1, 0.1, 2.5, 0.35);
  const lot = pick(1, 4, 12);
  const due = period * (pick(4, 7, 10) + pick(0, 0, 0.4));
  const horizon = due + period * pick(0, 0, 2);
  const mean = lot * within(1, 5);
  return problemOf({
    machine: {
      lot,
      cycle: fixed(period),
      maintenance: fixed(period * pick(1, 1, 2, 0.5, 1.5)),
      costs: {
        cycle: lot * within(0, 0.6),
        maintenance: lot * within(0, 0.6),
        downtime: pick(0, 0.2 / period),
      },
    },
    condition: {
      ...pick(componentWear({ components: size - 1, fail: within(0.1, 0.7), restore: within(0.4, 1) }), {
        afterCycle: matrix(),
        afterMaintenance: matrix(),
      }),
      yield: list(size, 0.1, 1).sort().reverse(),
      endValue: list(size, 0, 2 * lot).sort((a, b) => b - a),
      initial: pick(0, size - 1),
    },
    buffer: { initial: pick(0, 2, 1.5), holdingCost: pick(0, within(0, 0.2) / period) },
    order: {
      due,
      quantity: pick(
        Math.ceil(mean),
        mean,
        uniform({ min: mean / 2, max: 2 * mean }),
        exponential({ mean }),
        discrete({ values: [lot, 4 * lot], probabilities: [0.3, 0.7] }),
      ),
      price: within(1, 3),
      salvage: pick(undefined, 0.3, 1.2),
      shortageCost: pick(0, 1),
      surplusCost: pick(0, 0.5),
    },
    objective: pick(totalCost({ horizon }), discountedCost({ horizon, rate: 0.05 / period })),
  });
}

describe("the values of Singh et al.", () => {
  test.each([
    [1, 2, 69.139601, 15.711345],
    [1, 5, 84.244159, 29.915159],
    [1, 10, 99.706563, 52.418997],
    [1, 20, 99.815499, 54.429774],
    [2, 2, 83.770462, 42.033803],
    [2, 5, 130.948423, 88.985685],
    [2, 10, 182.285156, 159.887922],
    [2, 20, 182.736652, 166.69313],
  ])(
    "example %i over %i periods earns %f from the best condition and %f from the worst",
    (example, periods, best, worst) => {
      const solve = (initial) =>
        solveProblem(singhProblem(SINGH_EXAMPLES[example - 1].plant, periods, initial)).solution;
      expect(-solve(0).cost).toBeCloseTo(best, 6);
      expect(-solve(9).cost).toBeCloseTo(worst, 6);
      expect(solve(0)).toMatchObject({ certified: true, warnings: [] });
    },
  );

  test.each([
    [2, SINGH_EXAMPLES[0], "gggiiiiibb"],
    [3, SINGH_EXAMPLES[1], "iiiiiibbbb"],
  ])("table %i", (_, table, classes) => {
    const order = new OrderCosts(singhProblem(table.plant, 1));
    const last = lastPeriods(order, wearOf(order));
    expect(last.map((period) => period.class[0]).join("")).toBe(classes);
    for (const key of ["repairFrom", "waitFrom"])
      expect(last.map((period) => period[key])).toEqual(table[key]);
    for (const key of ["produceAtBest", "produceAtWorst", "wait"]) {
      // Printed to two decimals.
      for (const [i, period] of last.entries())
        expect(Math.abs(period[key] - table[key][i])).toBeLessThan(0.005 + 1e-9);
    }
  });

  test.each(SINGH_EXAMPLES)("the last period's map is the policy of theorem 1 (%#)", (table) => {
    const [map] = solveProblem(singhProblem(table.plant, 10)).solution.maps;
    const action = (i, x) => {
      if (x < Math.min(table.waitFrom[i], table.repairFrom[i])) return "produce";
      return table.wait[i] < 0 ? "repair" : "wait";
    };
    expect(map.x.at(-1)).toBeGreaterThan(100);
    expect(map.cells.map((row) => row.map((cell) => map.actions[cell]))).toEqual(
      map.y.map((i) => map.x.map((x) => action(i, x))),
    );
  });

  test("example 2 has five regions at four periods in state 9, and three where the paper says five", () => {
    expect([regionCount(4, 9), regionCount(2, 10)]).toEqual([5, 3]);
  });

  test.each([
    [5, 87, true],
    [5, 97, false],
    [10, 93, false],
  ])(
    "over %i periods the heuristic is near the optimum on %i in 100 of the study's plants, as independent programs found (literal: %s)",
    (periods, share, literal) => {
      const gaps = studyGaps(studyPlants(), periods, literal);
      expect(gaps).toHaveLength(486);
      expect(Math.min(...gaps)).toBeGreaterThan(-1e-9);
      expect(Math.round((100 * gaps.filter((gap) => gap <= 0.02).length) / 486)).toBe(share);
    },
  );
});

test("the reproduction prints tables 2 and 3 as published", () => {
  const figures = tableFigures();
  expect(figures).toHaveLength(20);
  for (const { published, ours } of figures) expect(ours).toBe(published);
});

describe("solver against simulator", () => {
  test.each([example1, example2])("the optimum and the heuristic cost what is computed (%#)", (plant) => {
    const problem = singhProblem(plant, 10);
    const { heuristic, optimal } = produceRepairCosts(problem);
    const table = structuredClone(solveProblem(problem).solved);
    for (const [policy, cost] of [
      [policyFromTable(table), optimal],
      [produceRepair(), heuristic],
    ]) {
      const { mean, noise } = meanCost(problem, policy, 25_000);
      expect(noise).toBeLessThan(0.005 * Math.abs(cost));
      expect(Math.abs(mean - cost)).toBeLessThan(noise);
    }
  });

  test.each(Array.from({ length: 30 }, (_, seed) => seed))("random plant %i", (seed) => {
    const problem = randomProblem(seed);
    const { solution, solved } = solveProblem(problem);
    const optimal = meanCost(problem, policyFromTable(solved), 3000);
    expect(Math.abs(optimal.mean - solution.cost)).toBeLessThan(optimal.noise + 1e-9);
    const heuristic = meanCost(problem, produceRepair(), 500);
    expect(heuristic.mean + heuristic.noise + 1e-9).toBeGreaterThan(solution.cost);
  });

  test("50 conditions, an order of 5,000 and 200 periods cost what is computed", () => {
    const conditions = Array.from({ length: 50 }, (_, i) => i);
    const problem = problemOf({
      machine: { lot: 40, costs: { cycle: 25, maintenance: 30 } },
      condition: {
        ...componentWear({ components: 49, fail: 0.05, restore: 0.6 }),
        yield: conditions.map((i) => 0.98 - 0.014 * i),
        endValue: conditions.map((i) => 100 - 2 * i),
      },
      order: { due: 200, quantity: 5000, salvage: 0.5 },
    });
    const { solution, solved } = solveProblem(problem);
    const { mean, noise } = meanCost(problem, policyFromTable(solved), 300);
    expect(noise).toBeLessThan(0.003 * Math.abs(solution.cost));
    expect(Math.abs(mean - solution.cost)).toBeLessThan(noise);
  });

  test("with holding costs, a sure machine starts as late as it can", () => {
    const machine = { condition: undefined, maintenance: undefined, lot: 2.5, costs: {} };
    const problem = problemOf({ machine, buffer: { holdingCost: 0.1 }, order: { due: 6.3, quantity: 7.5 } });
    const { solution, solved } = solveProblem(problem);
    // Lots end at 4.3, 5.3 and 6.3.
    const cost = 0.1 * 2.5 * (2 + 1) - 2 * 7.5;
    expect(solution.cost).toBeCloseTo(cost, 10);
    expect(simulatedCosts(problem, policyFromTable(solved), 1)[0]).toBeCloseTo(cost, 10);
  });

  test("a large order, most of whose stocks are never solved one by one, equals the forward evaluation", () => {
    // Repair is so dear that the optimum always produces, which these thresholds do too.
    const problem = problemOf({
      machine: { costs: { cycle: 1, maintenance: 1e6 } },
      order: { due: 60, quantity: 100, salvage: 1 },
    });
    const { heuristic, optimal } = produceRepairCosts(problem, { repairAt: Infinity, stopAt: Infinity });
    expect(optimal).toBeCloseTo(heuristic, 9);
  });
});

describe("produceRepair", () => {
  test("follows the thresholds it is given", () => {
    const problem = singhProblem(example2, 10);
    const options = { repairAt: 4, stopAt: 60 };
    const { heuristic } = produceRepairCosts(problem, options);
    const { mean, noise } = meanCost(problem, produceRepair(options), 5000);
    expect(Math.abs(mean - heuristic)).toBeLessThan(noise);
    expect(heuristic).toBeGreaterThan(produceRepairCosts(problem).heuristic + 10);
    expect(produceRepairCosts(problem, { repairAt: 4, stopAt: Array(10).fill(60) }).heuristic).toBe(
      heuristic,
    );
    expect(produceRepair(options).parameters).toEqual(options);
  });

  test("tuned, it wins back most of what its default thresholds lose", async () => {
    const ranges = { repairAt: wholeBetween(1, 10), stopAt: between(75, 110) };
    const policies = { searched: tuned(ranges, produceRepair) };
    const results = await runStudy({ ...library, replications: 500, policies });
    const problem = singhProblem(example2, 10);
    const { heuristic, optimal } = produceRepairCosts(problem);
    const searched = produceRepairCosts(problem, results.policies[0].parameters).heuristic;
    expect(searched - optimal).toBeLessThan((heuristic - optimal) / 2);
  });

  test("decides after every cycle when cycles are random and the machine fails", () => {
    const machine = {
      cycle: uniform({ min: 0.5, max: 1.5 }),
      life: exponential({ mean: 3 }),
      repair: fixed(0.2),
      condition: undefined,
    };
    const problem = problemOf({ machine, order: { due: 50, quantity: 15 } });
    // Exactly three lots of five, at 1 each, sold at 2 a unit.
    expect(new Set(simulatedCosts(problem, produceRepair(), 200))).toEqual(new Set([3 - 30]));
  });

  test("names bad options and plants", () => {
    expect(() => produceRepair({ repairat: 3 })).toThrow('Did you mean "repairAt"?');
    expect(() => produceRepair({ stopAt: -1 })).toThrow("produceRepair.stopAt must");
    expect(() => simulatedCosts(problemOf({}), produceRepair({ stopAt: [1, 2] }), 1)).toThrow(
      "3 levels, one for each condition",
    );
    const flow = { maxRate: 1, cycle: undefined, lot: undefined, condition: undefined, costs: {} };
    expect(() => simulatedCosts(problemOf({ machine: flow }), produceRepair(), 1)).toThrow(
      "needs a machine with cycle",
    );
  });
});

describe("assumptions", () => {
  const swap = [
    [0, 0, 1],
    [0, 1, 0],
    [1, 0, 0],
  ];
  test.each([
    ["A.1", { order: { salvage: 3 } }],
    ["A.2", { condition: { yield: [0.6, 0.9, 0.3] } }],
    ["A.3", { condition: { endValue: [0, 1, 0] } }],
    ["A.4", { machine: { costs: { cycle: 4 } } }],
    ["A.5", { order: { salvage: 0.5 } }],
    ["A.6", { condition: { afterCycle: swap } }],
    ["A.7", { condition: { afterMaintenance: swap } }],
    ["A.8", { condition: { afterMaintenance: swap.toReversed(), endValue: [2, 1, 0] } }],
  ])("a plant that breaks %s is solved, with a warning", (label, changes) => {
    const problem = problemOf(changes);
    const { solution, solved } = solveProblem(problem);
    expect(solution.warnings.join()).toContain(label);
    expect(solveProblem(problemOf({})).solution.warnings).toEqual([]);
    const { mean, noise } = meanCost(problem, policyFromTable(solved), 2000);
    expect(Math.abs(mean - solution.cost)).toBeLessThan(noise);
  });

  test.each([
    ["a fixed cycle", { machine: { cycle: exponential({ mean: 1 }) } }],
    ["maintenance of a fixed time", { machine: { maintenance: exponential({ mean: 1 }) } }],
    ["multiples of a cycle", { machine: { maintenance: fixed(Math.PI) } }],
    ["wears without failing", { machine: { life: fixed(3), repair: fixed(1) } }],
    ["room for all 30 units", { buffer: { capacity: 12 } }],
    ["has a backlogCost", { buffer: { backlogCost: 1 } }],
    ["at most 100000 periods", { order: { due: 1e7 } }],
    ["operations", { machine: { lot: 5000 }, order: { due: 5000, quantity: 1e7 } }],
  ])("what it cannot solve exactly is named: %s", (clause, changes) => {
    expect(() => solveProblem(problemOf(changes), { solver: "produce-repair" })).toThrow(clause);
  });
});
