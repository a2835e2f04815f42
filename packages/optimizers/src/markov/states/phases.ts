import { type Distribution, phaseType } from "@hedgeline/sim-core";
import { isMemoryless } from "../../contract/memoryless.ts";

/** A time as a walk through exponential phases. A time of 0 has none. */
export interface Phases {
  readonly start: readonly number[];
  /** `moves[i][j]` is the rate from phase i to phase j. */
  readonly moves: readonly (readonly number[])[];
  /** The rate at which the time ends from each phase. */
  readonly ends: readonly number[];
  /** For a life in stages: the age at which each begins. A policy can see those, and no other phases. */
  readonly ages?: readonly number[];
}

/** A longer exact form is matched like any other distribution. */
const MOST_EXACT_PHASES = 20;
const MOST_ERLANG_ORDER = 12;

function fromGenerator(start: readonly number[], rates: readonly (readonly number[])[]): Phases {
  return {
    start,
    moves: rates.map((row, i) => row.map((rate, j) => (i === j ? 0 : rate))),
    ends: rates.map((row, i) => {
      const ending = -row.reduce((sum, rate) => sum + rate, 0);
      return ending > -1e-12 * row[i] ? ending : 0;
    }),
  };
}

function inSeries(onward: readonly number[], ends: readonly number[]): Phases {
  return {
    start: ends.map((_, i) => (i === 0 ? 1 : 0)),
    moves: ends.map((_, i) => ends.map((_, j) => (j === i + 1 ? onward[i] : 0))),
    ends,
  };
}

function erlang(order: number, mean: number): Phases {
  const rates = Array.from({ length: order }, () => order / mean);
  return inSeries(
    rates,
    rates.map((rate, i) => (i === order - 1 ? rate : 0)),
  );
}

function mixed(parts: readonly Phases[], weights: readonly number[]): Phases {
  return {
    start: parts.flatMap(({ start }, k) => start.map((chance) => chance * weights[k])),
    moves: parts.flatMap(({ moves }, k) =>
      moves.map((row) => parts.flatMap(({ ends }, other) => (other === k ? row : ends.map(() => 0)))),
    ),
    ends: parts.flatMap(({ ends }) => ends),
  };
}

/** The phases of a distribution that is exactly of phase type, and of few enough. */
export function exactPhases(time: Distribution): Phases | undefined {
  const { family, mean, variance } = time;
  const parameters = time.parameters ?? {};
  if (mean === 0) return inSeries([], []);
  if (isMemoryless(time)) return erlang(1, mean);
  let phases: Phases | undefined;
  if (family === "phaseType") {
    phases = fromGenerator(parameters.start as number[], parameters.rates as number[][]);
  } else if (family === "gamma" || family === "erlang") {
    const shape = (mean * mean) / variance;
    const order = Math.round(shape);
    if (order <= MOST_EXACT_PHASES && Math.abs(shape - order) < 1e-9 * order) phases = erlang(order, mean);
  } else if (family === "mixture") {
    const parts = (parameters.components as Distribution[]).map(exactPhases);
    if (parts.every((part) => part && part.ends.length > 0)) {
      phases = mixed(parts as Phases[], parameters.weights as number[]);
    }
  }
  return phases && phases.ends.length <= MOST_EXACT_PHASES ? phases : undefined;
}

/** Short stretches of age that cover the distribution as far as the chance `beyond`, with the mean survival in each. */
function stretches(time: Distribution, beyond: number): { from: number; to: number; survival: number }[] {
  const reach = -Math.log(beyond);
  const marks = Array.from({ length: 121 }, (_, i) =>
    time.quantile(1 / (1 + Math.exp(9 - ((9 + reach) * i) / 120))),
  );
  const last = marks[marks.length - 1];
  const even = Array.from({ length: 512 }, (_, i) => (last * i) / 512);
  const ages = [...new Set([...marks, ...even])].sort((a, b) => a - b);
  return ages.slice(1).map((to, i) => {
    const [middle, half] = [(ages[i] + to) / 2, (to - ages[i]) / Math.sqrt(12)];
    return { from: ages[i], to, survival: (time.survival(middle - half) + time.survival(middle + half)) / 2 };
  });
}

/** Two Erlangs of one order, the least that will do, with the same first three moments (Johnson and Taaffe). */
function withThreeMoments(time: Distribution): Phases | undefined {
  const { mean, variance } = time;
  const third = stretches(time, 1e-14).reduce(
    (sum, { from, to, survival }) => sum + (to ** 3 - from ** 3) * survival,
    0,
  );
  for (let n = 1; n <= MOST_ERLANG_ORDER; n++) {
    // The moments of the mean of the Erlang that is drawn, which takes two values.
    const square = ((variance + mean * mean) * n) / (n + 1);
    const cube = (third * n * n) / ((n + 1) * (n + 2));
    const spread = square - mean * mean;
    const [sum, product] = [(cube - mean * square) / spread, (mean * cube - square * square) / spread];
    if (!(spread > 1e-3 * mean * mean && product > 1e-3 * mean * mean)) continue;
    const root = Math.sqrt(sum * sum - 4 * product);
    const [short, long] = [(sum - root) / 2, (sum + root) / 2];
    const chance = (long - mean) / root;
    return mixed([erlang(n, short), erlang(n, long)], [chance, 1 - chance]);
  }
  return undefined;
}

/** How far the squared cv of `count` phases in a row, the steadiest that they can be, is above that of `time`. */
export function excessSpread({ mean, variance }: Distribution, count: number): number {
  return Math.max(0, 1 / count - variance / (mean * mean));
}

/**
 * Phases with the mean of `time`, and its variance if `count` in a row are steady enough for that. Above a cv of 1
 * they have its third moment too. `otherShape` turns that round, which shows how much the third moment matters.
 */
export function matchedPhases(time: Distribution, count: number, otherShape: boolean): Phases {
  if (excessSpread(time, count) > 0) return erlang(count, time.mean);
  const cv = Math.sqrt(time.variance) / time.mean;
  const skewed = cv > 1 !== otherShape ? withThreeMoments(time) : undefined;
  if (skewed) return skewed;
  const { start, rates } = phaseType({ mean: time.mean, cv: Math.min(cv, 1000) }).parameters ?? {};
  return fromGenerator(start as number[], rates as number[][]);
}

/**
 * A life as about `count` stretches of age, each of which lasts an exponential time. The chance of reaching each
 * and the mean time in it are exact. Widths go as one over the root of survival, which adds the least variance.
 */
export function ageStages(life: Distribution, count: number): Phases {
  const pieces = stretches(life, 1e-3);
  const whole = pieces.reduce((sum, { from, to, survival }) => sum + (to - from) * Math.sqrt(survival), 0);
  const ages = [0];
  const times = [0];
  let covered = 0;
  for (const { from, to, survival } of pieces) {
    if (covered >= (whole * ages.length) / count - 1e-9 * whole && life.survival(from) > 0) {
      ages.push(from);
      times.push(0);
    }
    covered += (to - from) * Math.sqrt(survival);
    times[times.length - 1] += (to - from) * survival;
  }
  const tail = life.mean - times.reduce((sum, time) => sum + time, 0);
  times[times.length - 1] += Math.max(0, tail);
  const scale = life.mean / (life.mean - Math.min(0, tail));
  const reached = [...ages.map((age, i) => (i === 0 ? 1 : life.survival(age))), 0];
  const onward = times.map((time, i) => reached[i + 1] / (time * scale));
  const ends = times.map((time, i) => (reached[i] - reached[i + 1]) / (time * scale));
  return { ...inSeries(onward, ends), ages };
}
