import { meanAndError } from "../comparison/paired.ts";
import type { Trial, Trials } from "./trials.ts";

/** Compares trials on their first `count` replications: feasibility first, then cost. */
export class Judge {
  private readonly trials: Trials;
  readonly count: number;

  constructor(trials: Trials, count: number) {
    this.trials = trials;
    this.count = count;
  }

  /** The sum of a trial's violations, each relative to its bound. */
  shortfall(trial: Trial): number {
    const { trials } = this;
    return trials
      .violations(trial, this.count)
      .reduce((sum, { mean }, b) => sum + Math.max(0, mean) / (Math.abs(trials.bounds[b].limit) || 1), 0);
  }

  /** Nearer to feasible, or else cheaper by more than `errors` standard errors. */
  beats(a: Trial, b: Trial, errors: number): boolean {
    const nearer = this.shortfall(b) - this.shortfall(a);
    return nearer === 0 ? this.isCheaper(a, b, errors) : nearer > 0;
  }

  isCheaper(a: Trial, b: Trial, errors: number): boolean {
    const { mean, error } = meanAndError(this.count, (r) => a.costs[r] - b.costs[r]);
    // Candidates that act alike can still differ by rounding.
    return mean + errors * error < -1e-12 * Math.abs(b.costs[0]);
  }

  bestOf(trials: readonly Trial[]): Trial {
    return trials.reduce((best, trial) => (this.beats(trial, best, 0) ? trial : best));
  }

  /** The best of all the trials that have enough replications. */
  best(): Trial {
    return this.bestOf(this.trials.tried.filter(({ costs }) => costs.length >= this.count));
  }
}
