import { describe, expect, test } from "vitest";
import { between, ordered, wholeBetween } from "../src/index.ts";
import { searchFormula } from "./noisy-function.ts";

const SEEDS = [1, 2, 3, 4, 5];
const sum = (terms) => terms.reduce((a, b) => a + b, 0);
const several = (count, range) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`x${i}`, range]));
const listOf = (values): number[] => Object.values(values);
const calm = () => 0;

/** Least at x = 0, 1, 2 and so on, where it is 10 without noise. Noise moves the bottom of each replication. */
const bowl = (xs, noise) => 10 + sum(xs.map((x, i) => (x - i + 0.3 * noise(i)) ** 2 / (1 + 3 * i)));
const bowlModel = (values, noise) => ({ cost: bowl(listOf(values), noise) });

describe("finds a known optimum", () => {
  test.each([1, 2, 5])("of %i continuous numbers", async (count) => {
    for (const seed of SEEDS) {
      const { values } = await searchFormula({ ranges: several(count, between(-10, 10)) }, bowlModel, {
        seed,
      });
      expect(bowl(listOf(values), calm)).toBeLessThan(10.1);
    }
  });

  test("of 20 continuous numbers of unequal weight", async () => {
    const found = await searchFormula({ ranges: several(20, between(-10, 30)) }, bowlModel);
    expect(bowl(listOf(found.values), calm)).toBeLessThan(10.1);
    expect(found.summary.tried.length).toBeLessThanOrEqual(301);
    expect(found.summary.tried.map(({ values }) => values)).toContainEqual(found.values);
  });

  test("of 20 whole numbers, exactly and within its budget", async () => {
    const { values, summary } = await searchFormula({ ranges: several(20, wholeBetween(-3, 30)) }, bowlModel);
    expect(listOf(values)).toEqual([...Array(20).keys()]);
    expect(summary.stopReason).toBe("no step of one unit is measurably better");
  });

  test("of an ordered list, which is in order in every candidate", async () => {
    const ranges = { levels: ordered(10, between(-10, 20)) };
    const { values, calls } = await searchFormula({ ranges }, ({ levels }, noise) => ({
      cost: bowl(levels, noise),
    }));
    expect(bowl(values.levels, calm)).toBeLessThan(10.1);
    for (const { values } of calls.flat()) {
      const levels = values.levels as number[];
      expect(levels).toEqual(levels.toSorted((a, b) => a - b));
    }
  });

  test("of all three kinds at once, and never leaves the ranges", async () => {
    const ranges = { a: between(-5, 5), b: wholeBetween(-2, 9), c: ordered(2, wholeBetween(0, 9)) };
    const model = ({ a, b, c }, noise) => ({ cost: bowl([a, b, ...c], noise) });
    const { values, calls } = await searchFormula({ ranges }, model);
    expect(values).toEqual({ a: expect.closeTo(0, 0), b: 1, c: [2, 3] });
    for (const { a, b, c } of calls.flat().map(({ values }) => values as never)) {
      expect(Math.abs(a) <= 5 && b >= -2 && b <= 9 && c[0] >= 0 && c[1] <= 9).toBe(true);
      expect([b, c[0], c[1]].every(Number.isInteger)).toBe(true);
    }
  });

  test("along Rosenbrock's curved valley", async () => {
    const cost = ({ x, y }) => 1 + 100 * (y - x * x) ** 2 + (1 - x) ** 2;
    const ranges = { x: between(-3, 3), y: between(-3, 3) };
    for (const seed of SEEDS) {
      const { values } = await searchFormula({ ranges }, (at, noise) => ({ cost: cost(at) + noise(0) }), {
        seed,
      });
      expect(cost(values)).toBeLessThan(1.01);
    }
  });

  test.each([
    ["0", 0, 1],
    ["negative", -500, 1],
    ["mostly a constant", 1e6, 1],
    ["tiny", 1e-9, 1e-9],
  ])("where the least cost is %s", async (_, least, scale) => {
    const model = ({ x }) => ({ cost: least + scale * (x - 3) ** 2 });
    const { values, exhausted } = await searchFormula({ ranges: { x: between(0, 10) } }, model);
    expect(Math.abs((values.x as number) - 3)).toBeLessThan(0.1);
    expect(exhausted).toBe(false);
  });

  test("in the narrower of two dips", async () => {
    const model = ({ x }) => ({ cost: 10 + Math.min(0.1 + (x - 2) ** 2 / 50, 5 * (x - 8.1) ** 2) });
    for (const seed of SEEDS) {
      const { values } = await searchFormula({ ranges: { x: between(0, 10) } }, model, { seed });
      expect(values.x).toBeCloseTo(8.1, 0);
    }
  });

  // Like a replacement age: least at 4, where it is 1, and level at 1.5 from 10 on.
  const dipThenLevel = (age) => (age < 4 ? (4 / age + age / 4) / 2 : 1 + Math.min(0.5, (age - 4) ** 2 / 72));

  test.each([
    [1, 2000],
    [3, 100],
  ])("of %i numbers whose range up to %i is mostly a plateau", async (count, most) => {
    const model = (values, noise) => ({ cost: sum(listOf(values).map(dipThenLevel)) + noise(0) / 10 });
    for (const seed of SEEDS) {
      const { values } = await searchFormula({ ranges: several(count, between(0, most)) }, model, { seed });
      expect(model(values, calm).cost / count).toBeLessThan(1.01);
    }
  });

  test("without trying an end of 0 that the cost does not lead to", async () => {
    const ranges = { age: between(0, 200) };
    const { calls } = await searchFormula({ ranges }, ({ age }) => ({ cost: dipThenLevel(age) }));
    expect(Math.min(...calls.flat().map(({ values }) => values.age as number))).toBeGreaterThanOrEqual(0.02);
  });
});

describe("a total", () => {
  // Σ w²/x under Σ x = 24 is least where x is in proportion to w.
  const model = ({ a, b, c }, noise) => ({ cost: 1 / a + 4 / b + 9 / c + noise(0) });
  const options = { total: { of: ["a", "b", "c"], equals: 24 } };

  test.each([wholeBetween, between])(
    "is shared out at best, and kept by every candidate (%#)",
    async (kind) => {
      const ranges = { a: kind(1, 20), b: kind(1, 20), c: kind(1, 20) };
      const { values, calls } = await searchFormula({ ranges, options }, model);
      expect(model(values, calm).cost / 1.5).toBeLessThan(1.002);
      for (const { values } of calls.flat()) expect(sum(listOf(values))).toBeCloseTo(24, 9);
    },
  );

  test("that leaves no choice gives the one point", async () => {
    const ranges = { a: wholeBetween(1, 8), b: wholeBetween(1, 8), c: wholeBetween(1, 8) };
    const { values, indifferent } = await searchFormula({ ranges, options }, model);
    expect([values, indifferent]).toEqual([{ a: 8, b: 8, c: 8 }, false]);
  });
});

describe("a constraint", () => {
  // x + 4y under xy ≥ 4 is least at (4, 1), where it is 8.
  const ranges = { x: between(0, 10), y: between(0, 10) };
  const model = ({ x, y }, noise) => ({ cost: x + 4 * y + noise(0), area: x * y * (1 + 0.02 * noise(1)) });
  const bounded = (area) => ({ ranges, options: { constraints: { area } } });

  test("is met in truth about 19 times in 20, at little more than the least cost", async () => {
    let met = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const { values, feasible } = await searchFormula(bounded({ atLeast: 4 }), model, { seed });
      const { cost, area } = model(values, calm);
      expect(feasible).toBe(true);
      expect(cost).toBeLessThan(8.25);
      met += Number(area >= 4);
    }
    // At 95%, fewer than 34 has a chance of 0.3%; a search without a margin would meet it half the time.
    expect(met).toBeGreaterThanOrEqual(34);
  });

  test("from above, on whole numbers, gives the exact answer", async () => {
    const task = {
      ranges: several(4, wholeBetween(1, 30)),
      options: { constraints: { load: { atMost: 0.505 } } },
    };
    const { values } = await searchFormula(task, (at, noise) => ({
      cost: sum(listOf(at)) + noise(0),
      load: sum(listOf(at).map((x) => 1 / x)) * (1 + 0.002 * noise(1)),
    }));
    expect(sum(listOf(values))).toBe(32);
    expect(sum(listOf(values).map((x) => 1 / x))).toBeLessThanOrEqual(0.505);
  });

  test("that the optimum meets anyway changes nothing", async () => {
    const task = {
      ranges: { x: between(-10, 10) },
      options: { constraints: { x: { atLeast: -5, atMost: 5 } } },
    };
    const { values } = await searchFormula(task, ({ x }, noise) => ({ cost: bowl([x], noise), x }));
    expect(Math.abs(values.x as number)).toBeLessThan(0.3);
  });

  test("that nothing meets gives the nearest, and says so", async () => {
    const { values, feasible } = await searchFormula(bounded({ atLeast: 150 }), model);
    expect([values, feasible]).toEqual([{ x: 10, y: 10 }, false]);
  });
});

describe("spending", () => {
  const ranges = several(3, between(-10, 10));

  test.each([
    { evaluations: 5 },
    { evaluations: 12 },
    { evaluations: 60 },
    { replications: 20 },
    { replications: 300 },
  ])(
    "keeps within %o, uses most of it, and says that it ran out",
    async (budget: { evaluations?: number; replications?: number }) => {
      const { summary, exhausted } = await searchFormula({ ranges, options: { budget } }, bowlModel);
      const [[unit, most]] = Object.entries(budget);
      expect(summary[unit]).toBeLessThanOrEqual(most);
      expect(summary[unit]).toBeGreaterThanOrEqual(0.75 * most);
      expect([exhausted, summary.stopReason]).toEqual([true, "the budget is spent"]);
    },
  );

  test("is reported as it was, and gives each candidate replications 0, 1, 2 and so on, once", async () => {
    const { summary, calls } = await searchFormula({ ranges }, bowlModel);
    const done = new Map<string, number>();
    for (const { values, first, count } of calls.flat()) {
      const key = JSON.stringify(values);
      expect(first).toBe(done.get(key) ?? 0);
      done.set(key, first + count);
    }
    expect([summary.evaluations, summary.replications]).toEqual([done.size, sum([...done.values()])]);
  });

  test("is least on poor candidates", async () => {
    const { calls } = await searchFormula({ ranges }, bowlModel, { replications: 256 });
    const depths = (keep) =>
      calls
        .flat()
        .flatMap(({ values, first, count }) => (keep(bowl(listOf(values), calm)) ? first + count : []));
    expect(Math.max(...depths((cost) => cost > 12))).toBe(4);
    expect(Math.max(...depths((cost) => cost < 10.1))).toBeGreaterThanOrEqual(16);
  });

  test("comes in batches that several workers can share", async () => {
    const { calls, summary } = await searchFormula({ ranges }, bowlModel);
    expect(summary.evaluations / calls.length).toBeGreaterThan(8);
  });

  test("ends soon where the values make no difference", async () => {
    const found = await searchFormula({ ranges }, (_, noise) => ({ cost: 5 + noise(0) }));
    expect([found.indifferent, found.exhausted]).toEqual([true, false]);
  });

  test("follows from the seed alone", async () => {
    const [a, b, c] = await Promise.all(
      [7, 7, 8].map((seed) => searchFormula({ ranges }, bowlModel, { seed })),
    );
    expect(b).toEqual(a);
    expect(c.values).not.toEqual(a.values);
  });
});

test("an optimum on the edge of its range is put exactly there, and named", async () => {
  const ranges = {
    low: between(2, 9),
    inside: between(-5, 5),
    high: wholeBetween(-9, 0),
    list: ordered(2, between(0, 3.5)),
  };
  const model = ({ low, inside, high, list }, noise) => ({
    cost: bowl([low, inside, high, ...list], noise) + 3 * (list[1] - 4) ** 2,
  });
  const { values, summary } = await searchFormula({ ranges }, model);
  expect(values).toMatchObject({ low: 2, high: 0, list: [expect.any(Number), 3.5] });
  expect(summary.onEdge).toEqual(["low", "high", "list"]);
});

test("candidates with few replications are listed at costs that compare with the winner's", async () => {
  const model = ({ x }, noise) => ({ cost: 100 + x * x + 30 * noise(0) });
  const { summary } = await searchFormula({ ranges: { x: between(-10, 10) } }, model);
  const offsets = summary.tried.map(({ values, cost }) => cost - (values.x as number) ** 2);
  expect(Math.max(...offsets) - Math.min(...offsets)).toBeLessThan(1e-9);
});

test("an optimum near the edge is left where it is", async () => {
  const { values, summary } = await searchFormula({ ranges: { x: between(-3, 200) } }, bowlModel);
  expect(Math.abs(values.x as number)).toBeLessThan(0.3);
  expect(summary.onEdge).toEqual([]);
});
