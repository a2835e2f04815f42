import { policyFromTable, solveProblem } from "@hedgeline/optimizers";
import { describePlant, type Problem, Stream } from "@hedgeline/sim-core";
import {
  averageCost,
  exponential,
  hedgingPoint,
  multiThreshold,
  problemOf,
  reproductions,
  thresholdCost,
} from "hedgeline";
import { describe, expect, it } from "vitest";
import { expectSimulatedCost } from "./support/simulated-cost.ts";

type Step = { below: number; rate: number };

function oneMachine(machine: object, stock: object, demand: object, horizon: number): Problem {
  const model = describePlant({
    machines: { mill: { to: "stock", ...machine } },
    buffers: { stock: { holdingCost: 1, ...stock } },
    demands: { customers: { from: "stock", ...demand } },
  } as never);
  return { model, objective: averageCost({ horizon, warmup: horizon / 50 }) };
}

function expectSolvedPolicyToCostWhatIsSaid(problem: Problem, precision: number) {
  const { solution, solved } = solveProblem(problem);
  expect(solved.solver).toBe("hedging-point");
  expectSimulatedCost(problem, policyFromTable(structuredClone(solved)), solution.cost, precision);
}

describe.each([
  {
    rate: 12,
    demand: 10,
    repair: 10,
    backlog: 10,
    level: 358.35189,
    costs: [449.26098, 1090.90909, 718.74588],
  },
  { rate: 2, demand: 1, repair: 10, backlog: 10, level: 7.70164, costs: [16.79254, 20.20202, 97.98254] },
  { rate: 2, demand: 1, repair: 2, backlog: 5, level: 0, costs: [0.40016, 0.40016, 99.91997] },
])(
  "a hedging point at rate $rate with repairs of $repair",
  ({ rate, demand, repair, backlog, level, costs }) => {
    const [best, atZero, atHundred] = costs;
    const life = exponential({ mean: 100 });
    const machine = { maxRate: rate, life, repair: exponential({ mean: repair }), ageing: "calendar" };
    const over = (horizon: number) =>
      oneMachine(machine, { backlogCost: backlog }, { rate: demand }, horizon);

    it("is solved", () => {
      const { solution } = solveProblem(over(1));
      expect(solution.parameters.level).toBeCloseTo(level, 5);
      expect(solution.cost).toBeCloseTo(best, 5);
      expect(solution.errorBound).toBeLessThan(1e-9);
      expect(thresholdCost(over(1), { level: 0 })).toBeCloseTo(atZero, 5);
      expect(thresholdCost(over(1), { level: 100 })).toBeCloseTo(atHundred, 5);
    });

    it("is simulated", () => {
      // The first plant has little spare capacity, so its backlogs are long and its estimates slow.
      const [horizon, precision] = rate === 12 ? [4e6, 0.008] : [3e6, 0.005];
      expectSolvedPolicyToCostWhatIsSaid(over(horizon), precision);
      if (level > 0) expectSimulatedCost(over(horizon), hedgingPoint({ level: 0 }), atZero, precision);
      expectSimulatedCost(
        over(rate === 12 ? horizon : 2e5),
        hedgingPoint({ level: 100 }),
        atHundred,
        precision,
      );
    });
  },
);

describe.each([
  {
    name: "speed-wears",
    rates: [5, 20, 40, 50],
    thresholds: [2.81042, 1.546, -0.01984, -0.13083],
    cost: 4.802454,
    horizon: 1e7,
    precision: 0.004,
  },
  {
    name: "martinelli-2",
    rates: [7, 9],
    thresholds: [691.15115, 630.26232],
    cost: 715.151151,
    horizon: 2e6,
    precision: 0.02,
  },
  {
    name: "martinelli-3",
    rates: [13, 15],
    thresholds: [0, -1.51287],
    cost: 2.978187,
    horizon: 5e5,
    precision: 0.005,
  },
  {
    name: "martinelli-4",
    rates: [9],
    thresholds: [633.06396],
    cost: 708.06396,
    horizon: 2e6,
    precision: 0.02,
  },
  {
    name: "martinelli-5",
    rates: [9],
    thresholds: [633.06396],
    cost: 708.06396,
    horizon: 2e6,
    precision: 0.02,
  },
])("the library's $name", ({ name, rates, thresholds, cost, horizon, precision }) => {
  const load = async () => problemOf((await import(`../packages/scenarios/library/${name}.ts`)).default, {});

  it("is solved", async () => {
    const { solution } = solveProblem(await load());
    const steps = solution.parameters.steps as Step[];
    expect(steps.map(({ rate }) => rate)).toEqual(rates);
    for (const [i, { below }] of steps.entries()) expect(Math.abs(below - thresholds[i])).toBeLessThan(1e-5);
    expect(solution.cost).toBeCloseTo(cost, 6);
    expect(solution.errorBound).toBeLessThan(1e-11 * cost);
    expect(solution.warnings).toEqual([]);
  });

  it("is simulated", async () => {
    const objective = averageCost({ horizon, warmup: horizon / 50 });
    expectSolvedPolicyToCostWhatIsSaid({ ...(await load()), objective }, precision);
  });
});

it("reproduces every figure of Martinelli to its printed digits", () => {
  const figures = reproductions.find(({ name }) => name === "martinelli")?.run() ?? [];
  expect(figures).toHaveLength(20);
  for (const { published, ours } of figures) {
    if (typeof published === "string") expect(ours).toBe(published);
    else expect(ours).toBeCloseTo(published as number, String(published).split(".")[1]?.length ?? 9);
  }
});

describe("random Markov machines", () => {
  const random = new Stream("plants");
  random.reseed(1, 0);
  const between = (least: number, most: number) => least + (most - least) * random.uniform();
  const plants = Array.from({ length: 8 }, (_, i) => {
    const speeds = [between(0.5, 1.5), between(1.6, 2), between(2.1, 3), 4];
    const failureRate = speeds.map((upTo) => ({
      upTo,
      rate: (i % 3 ? 0.05 * upTo ** 2 : 0.3) * between(0.4, 1.4),
    }));
    const life = exponential({ mean: between(2, 5) });
    const failing = [{ life, ageing: "output" }, { life }, { failureRate, ageing: "operating" }][i] ?? {
      failureRate,
    };
    const costs = { failure: between(0, 3), downtime: between(0, 3) };
    const machine = { maxRate: 4, ...failing, repair: exponential({ mean: between(0.6, 1.2) }), costs };
    const stock = { backlogCost: between(4, 15), capacity: i % 4 ? Infinity : 0.5 };
    return oneMachine(machine, stock, { rate: 1, price: between(0, 0.3) }, 5e4);
  });

  it.each(plants.map((problem, i) => ({ problem, i })))(
    "plant $i costs what the solver says",
    ({ problem }) => {
      expectSolvedPolicyToCostWhatIsSaid(problem, 0.005);
    },
  );

  it("costs what thresholdCost says under steps that are far from the best", () => {
    const steps = [
      { below: 6, rate: 0.8 },
      { below: 3, rate: 4 },
      { below: 1, rate: 1.1 },
      { below: -1, rate: 2.05 },
    ];
    expectSimulatedCost(plants[5], multiThreshold({ steps }), thresholdCost(plants[5], { steps }), 0.005);
  });
});
