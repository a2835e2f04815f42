import { expect, test } from "vitest";
import {
  discrete,
  empirical,
  exponential,
  fixed,
  gamma,
  lognormal,
  mixture,
  phaseType,
  triangular,
  uniform,
  weibull,
} from "../src/distributions/index.ts";
import { InputError } from "../src/errors/input-error.ts";
import { Draws, distributionProblem } from "../src/random/index.ts";

test.each([
  [weibull, [0.001, 0.3, 1, 5]],
  [lognormal, [0.001, 1, 5]],
  [gamma, [0.001, 1, 5]],
  [phaseType, [0.1, 0.5, 0.6, 0.99, 1, 5]],
  [uniform, [0.1, 1 / Math.sqrt(3)]],
  [triangular, [0.1, 0.4]],
  [exponential, [1]],
])("%o has the mean and cv asked for, and is rebuilt from its own parameters", (factory, cvs) => {
  for (const cv of cvs) {
    const law = factory(factory({ mean: 12, cv }).parameters);
    expect(law.family).toBe(factory.name);
    expect(law.mean).toBeCloseTo(12, 9);
    expect(Math.sqrt(law.variance) / 12 / cv).toBeCloseTo(1, 7);
  }
});

test("tails keep their digits", () => {
  const erlang = phaseType({
    start: [1, 0, 0],
    rates: [
      [-1, 1, 0],
      [0, -1, 1],
      [0, 0, -1],
    ],
  });
  const stiff = phaseType({
    start: [1, 0],
    rates: [
      [-1000, 1000],
      [0, -0.001],
    ],
  });
  const pairs = [
    [exponential({ rate: 2 }).survival(300), Math.exp(-600)],
    [weibull({ shape: 2, scale: 1 }).cdf(1e-20), 1e-40],
    [lognormal({ logMean: 0, logSd: 1 }).survival(Math.exp(10)), 7.61985302416e-24],
    [gamma({ shape: 3, scale: 1 }).survival(200), Math.exp(-200) * 20_201],
    [erlang.survival(200), Math.exp(-200) * 20_201],
    [erlang.cdf(1e-10), 1e-30 / 6],
    [stiff.survival(5000), Math.exp(-5) / (1 - 1e-6)],
    [discrete({ values: [1, 2], probabilities: [1, 1e-30] }).survival(1), 1e-30],
  ];
  for (const [actual, exact] of pairs) expect(actual / exact).toBeCloseTo(1, 8);
});

test("a quantile at a step of the cdf is not thrown off by rounding", () => {
  expect(discrete({ values: [1, 2, 3], probabilities: [0.7, 0.1, 0.2] }).quantile(0.8)).toBe(2);
  expect(
    mixture({ components: [fixed(1), fixed(2), fixed(3)], weights: [0.7, 0.1, 0.2] }).quantile(0.8),
  ).toBe(2);
});

test.each([
  [exponential({ mean: -10 }), ".mean must be above 0, got -10"],
  [exponential({ mean: "10" }), '.mean must be a finite number, got "10"'],
  [exponential(10), "takes named parameters: write exponential({ mean }) or exponential({ rate })"],
  [exponential({ mean: 1, rate: 1 }), "mixes two ways"],
  [exponential({ mean: 1, cv: 2 }), ".cv must be 1"],
  [weibull(2, 100), "write weibull({ shape, scale }) or weibull({ mean, cv }), got 2"],
  [weibull({ shpae: 2, scale: 1 }), '.shpae is not a parameter of weibull. Did you mean "shape"?'],
  [weibull({ shape: 2 }), ".scale is missing"],
  [weibull({ shape: 0.001, scale: 1 }), "must have a finite mean"],
  [lognormal({ mu: 1, sigma: 1 }), "Write lognormal({ logMean, logSd })"],
  [gamma({ mean: 3, cv: 0 }), "write fixed(3)"],
  [uniform({ min: 2, max: 2 }), ".max must be above min (2), got 2"],
  [uniform({ mean: 1, cv: 0.6 }), ".cv must be at most 0.5773"],
  [triangular({ min: 0, mode: 5, max: 4 }), ".mode must be from min to max"],
  [fixed(Number.NaN), ".value must be a finite number, got NaN"],
  [fixed({ value: 1 }), "takes one number"],
  [empirical([]), ".values must be a list of at least one item"],
  [empirical([1, -2]), ".values[1] must be 0 or more, got -2"],
  [discrete({ values: [1, 2], probabilities: [0.5, 0.4] }), ".probabilities must add up to 1, got 0.9"],
  [discrete({ values: [1, 2], probabilities: [1] }), "one number for each value (2)"],
  [
    mixture({ components: [gamma({ shape: 0, scale: 1 })], weights: [1] }),
    ".components[0].shape must be above 0",
  ],
  [
    phaseType({
      start: [1, 0],
      rates: [
        [-1, 2],
        [0, -1],
      ],
    }),
    ".rates[0] must add up to 0 or less",
  ],
  [
    phaseType({
      start: [1, 0],
      rates: [
        [-1, 1],
        [1, -1],
      ],
    }),
    ".rates must lead from every phase",
  ],
])("bad parameters are named, and the distribution refuses any use (%#)", (law, message) => {
  expect(distributionProblem({ ...law })).toContain(message);
  expect(() => law.mean).toThrow(InputError);
  expect(() => law.cdf(1)).toThrow(message);
  expect(() => new Draws(law, "press.life")).toThrow(/^press\.life/);
});

test("a user's distribution is checked for its shape", () => {
  expect(distributionProblem(5)).toContain("exponential({ mean: 5 }) or fixed(5), got 5");
  expect(distributionProblem({ ...fixed(1), survival: undefined })).toBe(
    ".survival must be a function, got nothing",
  );
  expect(distributionProblem({ ...fixed(1), mean: Number.NaN })).toContain(".mean must be a finite number");
});

test.each([-1, Number.NaN, undefined])(
  "a user's draw of %s is refused when it is reached, and no sooner",
  (bad) => {
    const own = () => {
      const values = [4, bad];
      return { ...fixed(1), sample: () => values.shift() };
    };
    for (const law of [own(), mixture({ components: [own()], weights: [1] })]) {
      const draws = new Draws(law, "press.repair");
      expect(draws.next()).toBe(4);
      expect(() => draws.next()).toThrow(/press\.repair must draw a number, 0 or more/);
    }
  },
);
