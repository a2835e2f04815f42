import { type MeanAndError, meanAndError } from "../comparison/paired.ts";
import type { Space } from "./space.ts";
import type { Trial, Trials } from "./trials.ts";

/** The last steps of a search, all judged on the same `count` replications. */
export class Finish {
  private readonly space: Space;
  private readonly trials: Trials;
  private readonly count: number;
  /** True once a step was left out for lack of budget. */
  cutShort = false;

  constructor(space: Space, trials: Trials, count: number) {
    this.space = space;
    this.trials = trials;
    this.count = count;
  }

  /**
   * The best of the trials that have all their replications. The luckiest of many looks better than it is,
   * so `favourite` stays unless it is clearly beaten.
   */
  async choose(favourite: Trial): Promise<Trial> {
    const measured = await this.extend([favourite], this.count);
    const best = this.bestOf(this.trials.tried.filter(({ costs }) => costs.length >= this.count));
    return measured && !this.beats(best, favourite, 2) ? favourite : best;
  }

  /** Steps through whole numbers until no neighbour is better. */
  async descend(start: Trial, sizes: readonly number[]): Promise<Trial> {
    for (let best = start; ; ) {
      let rivals = this.space.neighbours(best.point).map((point) => this.trials.at(point));
      for (const size of sizes) {
        if (!(await this.extend(rivals, size))) return best;
        rivals = rivals.filter((rival) => !this.isHopeless(rival, best, size));
      }
      const next = this.bestOf([best, ...rivals]);
      if (!this.beats(next, best, 1)) return best;
      best = next;
    }
  }

  /** Moves each number that is near an edge onto it, unless that is worse. */
  async snap(start: Trial): Promise<Trial> {
    let best = start;
    for (const axis of this.space.axes.keys()) {
      const point = this.space.snapped(best.point, axis);
      if (!point) continue;
      const rival = this.trials.at(point);
      if ((await this.extend([rival], this.count)) && !this.beats(best, rival, 1)) best = rival;
    }
    return best;
  }

  private async extend(trials: readonly Trial[], count: number): Promise<boolean> {
    const done = await this.trials.extend(trials, count);
    this.cutShort ||= !done;
    return done;
  }

  private bestOf(trials: readonly Trial[]): Trial {
    return trials.reduce((best, trial) => (this.beats(trial, best, 0) ? trial : best));
  }

  private difference(a: Trial, b: Trial, count: number): MeanAndError {
    return meanAndError(count, (r) => a.costs[r] - b.costs[r]);
  }

  /** The sum of a trial's violations, each relative to its bound. */
  private shortfall(trial: Trial): number {
    return this.trials
      .violations(trial, this.count)
      .reduce(
        (sum, { mean }, b) => sum + Math.max(0, mean) / (Math.abs(this.trials.bounds[b].limit) || 1),
        0,
      );
  }

  /** Nearer to feasible, or else cheaper by more than `errors` standard errors. */
  private beats(a: Trial, b: Trial, errors: number): boolean {
    const nearer = this.shortfall(b) - this.shortfall(a);
    if (nearer !== 0) return nearer > 0;
    const { mean, error } = this.difference(a, b, this.count);
    return mean + errors * error < 0;
  }

  private isHopeless(rival: Trial, best: Trial, size: number): boolean {
    if (this.shortfall(best) > 0) return false;
    const signs = [this.difference(rival, best, size), ...this.trials.violations(rival, size)];
    return signs.some(({ mean, error }) => mean > 2 * error);
  }
}
