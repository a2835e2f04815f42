import type { PolicyTable } from "./solver.ts";

/** Values for a scenario's declared parameters. */
export type Settings = Readonly<Record<string, number | string | boolean>>;

/** One of a scenario's policies with everything left open filled in, as data that can go to another thread. */
export interface Candidate {
  /** The policy's name in the scenario. */
  readonly policy: string;
  readonly settings: Settings;
  /** For `tuned()`: the values handed to its factory. */
  readonly values?: Readonly<Record<string, number | readonly number[]>>;
  /** For `solved()`. It follows from `policy` and `settings`, so it is no part of a candidate's identity. */
  readonly solved?: PolicyTable;
  /** Replaces the objective's warm-up. */
  readonly warmup?: number;
  /** Replaces the objective's horizon. */
  readonly horizon?: number;
  /** Uncertain distributions keep their estimated parameters in every replication. */
  readonly pointFit?: true;
  /** A lever that is pulled on the plant, such as one machine's speed. */
  readonly change?: {
    readonly subject: string;
    readonly lever: string;
    readonly cause?: string;
    readonly shift?: string;
    /** How many times over it is pulled. Default 1. */
    readonly steps?: number;
  };
}

/** Replications `first` to `first + count - 1` of one candidate. Their results depend on nothing else. */
export interface Batch {
  readonly candidate: Candidate;
  readonly seed: number;
  readonly first: number;
  readonly count: number;
  /** The columns wanted, such as `["cost"]`. Default: all. */
  readonly columns?: readonly string[];
  /** In place of the usual columns, the cost or goal in each of this many equal slices of the horizon. */
  readonly slices?: number;
  /** Adds the control variates. */
  readonly controls?: true;
  /** Adds readings taken during each run. Where all columns are wanted, the first replications have them unasked. */
  readonly readings?: true;
  /** Adds the text of each warning, where there is otherwise only its key. */
  readonly explain?: true;
}

/** One row per replication, in order. A column that a replication lacks is NaN there. */
export interface Samples {
  readonly columns: readonly string[];
  /** Row after row. */
  readonly values: Float64Array;
}

/** Runs replications, wherever it likes. It divides the batches of one call among its workers. */
export type Evaluator = (batches: readonly Batch[]) => Promise<Samples[]>;
