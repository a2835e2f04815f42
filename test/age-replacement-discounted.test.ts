import { isExact, policyFromTable, solveProblem } from "@hedgeline/optimizers";
import { describePlant, Stream } from "@hedgeline/sim-core";
import { discountedCost, exponential, fixed, gamma, lognormal, totalCost, uniform, weibull } from "hedgeline";
import { expect, it } from "vitest";
import { meanCost } from "./support/mean-cost.ts";

function solve(pump, objective) {
  const problem = { model: describePlant({ machines: { pump } }), objective };
  return { problem, ...solveProblem(problem, { solver: "age-replacement" }) };
}

it("finds the discounted optimum of a uniform life, whose cost has a closed form", () => {
  const rate = 0.05;
  const costAt = (age) => {
    const fails = -Math.expm1(-rate * age) / (10 * rate);
    const lasts = Math.exp(-rate * age) * (1 - age / 10);
    const [repair, maintenance] = [1 / (1 + 2 * rate), Math.exp(-0.5 * rate)];
    const cycle = fails * (100 + (3 * (1 - repair)) / rate) + lasts * (10 + (3 * (1 - maintenance)) / rate);
    return cycle / (1 - fails * repair - lasts * maintenance);
  };
  const least = Math.min(...Array.from({ length: 1e4 }, (_, i) => costAt((i + 1) / 1e3)));
  const pump = {
    life: uniform({ min: 0, max: 10 }),
    repair: exponential({ mean: 2 }),
    maintenance: fixed(0.5),
    costs: { failure: 100, maintenance: 10, downtime: 3 },
  };
  const { solution } = solve(pump, discountedCost({ rate, horizon: 600 }));
  expect(isExact(solution)).toBe(true);
  expect(solution.cost / least).toBeCloseTo(1, 7);
  expect(costAt(solution.parameters.age) / least).toBeCloseTo(1, 7);

  // The induction shares only the plant with that method. What follows this horizon is 0.005% of the cost.
  const induced = solve(pump, discountedCost({ rate, horizon: 200 })).solution;
  expect(induced.method).toMatch(/induction/);
  expect(induced.cost / least).toBeCloseTo(1 - Math.exp(-10), 4);
});

it("stops a machine of fixed life as often as the horizon needs, and no more", () => {
  const pump = { life: fixed(9), repair: fixed(1), costs: { failure: 50, maintenance: 7 } };
  const { solution, solved, problem } = solve(pump, totalCost({ horizon: 35 }));
  expect(solution.cost).toBeCloseTo(21, 6);
  expect(meanCost(problem, policyFromTable(solved), 2).mean).toBe(21);
});

it("has a policy that costs in simulation what it claims, on random machines and horizons", () => {
  const stream = new Stream("discounted machines");
  stream.reseed(1, 0);
  const between = (low, high) => low + (high - low) * stream.uniform();
  for (let i = 0; i < 3; i++) {
    const pump = {
      life: [weibull, gamma, lognormal][i % 3]({ mean: between(5, 15), cv: between(0.2, 0.5) }),
      repair: i % 2 ? fixed(0) : lognormal({ mean: between(0.5, 3), cv: 1 }),
      maintenance: i % 2 ? fixed(0) : uniform({ min: 0, max: between(0.2, 1) }),
      ageing: i < 2 ? "calendar" : () => 1.5,
      costs: { failure: between(30, 80), maintenance: 10, downtime: between(0, 5) },
    };
    const objective = [
      discountedCost({ rate: 0.05, horizon: 260 }),
      discountedCost({ rate: 0.02, horizon: between(30, 90) }),
      totalCost({ horizon: between(30, 90) }),
    ][i];
    const { problem, solution, solved } = solve(pump, objective);
    const { mean, noise } = meanCost(problem, policyFromTable(structuredClone(solved)), 8000);
    expect(solution.errorBound).toBeLessThan(1e-3 * solution.cost);
    expect(noise).toBeLessThan(0.02 * solution.cost);
    expect(Math.abs(mean - solution.cost)).toBeLessThan(noise);
  }
});
