import type { Series } from "@hedgeline/optimizers";
import type { Estimate, Problem } from "@hedgeline/sim-core";
import type { Runs } from "../samples/index.ts";

/**
 * A reason to distrust an interval: something grows for ever, the start has not worn off, a few large values
 * decide the mean, or the runs saw too few of an event that matters.
 */
export type Doubt = "growth" | "start" | "skew" | "rarity";

/** What one policy's runs have to show. */
export interface Evidence extends Problem {
  readonly runs: Runs;
  readonly warmup: number;
  /** True if each replication drew its own parameters, which makes its slices alike. */
  readonly isUncertain: boolean;
  /** True if the study asks about this very horizon from this very start, and not about the long run. */
  readonly isTerminating: boolean;
  /** The name of the cost or goal. */
  readonly metric: string;
  /** That metric as it came, and as it is estimated from. Its sign is of no account. */
  readonly plain: Series;
  readonly best: Series;
  readonly estimate: Estimate;
  /** The plain means of the cost and all metrics. */
  readonly metrics: Readonly<Record<string, Estimate>>;
}

/** What is wrong with an interval. */
export interface Finding {
  readonly doubt: Doubt;
  /** How much wider the interval should be on each side. */
  readonly widening: number;
  /** True if the wider interval can be trusted, so that a small widening needs no warning. */
  readonly mended?: boolean;
  /** False if the cost or goal is not in doubt, although something else is wrong. */
  readonly touchesScore?: boolean;
  /** Findings of one doubt and subject share a warning. */
  readonly subject?: string;
  /** The warning, after "Under <policies>, ". */
  readonly text: string;
}

/** A number as a warning shows it. */
export const figure = (value: number, digits = 3): string => String(Number(value.toPrecision(digits)));
