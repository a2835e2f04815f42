import type { Stage, StageMode } from "./shop.ts";
import type { AgeBin } from "./sojourn-bins.ts";

/** A weighted sum of values, by phase. */
type Weights = Map<number, number>;

/** A mode of a machine and a bin of ages in it. */
export interface Phase {
  readonly mode: number;
  readonly meanAge: number;
  /** The value changes by the sum of `rates[i] * value(targets[i])` for each unit of life used. */
  readonly targets: Int32Array;
  readonly rates: Float64Array;
  /** The rate of leaving that a pass assumes: no less than the true one, and enough to keep passes stable. */
  readonly leaving: number;
  /** Cost of failures, for each unit of life used. */
  readonly failureCost: number;
  /** Per time. */
  readonly downtimeCost: number;
  /** This phase's weight in the value at time 0. */
  readonly start: number;
}

/** The one phase of a machine that never fails, or is not there. */
export const STEADY: Phase = {
  mode: 0,
  meanAge: 0,
  targets: new Int32Array(0),
  rates: new Float64Array(0),
  leaving: 0,
  failureCost: 0,
  downtimeCost: 0,
  start: 1,
};

function mix(...terms: [number, Weights][]): Weights {
  const sum: Weights = new Map();
  for (const [factor, weights] of terms) {
    if (factor === 0) continue;
    for (const [phase, weight] of weights) sum.set(phase, (sum.get(phase) ?? 0) + factor * weight);
  }
  return sum;
}

/**
 * The value at the start of bin k, extrapolated from the bin's mean value, the next bin's, and the value `after`
 * the mode. The weights are exact for a value linear in the mean remaining sojourn, so that even a few bins keep
 * the variance of the sojourn, which a chain of exponential stages would inflate.
 */
function startOfBin(bins: readonly AgeBin[], k: number, offset: number, after: Weights): Weights {
  const { remainingAtStart, meanRemaining } = bins[k];
  const excess = remainingAtStart - meanRemaining;
  const step = k + 1 < bins.length ? meanRemaining - bins[k + 1].meanRemaining : 0;
  const onward = step === 0 ? 0 : Math.min(1, Math.max(0, excess / step));
  const rest = k === 0 ? 0 : Math.min(1.5, Math.max(-0.7, (excess - onward * step) / meanRemaining));
  return mix(
    [1 + onward + rest, new Map([[offset + k, 1]])],
    [-onward, new Map([[offset + k + 1, 1]])],
    [-rest, after],
  );
}

/** The same value, mixed with its interpolation from the bin before. On even bins that is of third order. */
function centredStartOfBin(bins: readonly AgeBin[], k: number, offset: number, after: Weights): Weights {
  const ahead = startOfBin(bins, k, offset, after);
  if (k === 0) return ahead;
  const { remainingAtStart, meanRemaining } = bins[k];
  const back = (remainingAtStart - meanRemaining) / (bins[k - 1].meanRemaining - meanRemaining);
  if (!(back > 0 && back < 1)) return ahead;
  const between = new Map([
    [offset + k - 1, back],
    [offset + k, 1 - back],
  ]);
  return mix([1 / 3, ahead], [2 / 3, between]);
}

function binCount({ sojourn, gears }: StageMode, density: number): number {
  if (!sojourn || sojourn.memory === 0) return 1;
  // Nothing is decided for a machine that is down, so the age of a repair needs fewer bins.
  return Math.max(2, Math.round(density * sojourn.memory * (gears.length === 1 ? 0.5 : 1)));
}

/** No fewer than `phasesOf` returns. */
export function phaseCount({ modes }: Stage, density: number): number {
  return modes.reduce((sum, mode) => sum + binCount(mode, density), 0);
}

/**
 * Finite volumes in age. With S the survival function, V(a) the value at age a and N the value after the mode,
 * a bin [a, b) changes at the rate (S(b) V(b) - S(a) V(a) + (S(a) - S(b)) N) / (the integral of S over the bin).
 * A scheme that `isCentred` needs about half the bins, but more passes the more bins there are.
 */
export function phasesOf(stage: Stage, density: number, isCentred: boolean): Phase[] {
  const startOf = isCentred ? centredStartOfBin : startOfBin;
  const { modes } = stage;
  if (!modes[0].sojourn) return [STEADY];
  const binsOf = modes.map((mode) => mode.sojourn?.cut(binCount(mode, density)) ?? []);
  const offsets = binsOf.map((_, mode) => binsOf.slice(0, mode).flat().length);
  const entries = binsOf.map((bins, mode) => startOfBin(bins, 0, offsets[mode], new Map()));
  const enter = (chances: readonly number[]): Weights =>
    mix(...chances.map((chance, mode): [number, Weights] => [chance, entries[mode]]));
  const start = enter(modes.map((mode) => mode.start));
  const isDown = modes.map(({ gears }) => gears.length === 1);

  return modes.flatMap(({ next }, mode) => {
    const bins = binsOf[mode];
    const after = enter(next);
    const failing = isDown[mode] ? 0 : next.reduce((sum, chance, to) => sum + (isDown[to] ? chance : 0), 0);
    return bins.map(({ reached, time, meanAge }, k) => {
      const passed = bins[k + 1]?.reached ?? 0;
      const row = mix(
        [passed / time, passed > 0 ? startOf(bins, k + 1, offsets[mode], after) : after],
        [-reached / time, startOf(bins, k, offsets[mode], after)],
        [(reached - passed) / time, after],
      );
      const own = offsets[mode] + k;
      const oneSided = (reached / time) * (startOfBin(bins, k, offsets[mode], after).get(own) ?? 0);
      return {
        mode,
        meanAge,
        targets: Int32Array.from(row.keys()),
        rates: Float64Array.from(row.values()),
        leaving: Math.max(0.75 * oneSided, -(row.get(own) ?? 0)),
        failureCost: (stage.failureCost * failing * (reached - passed)) / time,
        downtimeCost: isDown[mode] ? stage.downtimeCost : 0,
        start: start.get(own) ?? 0,
      };
    });
  });
}

/** Writes into `prices` what a unit of life costs in `phase`. Phase p's values begin at `base + p * stride`. */
export function wearPrices(
  { targets, rates, failureCost }: Phase,
  values: Float64Array,
  base: number,
  stride: number,
  prices: Float64Array,
): void {
  const size = prices.length;
  prices.fill(failureCost);
  // Three terms a loop, since reading and writing `prices` costs as much as a term does.
  for (let term = 0; term < targets.length; term += 3) {
    const [j, k] = [term + 1 < targets.length ? term + 1 : term, term + 2 < targets.length ? term + 2 : term];
    const a = rates[term];
    const b = j > term ? rates[j] : 0;
    const c = k > term ? rates[k] : 0;
    const fromA = base + targets[term] * stride;
    const fromB = base + targets[j] * stride;
    const fromC = base + targets[k] * stride;
    for (let node = 0; node < size; node++) {
      prices[node] += a * values[fromA + node] + b * values[fromB + node] + c * values[fromC + node];
    }
  }
}
