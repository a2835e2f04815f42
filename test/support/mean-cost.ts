import { estimate, type Problem, Simulation } from "@hedgeline/sim-core";
import type { Policy } from "hedgeline";

/** The cost of each of `count` replications, with seed 1. */
export function simulatedCosts(problem: Problem, policy: Policy, count: number): Float64Array {
  const simulation = new Simulation(problem);
  return Float64Array.from({ length: count }, (_, replication) => {
    simulation.start({ policy, seed: 1, replication });
    simulation.run();
    return simulation.costSoFar();
  });
}

/** The mean cost of a policy, and four of its standard errors. */
export function meanCost(problem: Problem, policy: Policy, count: number): { mean: number; noise: number } {
  const { mean, halfWidth } = estimate(simulatedCosts(problem, policy, count));
  return { mean, noise: (4 * halfWidth) / 1.96 };
}
