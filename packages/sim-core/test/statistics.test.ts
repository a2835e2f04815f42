import { expect, test } from "vitest";
import {
  estimate,
  findRoot,
  integrate,
  logGamma,
  lowerGamma,
  normalCdf,
  normalQuantile,
  studentQuantile,
  upperGamma,
} from "../src/statistics/index.ts";

const bell = (z) => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);

test("an estimate is Student's interval, whatever the size of the mean", () => {
  for (const offset of [0, 1e9]) {
    const { mean, halfWidth } = estimate([1, 2, 3, 4, 5].map((x) => x + offset));
    expect(mean).toBe(3 + offset);
    expect(halfWidth).toBeCloseTo(2.776445 * Math.sqrt(0.5), 5);
  }
  expect(estimate([0.1, 0.1, 0.1])).toEqual({ mean: 0.1, halfWidth: 0 });
  expect(estimate([7])).toEqual({ mean: 7, halfWidth: Infinity });
});

test("Student's quantiles match the closed forms for 1 and 2 degrees of freedom", () => {
  for (const p of [1e-8, 0.01, 0.4, 0.975, 0.99999]) {
    expect(studentQuantile(p, 1) / Math.tan(Math.PI * (p - 0.5))).toBeCloseTo(1, 6);
    expect(studentQuantile(p, 2) / ((2 * p - 1) / Math.sqrt(2 * p * (1 - p)))).toBeCloseTo(1, 6);
  }
});

test.each([5, 39, 1000, 1001, 1e6])(
  "Student's quantiles leave the right area for %d degrees of freedom",
  (df) => {
    const scale = Math.exp(logGamma((df + 1) / 2) - logGamma(df / 2)) / Math.sqrt(df * Math.PI);
    const density = (t) => scale * (1 + (t * t) / df) ** (-(df + 1) / 2);
    for (const tail of [0.2, 0.025, 1e-6]) {
      expect(integrate(density, studentQuantile(1 - tail, df), Infinity, 1e-8).value / tail).toBeCloseTo(
        1,
        5,
      );
    }
  },
);

test("the normal cdf is the area under the bell, and the quantile undoes it, far into the tail", () => {
  for (const z of [0, 0.3, 1, 2.49, 2.5, 3, 5, 10, 30]) {
    expect(normalCdf(-z) / integrate(bell, z, z + 12, 1e-14).value).toBeCloseTo(1, 12);
    expect(normalCdf(z) + normalCdf(-z)).toBeCloseTo(1, 15);
    expect(normalQuantile(normalCdf(-z))).toBeCloseTo(-z, 12);
  }
  expect([normalCdf(-Infinity), normalCdf(Infinity), normalQuantile(1)]).toEqual([0, 1, Infinity]);
});

test("logGamma gives factorials and the root of pi", () => {
  let sum = 0;
  for (let n = 1; n < 40; sum += Math.log(n++)) expect(logGamma(n)).toBeCloseTo(sum, 12);
  expect(logGamma(0.5)).toBeCloseTo(Math.log(Math.PI) / 2, 13);
});

test("the incomplete gamma function gives Poisson and normal tails", () => {
  for (const [a, x] of [
    [1, 0.5],
    [4, 30],
    [50, 45],
    [50, 52],
    [300, 600],
  ]) {
    let term = Math.exp(-x);
    let poisson = 0;
    for (let k = 1; k <= a; term *= x / k++) poisson += term;
    expect(upperGamma(a, x) / poisson).toBeCloseTo(1, 11);
    expect(lowerGamma(a, x)).toBeCloseTo(1 - poisson, 13);
  }
  expect(upperGamma(0.5, 32) / (2 * normalCdf(-8))).toBeCloseTo(1, 12);
});

test.each([
  [Math.sin, 0, Math.PI, 2],
  [(x) => 1 / Math.sqrt(x), 0, 1, 2],
  [(x) => Math.abs(x - 0.3), 0, 1, 0.29],
  [(x) => 1 / (1 + x * x), 0, Infinity, Math.PI / 2],
])("an integral is within its stated error (%#)", (f, from, to, exact) => {
  const { value, error } = integrate(f, from, to);
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error);
  expect(error).toBeLessThan(1e-9);
});

test("a root is found to rounding, quickly where the function is smooth", () => {
  let calls = 0;
  const cubic = (x) => {
    calls++;
    return x ** 3 - 2;
  };
  expect(findRoot(cubic, 0, 10)).toBeCloseTo(Math.cbrt(2), 14);
  expect(calls).toBeLessThan(20);
  expect(findRoot((x) => (x < 0.3 ? -1 : 1), 0, 1)).toBeCloseTo(0.3, 14);
  expect(findRoot((x) => x, 0, 1)).toBe(0);
  expect(() => findRoot(cubic, 2, 3)).toThrow(/change of sign/);
});
