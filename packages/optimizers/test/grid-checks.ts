import { expect } from "vitest";
import { solveProblem } from "../src/index.ts";

export const onGrid = (problem, options = {}) =>
  solveProblem(problem, { solver: "grid", ...options }).solution;

/** The error estimate covers the true error, and is itself below the share `precision` of the cost. */
export function expectCost({ cost, errorBound }, exact, precision) {
  expect(Math.abs(cost - exact)).toBeLessThanOrEqual(errorBound);
  expect(errorBound).toBeLessThan(precision * Math.abs(exact));
}
