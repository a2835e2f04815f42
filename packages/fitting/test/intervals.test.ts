import { gamma, lognormal, weibull } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import { fitLifetimes, fittedDistribution } from "../src/index.ts";
import { family, fit, stream } from "./records.ts";

test("one inspection of many units gives the exponential in closed form", () => {
  const found = Array.from({ length: 30 }, () => ({ time: 10, after: 0 }));
  const working = Array.from({ length: 70 }, () => ({ time: 10, failed: false }));
  const result = fitLifetimes([...found, ...working]);
  expect(family(result, "exponential").mean).toBeCloseTo(-10 / Math.log(0.7), 6);
  expect(result.fits).toHaveLength(1);
  expect(result.kaplanMeier.at(-1).survival).toBeCloseTo(0.7, 9);
});

test.each([
  ["weibull", weibull({ shape: 2, scale: 50 })],
  ["lognormal", lognormal({ logMean: 3.5, logSd: 0.6 })],
  ["gamma", gamma({ shape: 3, scale: 15 })],
])("the %s fit to inspections is the top of the likelihood, summed row by row", (name, truth) => {
  const random = stream(3);
  const lives = [];
  while (lives.length < 60) {
    const [life, entry] = [truth.sample(random), random.uniform() < 0.5 ? 0 : 10];
    const after = 10 * Math.floor(life / 10);
    if (life > 70) lives.push({ time: 70, failed: false, entry });
    else if (life > entry)
      lives.push(lives.length % 5 ? { time: after + 10, after, entry } : { time: life, entry });
  }
  const logLikelihood = (parameters) => {
    const { survival } = fittedDistribution({ family: name, parameters });
    const chance = ({ time, after, failed }) => {
      if (failed === false) return survival(time);
      return after === undefined
        ? (survival(time - 1e-4) - survival(time + 1e-4)) / 2e-4
        : survival(after) - survival(time);
    };
    return lives.reduce((sum, life) => sum + Math.log(chance(life) / survival(life.entry)), 0);
  };
  const { parameters, logLikelihood: top } = family(fitLifetimes(lives), name);
  expect(top).toBeCloseTo(logLikelihood(parameters), 5);
  for (const key of Object.keys(parameters))
    for (const factor of [0.998, 1.002])
      expect(logLikelihood({ ...parameters, [key]: parameters[key] * factor })).toBeLessThan(top);
});

test("Turnbull's curve for units each seen once is the share found working, pooled where that would rise", () => {
  const seen = (time, failed, working) => [
    ...Array.from({ length: failed }, () => ({ time, after: 0 })),
    ...Array.from({ length: working }, () => ({ time, failed: false })),
  ];
  const { kaplanMeier } = fitLifetimes([
    ...seen(1, 1, 9),
    ...seen(2, 5, 5),
    ...seen(3, 3, 7),
    ...seen(4, 8, 2),
  ]);
  const at = (age) => kaplanMeier.findLast(({ time }) => time <= age).survival;
  for (const [age, share] of [
    [1, 0.9],
    [2, 0.6],
    [3, 0.6],
    [4, 0.2],
  ])
    expect(at(age)).toBeCloseTo(share, 4);
});

describe("one set of inspections, as people write it", () => {
  const expected = fitLifetimes([
    { time: 10, after: 0 },
    { time: 20, after: 10 },
    { time: 20, after: 10 },
    25,
    { time: 40, after: 30 },
    { time: 35, failed: false },
  ]).fits;

  test.each([
    ["lower,upper\n0,10\n10,20\n10,20\n25,25\n30,40\n35,Inf"],
    ["left,right\nNA,10\n10,20\n10,20\n25,25\n30,40\n35,NA"],
    ["Start,End,Frequency\n*,10,1\n10,20,2\n25,25,1\n30,40,1\n35,*,1"],
    [
      "Number in State,Last Inspected,State F or S,State End Time\n1,0,F,10\n2,10,F,20\n1,25,F,25\n1,30,F,40\n1,35,S,35",
    ],
    ["from,to,censoring\n,10,left\n10,20,interval\n10,20,interval\n25,25,exact\n30,40,interval\n35,,right"],
    ["a,b\n0,10\n10,20\n10,20\n25,25\n30,40\n35,", { after: "a", time: "b" }],
    [
      "ok,age,code\n,10,2\n10,20,3\n10,20,3\n,25,1\n30,40,3\n,35,0",
      { after: "ok", status: "code", failed: "1,3", left: "2" },
    ],
  ])("%j", async (text, options) => {
    expect((await fit(text, options)).fits).toEqual(expected);
  });

  test("bounds in the wrong order are named", async () => {
    await expect(fit("L,U\n5,9\n7,3")).rejects.toThrow(
      /line 3, column 2 \(U\) must be at least the row's "L"/,
    );
  });
});

test.each([
  ["Failure times;Suspension times\n10;15\n20;\n20;"],
  ["hours,failures,suspensions\n10,1,0\n15,0,1\n20,2,"],
  ["a,b\n10,15\n20,\n20,", { time: "a", suspensions: "b" }],
])("failures and suspensions side by side: %j", async (text, options) => {
  expect((await fit(text, options)).fits).toEqual(
    fitLifetimes([10, 20, 20, { time: 15, failed: false }]).fits,
  );
});

test.each([
  ["L,U,T\n#DIV/0!,40,5\n30,50,5\n45,60,10\n", /line 2, column 1 \(L\)/],
  ["L,U,T\n20,about 40,5\n30,50,5\n45,60,10\n", /line 2, column 2 \(U\)/],
])("a bad bound is named, and the entry is not fitted in its place: %j", (text, message) =>
  expect(fit(text)).rejects.toThrow(message),
);
