import { Evolution, type Ground, toleranceAt } from "./evolution.ts";
import { Judge } from "./judge.ts";
import type { Trial } from "./trials.ts";

/** No survey takes the search's spending above this share of its budget. */
const SURVEY_SHARE = 0.6;
const OTHER_VALLEYS = 2;
const SCANS = 3;
const RESTARTS = 4;
/** Where a scan looks along each range. */
const STATIONS = Array.from({ length: 8 }, (_, k) => (k + 0.5) / 8);
/** On a plateau it goes on towards the lower end, down to this share of the range. */
const LOWEST_STATION = 2e-4;

/**
 * Looks for what a settled evolution cannot see: a deeper valley elsewhere, and a number stranded on a plateau,
 * such as a replacement age that no machine reaches. It looks with few replications, and confirms with more.
 */
export class Survey {
  private readonly ground: Ground;
  private readonly glance: Judge;
  private readonly study: Judge;
  private readonly patience: number;
  /** True if nothing tried before the survey was feasible. */
  private readonly lost: boolean;

  constructor(ground: Ground, sizes: readonly number[], patience: number) {
    this.ground = ground;
    this.glance = new Judge(ground.trials, sizes[0]);
    this.study = new Judge(ground.trials, sizes[1] ?? sizes[0]);
    this.patience = patience;
    this.lost = !ground.trials.hasFeasible();
  }

  /** The evolution to go on with: `first`, or a new one in a better place. `starts` are promising candidates. */
  async improve(first: Evolution, starts: readonly Trial[]): Promise<Evolution> {
    let best = await this.followBoundary(await this.leavePlateaus(first));
    let floor = best.leader;
    for (let open = starts, valley = 0; valley < OTHER_VALLEYS; valley++) {
      const [start, ...others] = await this.beyondRidge(floor, open);
      if (!start) break;
      const rival = await this.evolve(start);
      if (await this.isBetter(rival.leader, best.leader)) best = await this.leavePlateaus(rival);
      [floor, open] = [rival.leader, others];
    }
    return best;
  }

  private async leavePlateaus(evolution: Evolution): Promise<Evolution> {
    let best = evolution;
    for (let scan = 0; scan < SCANS; scan++) {
      let found = best.leader;
      for (const axis of this.ground.space.axes.keys()) found = await this.scan(found, axis);
      if (found === best.leader) break;
      best = await this.evolve(found);
    }
    return best;
  }

  /** An evolution can shrink onto a constraint's boundary before it has moved along it, and a new one goes on. */
  private async followBoundary(evolution: Evolution): Promise<Evolution> {
    const { space, trials } = this.ground;
    let best = evolution;
    if (trials.bounds.length === 0 || space.axes.length === 1) return best;
    for (let restart = 0; restart < RESTARTS; restart++) {
      const next = await this.evolve(best.leader);
      if (!this.glance.beats(next.leader, best.leader, 0)) break;
      const [before, after] = [best, next].map(({ leader }) => trials.cost(leader, this.glance.count));
      best = next;
      if (before - after <= 5 * toleranceAt(before, this.ground)) break;
    }
    return best;
  }

  private async evolve(start: Trial): Promise<Evolution> {
    const evolution = new Evolution(this.ground, start);
    await evolution.settle(this.glance.count, this.patience, SURVEY_SHARE);
    return evolution;
  }

  /** Those of `starts` from which the straight way to `floor` leads uphill. */
  private async beyondRidge(floor: Trial, starts: readonly Trial[]): Promise<Trial[]> {
    const { space, trials } = this.ground;
    const to = space.coordinatesOf(floor.point);
    const ways = starts.map(({ point }) => {
      const from = space.coordinatesOf(point);
      return [0.25, 0.6].map((part) => trials.at(space.pointAt(from.map((x, i) => x + part * (to[i] - x)))));
    });
    if (!(await this.measure(ways.flat(), this.glance))) return [];
    return starts.filter((start, k) =>
      ways[k].some((ridge) => [start, floor].every((end) => this.glance.beats(end, ridge, 3))),
    );
  }

  /** A clearly better candidate that differs from `base` along one axis, or else `base`. */
  private async scan(base: Trial, axis: number): Promise<Trial> {
    const { space, trials } = this.ground;
    const stationAt = (share: number): Trial => trials.at(space.moved(base.point, axis, share));
    const stations = STATIONS.map(stationAt);
    if (!(await this.measure(stations, this.glance))) return base;
    for (let share = STATIONS[0] / 2; share > LOWEST_STATION; share /= 2) {
      if (this.glance.beats(this.glance.bestOf([base, ...stations]), stations[0], 3)) break;
      const lower = stationAt(share);
      if (!(await this.measure([lower], this.glance))) break;
      stations.unshift(lower);
    }
    const rival = this.glance.bestOf(stations);
    return (await this.isBetter(rival, base)) ? rival : base;
  }

  /** Materially cheaper and no less feasible; or, in a search that is lost, nearer to feasible. */
  private async isBetter(rival: Trial, base: Trial): Promise<boolean> {
    const { trials } = this.ground;
    const holds = (judge: Judge, errors: number): boolean => {
      const nearer = judge.shortfall(base) - judge.shortfall(rival);
      if (nearer < 0) return false;
      if (nearer > 0 && this.lost) return true;
      const cost = trials.cost(base, judge.count);
      const material = cost - trials.cost(rival, judge.count) > toleranceAt(cost, this.ground);
      return material && judge.isCheaper(rival, base, errors);
    };
    return holds(this.glance, 0) && (await this.measure([rival, base], this.study)) && holds(this.study, 2);
  }

  private measure(candidates: readonly Trial[], { count }: Judge): Promise<boolean> {
    return this.ground.trials.extend(candidates, count, SURVEY_SHARE);
  }
}
