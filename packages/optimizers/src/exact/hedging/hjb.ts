// Martinelli's HJB equations (12 and 13), reduced to one unknown. With stock cost g, demand d, repair rate r,
// failure rate q(u), cost per failure F and long-run cost J, the harm of a failure at level x,
// K(x) = F + V(x, down) - V(x, up), solves
//
//   K' = (g - J - r (K - F)) / d + min over u > d of (g - J + q(u) K) / (u - d).
//
// Holding the level at x is worth the margin g - J + q(d) K. If that is nowhere negative, V satisfies the HJB
// inequalities, and no policy costs less than J. If it is negative at Z, the minimising rates with hedging
// level Z cost less than J. So the optimum is found by bisection on J, with no search over thresholds.
import { findRoot } from "@hedgeline/sim-core";
import type { Ladder } from "./choice-of-rates.ts";
import { fallingMean, flatMean } from "./exponential-means.ts";
import { excursionAt, type MarkovMachine, type Speed, stockCost } from "./markov-machine.ts";
import { type Step, stationaryCost } from "./stationary-cost.ts";

/** Where K grows exponentially, a stretch ends after this many e-folds, so that nothing overflows. */
const MOST_GROWTH = 30;
/** With free storage the cost can fall towards underflow. Bisection stops at this share of its first bound. */
const NEGLIGIBLE = 1e-100;

/** K in closed form (equations 62 and 63) at one speed, from a level up to the next bend of g. */
class Stretch {
  /** How far up the closed form may be taken. */
  readonly reach: number;
  private readonly decay: number;
  private readonly dwell: number;
  /** g - J at the start, and its slope. */
  private readonly excess: number;
  private readonly excessSlope: number;
  /** K' + decay * K at the start. */
  private readonly forcing: number;
  private readonly slope: number;
  private readonly curvature: number;

  constructor(
    machine: MarkovMachine,
    speed: Speed,
    cost: number,
    level: number,
    private readonly harm: number,
  ) {
    ({ decay: this.decay, dwell: this.dwell } = excursionAt(machine, speed));
    this.excess = stockCost(machine, level) - cost;
    this.excessSlope = level < 0 ? -machine.backlogCost : machine.holdingCost;
    this.forcing = this.dwell * this.excess + (machine.repairRate * machine.failureCost) / machine.demand;
    this.slope = this.forcing - this.decay * harm;
    this.curvature = this.dwell * this.excessSlope - this.decay * this.slope;
    this.reach = this.decay < 0 && this.curvature !== 0 ? -MOST_GROWTH / this.decay : Infinity;
  }

  /** K at `rise` above the start. Each of the two equal forms avoids cancellation for its sign of `decay`. */
  harmAt(rise: number): number {
    if (this.curvature === 0) return this.harm + rise * this.slope;
    const z = -this.decay * rise;
    if (z > 0) return this.harm + rise * (this.slope + this.curvature * rise * fallingMean(z));
    const forced = this.forcing * flatMean(z) + this.dwell * this.excessSlope * rise * fallingMean(z);
    return this.harm * Math.exp(z) + rise * forced;
  }

  /** g - J + failures * K. */
  marginAt(failures: number, rise: number): number {
    return this.excess + this.excessSlope * rise + failures * this.harmAt(rise);
  }

  /** The ends of the one or two parts of [0, length] on which a margin is monotone. */
  monotoneParts(failures: number, length: number): number[] {
    const bend = failures * this.curvature;
    const straight = -(this.excessSlope + failures * this.slope) / bend;
    const shrink = this.decay * straight;
    const z =
      Math.abs(shrink) < 0.5
        ? Math.log1p(-shrink)
        : Math.log((this.excessSlope * (failures * this.dwell + this.decay)) / bend);
    const turn = straight / flatMean(z);
    return turn > 0 && turn < length ? [0, turn, length] : [0, length];
  }

  /** The first rise at which `sign` times a margin falls through 0, or else Infinity. */
  crossing(intercept: number, sign: 1 | -1, length: number): number {
    // Without this slack, a margin that grazes 0 would change the speed back and forth on rounding alone.
    const failures = intercept + sign * 32 * Number.EPSILON * Math.abs(intercept);
    const margin = (rise: number): number => sign * this.marginAt(failures, rise);
    const ends = this.monotoneParts(failures, length);
    for (let i = 1; i < ends.length; i++) {
      const [before, after] = [margin(ends[i - 1]), margin(ends[i])];
      if (after < 0 && after < before)
        return before <= 0 ? ends[i - 1] : findRoot(margin, ends[i - 1], ends[i]);
    }
    return Infinity;
  }
}

/** The top of the deepest backlog, where the last speed is best and K is linear, as V may grow only as x². */
function deepBacklog(machine: MarkovMachine, ladder: Ladder, cost: number): { level: number; harm: number } {
  const { backlogCost, repairRate, failureCost, demand } = machine;
  const { decay, dwell } = excursionAt(machine, ladder.speeds[ladder.speeds.length - 1]);
  const offset = (repairRate * failureCost) / demand + (backlogCost * dwell) / decay;
  const intercept = ladder.intercepts.at(-1) ?? ladder.holdFailures;
  const excess = Math.max(-cost, (-intercept * offset) / (decay + intercept * dwell));
  return { level: -(excess + cost) / backlogCost, harm: (excess * dwell + offset) / decay };
}

/** Steps that cost less than `cost`, or nothing if the HJB inequalities prove that no policy does. */
export function stepsCheaperThan(machine: MarkovMachine, ladder: Ladder, cost: number): Step[] | undefined {
  const { speeds, intercepts, holdFailures } = ladder;
  // Where stock alone costs more than J, the margin can no longer turn negative.
  const highest = Math.min(machine.capacity, cost / machine.holdingCost);
  const steps: Step[] = [];
  const endStep = (below: number, { rate }: Speed): void => {
    if (below > (steps.at(-1)?.below ?? -Infinity)) steps.push({ below, rate });
  };
  let { level, harm } = deepBacklog(machine, ladder, cost);
  let rung = speeds.length - 1;
  for (let stretches = 0; stretches < 1000 + 10 * speeds.length; stretches++) {
    const stretch = new Stretch(machine, speeds[rung], cost, level, harm);
    const bend = level < 0 ? 0 : highest;
    const room = Math.min(bend - level, stretch.reach);
    const slower = rung > 0 ? stretch.crossing(intercepts[rung - 1], 1, room) : Infinity;
    const faster = rung < intercepts.length ? stretch.crossing(intercepts[rung], -1, room) : Infinity;
    const length = Math.min(room, slower, faster);

    const margin = (rise: number): number => stretch.marginAt(holdFailures, rise);
    const best = stretch
      .monotoneParts(holdFailures, length)
      .reduce((a, b) => (margin(b) < margin(a) ? b : a));
    if (margin(best) < 0) {
      endStep(level + best, speeds[rung]);
      return steps.reverse();
    }

    harm = stretch.harmAt(length);
    level = length === bend - level ? bend : level + length;
    if (level >= highest) return undefined;
    if (length === slower) endStep(level, speeds[rung--]);
    else if (length === faster) endStep(level, speeds[rung++]);
  }
  throw new Error(`The HJB equations did not settle on a rate near level ${level}`);
}

/** The best steps on a ladder, and a cost that the HJB equations prove no policy on it can beat. */
export function bestSteps(machine: MarkovMachine, ladder: Ladder): { steps: Step[]; lowerBound: number } {
  let steps = [{ below: 0, rate: ladder.speeds[ladder.speeds.length - 1].rate }];
  let low = 0;
  let high = ladder.holdFailures === 0 ? 0 : 3 * stationaryCost(machine, steps);
  const negligible = high * NEGLIGIBLE;
  for (let cost = high / 2; Math.max(low, negligible) < cost && cost < high; cost = low + (high - low) / 2) {
    const cheaper = stepsCheaperThan(machine, ladder, cost);
    if (cheaper) [steps, high] = [cheaper, cost];
    else low = cost;
  }
  return { steps, lowerBound: low };
}
