import { solved } from "@hedgeline/optimizers";
import { hedgingPoint } from "@hedgeline/policies";
import { averageCost, estimate, totalCost } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import { localEvaluator, runStudy, runSweep, solveScenario } from "../src/index.ts";
import { isNear, pressFormula, pressPlant, pressShop } from "./press-shop.ts";

const at = (level) => hedgingPoint({ level });
const OPTIMUM = 16.79254;

describe("a study", () => {
  const scenario = pressShop({ high: at(20), none: at(0), optimal: solved() }, { replications: 200 });

  test("gives costs, differences and gaps that agree with the formulas", async () => {
    const { policies, verdict, optimum, warnings } = await runStudy(scenario);
    expect(optimum?.cost).toBeCloseTo(OPTIMUM, 4);
    expect(policies.map(({ name, rank }) => `${name} ${rank}`)).toEqual(["high 3", "none 2", "optimal 1"]);
    expect([verdict, warnings]).toEqual([{ best: "optimal", tied: [] }, []]);
    for (const { parameters, cost, difference, gap, metrics } of policies) {
      const truth = pressFormula(parameters.level);
      expect(isNear(cost, truth.cost)).toBe(true);
      expect(Math.abs(gap.mean - (truth.cost / OPTIMUM - 1))).toBeLessThan(2 * gap.halfWidth + 1e-6);
      expect(isNear(metrics["press.availability"], 10 / 11)).toBe(true);
      expect(Math.abs(difference.mean - (truth.cost - OPTIMUM))).toBeLessThan(
        2 * difference.halfWidth + 1e-4,
      );
    }
  });

  test("gives every policy the same failures, and reports the replications that it hands out", async () => {
    const rows = {};
    const { policies } = await runStudy(scenario, {
      replications: 5,
      onFinal: (name, _, { columns, values }) => {
        rows[name] = (column) => [...values].filter((_, k) => columns[k % columns.length] === column);
      },
    });
    expect(rows.high("press.failures")).toEqual(rows.none("press.failures"));
    expect(new Set(rows.high("cost")).size).toBe(5);
    expect(policies[0].cost).toEqual(estimate(rows.high("cost")));
  });

  test("gives a policy the same figures, and a gap, when it runs alone", async () => {
    const together = await runStudy(scenario, { replications: 5 });
    const alone = await runStudy(scenario, { replications: 5, policies: ["none"] });
    const { cost, metrics } = together.policies[1];
    expect(alone.policies).toMatchObject([{ name: "none", cost, metrics }]);
    expect(alone.policies[0].gap?.mean).toBeCloseTo(cost.mean / OPTIMUM - 1, 5);
  });

  test("does not depend on how an evaluator divides the work", async () => {
    const evaluator = async (batches) => {
      const results = [];
      for (const batch of batches.toReversed()) {
        const [[head], [tail]] = await Promise.all([
          localEvaluator(scenario)([{ ...batch, count: 2 }]),
          localEvaluator(scenario)([{ ...batch, first: batch.first + 2, count: batch.count - 2 }]),
        ]);
        results.unshift({ columns: head.columns, values: Float64Array.of(...head.values, ...tail.values) });
      }
      return results;
    };
    const options = { replications: 6, seed: 3 };
    expect(await runStudy(scenario, { ...options, evaluator })).toEqual(await runStudy(scenario, options));
  });

  test("claims nothing from one replication", async () => {
    const { verdict, policies, warnings } = await runStudy(scenario, { replications: 1 });
    expect(verdict.tied).toHaveLength(2);
    expect(policies.map(({ gap }) => gap)).toEqual([undefined, undefined, undefined]);
    expect(warnings).toEqual([expect.stringContaining("One replication gives no intervals")]);
  });

  test("gives no gaps when the run is too short to reach the long-run cost", async () => {
    const short = pressShop(
      { optimal: solved() },
      { objective: averageCost({ horizon: 5 }), replications: 200 },
    );
    const { policies, warnings } = await runStudy(short);
    expect(policies[0].gap).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining("may be too short")]);
  });
});

describe("comparison", () => {
  const scenario = pressShop({ high: at(40), low: at(4), near: at(8), twin: at(8) });

  test("says which policies cannot be told apart", async () => {
    const { verdict, policies } = await runStudy(scenario, { policies: ["high", "near", "twin"] });
    expect(verdict).toEqual({ best: "near", tied: ["twin"] });
    expect(policies[2].difference).toEqual({ mean: 0, halfWidth: 0 });
  });

  test("selects the best, with more replications for the close policies only", async () => {
    const select = { indifference: 0.005, probability: 0.99 };
    const { verdict, policies } = await runStudy(scenario, { select });
    expect(verdict).toMatchObject({ best: "near", selection: { ...select, guaranteed: true } });
    expect(policies[0].replications).toBeLessThan(policies[1].replications);
  });

  test("runs to a precision", async () => {
    const { policies, warnings } = await runStudy(scenario, { precision: 0.006, policies: ["high", "near"] });
    expect(warnings).toEqual([]);
    expect(policies[0].replications).toBeGreaterThan(20);
    for (const { cost } of policies) expect(cost.halfWidth).toBeLessThanOrEqual(0.006 * cost.mean);
  });

  test("says so when the replications run out", async () => {
    const close = pressShop({ a: at(7.6), b: at(7.8) });
    const options = { precision: 1e-3, select: { indifference: 1e-7 }, maxReplications: 25 };
    const { verdict, warnings } = await runStudy(close, options);
    expect(verdict.selection?.guaranteed).toBe(false);
    expect(warnings.join()).toMatch(/"a" did not reach the precision 0.001 in 25 .*still open after 25/);
  });
});

describe("automatic warm-up", () => {
  // A stock of 1,000 takes 1,000 units of time to run down.
  const overstocked = (horizon, warmup) =>
    pressShop(
      { z: at(8) },
      { plant: pressPlant({ initial: 1000 }), objective: averageCost({ horizon, warmup }) },
    );

  test("removes the bias of a bad start", async () => {
    const { objective, policies, warnings } = await runStudy(overstocked(2e4, "auto"));
    expect(objective.warmup).toBeGreaterThanOrEqual(950);
    expect(objective.warmup).toBeLessThan(5000);
    expect([isNear(policies[0].cost, pressFormula(8).cost), warnings]).toEqual([true, []]);
    const cold = await runStudy(overstocked(2e4, 0));
    expect(isNear(cold.policies[0].plain?.cost, pressFormula(8).cost)).toBe(false);
  });

  test("warns of a horizon that ends before the cost settles", async () => {
    const { warnings } = await runStudy(overstocked(1000, "auto"));
    expect(warnings).toEqual([expect.stringContaining('"z" had not settled')]);
  });
});

describe("parameters", () => {
  const scenario = pressShop({ z: at(10), optimal: solved() });

  test("reach the plant and the solver, also as text", async () => {
    const { settings, policies } = await runStudy(scenario, { settings: { repair: "2" } });
    expect(settings).toEqual({ repair: 2, backlogCost: 10 });
    expect(isNear(policies[0].cost, pressFormula(10, { repair: 2 }).cost)).toBe(true);
    expect(solveScenario(scenario, { settings: { repair: 2, backlogCost: 5 } }).cost).toBeCloseTo(0.40016, 5);
  });

  test("of every type reach the objective and the policies", async () => {
    const { objective, policies } = await runStudy(
      pressShop(({ name, full }) => ({ [name]: at(full ? 9 : 0) }), {
        parameters: { name: "a", full: false, horizon: 10 },
        plant: pressPlant(),
        objective: ({ horizon }) => totalCost({ horizon }),
      }),
      { settings: { name: "b", full: "true", horizon: "1e2" } },
    );
    expect([objective.horizon, policies[0].name, policies[0].parameters]).toEqual([100, "b", { level: 9 }]);
  });

  test("are swept over a grid, each point as its own run would give it", async () => {
    const options = { replications: 5, seed: 4 };
    const { varied, runs } = await runSweep(scenario, {
      ...options,
      vary: { repair: [2, 10], backlogCost: ["5", 10, 20] },
    });
    expect(varied).toEqual(["repair", "backlogCost"]);
    expect(runs.map(({ settings }) => Object.values(settings).join())).toEqual([
      "2,5",
      "2,10",
      "2,20",
      "10,5",
      "10,10",
      "10,20",
    ]);
    for (const run of runs)
      expect(run).toEqual(await runStudy(scenario, { ...options, settings: run.settings }));
  });

  test("are named in a sweep's warnings", async () => {
    const warnings: string[] = [];
    const onWarning = (warning) => warnings.push(warning);
    await runSweep(scenario, { policies: ["z"], vary: { repair: [10, 200] }, onWarning });
    expect(warnings).toEqual([expect.stringMatching(/^With repair = 200: /)]);
  });
});
