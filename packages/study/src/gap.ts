import { AMONG, type Candidate, meanAndError, type Solution, solveProblem } from "@hedgeline/optimizers";
import { type Estimate, InputError, studentQuantile } from "@hedgeline/sim-core";
import { differenceOf } from "./compare.ts";
import { figure } from "./doubts/index.ts";
import type { Scores } from "./ledger.ts";
import type { Plan } from "./plan.ts";
import type { PolicyResult } from "./results.ts";
import { policiesOf } from "./scenario.ts";

/** A disagreement between solver and simulation below this share of the cost is let pass. */
const MATERIAL = 0.005;

/** A policy that is read from a grid, or from matched phases, may lose this share of the cost to its own optimum. */
const USUAL_LOSS = 0.03;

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

/** A policy as it is held against the optimum. */
export interface Contender {
  readonly candidate: Candidate;
  readonly scores: Scores;
  /** Of its score. */
  readonly estimate: Estimate;
  /** True for the solver's own policy. */
  readonly optimal: boolean;
}

type Gap = Pick<PolicyResult, "gap" | "gapAtMost">;

/**
 * Each policy's gap to the optimum, or nothing where a gap would mislead. The runs disagree with the solver if the
 * optimal policy misses its value, or another beats what none can, by more than noise and the solver's error explain.
 */
export function gapsTo(optimum: Solution, plan: Plan, contenders: readonly Contender[]): Gap[] {
  const { metric, sign } = plan.criterion;
  const [least, size] = [sign * optimum.cost, Math.abs(optimum.cost)];
  // The optimum is for the study's own plant, and a search over parameters has built another.
  const comparable = contenders.filter(
    ({ candidate, scores }) =>
      scores.plain.whole.length > 1 && JSON.stringify(candidate.settings) === JSON.stringify(plan.settings),
  );
  const solved = comparable.find(({ optimal }) => optimal);
  const isBeatable = (optimum.among ?? AMONG.all) !== AMONG.all;
  const isLongRun = plan.problem.objective.kind === "average";
  const does = (score: number): string =>
    metric === "cost" ? `costs ${figure(score * sign, 6)}` : `has a ${metric} of ${figure(score * sign, 6)}`;
  const isApproximate = solved !== undefined && !optimum.certified;
  // The gaps are taken from the solved policy, so what it is seen to lose counts in their error.
  const loss = isApproximate ? Math.max(0, solved.estimate.mean - solved.estimate.halfWidth - least) : 0;
  let doubt = optimum.errorBound;

  for (const { candidate, scores, estimate, optimal } of comparable) {
    if (isBeatable && !optimal) continue;
    const { whole } = scores.best;
    const { mean, error } = meanAndError(whole.length, (r) => whole[r]);
    const miss = optimal ? Math.abs(mean - least) : least - mean;
    const chance = Math.max(studentQuantile(0.9995, whole.length - 1) * error, estimate.halfWidth);
    const mayLose = isApproximate && optimal && mean > least;
    if (miss <= doubt + Math.max(chance, (mayLose ? USUAL_LOSS : MATERIAL) * size, 1e-9)) continue;
    const finding = `"${candidate.policy}" ${does(mean)} in simulation, but the solver's ${optimum.bound ? "bound" : "optimum"} is ${figure(optimum.cost, 6)}.`;
    if (isLongRun) {
      const coarse = mayLose ? ", or the solver's policy too coarse" : "";
      plan.warn(
        `${finding} That is a long-run ${metric}, and the horizon or warm-up may be too short to reach it${coarse}, so no gaps are given. Lengthen the run, or compare by the paired differences.`,
      );
      return [];
    }
    plan.warn(`${finding} The intervals of the gaps are widened by that difference.`);
    doubt = miss;
  }
  doubt = Math.max(doubt, optimum.errorBound + loss);

  return contenders.map((contender): Gap => {
    if (!comparable.includes(contender) || size <= doubt) return {};
    const { candidate, scores, estimate } = contender;
    const { mean, halfWidth } = solved
      ? differenceOf(scores, solved.scores)
      : { mean: estimate.mean - least, halfWidth: estimate.halfWidth };
    if (optimum.bound) {
      // Were the optimum as likely to be 0 as not, no share of it would say anything.
      const crossesZero = least < 0 && estimate.mean + halfWidth >= 0;
      return crossesZero ? {} : { gapAtMost: Math.max(0, mean + halfWidth + doubt) / size };
    }
    if (isBeatable && mean + 1.5 * halfWidth + doubt < -1e-9 * size) {
      const caveat =
        isLongRun && !solved ? ` Run the solved() policy beside it, to be sure of that at this horizon.` : "";
      plan.warn(
        `"${candidate.policy}" beats the solver's optimum by ${figure((-100 * mean) / size)}%. That optimum, ${figure(optimum.cost, 6)}, is only the best among ${optimum.among}, so its gaps understate what can be gained.${caveat}`,
      );
    } else if (isApproximate && mean + 1.5 * halfWidth < -MATERIAL * size) {
      plan.warn(
        `"${candidate.policy}" does ${figure((-100 * mean) / size, 2)}% better than "${solved.candidate.policy}". The solver's policy only approximates the optimum, so the gaps understate what can be gained by that much at least.`,
      );
    }
    return { gap: { mean: mean / size, halfWidth: (halfWidth + doubt) / size } };
  });
}
