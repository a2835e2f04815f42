import { describe, expect, test } from "vitest";
import {
  discrete,
  empirical,
  erlang,
  exponential,
  fixed,
  gamma,
  lognormal,
  mixture,
  normal,
  phaseType,
  scaled,
  shifted,
  triangular,
  uniform,
  weibull,
} from "../src/distributions/index.ts";
import { countUpTo } from "../src/random/cumulative.ts";
import { Draws, distributionProblem, Stream } from "../src/random/index.ts";
import { integrate } from "../src/statistics/index.ts";
import { chiSquareP, LEVEL } from "./goodness-of-fit.ts";

const cases = {
  exponential: exponential({ mean: 7 }),
  "weibull, wear-out": weibull({ shape: 3.5, scale: 80 }),
  "weibull, early failure": weibull({ mean: 10, cv: 2 }),
  lognormal: lognormal({ logMean: 4.3, logSd: 0.8 }),
  "gamma, shape below 1": gamma({ shape: 0.3, scale: 2 }),
  "gamma, shape 1": gamma({ shape: 1, scale: 2 }),
  "gamma, narrow": gamma({ mean: 5, cv: 0.02 }),
  uniform: uniform({ min: 2, max: 5 }),
  triangular: triangular({ min: 1, mode: 2, max: 6 }),
  "triangular, falling only": triangular({ min: 0, mode: 0, max: 3 }),
  "triangular, rising only": triangular({ min: 0, mode: 3, max: 3 }),
  "normal, hardly cut": normal({ mean: 10, sd: 1 }),
  "normal, cut deeply": normal({ mean: 1, sd: 2 }),
  erlang: erlang({ shape: 3, mean: 6 }),
  "shifted weibull": shifted(weibull({ shape: 2, scale: 3 }), 4),
  "shifted back, with atoms": shifted(empirical([0.3, 0.7, 1.1]), -0.1),
  "scaled, with atoms": scaled(empirical([0.1, 0.7, 3, 4.35]), 1 / 49),
  fixed: fixed(2.5),
  discrete: discrete({ values: [9, 0, 4, 4, 30, 50], probabilities: [0.2, 0.1, 0.3, 0.3999, 0.0001, 0] }),
  empirical: empirical([3, 1, 4, 1, 5, 9, 2, 6]),
  "phaseType, with a loop": phaseType({
    start: [0.6, 0.4, 0],
    rates: [
      [-2, 1, 0.5],
      [0.3, -0.4, 0.1],
      [0, 1, -5],
    ],
  }),
  "phaseType, from a low cv": phaseType({ mean: 3, cv: 0.6 }),
  "phaseType, from a high cv": phaseType({ mean: 3, cv: 3 }),
  "mixture, with a gap": mixture({
    components: [uniform({ min: 0, max: 1 }), weibull({ shape: 9, scale: 50 })],
    weights: [0.3, 0.7],
  }),
  "mixture, with an atom": mixture({ components: [fixed(2), exponential({ mean: 3 })], weights: [0.5, 0.5] }),
};

const TAILS = [1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3];
const GRID = [
  ...TAILS,
  ...Array.from({ length: 99 }, (_, i) => (i + 1) / 100),
  ...TAILS.map((p) => 1 - p).reverse(),
];

function fitOf(sampled, claimed, name, count) {
  const cuts = Float64Array.from(new Set(GRID.map(claimed.quantile)));
  const counts = new Float64Array(cuts.length + 1);
  const draws = new Draws(sampled, name);
  for (let i = 0; i < count; i++) {
    const x = draws.next();
    const cell = countUpTo(cuts, x);
    counts[cuts[cell - 1] === x ? cell - 1 : cell]++;
  }
  const upTo = [0, ...Array.from(cuts, claimed.cdf), 1];
  return chiSquareP(
    counts,
    counts.map((_, i) => count * (upTo[i + 1] - upTo[i])),
  );
}

describe.each(Object.entries(cases))("%s", (name, law) => {
  test("the cdf rises from 0 to 1 and survival is its complement", () => {
    expect(distributionProblem(law)).toBeUndefined();
    const xs = [-1, 0, ...GRID.map(law.quantile), 1e300, Infinity];
    const values = xs.map(law.cdf);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
    expect([values[0], values.at(-1), law.survival(-1), law.survival(Infinity)]).toEqual([0, 1, 1, 0]);
    for (const x of xs) expect(law.cdf(x) + law.survival(x)).toBeCloseTo(1, 13);
  });

  test("a quantile is the least value that reaches its probability", () => {
    for (const p of GRID) {
      const x = law.quantile(p);
      expect(law.cdf(x)).toBeGreaterThan(p - 1e-12);
      expect(law.cdf(x - 1e-7 * x - 1e-300)).toBeLessThan(p);
      if (law.continuous) expect(law.cdf(x) / p).toBeCloseTo(1, 8);
    }
    expect(law.survival(law.quantile(1))).toBe(0);
    expect(law.quantile(0)).toBeGreaterThanOrEqual(0);
    expect(() => law.quantile(1.5)).toThrow(/must be from 0 to 1, got 1.5/);
  });

  test("mean and variance are the integrals of the survival function", () => {
    const cuts = [...new Set([0, ...[0, ...GRID, 1].map(law.quantile)])];
    const over = (f) => cuts.slice(1).reduce((sum, to, i) => sum + integrate(f, cuts[i], to).value, 0);
    expect(over(law.survival) / law.mean).toBeCloseTo(1, 7);
    expect(over((x) => 2 * x * law.survival(x)) / (law.variance + law.mean ** 2)).toBeCloseTo(1, 7);
  });

  test("a million draws fit the cdf, out to one in 100,000 at each end", () => {
    expect(fitOf(law, law, name, 1e6)).toBeGreaterThan(LEVEL);
  });

  test("draws in blocks are those of sample(), also from a copy and after a reseed", () => {
    const stream = new Stream("source");
    const draws = new Draws({ ...law }, "source");
    for (const [replication, count] of [
      [0, 3],
      [1, 300],
      [0, 70],
    ]) {
      stream.reseed(5, replication);
      draws.reseed(5, replication);
      expect(Array.from({ length: count }, () => draws.next())).toEqual(
        Array.from({ length: count }, () => law.sample(stream)),
      );
    }
  });

  test("it samples from any source of uniforms", () => {
    const stream = new Stream(name);
    const bare = { uniform: () => stream.uniform() };
    let sum = 0;
    for (let i = 0; i < 20_000; i++) sum += law.sample(bare);
    expect(Math.abs(sum / 20_000 - law.mean)).toBeLessThanOrEqual(4 * Math.sqrt(law.variance / 20_000));
  });
});

test("the test of fit notices a mean that is 1% off, and a missing tail", () => {
  const claimed = exponential({ mean: 1 });
  const clipped = { ...claimed, sample: (random) => Math.min(claimed.sample(random), 9) };
  expect(fitOf(exponential({ mean: 1.01 }), claimed, "off", 1e6)).toBeLessThan(LEVEL);
  expect(fitOf(clipped, claimed, "clipped", 1e6)).toBeLessThan(LEVEL);
});

test.each([
  ["exponential", exponential({ mean: 1 }), 7.7],
  ["normal", lognormal({ logMean: 0, logSd: 1 }), Math.exp(3.655)],
])("the %s ziggurat has the right weight and shape beyond its last layer", (name, law, edge) => {
  const count = 1e7;
  const cuts = Float64Array.from([1, 0.7, 0.4, 0.2, 0.1, 0.03, 0.01], (share) =>
    law.quantile(1 - share * law.survival(edge)),
  );
  const counts = new Float64Array(cuts.length + 1);
  const draws = new Draws(law, `${name} tail`);
  for (let i = 0; i < count; i++) counts[countUpTo(cuts, draws.next())]++;
  const above = [1, ...Array.from(cuts, law.survival), 0];
  expect(
    chiSquareP(
      counts,
      counts.map((_, i) => count * (above[i] - above[i + 1])),
    ),
  ).toBeGreaterThan(LEVEL);
});

test("a normal that is cut at its centre is the half-normal", () => {
  const half = normal({ mean: 0, sd: 3 });
  expect(half.mean).toBeCloseTo(3 * Math.sqrt(2 / Math.PI), 12);
  expect(half.variance).toBeCloseTo(9 * (1 - 2 / Math.PI), 12);
});

test("Erlang's survival is a Poisson sum, however it is written", () => {
  for (const law of [
    erlang({ shape: 3, mean: 6 }),
    erlang({ shape: 3, scale: 2 }),
    erlang({ shape: 3, rate: 0.5 }),
  ]) {
    expect(law.survival(4)).toBeCloseTo(5 * Math.exp(-2), 12);
    expect(law).toMatchObject({ family: "gamma", parameters: { shape: 3, scale: 2 } });
  }
});

describe("shifting and scaling", () => {
  const own = { ...uniform({ min: 0, max: 1 }), sample: (random) => random.uniform() };
  const firstDraws = (law) => {
    const draws = new Draws(law, "source");
    return Array.from({ length: 200 }, () => draws.next());
  };

  test.each([...Object.entries(cases), ["a user's own", own]])("keep the luck of %s", (_, law) => {
    expect(firstDraws(shifted(scaled(law, 3), 2))).toEqual(firstDraws(law).map((x) => 2 + 3 * x));
  });

  test("keep a distribution uncertain, as a mixture does", () => {
    const uncertain = { ...fixed(1), forReplication: () => fixed(5) };
    const mixed = mixture({ components: [shifted(scaled(uncertain, 2), 1), fixed(1)], weights: [0.5, 0.5] });
    expect([mixed.mean, mixed.forReplication(new Stream("fit")).mean]).toEqual([2, 6]);
    expect("forReplication" in scaled(fixed(1), 2)).toBe(false);
  });
});

test.each([
  [".sd must be above 0 (for a constant, write fixed(5))", normal({ mean: 5, sd: 0 })],
  [".mean must be 0 or more, got -1", normal({ mean: -1, sd: 1 })],
  [".shape must be a whole number", erlang({ shape: 2.5, mean: 1 })],
  [".factor must be above 0, got 0", scaled(fixed(1), 0)],
  [".distribution.mean must be above 0, got -1", scaled(exponential({ mean: -1 }), 2)],
  [".distribution must be a distribution", shifted(4, fixed(1))],
  [
    ".offset must be at least -2, or a draw could be negative, got -3",
    shifted(uniform({ min: 2, max: 5 }), -3),
  ],
])("a mistake is named: %s", (message, law) => {
  expect(distributionProblem(law)).toContain(message);
});
