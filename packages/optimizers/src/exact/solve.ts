import { didYouMean, InputError, type Policy, type Problem } from "@hedgeline/sim-core";
import { gridSolver } from "../grid/grid-solver.ts";
import type { PolicyTable, Solution, SolveOptions, Solver } from "../solver.ts";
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

/** A place in a scenario's policies that a solver fills. */
export interface Solved {
  readonly kind: "solved";
  readonly options: SolveOptions;
}

/** Stands where a policy stands, and is replaced by the optimal policy of the first solver that fits. */
export function solved(options: SolveOptions = {}): Solved {
  return { kind: "solved", options };
}

/** Finds the best way to run a plant. Throws `InputError`, naming the failed assumptions, if no solver fits. */
export function solveProblem(
  problem: Problem,
  options: SolveOptions = {},
): { solution: Solution; solved: PolicyTable } {
  const candidates = options.solver === undefined ? solvers : [solverNamed(options.solver)];
  const refusals: string[] = [];
  for (const solver of candidates) {
    const misfits = solver.misfits(problem);
    if (misfits.length === 0) {
      const { solution, table } = solver.solve(problem, options);
      return { solution, solved: { solver: solver.name, table } };
    }
    refusals.push(`  ${solver.name}: ${misfits.join("; ")}`);
  }
  throw new InputError(
    [
      "No solver fits this plant.",
      ...refusals,
      "Use tuned() to search for a good policy by simulation.",
    ].join("\n"),
  );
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
