import {
  averageCost,
  describePlant,
  exponential,
  gamma,
  InputError,
  phaseType,
  weibull,
} from "@hedgeline/sim-core";
import { describe, expect, it } from "vitest";
import {
  newsvendorCost,
  produceRepairCosts,
  replacementCost,
  solved,
  solveProblem,
  thresholdCost,
} from "../src/index.ts";

const objective = averageCost({ horizon: 1 });
const times = { life: exponential({ mean: 100 }), repair: exponential({ mean: 10 }) };
const shop = (life = times.life) => ({
  machines: { mill: { ...times, life, maxRate: 2, to: "stock", ageing: "calendar" } },
  buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
  demands: { customers: { from: "stock", rate: 1 } },
});
const problemOf = (plant) => ({ model: describePlant(plant), objective });

describe("choosing a solver", () => {
  it.each([
    weibull({ shape: 1, scale: 100 }),
    gamma({ mean: 100, cv: 1 }),
    phaseType({ start: [1], rates: [[-0.01]] }),
  ])("takes the closed form for an exponential life written as $family", (life) => {
    const found = solveProblem(problemOf(shop(life)));
    expect(found.solved.solver).toBe("hedging-point");
    expect(found.solution.cost).toBeCloseTo(16.79254, 5);
  });

  it("names the nearest solver's failed assumptions, and points to tuned()", () => {
    const pump = { ...times, crew: "fitters" };
    const problem = problemOf({ machines: { a: pump, b: pump, c: pump }, crews: { fitters: { size: 1 } } });
    const lines = [
      "^No solver fits this plant.",
      '  age-replacement: it needs a fitter for each machine or one for two, and "fitters" has 1 for 3',
      "Use tuned\\(\\)",
    ];
    expect(() => solveProblem(problem)).toThrow(InputError);
    expect(() => solveProblem(problem)).toThrow(new RegExp(lines.join("\n")));
  });

  it("does not fall back on another when one is named", () => {
    expect(() => solveProblem(problemOf(shop()), { solver: "deadline" })).toThrow(
      /^The solver asked for does not fit this plant.\n {2}deadline: it needs an order/,
    );
  });

  it("refuses a misspelt option or solver at once", () => {
    expect(() => solved({ gridpoints: 9 })).toThrow('Did you mean "gridPoints"?');
    expect(() => solved({ solver: "dedline" })).toThrow('Did you mean "deadline"?');
  });
});

describe.each([
  ["thresholdCost", (problem) => thresholdCost(problem, { level: 1 })],
  ["replacementCost", (problem) => replacementCost(problem, 1)],
  ["newsvendorCost", newsvendorCost],
  ["produceRepairCosts", produceRepairCosts],
])("%s", (name, costOf) => {
  it("points to problemOf when given a scenario", () => {
    expect(() => costOf({ plant: shop(), objective })).toThrow(
      `${name}: problem must come from problemOf(scenario)`,
    );
  });

  it("names the assumption that a plant breaks", () => {
    const problem = problemOf(shop(weibull({ shape: 2, scale: 100 })));
    expect(() => costOf(problem)).toThrow(`${name}() does not fit this plant: it needs`);
  });
});
