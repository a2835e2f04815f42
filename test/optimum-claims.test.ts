// Plants on which a simple rule beats an optimum of a narrower kind. The solution must say so, or be beaten no more.
import { isExact, policyFromTable, produceRepairCosts, solveProblem } from "@hedgeline/optimizers";
import { describePlant } from "@hedgeline/sim-core";
import { averageCost, definePolicy, exponential, fixed, mixture, totalCost, weibull } from "hedgeline";
import { expect, it } from "vitest";
import { exp, markov, shop } from "../packages/optimizers/test/grid-shops.ts";
import { singhProblem } from "../packages/scenarios/src/papers/singh.ts";
import { meanCost } from "./support/mean-cost.ts";

const objective = averageCost({ horizon: 1e4, warmup: 500 });
const MEASURED = 1e4 - 500;

it("a pair's optimum is the best single age, which staggered stops beat", () => {
  const costs = { failure: 450, maintenance: 70, downtime: 50 };
  const pump = {
    life: fixed(9),
    repair: exponential({ mean: 2 }),
    crew: "fitters",
    ageing: "calendar",
    costs,
  };
  const problem = {
    model: describePlant({ machines: { a: pump, b: pump }, crews: { fitters: { size: 1 } } }),
    objective,
  };
  const stagger = definePolicy((plant) => () => {
    const [older, younger] = [plant.machine("a"), plant.machine("b")].sort((x, y) => y.age - x.age);
    const isDue = (x, y) => x.isUp() && (x.isOlderThan(8.99) || (x.isOlderThan(4.7) && y.isOlderThan(4.4)));
    if (!plant.crew("fitters").isIdle()) return;
    if (isDue(older, younger)) older.maintain();
    else if (isDue(younger, older)) younger.maintain();
  });
  const { solution } = solveProblem(problem, { solver: "age-replacement" });
  expect(solution).toMatchObject({
    cost: expect.closeTo(43.838, 3),
    among: expect.stringContaining("single age"),
  });
  const { mean, noise } = meanCost(problem, stagger, 10);
  expect((mean + noise) / MEASURED).toBeLessThan(0.95 * solution.cost);
});

it("the best steady rate is exact among its kind, and says what bursts would save", () => {
  const { solution } = solveProblem(
    shop([{ ...markov, maxRate: 40, ageing: "operating" }], { demand: { rate: 10 } }),
  );
  expect(solution.cost).toBeCloseTo(121, 0);
  expect(solution.among).toMatch(/steady rates/);
  expect(isExact(solution)).toBe(true);
  expect(solution.parameters.costInBursts).toBeCloseTo(121 - 87, -0.3);
  expect(isExact({ ...solution, errorBound: 87 })).toBe(false);
});

it("stopping a press when it is stocked beats production alone, and the grid finds that", () => {
  const press = { maxRate: 12, life: weibull({ mean: 100, cv: 0.3 }), repair: fixed(10), ageing: "calendar" };
  const problem = shop([press], { demand: { rate: 10 }, objective });
  const narrow = solveProblem(problem, { plannedStops: false, gridPoints: 241 }).solution;
  expect(narrow.among).toMatch(/production only/);
  expect(Math.abs(narrow.cost - 59.3)).toBeLessThan(narrow.errorBound + 0.6);
  const { solution, solved } = solveProblem(problem, { gridPoints: 401 });
  expect(solution.among).toBe("all policies");
  expect(solution.cost - solution.errorBound).toBeLessThan(45.5);
  expect(solution.warnings).toEqual([expect.stringContaining('makes planned stops of "last"')]);
  const { mean, noise } = meanCost(problem, policyFromTable(solved), 20);
  expect((mean + noise) / MEASURED).toBeLessThan(0.85 * narrow.cost);
});

it("a rare long repair counts before a horizon too", () => {
  const repair = mixture({ components: [exp(1), exp(500)], weights: [0.999, 0.001] });
  const problem = shop([{ ...markov, maxRate: 20, repair }], {
    demand: { rate: 10 },
    objective: totalCost({ horizon: 5000 }),
  });
  // Its policy costs 1,721,000 ± 130,000 in a simulation too long for this suite.
  expect(Math.abs(solveProblem(problem, { gridPoints: 41 }).solution.cost - 1_721_000)).toBeLessThan(130_000);
});

it("produceRepair() does not wait for ever where a lot does not pay", () => {
  const plant = {
    cycle: 15,
    maintenance: 20,
    fail: 0.6,
    restore: 0.8,
    yield: [0.9, 0.89, 0.82, 0.75, 0.68, 0.61, 0.54, 0.47, 0.41, 0.32],
    endValue: [62, 58, 51, 44, 37, 30, 23, 16, 9, 0],
  };
  const { heuristic, optimal } = produceRepairCosts(singhProblem(plant, 10));
  expect(optimal).toBeCloseTo(-111.2, 1);
  expect(heuristic).toBeLessThan(-104.5);
  expect(produceRepairCosts(singhProblem(plant, 10), { literal: true }).heuristic).toBeCloseTo(-62, 6);
});
