import { type Candidate, meanAndError, type Solution, solveProblem } from "@hedgeline/optimizers";
import { type Estimate, estimate, InputError, studentQuantile } from "@hedgeline/sim-core";
import type { Plan } from "./plan.ts";
import { policiesOf } from "./scenario.ts";

/** A disagreement between solver and simulation below this share of the cost is let pass. */
const MATERIAL = 0.005;

/** Solvers that take milliseconds on any plant that they fit. */
const QUICK_SOLVERS = ["hedging-point", "age-replacement"];

/** The optimum for a study that leaves out the scenario's `solved()`, where it is to be had at once. */
export function quickOptimum({ scenario, settings, problem, warn }: Plan): Solution | undefined {
  const entry = [...policiesOf(scenario, settings).values()].find((policy) => policy.kind === "solved");
  if (!entry) return undefined;
  for (const solver of QUICK_SOLVERS.filter((name) => (entry.options.solver ?? name) === name)) {
    try {
      const { solution } = solveProblem(problem, { solver });
      for (const warning of solution.warnings) warn(warning);
      return solution;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

const figure = (value: number): string => String(Number(value.toPrecision(6)));

/**
 * Each policy's gap to the optimum, or nothing where a gap would mislead. The runs disagree with the solver if a
 * policy beats the optimum, or the optimal policy misses it, by more than noise and the solver's error explain.
 */
export function gapsTo(
  optimum: Solution,
  plan: Plan,
  runs: readonly { candidate: Candidate; costs: ArrayLike<number>; optimal: boolean }[],
): (Estimate | undefined)[] {
  const size = Math.abs(optimum.cost);
  // The optimum is for the study's own plant, and a search over parameters has built another.
  const isComparable = ({ candidate, costs }: (typeof runs)[number]): boolean =>
    costs.length > 1 && JSON.stringify(candidate.settings) === JSON.stringify(plan.settings);
  let doubt = optimum.errorBound;

  for (const { candidate, costs, optimal } of runs.filter(isComparable)) {
    const { mean, error } = meanAndError(costs.length, (r) => costs[r]);
    const miss = optimal ? Math.abs(mean - optimum.cost) : optimum.cost - mean;
    const chance = studentQuantile(0.9995, costs.length - 1) * error;
    if (miss <= doubt + Math.max(chance, MATERIAL * size, 1e-9)) continue;
    const finding = `"${candidate.policy}" costs ${figure(mean)} in simulation, but the solver's optimum is ${figure(optimum.cost)}.`;
    if (plan.problem.objective.kind === "average") {
      plan.warn(
        `${finding} That is a long-run cost, and the horizon or warm-up may be too short to reach it, so no gaps are given. Lengthen them, or compare by the paired differences.`,
      );
      return [];
    }
    plan.warn(`${finding} The intervals of the gaps are widened by that difference.`);
    doubt = miss;
  }

  return runs.map((run) => {
    if (!isComparable(run) || size <= doubt) return undefined;
    const { mean, halfWidth } = estimate(run.costs);
    return { mean: (mean - optimum.cost) / size, halfWidth: (halfWidth + doubt) / size };
  });
}
