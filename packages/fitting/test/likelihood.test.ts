import { exponential, gamma, lognormal, Stream, weibull } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import { fitLifetimes, fittedDistribution } from "../src/index.ts";
import { logGammaSurvival, logNormalSurvival } from "../src/likelihood/log-survival.ts";
import { fitTimes } from "../src/model/choose.ts";
import { family } from "./records.ts";

function stream(seed) {
  const random = new Stream("lives");
  random.reseed(seed, 0);
  return random;
}

/** Lives that are seen only if they outlast their entry, and are censored at a random time after it. */
function observe(distribution, size, random) {
  const lives = [];
  while (lives.length < size) {
    const entry = random.uniform() < 0.5 ? 0 : random.uniform() * distribution.mean;
    const life = distribution.sample(random);
    const end = entry + 2 * distribution.mean * random.uniform();
    if (life > entry) lives.push({ time: Math.min(life, end), failed: life <= end, entry });
  }
  return lives;
}

/** Row by row, from the simulator's survival function alone. */
function logLikelihood(distribution, lives) {
  const density = (t) =>
    (distribution.survival(t * (1 - 1e-5)) - distribution.survival(t * (1 + 1e-5))) / (2e-5 * t);
  return lives.reduce(
    (sum, { time, failed, entry }) =>
      sum + Math.log((failed ? density(time) : distribution.survival(time)) / distribution.survival(entry)),
    0,
  );
}

describe("against formulas", () => {
  test("the exponential mean is the time at risk for each failure", () => {
    const fit = family(fitLifetimes([3, { time: 9, entry: 4 }, { time: 6, failed: false }]), "exponential");
    expect(fit.parameters.mean).toBeCloseTo(7, 12);
    expect(fit.logLikelihood).toBeCloseTo(-2 * Math.log(7) - 2, 12);
    expect(fit.aic).toBeCloseTo(2 - 2 * fit.logLikelihood, 12);
  });

  test("the lognormal of complete data has the moments of the logarithms, and their standard errors", () => {
    const fit = family(fitLifetimes([0, 1, 2, 5].map(Math.exp)), "lognormal");
    const sd = Math.sqrt(3.5);
    expect(fit.parameters.logMean).toBeCloseTo(2, 8);
    expect(fit.parameters.logSd).toBeCloseTo(sd, 7);
    expect(fit.intervals.logMean[1]).toBeCloseTo(2 + (1.959964 * sd) / 2, 4);
    expect(fit.intervals.logSd[0]).toBeCloseTo(sd * Math.exp(-1.959964 / Math.sqrt(8)), 4);
  });

  test("the Weibull shape of two failures solves u tanh u = 1", () => {
    const fit = family(fitLifetimes([10, 30]), "weibull");
    expect(fit.parameters.shape).toBeCloseTo((2 * 1.19967864026) / Math.log(3), 7);
  });

  test("log survivals hold where the survivals underflow", () => {
    expect(logGammaSurvival(2, Math.log(2000))).toBeCloseTo(Math.log(2001) - 2000, 9);
    expect(logNormalSurvival(40)).toBeCloseTo(-804.608442013754, 9);
    expect(logGammaSurvival(1e6 + 1e-3, Math.log(1.002e6))).toBeCloseTo(
      logGammaSurvival(1e6, Math.log(1.002e6)),
      4,
    );
  });

  test("Kaplan-Meier, worked on paper with a tie, a censored time and late entry", () => {
    // At risk: 4 at time 2 (the one censored then counts, the one entering then does not), 2 at time 5.
    const { kaplanMeier } = fitLifetimes([
      2,
      2,
      { time: 2, failed: false },
      5,
      { time: 8, failed: false, entry: 2 },
    ]);
    expect(kaplanMeier.map(({ time, survival }) => [time, survival])).toEqual([
      [0, 1],
      [2, 0.5],
      [5, 0.25],
      [8, 0.25],
    ]);
    expect(kaplanMeier[1].low).toBeCloseTo(0.5 ** Math.exp((1.959964 * 0.5) / Math.LN2), 6);
  });
});

describe.each([
  ["exponential", exponential({ mean: 40 }), { mean: 40 }],
  ["weibull", weibull({ shape: 2.5, scale: 40 }), { shape: 2.5, scale: 40 }],
  ["lognormal", lognormal({ logMean: 3, logSd: 0.8 }), { logMean: 3, logSd: 0.8 }],
  ["gamma", gamma({ shape: 3, scale: 10 }), { shape: 3, scale: 10 }],
])("%s lives, censored and entering late", (name, distribution, truth) => {
  test("the fit is the top of the likelihood summed row by row", () => {
    const lives = observe(distribution, 5000, stream(1));
    const result = fitLifetimes(lives);
    if (name !== "exponential") expect(result.fits[0].family).toBe(name);
    const fit = family(result, name);
    expect(logLikelihood(fittedDistribution(fit), lives)).toBeCloseTo(fit.logLikelihood, 4);
    for (const [key, value] of Object.entries(fit.parameters)) {
      for (const factor of [0.9995, 1.0005]) {
        const moved = fittedDistribution({
          family: name,
          parameters: { ...fit.parameters, [key]: value * factor },
        });
        expect(logLikelihood(moved, lives)).toBeLessThan(fit.logLikelihood);
      }
    }
  });

  test("the intervals cover the truth 95% of the time", () => {
    const random = stream(2);
    const covered = Object.fromEntries(Object.keys(truth).map((key) => [key, 0]));
    const trials = 150;
    for (let trial = 0; trial < trials; trial++) {
      const { intervals } = family(fitLifetimes(observe(distribution, 60, random)), name);
      for (const key in truth)
        if (intervals[key][0] < truth[key] && truth[key] < intervals[key][1]) covered[key]++;
    }
    // Three standard errors of a share of 0.95.
    for (const count of Object.values(covered))
      expect(Math.abs(count / trials - 0.95)).toBeLessThan(3 * Math.sqrt(0.0475 / trials));
  });
});

describe("awkward data", () => {
  test("three failures among 100,000 survivors satisfy the Weibull likelihood equations", () => {
    const failures = [2, 7, 9];
    const result = fitTimes({ failures, censored: new Array(100_000).fill(10), entries: [] });
    const { shape, scale } = family(result, "weibull").parameters;
    const sum = (term) => failures.reduce((total, t) => total + term(t), 100_000 * term(10));
    expect(sum((t) => (t / scale) ** shape)).toBeCloseTo(3, 6);
    expect(sum((t) => t ** shape * Math.log(t)) / sum((t) => t ** shape) - 1 / shape).toBeCloseTo(
      Math.log(126) / 3,
      7,
    );
    expect(result.fits).toHaveLength(4);
    expect(result.warnings.join()).toMatch(/Only 3 failures.*extrapolation/);
  });

  test.each([1e-120, 1e-9, 1e15, 1e120])("a unit of %s changes the scales and nothing else", (unit) => {
    const lives = observe(weibull({ shape: 2, scale: 1 }), 40, stream(3));
    const plain = fitLifetimes(lives);
    const scaled = fitLifetimes(
      lives.map((life) => ({ ...life, time: life.time * unit, entry: life.entry * unit })),
    );
    expect(scaled.fits).toHaveLength(4);
    scaled.fits.forEach((fit, at) => {
      expect(fit.mean / unit / plain.fits[at].mean).toBeCloseTo(1, 6);
      expect(fit.logLikelihood + scaled.failures * Math.log(unit)).toBeCloseTo(
        plain.fits[at].logLikelihood,
        6,
      );
    });
  });

  test("nearly equal times give a gamma as narrow as they are", () => {
    const { shape, scale } = family(fitLifetimes([999.8, 1000, 1000.2]), "gamma").parameters;
    expect((Math.sqrt(shape) * scale) / Math.sqrt(0.08 / 3)).toBeCloseTo(1, 4);
    expect(fitLifetimes([999.999, 1000, 1000.001]).unfitted).toEqual([
      { family: "gamma", reason: expect.stringMatching(/fixed/) },
    ]);
  });

  test.each([[[5]], [[5, 5, 5]], [[5, { time: 3, failed: false }]]])(
    "%j has no spread, so only the exponential fits",
    (lives) => {
      const result = fitLifetimes(lives);
      expect(result.fits.map((fit) => fit.family)).toEqual(["exponential"]);
      expect(result.unfitted.map(({ reason }) => reason)).toEqual(
        new Array(3).fill(expect.stringMatching(/no spread/)),
      );
    },
  );

  test("one failure with a longer survivor fits every family", () => {
    expect(fitLifetimes([5, { time: 9, failed: false }]).fits).toHaveLength(4);
  });

  test("no failures give a bound on the mean and no fit", () => {
    const result = fitLifetimes([
      { time: 100, failed: false },
      { time: 200, failed: false },
    ]);
    expect(result.fits).toEqual([]);
    expect(result.warnings[0]).toMatch(/No failures.*above 100 /);
  });

  test("a family whose likelihood has no top does not stop the others", () => {
    // After entry at 1, these fall off more slowly than any power.
    const result = fitLifetimes([1.01, 1.02, 1.03, 1.05, 1.1, 900].map((time) => ({ time, entry: 1 })));
    expect(result.unfitted.map((one) => one.family)).toContain("gamma");
    expect(family(result, "exponential").parameters.mean).toBeCloseTo(899.21 / 6, 9);
  });

  test("a mixture of short and long times is said to fit badly", () => {
    const random = stream(4);
    const times = Array.from({ length: 200 }, (_, at) => (at % 2 ? 1 : 100) * (1 + random.uniform()));
    expect(fitLifetimes(times).warnings.join()).toMatch(/strays/);
    expect(fitLifetimes(times.map(() => weibull({ shape: 2, scale: 1 }).sample(random))).warnings).toEqual(
      [],
    );
  });

  test.each([
    [[], /lifetimes must be a list/],
    [[1, 0], /lifetimes\[1\].time must be above 0, got 0/],
    [[{ time: 2, entry: 3 }], /lifetimes\[0\].entry must be below its time/],
    [[{ time: 2, faild: true }], /Did you mean "failed"/],
  ])("%j is refused", (lives, message) => {
    expect(() => fitLifetimes(lives)).toThrow(message);
  });
});
