import type { Solution } from "./solver.ts";

/** The usual values of `Solution.among`. */
export const AMONG = {
  all: "all policies",
  running: "policies that keep the machines running",
  production: "policies that set production only",
  steadyRates: "policies that run at steady rates",
  steadyProduction: "policies that set production only, at steady rates",
  singleAge: "policies that replace at a single age",
} as const;

/** The widest error, as a share of the cost, beside which an optimum is called exact. */
const EXACT_SHARE = 1e-3;
/** Rounding alone, for a cost of 0. */
const EXACT_FLOOR = 1e-9;

/** True for an optimum whose error is both guaranteed and small. No other may be called exact. */
export function isExact({ certified, bound, cost, errorBound }: Solution): boolean {
  return certified && !bound && errorBound <= Math.max(EXACT_SHARE * Math.abs(cost), EXACT_FLOOR);
}
