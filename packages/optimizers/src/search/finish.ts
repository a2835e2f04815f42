import { Judge } from "./judge.ts";
import type { Space } from "./space.ts";
import type { Trial, Trials } from "./trials.ts";

/** The last steps of a search, all judged on the same `count` replications. */
export class Finish {
  private readonly space: Space;
  private readonly trials: Trials;
  private readonly judge: Judge;
  /** True once a step was left out for lack of budget. */
  cutShort = false;

  constructor(space: Space, trials: Trials, count: number) {
    this.space = space;
    this.trials = trials;
    this.judge = new Judge(trials, count);
  }

  /**
   * The best of the trials that have all their replications. The luckiest of many looks better than it is,
   * so `favourite` stays unless it is clearly beaten.
   */
  async choose(favourite: Trial): Promise<Trial> {
    const measured = await this.extend([favourite]);
    const best = this.judge.best();
    return measured && !this.judge.beats(best, favourite, 2) ? favourite : best;
  }

  /** Steps through whole numbers until no neighbour is better. */
  async descend(start: Trial, sizes: readonly number[]): Promise<Trial> {
    for (let best = start; ; ) {
      let rivals = this.space.neighbours(best.point).map((point) => this.trials.at(point));
      for (const size of sizes) {
        if (!(await this.extend(rivals, size))) return best;
        rivals = rivals.filter((rival) => !this.isHopeless(rival, best, size));
      }
      const next = this.judge.bestOf([best, ...rivals]);
      if (!this.judge.beats(next, best, 1)) return best;
      best = next;
    }
  }

  /** Moves each number that is near an edge onto it, unless that is worse. */
  async snap(start: Trial): Promise<Trial> {
    let best = start;
    const isNoWorse = async (rival: Trial): Promise<boolean> =>
      (await this.extend([rival])) && !this.judge.beats(best, rival, 1);
    for (const axis of this.space.axes.keys()) {
      const edge = this.space.snapped(best.point, axis);
      if (!edge) continue;
      // An edge such as an age of 0 may not be a policy at all, so it is tried only if the cost leads there.
      const nearby = this.trials.at(best.point.map((x, i) => x + 0.75 * (edge[i] - x)));
      if ((await isNoWorse(nearby)) && (await isNoWorse(this.trials.at(edge)))) best = this.trials.at(edge);
    }
    return best;
  }

  private async extend(trials: readonly Trial[], count = this.judge.count): Promise<boolean> {
    const done = await this.trials.extend(trials, count);
    this.cutShort ||= !done;
    return done;
  }

  private isHopeless(rival: Trial, best: Trial, size: number): boolean {
    if (this.judge.shortfall(best) > 0) return false;
    const infeasible = this.trials.violations(rival, size).some(({ mean, error }) => mean > 2 * error);
    return infeasible || new Judge(this.trials, size).isCheaper(best, rival, 2);
  }
}
