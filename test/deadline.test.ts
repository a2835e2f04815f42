import { newsvendorCost, policyFromTable, solveProblem } from "@hedgeline/optimizers";
import { newsvendorPlan, thresholdOf } from "@hedgeline/policies";
import { binomialPmf, describePlant, integrate, Stream } from "@hedgeline/sim-core";
import {
  averageCost,
  bernoulliModes,
  definePolicy,
  discountedCost,
  discrete,
  exponential,
  fixed,
  gamma,
  hedgingPoint,
  lognormal,
  newsvendorThreshold,
  runToFailure,
  totalCost,
  uniform,
  weibull,
} from "hedgeline";
import { describe, expect, test } from "vitest";
import { uniformTimes } from "../packages/scenarios/src/papers/kogan.ts";
import { meanCost, simulatedCosts } from "./support/mean-cost.ts";
import { plainOptimum } from "./support/plain-recursion.ts";

function season(
  machine,
  { buffer = {}, order = {}, objective = totalCost({ horizon: order.due ?? 10 }) } = {},
) {
  const model = describePlant({
    machines: { loom: { maxRate: 5, to: "stock", ...machine } },
    buffers: { stock: { holdingCost: 2, ...buffer } },
    demands: { order: { from: "stock", due: 10, quantity: 30, shortageCost: 30, surplusCost: 1, ...order } },
  });
  return { model, objective };
}

const bernoulli = (up, step = 0.1) => ({ modes: bernoulliModes({ up, step }) });

function randomProblem(seed) {
  const stream = new Stream("plant");
  stream.reseed(seed, 0);
  const within = (low, high) => low + (high - low) * stream.uniform();
  const pick = (...choices) => choices[Math.floor(within(0, choices.length))];
  const time = (mean) =>
    pick(
      exponential({ mean }),
      weibull({ mean, cv: within(0.3, 1.3) }),
      uniform({ min: mean / 2, max: 1.5 * mean }),
      gamma({ mean, cv: 0.5 }),
    );
  const due = pick(4, 10, 7.25);
  const maxRate = within(1, 8);
  const mean = maxRate * due * within(0.3, 0.8);
  const horizon = due + pick(0, 0, 1);
  const costs = horizon === due ? { failure: pick(0, 5), downtime: pick(0, 4) } : {};
  const reliability =
    seed % 3 > 0
      ? bernoulli(within(0.5, 0.98), pick(0.2, 0.5, 0.7))
      : {
          life: time(due * within(0.2, 0.6)),
          repair: time(due * within(0.03, 0.1)),
          ageing: pick("calendar", "operating", "output"),
        };
  return season(
    { maxRate, costs, ...reliability },
    {
      buffer: {
        holdingCost: within(0.2, 4),
        initial: pick(0, mean * 0.21),
        capacity: pick(undefined, undefined, mean * 0.93),
      },
      order: {
        due,
        quantity: pick(
          mean,
          mean,
          lognormal({ mean, cv: 0.1 }),
          discrete({ values: [0.9 * mean, 1.1 * mean], probabilities: [0.6, 0.4] }),
        ),
        shortageCost: within(5, 30),
        price: pick(0, 4),
        salvage: pick(undefined, 0.5, 3),
      },
      objective: pick(totalCost({ horizon }), discountedCost({ horizon, rate: 0.08 })),
    },
  );
}

describe("a Bernoulli machine", () => {
  test.each([
    [0.95, 30, 199.2546],
    [0.9, 30, 213.6953],
    [0.85, 30, 228.4692],
    [0.95, 60, 850],
    [0.9, 60, 900],
    [0.85, 60, 950],
  ])(
    "up %f of the time, with an order of %i, costs %f, and the rule under a hundredth more",
    (up, quantity, cost) => {
      const problem = season(bernoulli(up), { order: { quantity } });
      const { solution } = solveProblem(problem);
      expect(solution.cost).toBeCloseTo(cost, 4);
      expect(solution.errorBound).toBeLessThan(0.05);
      expect(newsvendorCost(problem) / solution.cost).toBeGreaterThan(1 - 1e-12);
      expect(newsvendorCost(problem) / solution.cost).toBeLessThan(1.01);
    },
  );

  test("simulated, the optimum and the rule cost what is computed", () => {
    const problem = season(bernoulli(0.85));
    const { solution, solved } = solveProblem(problem);
    const policies = [
      [policyFromTable(structuredClone(solved)), solution.cost],
      [newsvendorThreshold(), newsvendorCost(problem)],
    ];
    for (const [policy, cost] of policies) {
      const { mean, noise } = meanCost(problem, policy, 15_000);
      expect(noise).toBeLessThan(0.004 * cost);
      expect(Math.abs(mean - cost)).toBeLessThan(noise);
    }
  });

  test.each([1, 0.7, 0.1])("with steps of %f, the bound reaches the optimum in continuous time", (step) => {
    const { cost, errorBound } = solveProblem(
      season(bernoulli(1, step), { order: { quantity: 27.3 } }),
    ).solution;
    // A sure machine starts just in time, and holds a triangle of stock.
    const best = (2 * 27.3 ** 2) / (2 * 5);
    expect(cost).toBeGreaterThan(best);
    expect(cost - errorBound).toBeLessThanOrEqual(best);
    expect(errorBound).toBeLessThan(3 * (cost - best) + 0.5 * step);
  });

  test("the rule's threshold solves the binomial equation, and is absent before holding outweighs shortage", () => {
    const plan = newsvendorPlan(season(bernoulli(0.9), { order: { due: 20 } }));
    for (const k of [120, 150, 180, 199]) {
      const short = (stock) =>
        binomialPmf(199 - k, 0.9).reduce((sum, p, ups) => sum + (stock + 0.5 * ups < 30 ? p : 0), 0);
      const ratio = (1 + 2 * (20 - (k + 0.5) / 10)) / 31;
      const level = Math.max(0, thresholdOf(plan, k, 0));
      expect(short(level + 0.01)).toBeLessThan(ratio);
      if (k > 120) expect(short(level - 0.01)).toBeGreaterThan(ratio);
    }
    // G = 20 - 30 / 2. However large the order, nothing is made before it.
    const large = newsvendorPlan(season(bernoulli(0.9), { order: { due: 20, quantity: 150 } }));
    expect(thresholdOf(large, 49, 0)).toBe(-Infinity);
    expect(thresholdOf(large, 50, 0)).toBeGreaterThan(50);
  });

  test("for a random order the threshold ends at the newsvendor quantile, not at the mean", () => {
    const problem = season(bernoulli(0.9, 0.01), { order: { quantity: uniform({ min: 0, max: 40 }) } });
    const plan = newsvendorPlan(problem);
    expect(Math.abs(thresholdOf(plan, 999, 0) - (40 * 30) / 31)).toBeLessThan(0.05);
    // While the order may exceed any stock that can be reached, only the mean up time counts.
    const expected = 40 - (40 * (1 + 2 * 2.005)) / 31 - 0.9 * 5 * 2;
    expect(Math.abs(thresholdOf(plan, 799, 0) - expected)).toBeLessThan(0.05);
  });
});

describe("general up and down times", () => {
  test("a machine that never fails starts just in time", () => {
    const problem = season({}, { order: { quantity: 31.3 } });
    const { solution, solved } = solveProblem(problem);
    const best = (2 * 31.3 ** 2) / (2 * 5);
    expect(Math.abs(solution.cost - best)).toBeLessThan(solution.errorBound);
    expect(simulatedCosts(problem, policyFromTable(solved), 1)[0]).toBeCloseTo(best, 1);
  });

  test.each([
    [2, 0.5],
    [0.5, 0.05],
  ])(
    "out of reach of the order, lives of %f and repairs of %f cost what renewal theory says",
    (life, repair) => {
      const machine = {
        life: exponential({ mean: life }),
        repair: exponential({ mean: repair }),
        costs: { failure: 3, downtime: 7 },
      };
      const { solution } = solveProblem(season(machine, { order: { quantity: 60 } }));
      const up = (t) => (life + repair * Math.exp(-t / life - t / repair)) / (life + repair);
      const rate = (t) => up(t) * (5 * (2 * (10 - t) - 30) + 3 / life) + 7 * (1 - up(t));
      expect(Math.abs(solution.cost - (30 * 60 + integrate(rate, 0, 10).value))).toBeLessThan(
        solution.errorBound,
      );
      expect(solution.errorBound).toBeLessThan(1e-3 * solution.cost);
    },
  );

  test("a fixed life is planned around by the clock, and cannot be when only work uses it up", () => {
    const cost = (ageing) => solveProblem(season({ life: fixed(7), repair: fixed(1), ageing })).solution.cost;
    // Down from 7 to 8: work from 3 to 7 and from 8 to 10. Six hours of work alone end before the life does.
    expect(cost("calendar")).toBeCloseTo(2 * (20 * 5 + 10 * 1), 6);
    expect(cost("operating")).toBeCloseTo(2 * 30 * 3, 6);
  });

  test.each(["calendar", "output"])(
    "a random order, with %s ageing, costs what a plain recursion finds",
    (ageing) => {
      const twoOf = (values, first) => discrete({ values, probabilities: [first, 1 - first] });
      const machine = { life: twoOf([2, 3.5], 0.3), repair: twoOf([0.5, 1.5], 0.6), ageing };
      const { solution } = solveProblem(season(machine, { order: { quantity: twoOf([15, 25], 0.45) } }));
      // Steps of 0.1, in which the machine makes 0.5.
      const plain = plainOptimum({
        steps: 100,
        lives: [
          [20, 0.3],
          [35, 0.7],
        ],
        repairs: [
          [5, 0.6],
          [15, 0.4],
        ],
        agesAtRest: ageing === "calendar",
        quantities: [
          [30, 0.45],
          [50, 0.55],
        ],
        holding: 2 * 0.5 * 0.1,
        shortage: 30 * 0.5,
        surplus: 0.5,
      });
      // The solver's steps divide these, so it can only do better, and little better, as the optimum is smooth.
      expect(solution.cost).toBeLessThan(plain + 1e-9);
      expect(plain - solution.cost).toBeLessThan(2e-4 * plain);
    },
  );

  test.each([0, 1e-4])(
    "with holding at %f, it does not leave the last units to the last moment",
    (holdingCost) => {
      const machine = { life: exponential({ mean: 2 }), repair: exponential({ mean: 0.3 }) };
      const problem = season(machine, { buffer: { holdingCost } });
      const [optimal, atOnce] = [
        policyFromTable(solveProblem(problem).solved),
        hedgingPoint({ level: 30 }),
      ].map((policy) => meanCost(problem, policy, 1000).mean);
      // The two meet the same failures, and starting at once can differ from the optimum only in its holding.
      expect(optimal).toBeLessThan(atOnce + 1e-6);
    },
  );

  test("running empty wears in a machine whose failures come early", () => {
    const times = { life: discrete({ values: [0.5, 100], probabilities: [0.5, 0.5] }), repair: fixed(0.5) };
    const problem = season(times, { order: { quantity: 10 } });
    const { solution, solved } = solveProblem(problem);
    // Eight hours are enough, but once in 256 times, to find a long life and then start just in time.
    expect(solution.cost).toBeLessThan(1.02 * 2 * 10 * 1);
    expect(
      solveProblem(season({ ...times, ageing: "output" }, { order: { quantity: 10 } })).solution.cost,
    ).toBeGreaterThan(30);
    const { mean, noise } = meanCost(problem, policyFromTable(solved), 4000);
    expect(Math.abs(mean - solution.cost)).toBeLessThan(noise + solution.errorBound);
  });

  test("with uniform times the optimum is as computed, and the rule within the published 2.4%", () => {
    const problem = season(uniformTimes(0.15));
    const { solution, solved } = solveProblem(problem);
    const optimal = meanCost(problem, policyFromTable(solved), 20_000);
    expect(optimal.noise).toBeLessThan(0.004 * solution.cost);
    expect(Math.abs(optimal.mean - solution.cost)).toBeLessThan(optimal.noise + solution.errorBound);
    const [aware, blind] = [true, false].map(
      (useAge) => meanCost(problem, newsvendorThreshold({ useAge }), 20_000).mean,
    );
    expect(aware).toBeGreaterThan(optimal.mean);
    expect(blind).toBeGreaterThan(aware);
    expect(blind).toBeLessThan(1.024 * solution.cost);

    // An older machine is nearer to failing, so it hedges more.
    const [{ curves }] = solution.maps;
    const at = (curve, time) => curve.points.find(([t]) => t >= time)[1];
    expect(curves.map(({ name }) => name.split(",")[0])).toEqual([...Array(4).fill("optimal"), "newsvendor"]);
    expect(at(curves[3], 8)).toBeGreaterThan(at(curves[0], 8));
  });

  test("the rule's threshold for exponential times has the chance of falling short that its equation asks", () => {
    const machine = { life: exponential({ mean: 2 }), repair: exponential({ mean: 0.5 }) };
    const plan = newsvendorPlan(season(machine));
    const k = Math.round(6 / plan.step) - 1;
    const needed = 30 - thresholdOf(plan, k, 0);
    // Flat out for the last 4, with only a shortage charged: the cost is positive when the machine falls short.
    const trial = season(machine, {
      buffer: { holdingCost: 0 },
      order: { due: 4, quantity: needed, surplusCost: 0 },
    });
    const short = simulatedCosts(trial, runToFailure(), 20_000).filter((cost) => cost > 0).length / 20_000;
    expect(Math.abs(short - (1 + 2 * 4) / 31)).toBeLessThan(0.02);
  });
});

test.each(Array.from({ length: 21 }, (_, seed) => seed))(
  "on random plant %i the solver's policy costs what it says",
  (seed) => {
    const problem = randomProblem(seed);
    const { solution, solved } = solveProblem(problem);
    const optimal = meanCost(problem, policyFromTable(solved), 3000);
    expect(Math.abs(optimal.mean - solution.cost)).toBeLessThan(
      optimal.noise + (solution.certified ? 1e-6 : solution.errorBound),
    );
    const rule = meanCost(problem, newsvendorThreshold(), 1000);
    expect(rule.mean + rule.noise).toBeGreaterThan(solution.cost - solution.errorBound);
  },
);

describe("limits", () => {
  const times = { life: exponential({ mean: 2 }), repair: exponential({ mean: 0.2 }) };
  const half = { capacity: 0.5, sojourn: fixed(1) };
  test.each([
    ["a named ageing", season({ ...times, ageing: (rate) => rate })],
    ['ageing "calendar"', season({ ...bernoulli(0.9), ageing: "operating" })],
    ["other modes", season({ modes: { half, full: { ...half, capacity: 1 } } })],
    [
      "depends on its speed",
      season({
        repair: times.repair,
        failureRate: [
          { upTo: 2, rate: 0.1 },
          { upTo: 5, rate: 1 },
        ],
      }),
    ],
    ["worth at least one left over", season(times, { order: { salvage: 40 } })],
    ["at most 1e+6 steps", season(bernoulli(0.9, 1e-7))],
  ])("solver and rule name what does not fit: %s", (clause, problem) => {
    expect(() => solveProblem(problem, { solver: "deadline" })).toThrow(clause);
    expect(() => simulatedCosts(problem, newsvendorThreshold(), 1)).toThrow(clause);
  });

  test.each([bernoulli(0.9), times])(
    "the rule treats a full buffer as it does a met order (%#)",
    (machine) => {
      const capped = season(machine, { buffer: { capacity: 20 } });
      const smaller = season(machine, { order: { quantity: 20 } });
      const [withCap, withOrder] = [capped, smaller].map(
        (problem) => meanCost(problem, newsvendorThreshold(), 200).mean,
      );
      expect(withCap).toBeCloseTo(withOrder + 10 * 30, 8);
    },
  );

  test("a final level that cannot be reached is unlimited, and an empty order needs no warning", () => {
    const sellsAll = solveProblem(season(bernoulli(0.9), { order: { salvage: 9 } })).solution;
    expect(sellsAll.parameters.finalLevel).toBe("unlimited");
    const empty = solveProblem(season(bernoulli(0.9), { order: { quantity: 0 } })).solution;
    expect(empty).toMatchObject({ cost: 0, errorBound: 0, warnings: [] });
  });

  test("a planned stop while a worn machine idles beats the optimum over production, as the solver warns", () => {
    const worn = { life: uniform({ min: 7, max: 8 }), repair: fixed(1) };
    const problem = season({ ...worn, ageing: "calendar" });
    const { solution } = solveProblem(problem);
    const renewsFirst = definePolicy((plant) => {
      const loom = plant.machine("loom");
      return [() => loom.produce(plant.isBefore(4) ? 0 : 5), () => plant.isBefore(2.5) || loom.maintain()];
    });
    expect(simulatedCosts(problem, renewsFirst, 1)[0]).toBeCloseTo(180, 9);
    expect(solution.cost - solution.errorBound).toBeGreaterThan(180);
    expect(solution.warnings.join()).toContain("Planned stops");
    expect(solveProblem(season(worn)).solution.warnings).toEqual([]);
  });

  test("the solver needs a total, and says when planned stops are left out", () => {
    expect(() =>
      solveProblem(season(times, { objective: averageCost({ horizon: 10 }) }), { solver: "deadline" }),
    ).toThrow("totalCost");
    expect(solveProblem(season({ ...times, maintenance: fixed(0.1) })).solution.warnings.join()).toContain(
      "Planned stops",
    );
    expect(() => newsvendorThreshold({ useage: true })).toThrow('Did you mean "useAge"?');
  });

  test.each([bernoulli(0.9), times])(
    "with the order in stock, or none worth making, it rests (%#)",
    (machine) => {
      const stocked = solveProblem(season(machine, { buffer: { initial: 33 } })).solution;
      expect(stocked.cost).toBeCloseTo(33 * 2 * 10 + 3, 9);
      expect(stocked.parameters).toEqual({ start: "never" });
      expect(solveProblem(season(machine, { order: { shortageCost: 0 } })).solution.cost).toBe(0);
    },
  );
});
