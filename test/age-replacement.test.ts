import { policyFromTable, solveProblem } from "@hedgeline/optimizers";
import { describePlant, type Problem, Stream } from "@hedgeline/sim-core";
import {
  ageReplacement,
  averageCost,
  discrete,
  exponential,
  fixed,
  gamma,
  lognormal,
  mixture,
  problemOf,
  replacementCost,
  reproductions,
  uniform,
  weibull,
} from "hedgeline";
import { describe, expect, it } from "vitest";
import bearing from "../packages/scenarios/library/bearing.ts";
import oneFitter from "../packages/scenarios/library/one-fitter.ts";
import { expectSimulatedCost } from "./support/simulated-cost.ts";

const PRECISION = 0.0025;

function over({ model }: Pick<Problem, "model">, horizon: number): Problem {
  return { model, objective: averageCost({ horizon, warmup: horizon / 50 }) };
}

function solveAndSimulate(problem: Problem) {
  const { solution, solved } = solveProblem(problem);
  expect(solved.solver).toBe("age-replacement");
  expectSimulatedCost(problem, policyFromTable(structuredClone(solved)), solution.cost, PRECISION);
  return solution;
}

describe("Noh's two machines with one fitter", () => {
  const problem = over(problemOf(oneFitter, {}), 2e4);

  it.each([
    [3.11, 85.29537],
    [4, 82.69872],
    [6, 84.26258],
    [8, 88.25276],
    [10, 91.91459],
    [12, 94.749],
    [16, 98.25758],
    [18, 99.26105],
    [Infinity, 101.38347],
  ])("at age %f cost %f, exactly and simulated", (age, cost) => {
    expect(replacementCost(problem, age)).toBeCloseTo(cost, 5);
    expectSimulatedCost(problem, ageReplacement({ age }), cost, PRECISION);
  });

  it("have the published optimum", () => {
    const { cost, errorBound, parameters } = solveAndSimulate(problem);
    expect(cost).toBeCloseTo(82.48431867, 8);
    expect(parameters.age).toBeCloseTo(4.4175, 4);
    expect(errorBound).toBeLessThan(1e-6);
  });

  it("reproduce the paper's tables, but for one misprint", () => {
    const figures = reproductions.find(({ name }) => name === "noh")?.run() ?? [];
    const costs = figures.filter(({ label }) => label.startsWith("Cost at age"));
    // The paper cuts some figures short and rounds others, so each may be a unit off in its last place.
    const differing = costs.filter(
      ({ published, ours }) =>
        Math.abs(Number(ours) - Number(published)) > 10 ** -String(published).split(".")[1].length,
    );
    expect(costs).toHaveLength(14);
    expect(differing).toMatchObject([{ published: 82.48456, ours: expect.closeTo(82.48486, 5) }]);
  });
});

it("solves and simulates Barlow and Hunter's one machine", () => {
  const { cost, parameters } = solveAndSimulate(over(problemOf(bearing, {}), 3e6));
  expect(cost).toBeCloseTo(0.00346204274, 11);
  // The root of h(t) m(t) - F(t) = 1 / 4, with m summed as a power series, is 493.0469576.
  expect(parameters.age).toBeCloseTo(493.04696, 4);
});

describe("random plants cost what the solver says", () => {
  const random = new Stream("plants");
  random.reseed(1, 0);
  const between = (least: number, most: number) => least + (most - least) * random.uniform();
  const lives = {
    weibull: () => weibull({ shape: between(1.5, 4), scale: between(5, 15) }),
    lognormal: () => lognormal({ mean: between(5, 15), cv: between(0.2, 0.6) }),
    atoms: () => discrete({ values: [between(1, 3), between(6, 9), 12], probabilities: [0.1, 0.5, 0.4] }),
    mixed: () =>
      mixture({ components: [fixed(between(5, 9)), gamma({ mean: 10, cv: 0.5 })], weights: [0.4, 0.6] }),
  };
  const costs = () => ({ failure: between(20, 60), maintenance: between(2, 8), downtime: between(5, 15) });
  const plants = Object.entries(lives).flatMap(([name, life]) => {
    const single = () => ({
      life: life(),
      repair: uniform({ min: 0, max: between(1, 3) }),
      maintenance: fixed(between(0, 1)),
      costs: costs(),
    });
    const speed = between(0.5, 2);
    const paired = {
      life: life(),
      repair: exponential({ mean: between(0.5, 2) }),
      costs: costs(),
      crew: "fitters",
      ageing: () => speed,
    };
    const crews = { fitters: { size: 1 } };
    const unlike = { a: { ...single(), maxRate: 3, ageing: (rate: number) => rate / 2 }, b: single() };
    return [
      { name: `two unlike machines with ${name} lives`, model: describePlant({ machines: unlike }) },
      {
        name: `a pair with ${name} lives`,
        model: describePlant({ machines: { a: paired, b: paired }, crews }),
      },
    ];
  });

  it.each(plants)("$name", (plant) => {
    expect(solveAndSimulate(over(plant, 2.5e4)).parameters.age).not.toBe("never");
  });
});
