import type { Distribution } from "@hedgeline/sim-core";
import { cellOf } from "./axis.ts";

const CELLS = 4000;
/** No table goes beyond this many means. */
const FURTHEST = 1e9;

/** A range of ages in one mode. Means are over the time that a machine spends in it. */
export interface AgeBin {
  readonly startAge: number;
  /** The chance of reaching the bin. */
  readonly reached: number;
  /** The mean time spent in it on a visit to the mode: the integral of the survival function. */
  readonly time: number;
  readonly meanAge: number;
  /** The mean remaining sojourn, on entering the bin and within it. */
  readonly remainingAtStart: number;
  readonly meanRemaining: number;
}

/** A time, or a customer's size, tabulated once so that it can be cut up at any fineness. Plain data. */
export interface Sojourn {
  readonly mean: number;
  readonly variance: number;
  /** The edges of the cells. */
  readonly ages: Float64Array;
  /** The mean survival in each cell. */
  readonly survival: Float64Array;
  /** The integral of survival from each age on, which is E (X - age)⁺, and the integral of that: E (X - age)⁺² / 2. */
  readonly tail: Float64Array;
  readonly squareTail: Float64Array;
  /** By cell, the claim on bins of all cells up to it. */
  readonly claims: Float64Array;
  /** The bins that it needs, where one whose age tells much needs 1. An exponential time needs 0. */
  readonly memory: number;
}

/** Where nothing is left of the second moment, which sets the mean backlog. */
function lastAge(duration: Distribution): number {
  const { mean, variance } = duration;
  let end = duration.quantile(1 - 1e-12);
  const square = mean ** 2 + (variance < Infinity ? variance : 0);
  while (end < FURTHEST * mean && end * end * duration.survival(end) > 1e-8 * square) end *= 2;
  return Math.min(end, FURTHEST * mean);
}

/** The mean of a falling function over a cell. The middle alone would misplace an atom by half a cell. */
function meanSurvival(duration: Distribution, from: number, to: number, depth = 12): number {
  const middle = (from + to) / 2;
  const [before, within, after] = [from, middle, to].map((age) => duration.survival(age));
  if (depth === 0 || Math.abs(before + after - 2 * within) <= 0.5 * (before - after) + 1e-9 * before) {
    return (before + 4 * within + after) / 6;
  }
  return (
    (meanSurvival(duration, from, middle, depth - 1) + meanSurvival(duration, middle, to, depth - 1)) / 2
  );
}

function reachedAt(survival: Float64Array, cell: number): number {
  return cell === 0 ? 1 : (survival[cell - 1] + survival[cell]) / 2;
}

/**
 * Tabulates a distribution. Ages much beyond `reach` come too late to matter. If it `buildsBacklog`, an age counts
 * by its share of the second moment: a repair that is 500 times as long one time in 1,000 makes most of the cost.
 */
export function sojournOf(distribution: Distribution, reach: number, buildsBacklog: boolean): Sojourn {
  const { mean, variance } = distribution;
  const end = lastAge(distribution);
  const unit = Math.min(mean, reach, (buildsBacklog && 1.5 * distribution.quantile(0.5)) || Infinity);
  const span = Math.log1p(end / unit);
  const ages = new Float64Array(CELLS + 1).map((_, i) => unit * Math.expm1((span * i) / CELLS));
  const survival = new Float64Array(CELLS).map((_, i) =>
    distribution.continuous
      ? distribution.survival((ages[i] + ages[i + 1]) / 2)
      : meanSurvival(distribution, ages[i], ages[i + 1]),
  );
  const tail = new Float64Array(CELLS + 1);
  const squareTail = new Float64Array(CELLS + 1);
  const integrate = (): void => {
    for (let i = CELLS - 1; i >= 0; i--) {
      tail[i] = tail[i + 1] + survival[i] * (ages[i + 1] - ages[i]);
      squareTail[i] = squareTail[i + 1] + ((tail[i] + tail[i + 1]) * (ages[i + 1] - ages[i])) / 2;
    }
  };
  integrate();
  if (end === FURTHEST * mean) {
    // What lies beyond the table is known from the moments that the distribution declares.
    if (mean - tail[0] > 1e-4 * mean) tail[CELLS] = mean - tail[0];
    integrate();
    if (variance < Infinity) squareTail[CELLS] = Math.max(0, (variance + mean ** 2) / 2 - squareTail[0]);
    integrate();
  }

  const claims = new Float64Array(CELLS);
  let [least, most, usual, all] = [mean, mean, 0, 0];
  for (let i = 0, before = mean; i < CELLS; claims[i++] = all) {
    const alive = survival[i];
    if (!(alive > 0)) continue;
    const weight = buildsBacklog
      ? Math.max(alive, (squareTail[i] - squareTail[CELLS]) / squareTail[0])
      : alive;
    const remaining = tail[i] / reachedAt(survival, i);
    if (alive > 0.02) least = Math.min(least, remaining);
    if (weight > (buildsBacklog ? 1e-3 : 0.02)) most = Math.max(most, remaining);
    // Bins are narrow where machines often are, early in the mode, just before a sure end, and where the outlook darkens.
    const closeness =
      (1 / (unit + ages[i]) + 0.5 / (tail[i] / alive + 0.15 * mean)) * (ages[i + 1] - ages[i]);
    const darkening = buildsBacklog ? Math.max(0, Math.log(remaining / before)) : 0;
    const fading = 1 + (ages[i] / reach) ** 2;
    usual += (Math.sqrt(alive) * closeness) / fading;
    all += (Math.sqrt(weight) * (closeness + darkening)) / fading;
    before = remaining;
  }
  const telling = most - least < 1e-3 * mean ? 0 : Math.min(1, (1.6 * (most - least)) / mean);
  return { mean, variance, ages, survival, tail, squareTail, claims, memory: (telling * all) / usual };
}

/** `tail` or `squareTail` at any age. */
export function tailAt({ ages }: Sojourn, table: Float64Array, age: number): number {
  if (age >= ages[CELLS]) return table[CELLS];
  const cell = cellOf(ages, age);
  return table[cell] + ((table[cell + 1] - table[cell]) * (age - ages[cell])) / (ages[cell + 1] - ages[cell]);
}

/** At most `count` bins, with equal claims. */
export function binsOf({ ages, survival, tail, claims }: Sojourn, count: number): AgeBin[] {
  const edges = [0];
  for (let i = 0, served = 0; i < CELLS - 1 && survival[i + 1] > 0; i++) {
    const due = Math.floor((claims[i] * count) / claims[CELLS - 1]);
    if (due > served && served < count - 1) edges.push(i + 1);
    served = due;
  }
  return edges.map((first, k) => {
    let age = 0;
    let remaining = 0;
    const end = edges[k + 1] ?? CELLS;
    for (let i = first; i < end; i++) {
      age += ((tail[i] - tail[i + 1]) * (ages[i] + ages[i + 1])) / 2;
      remaining += ((ages[i + 1] - ages[i]) * (tail[i] + tail[i + 1])) / 2;
    }
    const time = tail[first] - tail[end];
    const reached = reachedAt(survival, first);
    return {
      startAge: ages[first],
      reached,
      time: end === CELLS ? tail[first] : time,
      meanAge: age / time,
      remainingAtStart: tail[first] / reached,
      meanRemaining: remaining / time,
    };
  });
}
