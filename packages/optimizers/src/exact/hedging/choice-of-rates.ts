import { excursionAt, type MarkovMachine, type Speed } from "./markov-machine.ts";

/** Slopes this close, as a share, are one line: rounding must not decide whether a collinear step is used. */
const COLLINEAR = 1e-9;
/** A faster rate that gains less would be used only a million decay lengths into backlog. */
const LEAST_GAIN = 1e-6;

/** The speeds that an optimal policy chooses from. */
export interface Ladder {
  /** Failures per time while the level is held. */
  readonly holdFailures: number;
  /** Above demand and rising. The last has the greatest mean output. */
  readonly speeds: readonly Speed[];
  /** Where the line through speeds i and i + 1 meets the demand rate. Falling, and below `holdFailures`. */
  readonly intercepts: readonly number[];
}

function slope(from: Speed, to: Speed): number {
  return (to.failures - from.failures) / (to.rate - from.rate);
}

function interceptAt(rate: number, from: Speed, to: Speed): number {
  return from.failures + slope(from, to) * (rate - from.rate);
}

/** The corners of the lower convex envelope of speeds given by rising rate. */
function lowerEnvelope(speeds: readonly Speed[]): Speed[] {
  const envelope: Speed[] = [];
  for (const speed of speeds) {
    const last = envelope.at(-1);
    if (last?.rate === speed.rate) {
      if (last.failures <= speed.failures) continue;
      envelope.pop();
    }
    while (envelope.length > 1) {
      const [first, middle] = envelope.slice(-2);
      const before = slope(first, middle);
      if (slope(middle, speed) > before + COLLINEAR * Math.abs(before)) break;
      envelope.pop();
    }
    envelope.push(speed);
  }
  return envelope;
}

/**
 * Martinelli's algorithm 1: the convex envelope of the failure rate, up to the greatest mean output.
 * It is taken over the rates above demand, which gives his sequence whenever demand is on his envelope.
 */
function ladderOf(machine: MarkovMachine, candidates: readonly Speed[], holdFailures: number): Ladder {
  const envelope = lowerEnvelope(candidates.filter(({ rate }) => rate > machine.demand));
  const intercepts = envelope.slice(1).map((speed, i) => interceptAt(machine.demand, envelope[i], speed));
  let last = 0;
  for (; last < intercepts.length; last++) {
    // decay + intercept * dwell has the sign of the gain in mean output.
    const { decay, dwell } = excursionAt(machine, envelope[last + 1]);
    if (decay + intercepts[last] * dwell <= LEAST_GAIN * Math.max(decay, 0)) break;
  }
  let first = 0;
  while (first < last && intercepts[first] >= holdFailures * (1 - COLLINEAR)) first++;
  return { holdFailures, speeds: envelope.slice(first, last + 1), intercepts: intercepts.slice(first, last) };
}

/** The choices of a policy that holds its level by running at the demand rate. */
export function steadyLadder(machine: MarkovMachine): Ladder {
  const { corners, failuresAt } = machine;
  const holdFailures = failuresAt(machine.demand);
  const reachable = corners.flatMap((corner, i) => {
    if (failuresAt(corner.rate) === corner.failures) return [corner];
    if (corner.failures >= holdFailures || corner.rate === 0) return [];
    // The lower end of a step that fails less than holding does. The rate must be just inside it.
    return [{ ...corner, rate: Math.min(corner.rate * (1 + 1e-6), corners[i + 1].rate) }];
  });
  return ladderOf(machine, reachable, holdFailures);
}

/**
 * The choices when the level may also be held by switching infinitely fast between two rates, which it names.
 * Nothing if that fails no less often than running at the demand rate.
 */
export function switchingLadder(machine: MarkovMachine): { ladder: Ladder; between: number[] } | undefined {
  const envelope = lowerEnvelope(machine.corners);
  const above = envelope.findIndex(({ rate }) => rate > machine.demand);
  const [slow, fast] = [envelope[above - 1], envelope[above]];
  const holdFailures = Math.max(0, interceptAt(machine.demand, slow, fast));
  if (holdFailures >= machine.failuresAt(machine.demand) * (1 - 1e-13)) return undefined;
  return { ladder: ladderOf(machine, machine.corners, holdFailures), between: [slow.rate, fast.rate] };
}
