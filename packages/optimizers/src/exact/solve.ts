import { didYouMean, InputError, type Policy, type Problem, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { type Feature, misfitsOf, unmodelled } from "../contract/features.ts";
import type { PolicyTable, Solution, SolveOptions, Solver } from "../contract/solver.ts";
import { gridSolver } from "../grid/grid-solver.ts";
import { ageReplacementSolver } from "./age-replacement/solver.ts";
import { deadlineSolver } from "./deadline/solver.ts";
import { hedgingSolver } from "./hedging/solver.ts";
import { produceRepairSolver } from "./produce-repair/solver.ts";

/** In order of preference: exact methods first, the grid last. */
const solvers: readonly Solver[] = [
  hedgingSolver,
  ageReplacementSolver,
  produceRepairSolver,
  deadlineSolver,
  gridSolver,
];

/** The grid solver checks the values of its own options. */
const optionsSchema = z.strictObject({
  solver: z.optional(z.string()),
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

/** Finds the best way to run a plant. Throws `InputError`, naming the failed assumptions, if no solver fits. */
export function solveProblem(
  problem: Problem,
  options: SolveOptions = {},
): { solution: Solution; solved: PolicyTable } {
  const candidates = options.solver === undefined ? solvers : [solverNamed(options.solver)];
  const solver = candidates.find((candidate) => misfitsOf(candidate, problem).length === 0);
  if (!solver) {
    const opening =
      options.solver === undefined
        ? "No solver fits this plant."
        : "The solver asked for does not fit this plant.";
    const advice = "Use tuned() to search for a good policy by simulation.";
    throw new InputError([opening, ...nearestRefusals(candidates, problem), advice].join("\n"));
  }
  const { solution, table } = solver.solve(problem, options);
  return { solution, solved: { solver: solver.name, table } };
}

/** The reasons of the solver that comes nearest to fitting, which is the one that the user has in mind. */
function nearestRefusals(candidates: readonly Solver[], problem: Problem): string[] {
  const refusals = candidates.map((solver: Solver & { models?: readonly Feature[] }) => ({
    name: solver.name,
    beyond: unmodelled(problem, solver.models).length,
    misfits: misfitsOf(solver, problem),
  }));
  const [{ name, misfits }] = refusals.sort(
    (a, b) => a.beyond - b.beyond || a.misfits.length - b.misfits.length,
  );
  return [`  ${name}: ${misfits.join("; ")}`];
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
