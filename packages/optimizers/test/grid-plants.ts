import { averageCost, describePlant, exponential, Stream } from "@hedgeline/sim-core";
import { expect } from "vitest";
import { solveProblem } from "../src/index.ts";

export const exp = (mean) => exponential({ mean });
export const markov = { maxRate: 2, life: exp(100), repair: exp(10), ageing: "calendar" };

/** One machine, or two: in tandem, or side by side if `wip` is null. */
export function shop(
  machines,
  {
    stock = { holdingCost: 1, backlogCost: 10 },
    wip = { capacity: 15 },
    demand = { rate: 1 },
    objective = averageCost({ horizon: 1e5 }),
  } = {},
) {
  const [first, last] = machines.length === 2 ? machines : [undefined, machines[0]];
  const isTandem = first && wip;
  const model = describePlant({
    machines: {
      ...(first && { first: { ...first, to: isTandem ? "wip" : "stock" } }),
      last: { ...last, ...(isTandem && { from: "wip" }), to: "stock" },
    },
    buffers: isTandem ? { wip, stock } : { stock },
    demands: { customers: { from: "stock", ...demand } },
  });
  return { model, objective };
}

export const onGrid = (problem, options = {}) =>
  solveProblem(problem, { solver: "grid", ...options }).solution;

/** The error estimate covers the true error, and is itself below the share `precision` of the cost. */
export function expectCost({ cost, errorBound }, exact, precision) {
  expect(Math.abs(cost - exact)).toBeLessThanOrEqual(errorBound);
  expect(errorBound).toBeLessThan(precision * Math.abs(exact));
}

/** Seeded draws, evenly spread in their logarithm. */
export function spread(name) {
  const stream = new Stream(name);
  stream.reseed(1, 0);
  return (least, most) => least * (most / least) ** stream.uniform();
}
