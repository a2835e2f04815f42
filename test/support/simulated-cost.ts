import { estimate, type Problem, Simulation, studentQuantile } from "@hedgeline/sim-core";
import type { Policy } from "hedgeline";
import { expect } from "vitest";

const LEAST_REPLICATIONS = 30;
const MOST_REPLICATIONS = 600;

/**
 * Asserts that a policy's simulated cost is within four standard errors of `exact`. It replicates until a standard
 * error is below the share `precision` of that, so that the check can fail. Only the spread decides when to stop.
 */
export function expectSimulatedCost(
  problem: Problem,
  policy: Policy,
  exact: number,
  precision: number,
): void {
  const simulation = new Simulation(problem);
  const wanted = precision * Math.abs(exact);
  const costs: number[] = [];
  let [mean, error] = [Number.NaN, Infinity];
  while (costs.length < MOST_REPLICATIONS && error >= wanted) {
    simulation.start({ policy, seed: 1, replication: costs.length });
    simulation.run();
    if (costs.push(simulation.result().cost) < LEAST_REPLICATIONS) continue;
    const found = estimate(costs);
    [mean, error] = [found.mean, found.halfWidth / studentQuantile(0.975, costs.length - 1)];
  }
  expect(error).toBeLessThan(wanted);
  expect(Math.abs(mean - exact)).toBeLessThan(4 * error);
}
