import type { Policy, Problem } from "@hedgeline/sim-core";
import type { Feature } from "./features.ts";

/** The best way to run a plant, as a solver found it. */
export interface Solution {
  readonly method: string;
  /** The optimal value of the objective. For a metric that is maximised, its value in its own sign. */
  readonly cost: number;
  /**
   * Completes "the best among ...", as in "all policies" or "policies that set production only". A policy of
   * another kind may beat `cost`. Every solver sets it; results of format 1 lack it.
   */
  readonly among?: string;
  /** True when `cost` is only a limit that no policy can beat. No policy need reach it, and none is given. */
  readonly bound?: boolean;
  /** How far `cost` may be from the true best of the policies that `among` names. */
  readonly errorBound: number;
  /** False when `errorBound` is an estimate, as on a grid, and not a guarantee. */
  readonly certified: boolean;
  readonly stopReason: string;
  /** The policy in a few figures, such as `level`, `steps` or `age`. Plain JSON data. */
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
  /** Pictures of the policy, each of at most a few thousand points. */
  readonly maps: readonly PolicyMap[];
}

/** A picture of a policy: the action in each cell of a table, or curves at which the action switches. */
export type PolicyMap = { readonly title: string; readonly xLabel: string; readonly yLabel: string } & (
  | {
      readonly kind: "actions";
      readonly x: readonly number[];
      readonly y: readonly number[];
      readonly actions: readonly string[];
      /** `cells[row][column]` is a position in `actions`, at `y[row]` and `x[column]`. */
      readonly cells: readonly (readonly number[])[];
    }
  | {
      readonly kind: "curves";
      readonly curves: readonly {
        readonly name: string;
        readonly points: readonly (readonly [x: number, y: number])[];
      }[];
    }
);

/** What a user may ask of the solvers. */
export interface SolveOptions {
  /** The name of the solver to use. Default: the first that fits. */
  readonly solver?: string;
  /** Where no solver finds the optimum, give a limit that no policy can beat. Default: false. */
  readonly bound?: boolean;
  /**
   * For the grid solver: whether to choose planned stops too. Default: for a lone machine that ages, and for any that
   * is given a `maintenance` time or cost.
   */
  readonly plannedStops?: boolean;
  /** For the grid solver: points along each buffer on the finest grid. Default: its own choice. */
  readonly gridPoints?: number;
  /** For the grid solver: the least and greatest level of a buffer, by name. Default: its own choice. */
  readonly gridRange?: Readonly<Record<string, readonly [least: number, greatest: number]>>;
}

/**
 * A method for one family of plants. `Table` is its policy as data that `structuredClone` can copy,
 * so that one solve serves every thread.
 */
export interface Solver<Table = unknown> {
  readonly name: string;
  /** The features that it models. A plant with any other is declined before `misfits` is asked. Default: none. */
  readonly models?: readonly Feature[];
  /** The assumptions that `problem` breaks, each as a clause such as "it needs one machine, and there are 3". */
  misfits(problem: Problem): string[];
  solve(problem: Problem, options: SolveOptions): { solution: Solution; table: Table };
  policy(table: Table): Policy;
}

/** A solved policy in a form that can be sent to another thread. */
export interface PolicyTable {
  readonly solver: string;
  readonly table: unknown;
}
