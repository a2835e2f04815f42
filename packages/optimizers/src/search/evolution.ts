import type { Random } from "@hedgeline/sim-core";
import { Cma } from "./cma.ts";
import { Judge } from "./judge.ts";
import type { Ranking } from "./ranking.ts";
import type { Space } from "./space.ts";
import type { Trial, Trials } from "./trials.ts";

/** What all the evolutions of one search share. */
export interface Ground {
  readonly space: Space;
  readonly trials: Trials;
  readonly ranking: Ranking;
  readonly random: Random;
  /** The cost of a middling candidate anywhere in the ranges. */
  readonly ordinaryCost: number;
}

/** Why an evolution paused: its candidates are alike, or noise hides their differences, or the budget is spent. */
export type Pause = "flat" | "noise" | "budget";

/** Differences below this share of the cost are not pursued. */
const TOLERANCE = 1e-3;

/** The least difference worth pursuing. The gain so far sets it where the cost is near 0, or mostly a constant. */
export function toleranceAt(cost: number, { ordinaryCost }: Ground): number {
  const gain = Math.abs(ordinaryCost - cost);
  return Math.max(1e-6 * gain, 1e-12 * Math.abs(cost), Math.min(TOLERANCE * Math.abs(cost), gain / 100));
}

/** Candidates in one generation. */
export const generationSize = (dimensions: number): number => 6 + 2 * Math.floor(2 * Math.log(dimensions));

/** One run of CMA-ES, which can be continued with more replications for each candidate. */
export class Evolution {
  private readonly ground: Ground;
  private readonly cma: Cma;
  /** The best of the latest generation. */
  leader: Trial;
  /** The replications that the latest generation had; 0 before the first. */
  depth = 0;

  /** Without `spread`, a share of each range, it begins by searching only the surroundings of `start`. */
  constructor(ground: Ground, start: Trial, spread?: number) {
    const { space, random } = ground;
    const centre = space.coordinatesOf(start.point);
    this.ground = ground;
    this.leader = start;
    this.cma = new Cma({
      centre,
      deviations: centre.map((x) => spread ?? space.surroundings(x)),
      size: generationSize(centre.length),
      leastDeviations: space.axes.map(({ min, max, whole }) => (whole ? 0.2 / (max - min + 1) : 0)),
      random,
    });
  }

  /** The best guess at the optimum, which may have no replications yet. */
  get centre(): Trial {
    return this.trialAt(this.cma.centre);
  }

  /**
   * Breeds generations with `count` replications each, until `patience` of them have shown nothing to gain or
   * the search has spent `share` of its budget.
   */
  async settle(count: number, patience: number, share: number): Promise<Pause> {
    const { trials, ranking, space } = this.ground;
    const judge = new Judge(trials, count);
    const stagnation = 30 + 2 * space.axes.length;
    let quiet = 0;
    let record = Infinity;
    let sinceRecord = 0;
    for (;;) {
      const generation = this.cma.ask().map((coordinates) => this.trialAt(coordinates));
      const measured = generation.map(({ costs }) => costs.length >= count);
      if (!(await trials.extend(generation, count, share))) return "budget";
      const { order, lead, noise } = ranking.rank(generation, count);
      this.cma.tell(order);
      this.leader = judge.bestOf(generation);
      this.depth = count;

      const cost = trials.cost(generation[order[0]], count);
      const tolerance = toleranceAt(cost, this.ground);
      const resolution = Math.max(tolerance, 2 * noise);
      const moving = Math.abs(cost - record) > resolution;
      // More replications move a constraint's boundary, which can leave a whole generation outside it.
      const stranded = judge.shortfall(this.leader) > 0 && trials.hasFeasible();
      // Whole numbers never converge; instead the same winner comes round again.
      if (stranded || (lead > resolution && !measured[order[0]])) quiet = Math.max(0, quiet - 1);
      else quiet = moving && cost < record ? 1 : quiet + 1;
      if (moving && (cost < record || stranded)) [record, sinceRecord] = [cost, 0];
      if (quiet >= patience || ++sinceRecord > stagnation) return noise <= tolerance ? "flat" : "noise";
    }
  }

  private trialAt(coordinates: readonly number[]): Trial {
    return this.ground.trials.at(this.ground.space.pointAt(coordinates));
  }
}
