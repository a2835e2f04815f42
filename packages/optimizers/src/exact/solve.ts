import { didYouMean, InputError, type Policy, type Problem, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { boundOf, mayBeBounded } from "../bound/bound.ts";
import { isOverall } from "../bound/limit.ts";
import { misfitsOf, unmodelled } from "../contract/features.ts";
import type { PolicyTable, Solution, SolveOptions, Solver } from "../contract/solver.ts";
import { gridSolver } from "../grid/grid-solver.ts";
import { markovSolver } from "../markov/solver.ts";
import { ageReplacementSolver } from "./age-replacement/solver.ts";
import { deadlineSolver } from "./deadline/solver.ts";
import { hedgingSolver } from "./hedging/solver.ts";
import { produceRepairSolver } from "./produce-repair/solver.ts";

/** In order of preference: closed forms first, the general methods last. */
const solvers: readonly Solver[] = [
  hedgingSolver,
  ageReplacementSolver,
  produceRepairSolver,
  deadlineSolver,
  gridSolver,
  markovSolver,
];

/** The grid solver checks the values of its own options. */
const optionsSchema = z.strictObject({
  solver: z.optional(z.string()),
  bound: z.optional(z.boolean()),
  gridPoints: z.optional(z.unknown()),
  gridRange: z.optional(z.unknown()),
  plannedStops: z.optional(z.unknown()),
});

/** A place in a scenario's policies that a solver fills. */
export interface Solved {
  readonly kind: "solved";
  readonly options: SolveOptions;
}

/** Stands where a policy stands, and is replaced by the optimal policy of the first solver that fits. */
export function solved(options: SolveOptions = {}): Solved {
  parseInput(optionsSchema, options, "solved");
  if (options.solver !== undefined) solverNamed(options.solver);
  return { kind: "solved", options };
}

/** The widest error, as a share of the cost, at which an optimum is given to one who asked for a bound. */
const NARROW = 0.01;

/**
 * Finds the best way to run a plant. Throws `InputError`, naming the failed assumptions, if no solver fits. With
 * `bound`, what is not a close optimum among all policies is replaced by a limit, which has no policy.
 */
export function solveProblem(
  problem: Problem,
  options?: SolveOptions & { readonly bound?: false },
): { solution: Solution; solved: PolicyTable };
export function solveProblem(
  problem: Problem,
  options?: SolveOptions,
): { solution: Solution; solved?: PolicyTable };
export function solveProblem(
  problem: Problem,
  options: SolveOptions = {},
): { solution: Solution; solved?: PolicyTable } {
  const candidates = options.solver === undefined ? solvers : [solverNamed(options.solver)];
  const solver = candidates.find((candidate) => misfitsOf(candidate, problem).length === 0);
  if (!solver) {
    if (options.bound) return { solution: boundOf(problem, solvers) };
    throw new InputError(refusalOf(candidates, problem));
  }
  let found: ReturnType<Solver["solve"]>;
  try {
    found = solver.solve(problem, options);
  } catch (error) {
    // With other options, the fault may lie in those.
    const asksOnlyBound = options.bound && Object.keys(options).length === 1;
    if (!(error instanceof InputError && asksOnlyBound)) throw error;
    return { solution: boundInstead(problem, error) };
  }
  const { solution, table } = found;
  const isBest = isOverall(solution) && solution.errorBound <= NARROW * Math.abs(solution.cost) + 1e-9;
  if (options.bound && !isBest) return { solution: boundOf(problem, solvers, solution) };
  return { solution, solved: { solver: solver.name, table } };
}

/** A limit for a plant on which its solver gave up. With none, the solver's own reason says more. */
function boundInstead(problem: Problem, refusal: InputError): Solution {
  try {
    return { ...boundOf(problem, solvers), warnings: [refusal.message] };
  } catch (error) {
    throw error instanceof InputError ? refusal : error;
  }
}

/** Gives the reasons of the solver that comes nearest to fitting, which is the one that the user has in mind. */
function refusalOf(candidates: readonly Solver[], problem: Problem): string {
  const refusals = candidates.map((solver) => ({
    name: solver.name,
    beyond: unmodelled(problem, solver.models).length,
    misfits: misfitsOf(solver, problem),
  }));
  // Of two that are as near, the later is the more general, unless it is for another kind of machine.
  const hasFlows = problem.model.machines.some(({ kind }) => kind === "flow");
  const ordered = refusals.toReversed();
  if (hasFlows) ordered.push(ordered.shift() as (typeof refusals)[number]);
  const [{ name, misfits }] = ordered.sort(
    (a, b) => a.beyond - b.beyond || a.misfits.length - b.misfits.length,
  );
  return [
    candidates.length > 1 ? "No solver fits this plant." : "The solver asked for does not fit this plant.",
    `  ${name}: ${misfits.join("; ")}`,
    `Use tuned() to search for a good policy by simulation${mayBeBounded(problem) ? ", and solved({ bound: true }) or solve --bound for a limit that none can beat" : ""}.`,
  ].join("\n");
}

/** The policy that `solveProblem` found, in this thread or another. */
export function policyFromTable({ solver, table }: PolicyTable): Policy {
  return solverNamed(solver).policy(table);
}

function solverNamed(name: string): Solver {
  const solver = solvers.find((candidate) => candidate.name === name);
  if (solver) return solver;
  const names = solvers.map((candidate) => candidate.name);
  throw new InputError(`There is no solver "${name}". ${didYouMean(name, names)}`);
}
