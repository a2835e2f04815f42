import {
  averageCost,
  describePlant,
  discrete,
  empirical,
  exponential,
  fixed,
  lognormal,
  mixture,
  Stream,
  totalCost,
  uniform,
  weibull,
} from "@hedgeline/sim-core";
import { describe, expect, it } from "vitest";
import { replacementCost, solveProblem } from "../src/index.ts";

const costs = { failure: 5, maintenance: 1 };
const wearing = weibull({ shape: 2.5, scale: 1000 });

function problemOf(machines: object, crews = {}) {
  return { model: describePlant({ machines, crews } as never), objective: averageCost({ horizon: 1 }) };
}
const alone = (machine: object) => problemOf({ pump: { repair: fixed(0), costs, ...machine } });
const sharing = { life: wearing, repair: exponential({ mean: 50 }), costs, crew: "fitters" };
const pair = (machine = {}, other = {}, size = 1) =>
  problemOf(
    { north: { ...sharing, ...machine }, south: { ...sharing, ...machine, ...other } },
    { fitters: { size } },
  );

function solve(problem: Parameters<typeof solveProblem>[0]) {
  const { solution } = solveProblem(problem, { solver: "age-replacement" });
  // NaN and Infinity would come back as null.
  expect(JSON.parse(JSON.stringify(solution))).toEqual(solution);
  return { ...solution, age: solution.parameters.age as number };
}

/** Barlow and Hunter's cost at many ages, by the midpoint rule. */
function scan(life: { survival(age: number): number }, oldest: number, failure: number, count = 100_000) {
  let served = 0;
  return Array.from({ length: count }, (_, i) => {
    const age = (oldest * (i + 1)) / count;
    served += (life.survival(age - oldest / count / 2) * oldest) / count;
    return { age, cost: (failure - (failure - 1) * life.survival(age)) / served };
  });
}

describe("age replacement for one machine", () => {
  it("finds the closed form for a uniform life", () => {
    // The cost (1 + 4 t) / (t - t² / 2) is least where 2 t² + t = 1.
    const found = solve(alone({ life: uniform({ min: 0, max: 1 }) }));
    expect(found.age).toBeCloseTo(0.5, 6);
    expect(found.cost).toBeCloseTo(8, 10);
    expect(found.errorBound).toBeLessThan(1e-7);
  });

  it.each([
    [0.3, "second"],
    [0.7, "first"],
  ])("with %f of lives short, picks the %s of two dips", (early, dip) => {
    const components = [weibull({ shape: 8, scale: 1 }), weibull({ shape: 8, scale: 4 })];
    const life = mixture({ components, weights: [early, 1 - early] });
    const curve = scan(life, 4.5, 5);
    const dips = curve.filter(({ cost }, i) => cost < curve[i - 1]?.cost && cost < curve[i + 1]?.cost);
    expect(dips).toHaveLength(2);
    const best = dips[dip === "first" ? 0 : 1];
    expect(best.cost).toBe(Math.min(dips[0].cost, dips[1].cost));

    const found = solve(alone({ life }));
    expect(found.age).toBeCloseTo(best.age, 4);
    expect(found.cost).toBeCloseTo(best.cost, 7);
    expect(found.errorBound).toBeLessThan(2e-8 * found.cost);
  });

  it("integrates across two narrow humps that lie far apart", () => {
    const components = [lognormal({ mean: 1, cv: 0.05 }), lognormal({ mean: 1e4, cv: 0.05 })];
    const problem = alone({ life: mixture({ components, weights: [0.3, 0.7] }) });
    expect(replacementCost(problem, 5000) * (0.3 + 0.7 * 5000)).toBeCloseTo(0.3 * 5 + 0.7, 10);
  });

  it("stops just before an atom, since a failure at that age comes first", () => {
    const problem = alone({ life: discrete({ values: [0, 2, 10], probabilities: [0.1, 0.2, 0.7] }) });
    const found = solve(problem);
    const limit = (0.3 * 5 + 0.7) / (0.2 * 2 + 0.7 * 10);
    expect(found.age).toBeLessThan(10 - 1e-7);
    expect(found.cost).toBeGreaterThan(limit);
    expect(found.cost - found.errorBound).toBeLessThanOrEqual(limit);
    expect(found.errorBound).toBeLessThan(1e-6 * limit);
    expect(replacementCost(problem, 10)).toBeCloseTo(5 / 7.4, 12);
  });

  it("brackets the optimum of random samples of lives, found by trying each", () => {
    const random = new Stream("samples");
    random.reseed(1, 0);
    for (const size of [1, 7, 64, 1000]) {
      const values = Array.from({ length: size }, () => Math.ceil(wearing.sample(random)));
      const costBefore = (age: number) =>
        values.reduce((sum, life) => sum + (life < age ? 5 + 0.01 * 30 : 1 + 0.01 * 4), 0) /
        values.reduce((sum, life) => sum + (life < age ? life + 30 : age + 4), 0);
      const least = Math.min(...values.map(costBefore));
      const durations = { repair: exponential({ mean: 30 }), maintenance: fixed(4) };
      const found = solve(
        alone({ life: empirical(values), ...durations, costs: { ...costs, downtime: 0.01 } }),
      );
      expect(found.cost / costBefore(found.age)).toBeCloseTo(1, 10);
      expect(found.cost - found.errorBound).toBeLessThanOrEqual(least);
      expect(found.errorBound).toBeLessThan(1e-6 * least);
    }
  });

  it.each([
    ["the life is exponential", { life: exponential({ mean: 10 }) }, 0.5],
    ["that life has free stops", { life: exponential({ mean: 10 }), costs: { failure: 5 } }, 0.5],
    [
      "stops take time",
      { life: exponential({ mean: 10 }), repair: fixed(2.5), maintenance: fixed(0.1) },
      0.4,
    ],
    ["the hazard falls", { life: weibull({ shape: 0.5, scale: 5 }) }, 0.5],
    ["a stop costs as much as a failure", { life: fixed(10), costs: { failure: 5, maintenance: 5 } }, 0.5],
    ["nothing costs anything", { life: wearing, costs: {} }, 0],
  ])("never replaces when %s", (_, machine, cost) => {
    const found = solve(alone(machine));
    expect(found.parameters).toEqual({ age: "never" });
    expect(found.cost).toBeCloseTo(cost, 12);
    expect(found.errorBound).toBeLessThan(1e-8);
  });

  it("says so when the cost keeps falling towards age 0", () => {
    // Running costs 5 / 100 per time at any age, and resting 1 / 5000.
    const resting = solve(
      alone({ life: exponential({ mean: 100 }), repair: fixed(1), maintenance: fixed(5000) }),
    );
    expect(resting.cost).toBeGreaterThan(1 / 5000);
    expect(resting.cost - resting.errorBound).toBeLessThanOrEqual(1 / 5000);
    expect(resting.errorBound).toBeLessThan(1e-8 * resting.cost);
    expect(resting.warnings).toEqual([expect.stringContaining("costs.downtime")]);
    const free = solve(alone({ life: wearing, costs: { failure: 5 } }));
    expect(free.cost - free.errorBound).toBe(0);
    expect(free.warnings).toEqual([expect.stringContaining("free and instant")]);
  });

  it("runs a young machine a little even when stops are long, since it then hardly fails", () => {
    const found = solve(alone({ life: wearing, repair: fixed(1), maintenance: fixed(5000) }));
    // For small ages F = (t / 1000)^2.5, and the cost (1 + 4 F) / (5000 + t - 4999 F) is least where 5 F' = 1 / 5000.
    expect(found.age / (1000 * (1000 / 5000 / 2.5 / 5) ** (1 / 1.5))).toBeCloseTo(1, 1);
    expect(found.cost).toBeLessThan(1 / 5000);
  });

  it("draws the cost against age, through the optimum", () => {
    const { maps, age, cost } = solve(alone({ life: wearing }));
    const points = maps[0].kind === "curves" ? maps[0].curves[0].points : [];
    expect(points.length).toBeGreaterThan(100);
    expect(points.reduce((a, b) => (b[1] < a[1] ? b : a))).toEqual([age, expect.closeTo(cost, 12)]);
  });
});

describe("age replacement for several machines", () => {
  it("never replaces exponential machines that share a fitter, at the cost of their birth-death chain", () => {
    const found = solve(pair({ life: exponential({ mean: 100 }), costs: { ...costs, downtime: 0.2 } }));
    // Two, one and no machines work with chances 0.4, 0.4 and 0.2.
    expect(found.parameters).toEqual({ age: "never" });
    expect(found.cost).toBeCloseTo((5 * 1.2) / 100 + 0.2 * 0.8, 12);
  });

  it("is not beaten at any age when a pair's cost has two dips", () => {
    const components = [weibull({ shape: 8, scale: 1 }), weibull({ shape: 8, scale: 4 })];
    const problem = pair({
      life: mixture({ components, weights: [0.6, 0.4] }),
      repair: exponential({ mean: 0.02 }),
    });
    const curve = Array.from({ length: 45 }, (_, i) => replacementCost(problem, (i + 1) / 10));
    expect(curve.filter((cost, i) => cost < curve[i - 1] && cost < curve[i + 1])).toHaveLength(2);
    const found = solve(problem);
    expect(found.cost).toBeLessThanOrEqual(Math.min(...curve));
    expect(found.cost).toBeCloseTo(replacementCost(problem, found.age), 9);
  });

  it("solves machines with a fitter each one by one", () => {
    const second = { life: exponential({ mean: 500 }) };
    const [north, south] = [{}, second].map((own) => solve(alone({ ...sharing, crew: undefined, ...own })));
    const both = solve(pair({}, second, 2));
    expect(both.parameters).toEqual({ age: { north: north.age, south: "never" } });
    expect(both.cost).toBeCloseTo(north.cost + south.cost, 15);
  });

  it("treats lives written twice as alike, and a fitter who takes no time as always free", () => {
    expect(solve(pair({}, { life: weibull({ shape: 2.5, scale: 1000 }) })).cost).toBe(solve(pair()).cost);
    expect(solve(pair({ repair: fixed(0) })).cost).toBe(2 * solve(alone({ life: wearing })).cost);
  });

  it.each([
    ["to be alike", pair({}, { costs: { failure: 6, maintenance: 1 } })],
    ["to be alike", pair({ life: uniform({ min: 0, max: 10 }) }, { life: uniform({ min: 4, max: 6 }) })],
    ["an exponential repair", pair({ repair: fixed(50) })],
    ["maintained as fast as repaired", pair({ maintenance: exponential({ mean: 5 }) })],
    ["has 0 for 2", pair({}, {}, 0)],
    ["has 1 for 3", problemOf({ a: sharing, b: sharing, c: sharing }, { fitters: { size: 1 } })],
    ["has a cycle", alone({ life: wearing, cycle: fixed(1) })],
    ["this is totalCost", { ...pair(), objective: totalCost({ horizon: 10 }) }],
  ])("names the misfit: %s", (clause, problem) => {
    expect(() => solve(problem)).toThrow(clause);
  });
});
