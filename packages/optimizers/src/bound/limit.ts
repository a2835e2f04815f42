import { InputError, type MachineModel, mostThroughput, type Problem } from "@hedgeline/sim-core";
import { AMONG } from "../contract/claim.ts";
import { misfitsOf } from "../contract/features.ts";
import type { Solution, Solver } from "../contract/solver.ts";
import { amongOf } from "../markov/assumptions.ts";
import { leastStates, markovSolver, solveChain } from "../markov/solver.ts";
import { isMixed, leastInPieces } from "./pieces.ts";
import { withCauses, withoutCrews, withRestPerfect } from "./relax.ts";
import { leastWithoutCapacity } from "./unlimited.ts";

/** A relaxation is one of several, so each gets a second or two. */
export const STATES_FOR_A_PART = 100_000;

/** A cost below which no policy comes. A metric that is maximised counts as minus its value. */
export interface Limit {
  readonly cost: number;
  /** False if it rests on a solver's estimate of its error. */
  readonly certified: boolean;
  /** The relaxation, in words. */
  readonly how: string;
}

export const NOTHING: Limit = { cost: 0, certified: true, how: "" };

export function sumOf(limits: readonly Limit[], how: string): Limit {
  return {
    cost: limits.reduce((sum, { cost }) => sum + cost, 0),
    certified: limits.every(({ certified }) => certified),
    how,
  };
}

export function tightest(limits: readonly (Limit | undefined)[]): Limit | undefined {
  return limits.reduce(
    (best, limit) => (limit && !(best && best.cost >= limit.cost) ? limit : best),
    undefined,
  );
}

/** True for the best of all policies, or of all that do not dodge failures by leaving a machine idle for good. */
export const isOverall = ({ among }: Solution): boolean => among === AMONG.all || among === AMONG.running;

/** The limit that a solution sets, if it is the best among all policies. */
export function limitFrom({ objective }: Problem, solution: Solution, how: string): Limit | undefined {
  const { among, cost, errorBound, certified, parameters } = solution;
  const least = among === AMONG.steadyRates ? parameters.costInBursts : isOverall(solution) && cost;
  if (typeof least !== "number") return undefined;
  return { cost: (objective.goal?.direction === "maximise" ? -least : least) - errorBound, certified, how };
}

export function fitsChain(problem: Problem, most: number = STATES_FOR_A_PART): boolean {
  return misfitsOf(markovSolver, problem).length === 0 && leastStates(problem) <= most;
}

/** A solver that finds no finite answer for a relaxation only fails to give a limit. */
function attempt<Answer>(solve: () => Answer | undefined): Answer | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const byChain = (problem: Problem): Solution | undefined =>
  fitsChain(problem) ? attempt(() => solveChain(problem, 3 * STATES_FOR_A_PART).solution) : undefined;

function mixedLimit(problem: Problem, how: string): Limit | undefined {
  const amongAll = (cut: Problem): Solution | undefined =>
    amongOf(cut) === AMONG.all ? byChain(cut) : undefined;
  const cost = leastInPieces(problem, amongAll, STATES_FOR_A_PART);
  return cost === undefined
    ? undefined
    : { cost, certified: false, how: `${how}, with flows as ever smaller pieces` };
}

/** The limit of a relaxed plant, or nothing if no solver gives one. */
export type Limiter = (problem: Problem, how: string) => Limit | undefined;

/** `solvers` but the Markov one take a repair to begin at once, so they get a plant for which that is no loss. */
export function limiterOf(solvers: readonly Solver[]): Limiter {
  const bySolvers: Limiter = (problem, how) => {
    for (const solver of solvers) {
      if (solver === markovSolver || misfitsOf(solver, problem).length > 0) continue;
      const limit = attempt(() =>
        limitFrom(problem, solver.solve(problem, { plannedStops: true }).solution, how),
      );
      if (limit) return limit;
    }
    return undefined;
  };

  const ofFlows: Limiter = (problem, how) => {
    const cost = leastWithoutCapacity(problem, (capped) => bySolvers(capped, how)?.cost);
    return cost === undefined ? bySolvers(problem, how) : { cost, certified: false, how };
  };

  /** Any time for which a lone machine is left down costs its downtime, so the best is all of it or none. */
  const ofLoneMachine: Limiter = (problem, how) => {
    const [machine] = problem.model.machines;
    const machines = [withCauses(machine, (cause) => ({ ...cause, crew: undefined }))];
    const limit = bySolvers({ ...problem, model: { ...problem.model, machines, crews: [] } }, how);
    return limit && { ...limit, cost: Math.min(limit.cost, machine.costs.downtime) };
  };

  return (problem, how) => {
    const { machines, crews, buffers } = problem.model;
    if (machines.every(({ kind }) => kind === "flow")) {
      const isWide =
        machines.length > 2 && buffers.length === 1 && machines.every(({ from }) => from.length === 0);
      if (!isWide) return ofFlows(withoutCrews(problem), how);
      const lossOf = (machine: MachineModel): number => machine.maxRate - mostThroughput(machine, true);
      return bySolvers(
        withoutCrews(withRestPerfect(problem, lossOf)),
        `${how}, and all but one of those side by side perfect`,
      );
    }
    if (isMixed(problem)) return mixedLimit(problem, how);
    const isLone =
      machines.length === 1 && machines[0].kind === "plain" && problem.objective.kind === "average";
    const closed =
      crews.length === 0 ? bySolvers(problem, how) : isLone ? ofLoneMachine(problem, how) : undefined;
    const solution = closed ? undefined : byChain(problem);
    return solution ? limitFrom(problem, solution, how) : closed;
  };
}
