import { estimate } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import { differencesFrom, meanAndError, mser, runToPrecision, selectBest } from "../src/index.ts";
import { normals } from "./noisy-function.ts";

/** Normal costs with these means. `common` is noise that all policies share, and `own(policy)` is each one's. */
function costSource(seed, means, { common = 0, own = (_policy) => 1 } = {}) {
  const normal = normals(seed);
  const costs: number[][] = means.map(() => []);
  const costsOf = async (policies, count) =>
    policies.map((policy) => {
      for (let r = costs[policy].length; r < count; r++) {
        costs[policy].push(means[policy] + common * normal(r, 0) + own(policy) * normal(r, policy + 1));
      }
      return costs[policy];
    });
  return { costs, costsOf };
}

async function rateOver(seeds, succeeds) {
  let successes = 0;
  for (let seed = 1; seed <= seeds; seed++) successes += Number(await succeeds(seed));
  return successes / seeds;
}

/** Three standard errors of a rate that is counted over so many seeds. */
const chance = (rate, seeds) => 3 * Math.sqrt((rate * (1 - rate)) / seeds);

describe("paired differences", () => {
  test("match a case worked out on paper", () => {
    // The differences are 1, 2, 3, 6: mean 3, variance 14/3. Student's t for 3 degrees of freedom is 3.182446.
    const [own, other] = differencesFrom(0, [
      [10, 200, 30, 400],
      [11, 202, 33, 406, 999],
    ]);
    expect(own).toEqual({ mean: 0, halfWidth: 0 });
    expect(other.mean).toBeCloseTo(3, 12);
    expect(other.halfWidth).toBeCloseTo(3.182446 * Math.sqrt(14 / 12), 5);
  });

  test("lose no digits to a large mean", () => {
    expect(meanAndError(3, (r) => 1e15 + r)).toEqual({ mean: 1e15 + 1, error: Math.sqrt(1 / 3) });
  });

  test("hold together at 95% from a best that the data chose, where separate intervals would not", async () => {
    const all = [0, 1, 2, 3, 4, 5];
    const holds = (simultaneous) => async (seed) => {
      const costs = await costSource(seed, [0, 0, 0, 0, 0, 0], { common: 10 }).costsOf(all, 10);
      const means = costs.map((cost) => estimate(cost).mean);
      const best = means.indexOf(Math.min(...means));
      const intervals = simultaneous
        ? differencesFrom(best, costs)
        : costs.map((cost) => estimate(cost.map((x, r) => x - costs[best][r])));
      return intervals.every(({ mean, halfWidth }) => Math.abs(mean) <= halfWidth);
    };
    const rate = await rateOver(1000, holds(true));
    expect(rate).toBeGreaterThan(0.95 - chance(0.95, 1000));
    expect(rate).toBeLessThan(0.99);
    expect(await rateOver(200, holds(false))).toBeLessThan(0.85);
  });
});

describe("selection", () => {
  const goal = { first: 10, most: 1e5, indifference: 0.5, probability: 0.95 };

  test.each([
    [2, 0.95],
    [5, 0.95],
    [3, 0.8],
  ])(
    "among %i picks a best that leads by the indifference zone with probability %f",
    async (policies, probability) => {
      const rate = await rateOver(1000, async (seed) => {
        const winner = seed % policies;
        const means = Array.from({ length: policies }, (_, policy) => (policy === winner ? 0 : 0.5));
        const { costsOf } = costSource(seed, means, { common: 5, own: (policy) => 0.5 + policy / 2 });
        const { best, guaranteed } = await selectBest(costsOf, { ...goal, policies, probability });
        return guaranteed && best === winner;
      });
      expect(rate).toBeGreaterThan(probability - chance(probability, 1000));
      // Far above its promise, it would be wasting replications.
      expect(rate).toBeLessThan(1 - (1 - probability) / 10);
    },
  );

  test("drops a poor policy at once, and goes on with the close ones", async () => {
    const { costs, costsOf } = costSource(1, [0, 0.05, 100]);
    await selectBest(costsOf, { ...goal, policies: 3, indifference: 0.1 });
    expect(costs[2].length).toBe(10);
    expect(costs[1].length).toBeGreaterThan(100);
  });

  test("ends at once for policies that act alike", async () => {
    const { costs, costsOf } = costSource(1, [1, 1], { common: 5, own: () => 0 });
    expect(await selectBest(costsOf, { ...goal, policies: 2 })).toEqual({ best: 0, guaranteed: true });
    expect(costs[0].length).toBe(10);
  });

  test("gives no guarantee when the replications run out", async () => {
    const { costs, costsOf } = costSource(1, [0, 0]);
    const { guaranteed } = await selectBest(costsOf, { ...goal, policies: 2, indifference: 1e-3, most: 50 });
    expect([guaranteed, costs[0].length]).toEqual([false, 50]);
  });
});

describe("running to a precision", () => {
  const goal = { policies: 2, first: 10, most: 1e4, precision: 0.02 };

  test("reaches it for every policy, with about the replications that theory asks, and keeps 95%", async () => {
    let total = 0;
    const rate = await rateOver(1000, async (seed) => {
      const { costs, costsOf } = costSource(seed, [100, -10]);
      const { count, short } = await runToPrecision(costsOf, goal);
      const { mean, halfWidth } = estimate(costs[1]);
      expect([short, costs[0].length]).toEqual([[], count]);
      expect(halfWidth).toBeLessThanOrEqual(0.02 * -mean);
      total += count;
      return Math.abs(mean + 10) <= halfWidth;
    });
    expect(Math.abs(rate - 0.95)).toBeLessThan(chance(0.95, 1000));
    // (1.96 / 0.2)² is 96.
    expect(total / 1000).toBeLessThan(1.4 * 96);
  });

  test("gives up on a cost near 0, and names the policy", async () => {
    const { costsOf } = costSource(1, [100, 0]);
    expect(await runToPrecision(costsOf, { ...goal, most: 500 })).toEqual({ count: 500, short: [1] });
  });

  test("takes a cost of exactly 0 as precise", async () => {
    const { costsOf } = costSource(1, [0, 0], { own: () => 0 });
    expect(await runToPrecision(costsOf, goal)).toEqual({ count: 10, short: [] });
  });
});

describe("MSER", () => {
  const series = (length, value) => Array.from({ length }, (_, t) => value(t));

  test("drops what minimises the statistic of its definition", () => {
    for (let seed = 1; seed <= 20; seed++) {
      const normal = normals(seed);
      const values = series(200, (t) => 50 + 10 * Math.exp(-t / 10) + normal(t, 0));
      const statistics = series(101, (drop) => {
        const kept = values.slice(drop);
        const { mean } = estimate(kept);
        return kept.reduce((sum, x) => sum + (x - mean) ** 2, 0) / kept.length ** 2;
      });
      expect(mser(values).drop).toBe(statistics.indexOf(Math.min(...statistics)));
    }
  });

  test("drops exactly a step at the start, and nothing of a level series", () => {
    expect(mser(series(100, (t) => (t < 17 ? 9 : t % 2)))).toEqual({ drop: 17, settled: true });
    expect(mser(series(100, (t) => 0.3 * (t + 1) - 0.3 * t))).toEqual({ drop: 0, settled: true });
    expect(mser(series(100, () => 0))).toEqual({ drop: 0, settled: true });
  });

  test("says that a series which keeps rising has not settled", () => {
    expect(mser(series(100, (t) => t))).toEqual({ drop: 50, settled: false });
  });
});
