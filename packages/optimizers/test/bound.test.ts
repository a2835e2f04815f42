import { baseStock, hedgingPoint, runToFailure } from "@hedgeline/policies";
import { averageCost, describePlant, fixed, maximise, minimise, weibull } from "@hedgeline/sim-core";
import { describe, expect, it } from "vitest";
import { limiterOf } from "../src/bound/limit.ts";
import { partLimits } from "../src/bound/stock-limit.ts";
import { hedgingSolver } from "../src/exact/hedging/solver.ts";
import { isExact, solveProblem } from "../src/index.ts";
import { mean, measured, randomLine } from "./markov-plants.ts";

const average = averageCost({ horizon: 1e4, warmup: 200 });
const throughput = maximise("throughput", { horizon: 1e4, warmup: 200 });
const problemOf = (plant, objective = average) => ({ model: describePlant(plant), objective });

function boundFor(plant, objective) {
  const { solution, solved } = solveProblem(problemOf(plant, objective), { bound: true });
  expect(solution).toMatchObject({ bound: true, errorBound: 0 });
  expect(solved).toBeUndefined();
  expect(isExact(solution)).toBe(false);
  return solution;
}

/** With holding 1 and backlog 10 against a demand of 1, this machine alone costs 16.79254 at best. */
const mill = { maxRate: 2, life: mean(100), repair: mean(10), ageing: "calendar" };
const MILL = 16.79254;
const flows = (first, second, third, holding = [1, 1]) => ({
  machines: {
    first: { ...first, to: "rack" },
    second: { ...second, from: "rack", to: "tray" },
    third: { ...third, from: "tray", to: "stock" },
  },
  buffers: {
    rack: { holdingCost: holding[0] },
    tray: { holdingCost: holding[1] },
    stock: { holdingCost: 1, backlogCost: 10 },
  },
  demands: { buyers: { from: "stock", rate: 1 } },
});
const perfect = { maxRate: 50 };

describe("a limit on cost", () => {
  it("is the optimum itself, with its policy, where a solver finds that", () => {
    const { buffers, demands } = flows();
    const plant = {
      machines: { mill: { ...mill, to: "stock" } },
      buffers: { stock: buffers.stock },
      demands,
    };
    const { solution, solved } = solveProblem(problemOf(plant), { bound: true });
    expect(solution.bound).toBeUndefined();
    expect(solved.solver).toBe("hedging-point");
  });

  it.each([0, 1, 2])("is the optimum of machine %i, if the others of a line are perfect", (place) => {
    const solution = boundFor(flows(...[0, 1, 2].map((i) => (i === place ? mill : perfect))));
    expect(solution.cost).toBeCloseTo(MILL, 4);
    expect(solution).toMatchObject({ among: "all policies", certified: true });
  });

  it("shares the costs among the stages, which for like machines adds up to that of one", () => {
    const costly = { ...mill, costs: { downtime: 11 } };
    const limits = partLimits(
      problemOf(flows(costly, costly, costly, [0.2, 0.7])),
      limiterOf([hedgingSolver]),
    );
    expect(limits.find(({ how }) => how.includes("each stage alone")).cost).toBeCloseTo(MILL + 3, 4);
  });

  it("is the optimum of the last two, with more room between them than they use", () => {
    const line = flows(mill, mill, mill, [0.2, 0.7]);
    const { second, third } = line.machines;
    const { tray, stock } = line.buffers;
    const machines = { second: { ...second, from: undefined }, third };
    const pair = { ...line, machines, buffers: { tray: { ...tray, capacity: 200 }, stock } };
    const ratio = boundFor(line).cost / solveProblem(problemOf(pair)).solution.cost;
    expect(ratio).toBeLessThan(1);
    expect(ratio).toBeGreaterThan(0.985);
  });

  it("adds up plants that share only a fitter, and does not count failures that a late repair avoids", () => {
    const machines = {
      north: { ...mill, to: "rack", crew: "fitter" },
      south: { ...mill, to: "tray", crew: "fitter", costs: { failure: 500, maintenance: 500, downtime: 1 } },
    };
    const stock = { holdingCost: 1, backlogCost: 10 };
    const demands = { east: { from: "rack", rate: 1 }, west: { from: "tray", rate: 1 } };
    const solution = boundFor({
      machines,
      buffers: { rack: stock, tray: stock },
      crews: { fitter: { size: 1 } },
      demands,
    });
    expect(solution.cost).toBeCloseTo(2 * MILL + 1, 4);
  });

  it("takes fixed cycles against steady demand as a flow", () => {
    const lathe = { ...mill, maxRate: undefined, cycle: fixed(0.5), to: "stock" };
    const plant = { ...flows(), machines: { lathe } };
    const { cost } = boundFor(plant);
    expect(cost).toBeCloseTo(MILL - 1, 4);
    const { value, error } = measured(problemOf(plant), hedgingPoint({ level: 8 }), 3e5);
    expect(value + 3 * error).toBeGreaterThan(cost);
  });

  it("cuts steady demand on a cycle machine into pieces, and stays just below the best base stock", () => {
    const plant = { ...flows(), machines: { lathe: { cycle: mean(0.5), to: "stock" } } };
    const { cost, certified } = boundFor(plant);
    const runs = [1, 1.25, 1.5, 1.75].map((level) =>
      measured(problemOf(plant), hedgingPoint({ level }), 3e5),
    );
    const { value, error } = runs.reduce((best, one) => (one.value < best.value ? one : best));
    expect(certified).toBe(false);
    expect(cost).toBeLessThan(value + 3 * error);
    expect(cost).toBeGreaterThan(0.85 * value);
  });

  it("prices a fitter's time, which for a great many machines is all but exact", () => {
    const pump = {
      life: mean(20),
      repair: mean(2),
      ageing: "calendar",
      crew: "fitters",
      costs: { downtime: 5 },
      count: 100,
    };
    const solution = boundFor({ machines: { pump }, crews: { fitters: { size: 2 } } });
    // Two fitters who are never idle keep 20 of them running.
    expect(solution.cost).toBeLessThanOrEqual(400);
    expect(solution.cost).toBeGreaterThan(398);
  });

  it("goes below the best single age for two machines with one fitter (Noh)", () => {
    const pump = { life: weibull({ shape: 3, scale: 10 }), repair: mean(2), crew: "fitter" };
    const one = { ...pump, costs: { failure: 450, maintenance: 70, downtime: 50 } };
    const plant = { machines: { north: one, south: one }, crews: { fitter: { size: 1 } } };
    const solution = boundFor(plant);
    const single = solveProblem(problemOf(plant)).solution;
    expect(solution.among).toBe("policies that keep the machines running");
    expect(solution.cost).toBeLessThan(single.cost);
    expect(solution.cost).toBeGreaterThan(0.9 * single.cost);
  });

  it.each([0, 1, 2, 3])("stays below the exact optimum of random line %i, by every relaxation", (seed) => {
    const problem = problemOf(randomLine(seed, "cycle"));
    const { solution } = solveProblem(problem);
    const costs = partLimits(problem, limiterOf([])).map(({ cost }) => cost);
    expect(costs.length).toBeGreaterThanOrEqual(3);
    expect(Math.max(...costs)).toBeLessThanOrEqual(solution.cost + solution.errorBound);
    expect(Math.max(...costs)).toBeGreaterThan(0.5 * solution.cost);
  });

  it.each([0, 1, 2, 3])("stays below base-stock policies on random line %i of flows", (seed) => {
    const plant = randomLine(seed, "flow");
    const { cost } = boundFor(plant);
    const runs = [0, 2, 5].map((level) =>
      measured(
        problemOf(plant),
        baseStock({ levels: { rack: 2 * level, tray: 1.5 * level, stock: level } }),
        5e4,
      ),
    );
    const best = Math.min(...runs.map(({ value, error }) => value + 3 * error));
    expect(cost).toBeLessThan(best);
    expect(cost).toBeGreaterThan(0.2 * best);
  });
});

describe("a limit on throughput", () => {
  const lineOf = (stations, capacity) => ({
    machines: Object.fromEntries(
      stations.map((station, i) => [
        `m${i}`,
        { ...station, ...(i > 0 && { from: `b${i}` }), to: `b${i + 1}` },
      ]),
    ),
    buffers: Object.fromEntries(
      stations.map((_, i) => [`b${i + 1}`, i + 1 < stations.length ? { capacity } : {}]),
    ),
  });

  it("is that of a stretch, for a line too long to solve", () => {
    const plant = lineOf(Array(30).fill({ cycle: mean(1), life: mean(200), repair: mean(20) }), 20);
    const { cost, method } = boundFor(plant, throughput);
    const [, last] = /"m0", .*"m(\d)" alone/.exec(method);
    const stretch = lineOf(Array(Number(last) + 1).fill(plant.machines.m0), 20);
    expect(cost).toBeCloseTo(solveProblem(problemOf(stretch, throughput)).solution.cost, 5);
    expect(cost).toBeGreaterThan(measured(problemOf(plant, throughput), runToFailure(), 1e4).value);
  });

  it("is that of two flow machines, if the third is perfect", () => {
    const wearing = (maxRate, life, repair) => ({
      maxRate,
      life: mean(life),
      repair: mean(repair),
      ageing: "output",
    });
    const { cost } = boundFor(lineOf([wearing(1.2, 50, 10), wearing(1, 100, 8), perfect], 15), throughput);
    expect(cost).toBeGreaterThanOrEqual(0.87811);
    expect(cost).toBeLessThan(0.885);
  });

  it("adds the time lost to each cause, and keeps within the shift", () => {
    const causes = { jam: { life: mean(10), repair: mean(1) }, belt: { life: mean(100), repair: mean(15) } };
    const plant = {
      ...lineOf(
        [
          { maxRate: 5, causes },
          { maxRate: 9, shift: "days" },
        ],
        1,
      ),
      shifts: { days: { period: 24, on: [[6, 22]] } },
    };
    expect(boundFor(plant, throughput).cost).toBeCloseTo(5 / 1.25, 9);
    plant.shifts.days.on = [[6, 14]];
    expect(boundFor(plant, throughput).cost).toBeCloseTo(3, 9);
  });
});

it.each([
  [
    { ...flows(mill, mill, { ...mill, shift: "days" }), shifts: { days: { period: 2, on: [[0, 1]] } } },
    average,
    'no relaxation models shifts ("third")',
  ],
  [
    flows(mill, mill, mill),
    minimise("wip", { horizon: 1 }),
    'no relaxation models a goal other than cost ("wip")',
  ],
  [
    { ...flows(), machines: { lathe: { cycle: weibull({ shape: 2, scale: 0.5 }), to: "stock" } } },
    average,
    "none of its relaxations fits a solver",
  ],
])("says why there is no bound in case %#", (plant, objective, reason) => {
  expect(() => solveProblem(problemOf(plant, objective), { bound: true })).toThrow(
    `No bound is known for this plant: ${reason}`,
  );
});
