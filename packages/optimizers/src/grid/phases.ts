import type { Stage, StageMode } from "./shop.ts";
import { type AgeBin, binsOf } from "./sojourn.ts";

/** A weighted sum of values, by phase. */
type Weights = Map<number, number>;

/** A cost, plus the sum of `rates[i] * value(targets[i])` over some phases of one machine. */
export interface Price {
  readonly cost: number;
  readonly targets: Int32Array;
  readonly rates: Float64Array;
}

/** A mode of a machine and a bin of ages in it. Its price is what a unit of life costs: failures, and ageing. */
export interface Phase extends Price {
  readonly mode: number;
  readonly startAge: number;
  readonly meanAge: number;
  /** The mean time that is left of an outage; 0 while the machine is up. */
  readonly outageLeft: number;
  /** The value on beginning a planned stop, if one can begin here. */
  readonly stop?: Price;
  /** The rate of leaving that a pass assumes: no less than the true one, and enough to keep passes stable. */
  readonly leaving: number;
  /** Per time. */
  readonly downtimeCost: number;
  /** This phase's weight in the value at time 0. */
  readonly start: number;
}

/** The one phase of a machine that never fails, or is not there. */
export const STEADY: Phase = {
  mode: 0,
  startAge: 0,
  meanAge: 0,
  outageLeft: 0,
  targets: new Int32Array(0),
  rates: new Float64Array(0),
  leaving: 0,
  cost: 0,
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
function startOfBin(bins: readonly AgeBin[], k: number, offset: number, after?: Weights): Weights {
  const { remainingAtStart, meanRemaining } = bins[k];
  const excess = remainingAtStart - meanRemaining;
  const step = k + 1 < bins.length ? meanRemaining - bins[k + 1].meanRemaining : 0;
  const onward = step === 0 ? 0 : Math.min(k === 0 ? 2.5 : 1, Math.max(0, excess / step));
  const rest =
    k === 0 || !after ? 0 : Math.min(1.5, Math.max(-0.7, (excess - onward * step) / meanRemaining));
  return mix(
    [1 + onward + rest, new Map([[offset + k, 1]])],
    [-onward, new Map([[offset + k + 1, 1]])],
    [-rest, after ?? new Map()],
  );
}

/** The same value, mixed with its interpolation from the bin before. On even bins that is of third order. */
function centredStartOfBin(bins: readonly AgeBin[], k: number, offset: number, after?: Weights): Weights {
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

function priceFrom(cost: number, weights: Weights): Price {
  return { cost, targets: Int32Array.from(weights.keys()), rates: Float64Array.from(weights.values()) };
}

/** Even a nearly exponential time gets more bins on a finer grid. Otherwise refining could not show their error. */
const LEAST_NEED = 0.42;

function binCount({ sojourn, gears }: StageMode, density: number): number {
  if (!sojourn || sojourn.memory === 0) return 1;
  // Nothing is decided for a machine that is down, so the age of a repair needs fewer bins.
  const need = sojourn.memory * (gears.length === 1 ? 0.5 : 1);
  return Math.max(2, Math.round(density * Math.max(LEAST_NEED, need)));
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
  const byMode = modes.map((mode) => (mode.sojourn ? binsOf(mode.sojourn, binCount(mode, density)) : []));
  const offsets = byMode.map((_, mode) => byMode.slice(0, mode).flat().length);
  const entries = byMode.map((bins, mode) => startOfBin(bins, 0, offsets[mode]));
  const enter = (chances: readonly number[]): Weights =>
    mix(...chances.map((chance, mode): [number, Weights] => [chance, entries[mode]]));
  const start = enter(modes.map((mode) => mode.start));
  const isDown = modes.map(({ gears }) => gears.length === 1);
  const stop = stage.stopMode === undefined ? undefined : priceFrom(stage.stopCost, entries[stage.stopMode]);

  return modes.flatMap(({ next }, mode) => {
    const bins = byMode[mode];
    const after = enter(next);
    // The value of a bin in which the machine is stopped says nothing about its way to a failure.
    const beyond = stop && !isDown[mode] ? undefined : after;
    const failing = isDown[mode] ? 0 : next.reduce((sum, chance, to) => sum + (isDown[to] ? chance : 0), 0);
    return bins.map(({ reached, time, startAge, meanAge, meanRemaining }, k) => {
      const passed = bins[k + 1]?.reached ?? 0;
      const row = mix(
        [passed / time, passed > 0 ? startOf(bins, k + 1, offsets[mode], beyond) : after],
        [-reached / time, startOf(bins, k, offsets[mode], beyond)],
        [(reached - passed) / time, after],
      );
      const own = offsets[mode] + k;
      const oneSided = (reached / time) * (startOfBin(bins, k, offsets[mode], beyond).get(own) ?? 0);
      return {
        mode,
        startAge,
        meanAge,
        outageLeft: isDown[mode] ? meanRemaining : 0,
        ...priceFrom((stage.failureCost * failing * (reached - passed)) / time, row),
        // A stop in the first of a new machine's bins would stand for one at age 0, and could repeat without end.
        stop:
          isDown[mode] || (k === 0 && bins.length > 1 && mode === isDown.indexOf(false)) ? undefined : stop,
        leaving: Math.max(0.75 * oneSided, -(row.get(own) ?? 0)),
        downtimeCost: isDown[mode] ? stage.downtimeCost : 0,
        start: start.get(own) ?? 0,
      };
    });
  });
}

/** Writes into `prices` a price at each node. Phase p's values begin at `base + p * stride`. */
export function priceOf(
  { targets, rates, cost }: Price,
  values: Float64Array,
  base: number,
  stride: number,
  prices: Float64Array,
): void {
  const size = prices.length;
  prices.fill(cost);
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
