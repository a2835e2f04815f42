import type { SearchSummary, Settings, Solution } from "@hedgeline/optimizers";
import type { Estimate, MachineState } from "@hedgeline/sim-core";

export type { SearchSummary };

/** What a run found: the content of results.json. It holds nothing that depends on where or how fast it ran. */
export interface Results {
  readonly formatVersion: 1;
  readonly title: string;
  readonly seed: number;
  readonly settings: Settings;
  readonly objective: {
    readonly kind: "average" | "discounted" | "total";
    readonly horizon: number;
    /** The warm-up used, also where it was chosen automatically. */
    readonly warmup: number;
    readonly discountRate: number;
  };
  readonly plant: PlantOutline;
  /** In the scenario's order. */
  readonly policies: readonly PolicyResult[];
  readonly verdict: Verdict;
  /** Present where a solver gave the optimum. */
  readonly optimum?: Solution;
  readonly warnings: readonly string[];
}

/** Enough of a plant to draw it. */
export interface PlantOutline {
  readonly machines: readonly {
    readonly name: string;
    readonly kind: "flow" | "cycle" | "plain";
    readonly maxRate: number;
    readonly from: readonly string[];
    readonly to?: string;
    readonly crew?: string;
  }[];
  /** `capacity` is absent when unlimited. */
  readonly buffers: readonly { readonly name: string; readonly capacity?: number }[];
  readonly crews: readonly { readonly name: string; readonly size: number }[];
  readonly demands: readonly { readonly name: string; readonly from: string }[];
}

/** How one policy did. */
export interface PolicyResult {
  readonly name: string;
  readonly parameters: Readonly<Record<string, unknown>>;
  /** 1 for the best, then in order of `difference`. */
  readonly rank: number;
  /** With just one there are no intervals, and every half-width is given as 0. */
  readonly replications: number;
  readonly cost: Estimate;
  /** Cost minus the best policy's, paired by replication. These intervals hold simultaneously at 95%. */
  readonly difference: Estimate;
  /**
   * Cost minus the optimum, as a share of the optimum's size. Its interval includes the solver's error.
   * Absent without an optimum, when that is 0, and when these runs cannot be compared with it.
   */
  readonly gap?: Estimate;
  /** By column name, such as "press.throughput" or "holdingCost". */
  readonly metrics: Readonly<Record<string, Estimate>>;
  /** For `tuned()`. */
  readonly search?: SearchSummary;
}

/** Which policy is best, and how sure that is. */
export interface Verdict {
  readonly best: string;
  /** Policies that cannot be told apart from the best. */
  readonly tied: readonly string[];
  /** Present after sequential selection. */
  readonly selection?: {
    readonly probability: number;
    readonly indifference: number;
    /** False if the replications ran out before the guarantee was reached. */
    readonly guaranteed: boolean;
  };
}

/** What a sweep found: one run for each point of the grid. */
export interface SweepResults {
  readonly formatVersion: 1;
  readonly title: string;
  readonly seed: number;
  /** The parameters that were varied. */
  readonly varied: readonly string[];
  readonly runs: readonly Results[];
}

/** A stretch of one replication, short enough to draw. */
export interface SamplePath {
  readonly policy: string;
  /** When in the run the path begins. Its other times are counted from then. */
  readonly start: number;
  readonly end: number;
  /** Each buffer's level at the corners of its path; a jump is two points at one time. */
  readonly levels: readonly {
    readonly buffer: string;
    readonly points: readonly (readonly [time: number, level: number])[];
  }[];
  /** Periods in which a machine was not up. */
  readonly stops: readonly {
    readonly machine: string;
    readonly state: MachineState;
    readonly start: number;
    readonly end: number;
  }[];
  /** Levels that the policy began to watch or hold at `time`. */
  readonly thresholds: readonly {
    readonly buffer: string;
    readonly time: number;
    readonly level: number;
    readonly slope: number;
  }[];
}
