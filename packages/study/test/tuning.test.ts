import { between, ordered, solved, tuned, wholeBetween } from "@hedgeline/optimizers";
import { hedgingPoint, runToFailure } from "@hedgeline/policies";
import { averageCost, definePolicy, exponential } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import { defineScenario, localEvaluator, runStudy } from "../src/index.ts";
import { isNear, pressFormula, pressPlant, pressShop } from "./press-shop.ts";

const level = between(0, 50);
const best = pressFormula(7.70164).cost;

async function tune(entry, rest = {}) {
  const { policies, warnings } = await runStudy(pressShop({ searched: entry }, rest));
  return { ...policies[0], warnings };
}

test("tuned() finds the hedging point, and reports it from replications that the search never saw", async () => {
  const scenario = pressShop({ searched: tuned({ level }, hedgingPoint) });
  const run = localEvaluator(scenario);
  const batches = [];
  const evaluator = (asked) => {
    batches.push(...asked);
    return run(asked);
  };
  const [{ parameters, cost, search }] = (await runStudy(scenario, { evaluator })).policies;
  expect(pressFormula(parameters.level).cost / best).toBeLessThan(1.005);

  const reported = batches.pop();
  expect(reported).toMatchObject({ first: 0, count: 20, candidate: { values: parameters } });
  expect(Math.min(...batches.map(({ first }) => first))).toBeGreaterThan(1e7);
  expect(search?.replications).toBe(batches.reduce((sum, { count }) => sum + count, 0));
  const written = await runStudy(pressShop({ written: hedgingPoint(parameters as never) }));
  expect(cost).toEqual(written.policies[0].cost);
});

test("tunes a user's own policy, with an ordered pair and a whole number", async () => {
  // It can do no better than the hedging point, which it matches when it runs flat out up to 7.7.
  const twoSpeed = ({ levels: [hurry, stop], tenths }) =>
    definePolicy((plant) => {
      const [press, stock] = [plant.machine("press"), plant.buffer("stock")];
      return () => press.produce(stock.isBelow(hurry) ? 2 : tenths / 10, { upTo: stop });
    });
  const entry = tuned({ levels: ordered(2, between(-20, 40)), tenths: wholeBetween(11, 15) }, twoSpeed);
  const { policies } = await runStudy(pressShop({ own: entry, optimal: solved() }, { replications: 10 }));
  expect(Math.abs(policies[0].cost.mean / policies[1].cost.mean - 1)).toBeLessThan(0.02);
});

test("meets a fill rate of 98% with little more stock than the formula asks", async () => {
  const constraints = { fillRate: { atLeast: 0.98 } };
  const { parameters, metrics, warnings } = await tune(tuned({ level }, hedgingPoint, { constraints }));
  const { fillRate } = pressFormula(parameters.level);
  expect(fillRate).toBeGreaterThan(0.98);
  expect(fillRate).toBeLessThan(0.986);
  expect([isNear(metrics.fillRate, fillRate), warnings]).toEqual([true, []]);
});

test("tunes on the cost after an automatic warm-up", async () => {
  const { parameters } = await tune(tuned({ level }, hedgingPoint), {
    // Counted from time 0, the way up from this backlog would hide every difference between levels.
    plant: pressPlant({ initial: -2000 }),
    objective: averageCost({ horizon: 2e4, warmup: "auto" }),
  });
  expect(pressFormula(parameters.level).cost / best).toBeLessThan(1.01);
});

describe("warns", () => {
  const quick = { objective: averageCost({ horizon: 2000 }) };
  const impossible = { constraints: { fillRate: { atLeast: 0.9999 } } };
  test.each([
    ["of an edge", tuned({ level: between(20, 50) }, hedgingPoint), /edge of their range \(level = 20\)/],
    ["of a budget", tuned({ level }, hedgingPoint, { budget: { evaluations: 10 } }), /spent its budget/],
    ["of values without effect", tuned({ level }, () => hedgingPoint({ level: 5 })), /had the same cost/],
    [
      "of a constraint that cannot be met",
      tuned({ level: between(0, 5) }, hedgingPoint, impossible),
      /nothing that meets its constraints.*fillRate should be at least 0.9999/,
    ],
  ])("%s", async (_, entry, warning) => {
    expect((await tune(entry, quick)).warnings.join()).toMatch(warning);
  });
});

test("shares out buffer space as the queueing formula does", async () => {
  // Each line is a birth and death chain. A finished part waits on its machine, which adds one place.
  const lines = { a: { rate: 0.5, lostSaleCost: 1.5 }, b: { rate: 0.9, lostSaleCost: 4 } };
  const lossOf = ({ rate, lostSaleCost }, places) =>
    (lostSaleCost * rate * (1 - 1 / rate)) / (1 - (1 / rate) ** (places + 2));
  const costOf = (a) => lossOf(lines.a, a) + lossOf(lines.b, 10 - a);
  const least = Math.min(...Array.from({ length: 11 }, (_, a) => costOf(a)));

  const forEach = (part) => Object.fromEntries(Object.keys(lines).map(part));
  const places = wholeBetween(0, 10);
  const scenario = defineScenario({
    parameters: { a: 5, b: 5 },
    plant: (capacities) => ({
      machines: forEach((name) => [`make ${name}`, { cycle: exponential({ mean: 1 }), to: name }]),
      buffers: forEach((name) => [name, { capacity: capacities[name] }]),
      demands: forEach((name) => {
        const { rate, lostSaleCost } = lines[name];
        return [`buy ${name}`, { from: name, arrivals: exponential({ rate }), lostSaleCost }];
      }),
    }),
    // The next best share is dearer by 0.013, which this horizon makes about six standard errors.
    objective: averageCost({ horizon: 1e4, warmup: 100 }),
    policies: {
      even: runToFailure(),
      shared: tuned({ a: places, b: places }, () => runToFailure(), {
        total: { of: ["a", "b"], equals: 10 },
      }),
    },
  });
  const [even, { parameters, cost, metrics }] = (await runStudy(scenario)).policies;
  expect(parameters.a + parameters.b).toBe(10);
  expect(costOf(parameters.a)).toBe(least);
  expect([isNear(even.cost, costOf(5)), isNear(cost, costOf(parameters.a))]).toEqual([true, true]);
  expect(metrics["a.level"].mean).toBeLessThan(parameters.a);
});

test("gives no gap to a policy that tuned the plant, since the optimum is for another", async () => {
  const faster = tuned({ repair: between(5, 10) }, () => hedgingPoint({ level: 5 }));
  const { policies, warnings } = await runStudy(pressShop({ faster, optimal: solved() }));
  expect(policies.map(({ gap }) => gap !== undefined)).toEqual([false, true]);
  expect(isNear(policies[0].cost, pressFormula(5, { repair: 5 }).cost)).toBe(true);
  expect(warnings).toEqual([expect.stringContaining("(repair = 5)")]);
});
