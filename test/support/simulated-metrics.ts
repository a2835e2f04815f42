import { describePlant, type Problem, Simulation } from "@hedgeline/sim-core";
import { averageCost, type Plant, type Policy } from "hedgeline";
import { expect } from "vitest";

type Metrics = Record<string, number>;

/** Checks the mean of a metric, or of a function of the metrics, against a value known to within a 95% `halfWidth`. */
type Check = (
  metric: string | ((metrics: Metrics) => number),
  known: number,
  precision: number,
  halfWidth?: number,
) => void;

/**
 * Runs replications once, for several checks. Each asserts that a mean is within four standard errors of its known
 * value, and that a standard error is below the share `precision` of that value, so that the check can fail.
 */
export function simulatedMetrics(problem: Problem, policy: Policy | undefined, replications: number): Check {
  const simulation = new Simulation(problem);
  const rows = Array.from({ length: replications }, (_, replication): Metrics => {
    simulation.start({ policy, seed: 1, replication });
    simulation.run();
    const { cost, metrics } = simulation.result();
    return { ...metrics, cost };
  });
  return (metric, known, precision, halfWidth = 0) => {
    const values = rows.map(typeof metric === "string" ? (row) => row[metric] : metric);
    const mean = values.reduce((sum, value) => sum + value, 0) / replications;
    const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (replications - 1);
    const error = Math.sqrt(variance / replications + (halfWidth / 1.96) ** 2);
    const found = `${metric} is ${mean} with a standard error of ${error}, and should be ${known}`;
    expect.soft(error, found).toBeLessThan(precision * Math.abs(known));
    expect.soft(Math.abs(mean - known), found).toBeLessThan(4 * error);
  };
}

/** The same for a plant's long-run means, from 20 replications that warm up for 100. */
export function longRunChecks(plant: Plant, horizon: number, policy?: Policy): Check {
  const objective = averageCost({ horizon, warmup: 100 });
  return simulatedMetrics({ model: describePlant(plant), objective }, policy, 20);
}
