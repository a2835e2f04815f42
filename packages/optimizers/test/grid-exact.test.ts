import { fixed, gamma, lognormal, mixture, totalCost, uniform, weibull } from "@hedgeline/sim-core";
import { afterEach, describe, expect, it } from "vitest";
import { helpSolver, lendThreads, solveProblem } from "../src/index.ts";
import { expectCost, onGrid } from "./grid-checks.ts";
import { exp, markov, shop, spread } from "./grid-shops.ts";
import { leastCostAgainst, queueOptimum, randomQueuePlant } from "./shortfall-queue.ts";

const press = (repair, more = {}) =>
  shop([{ ...markov, maxRate: 20, repair }], { demand: { rate: 10 }, ...more });
const rarely = (mean, chance) => mixture({ components: [exp(1), exp(mean)], weights: [1 - chance, chance] });

function pareto(power) {
  const scale = 10 * (power - 1);
  const survival = (x) => (x < 0 ? 1 : (1 + x / scale) ** -power);
  const quantile = (p) => scale * ((1 - p) ** (-1 / power) - 1);
  const variance = power > 2 ? (100 * power) / (power - 2) : Infinity;
  const sample = (random) => quantile(random.uniform());
  return { mean: 10, variance, continuous: true, survival, quantile, cdf: (x) => 1 - survival(x), sample };
}

describe("long repairs, against Pollaczek and Khinchine", () => {
  it.each([
    [957.92, lognormal({ mean: 10, cv: 3 })],
    [2549.7, lognormal({ mean: 10, cv: 5 })],
    [10065.8, lognormal({ mean: 10, cv: 10 })],
    [502.111, rarely(500, 1e-3)],
    [5003.1, rarely(5000, 1e-4)],
  ])("a cost of %f", (exact, repair) => {
    const plant = { rate: 20, demand: 10, life: 100, repair, holding: 1, backlog: 10 };
    expect(queueOptimum(plant) / exact).toBeCloseTo(1, 4);
    const solution = onGrid(press(repair));
    expectCost(solution, exact, 1e-3);
    expect(solution.warnings).toEqual([]);
  });

  it("the error covers the truth on random repair times", () => {
    const between = spread("repairs");
    for (let i = 0; i < 10; i++) {
      const plant = randomQueuePlant(i, between, 0.6);
      const machine = { ...markov, maxRate: plant.rate, life: exp(plant.life), repair: plant.repair };
      const problem = shop([machine], { stock: { holdingCost: 1, backlogCost: plant.backlog } });
      expectCost(onGrid(problem, { gridPoints: 401 }), queueOptimum(plant), 0.015);
    }
  });

  it("the error covers the truth for a repair that is nearly exponential", () => {
    const repair = mixture({ components: [exp(1), fixed(0.9)], weights: [0.95, 0.05] });
    const machine = { ...markov, maxRate: 1.3, life: exp(30), repair };
    const exact = queueOptimum({ rate: 1.3, demand: 1, life: 30, repair, holding: 1, backlog: 30 });
    expectCost(onGrid(shop([machine], { stock: { holdingCost: 1, backlogCost: 30 } })), exact, 0.003);
  });

  it("a tail too long for any table counts in the error", () => {
    const repair = pareto(2.2);
    const solution = onGrid(press(repair), { gridPoints: 401 });
    expectCost(
      solution,
      queueOptimum({ rate: 20, demand: 10, life: 100, repair, holding: 1, backlog: 10 }),
      0.05,
    );
  });

  it("an edge that cuts off a rare repair gets a warning", () => {
    const { cost, errorBound, warnings } = onGrid(press(rarely(500, 1e-3)), {
      gridRange: { stock: [-500, 100] },
      gridPoints: 201,
    });
    expect(warnings[0]).toMatch(/The edge of the grid matters/);
    expect(Math.abs(cost - 502.111)).toBeLessThan(errorBound);
  });

  it("an infinite variance has an infinite average cost, unless sales are lost", () => {
    expect(() => onGrid(press(pareto(1.8)))).toThrow(/average cost is infinite.*"last".*infinite variance/);
    // With no stock, the demand of all the time that the machine is down is lost: 10 in 110.
    const losing = { stock: { capacity: 0 }, demand: { rate: 10, lostSaleCost: 11 } };
    expectCost(onGrid(press(pareto(1.8), losing)), 10, 1e-3);
  });
});

it("backlog below the grid costs what it would on it", () => {
  // The backlog is t at time t.
  const problem = shop([{ maxRate: 1 }], { demand: { rate: 2 }, objective: totalCost({ horizon: 10 }) });
  expect(onGrid(problem, { gridRange: { stock: [-0.01, 1] }, gridPoints: 41 }).cost / 500).toBeCloseTo(1, 3);
});

describe("Poisson customers", () => {
  it.each([
    [0.8, fixed(1)],
    [0.6, exp(1)],
    [0.5, lognormal({ mean: 1, cv: 3 })],
  ])("make the shortfall of a reliable machine an M/G/1 workload, at load %f", (load, size) => {
    const problem = shop([{ maxRate: 1 }], { demand: { arrivals: exp(1 / load), size } });
    expectCost(onGrid(problem), leastCostAgainst({ load, extra: 0, job: size, scale: 1 }, 1, 10), 1e-3);
  });

  it("add to the cost in proportion to their size, even if they are far smaller than a cell", () => {
    const added = [0.05, 0.1].map(
      (size) => onGrid(shop([markov], { demand: { arrivals: exp(size), size } })).cost - 16.79254,
    );
    expect(added[0]).toBeGreaterThan(0.03);
    expect(added[1] / added[0]).toBeCloseTo(2, 1);
  });
});

describe("two machines side by side", () => {
  it("are one machine against less demand, if the other never fails", () => {
    expectCost(onGrid(shop([{ maxRate: 1 }, markov], { wip: null, demand: { rate: 2 } })), 16.79254, 2e-3);
  });

  it("lose, with no stock, the demand that those who are up cannot meet", () => {
    const machines = [
      { ...markov, maxRate: 0.7, life: gamma({ mean: 30, cv: 0.7 }) },
      { ...markov, maxRate: 0.6, life: exp(40) },
    ];
    const problem = shop(machines, {
      wip: null,
      stock: { capacity: 0 },
      demand: { rate: 1, lostSaleCost: 1 },
    });
    expectCost(onGrid(problem), 0.75 * 0.2 * 0.3 + 0.25 * 0.8 * 0.4 + 0.25 * 0.2, 2e-3);
  });
});

describe("planned stops", () => {
  it("are age replacement where there is no stock", () => {
    const machine = {
      life: weibull({ shape: 3, scale: 100 }),
      repair: uniform({ min: 2, max: 10 }),
      maintenance: fixed(2),
      ageing: "calendar",
    };
    const costs = { failure: 2000, maintenance: 800 };
    const problem = shop([{ ...machine, maxRate: 2, costs }], {
      stock: { capacity: 0 },
      demand: { rate: 1, lostSaleCost: 50 },
    });
    const [alone] = shop([{ ...machine, maxRate: 2, costs: { ...costs, downtime: 50 } }]).model.machines;
    const model = { ...problem.model, machines: [alone], buffers: [], demands: [] };
    const exact = solveProblem({ ...problem, model }, { solver: "age-replacement" }).solution;
    const solution = onGrid(problem, { gridPoints: 2001 });
    expectCost(solution, exact.cost, 1e-3);
    expect(solution.parameters.stops[0].age / exact.parameters.age).toBeCloseTo(1, 1);
  });

  it("keep a machine of fixed life from ever failing", () => {
    const machine = {
      ...markov,
      life: fixed(50),
      maintenance: fixed(0),
      costs: { failure: 1000, maintenance: 100 },
    };
    expectCost(onGrid(shop([machine]), { gridPoints: 41 }), 2, 0.05);
  });
});

describe("borrowed threads", () => {
  afterEach(() => lendThreads(undefined));

  it("change nothing, whether they do all the work offered or none", () => {
    const wearing = { ...markov, life: weibull({ mean: 100, cv: 0.4 }) };
    const solve = () => onGrid(shop([wearing]), { gridPoints: 1101, plannedStops: false });
    const alone = solve();
    let jobs = 0;
    for (const help of [(job) => helpSolver(structuredClone(job)), () => {}]) {
      lendThreads({ count: 1, start: (job) => help(job, jobs++) });
      expect(solve()).toEqual(alone);
    }
    expect(jobs).toBe(2);
  });
});
