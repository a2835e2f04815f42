import type { SearchSummary, Settings, Solution } from "@hedgeline/optimizers";
import type { Estimate, Goal } from "@hedgeline/sim-core";
import type { Doubt } from "./doubts/index.ts";
import type { PlantOutline } from "./outline.ts";

export type { Doubt, SearchSummary };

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
    /** Present if policies are judged by a metric in place of their cost. */
    readonly goal?: Goal;
  };
  readonly plant: PlantOutline;
  /** In the scenario's order. */
  readonly policies: readonly PolicyResult[];
  readonly verdict: Verdict;
  /** Present where a solver gave the optimum, or a bound on it. */
  readonly optimum?: Solution;
  readonly warnings: readonly string[];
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
  /** The metric that the objective maximises or minimises, in its own sign. Absent where the cost decides. */
  readonly goal?: Estimate;
  /**
   * How much worse than the best policy, paired by replication: what it costs more, or falls short in a metric that
   * is maximised. These intervals hold simultaneously at 95%.
   */
  readonly difference: Estimate;
  /**
   * How much worse than the optimum, as a share of the optimum's size. Its interval includes the solver's error.
   * Absent without an optimum, when that is 0, and when these runs cannot be compared with it.
   */
  readonly gap?: Estimate;
  /** In place of `gap` where only a bound is known: the upper end of the interval for the gap to that bound. */
  readonly gapAtMost?: number;
  /** By column name, such as "press.throughput" or "holdingCost". */
  readonly metrics: Readonly<Record<string, Estimate>>;
  /**
   * Present where control variates sharpened an estimate, or a doubt widened one: the ordinary means of the
   * replications, with Student's intervals. `metrics` has only those that differ.
   */
  readonly plain?: Pick<PolicyResult, "cost" | "goal" | "difference" | "metrics">;
  /** Why the interval of the cost, or of the goal, may not hold. Each has a sentence in the warnings. */
  readonly doubts?: readonly Doubt[];
  /** For `tuned()`. Under a goal, the `cost` of each candidate is that metric, in its own sign. */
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
  /** Present where each replication drew its own parameters for a fitted distribution, and there is a rival. */
  readonly uncertainty?: {
    /** True if every `chance` is at least 95%. */
    readonly survives: boolean;
    /** For each other policy, the chance that the best is no worse at the true parameters. The lowest is first. */
    readonly rivals: readonly { readonly policy: string; readonly chance: number }[];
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
