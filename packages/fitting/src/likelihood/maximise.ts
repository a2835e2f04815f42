import { findRoot } from "@hedgeline/sim-core";
import type { Slice } from "./families.ts";

/** The top of a likelihood, and the covariance of its estimates from the observed information. */
export interface Maximum {
  readonly logSpread: number;
  readonly location: number;
  readonly logLikelihood: number;
  readonly spreadVariance: number;
  readonly locationVariance: number;
  readonly covariance: number;
}

/** Central differences with this step lose about 1e-9 of an estimate to truncation and less to rounding. */
const SLOPE_STEP = 1e-4;
const CURVATURE_STEP = 1e-3;
const LOG_SPREADS = [Math.log(1e-10), Math.log(100)] as const;

/**
 * Maximises the profile likelihood of the spread. Two nested searches on a line, each with a bracket, cannot be
 * thrown off by the long curved ridge that heavy censoring gives, as Newton's method can.
 * @returns Undefined if the likelihood has no top but keeps rising, as it can with late entry.
 */
export function maximise(sliceAt: (spread: number) => Slice, firstSpread: number): Maximum | undefined {
  let location = 0;
  const locate = (spread: number): Slice => {
    const slice = sliceAt(spread);
    const step = SLOPE_STEP * spread;
    const slope = (at: number): number => slice.logLikelihood(at + step) - slice.logLikelihood(at - step);
    location = slice.best ?? climb(slope, location, Math.min(spread, 1) / 2, [-1e7, 1e7], 1e-11 * spread);
    return slice;
  };
  const height = (logSpread: number, at: number): number => sliceAt(Math.exp(logSpread)).logLikelihood(at);
  // At the best location, the profile's slope is the likelihood's own.
  const profileSlope = (logSpread: number): number => {
    locate(Math.exp(logSpread));
    const side = (step: number): number => {
      const slice = sliceAt(Math.exp(logSpread + step));
      return slice.logLikelihood(slice.best ?? location);
    };
    return side(SLOPE_STEP) - side(-SLOPE_STEP);
  };
  const logSpread = climb(profileSlope, Math.log(firstSpread), 0.25, LOG_SPREADS, 1e-10);
  if (Number.isNaN(logSpread)) return undefined;

  const spread = Math.exp(logSpread);
  const slice = locate(spread);
  const top = slice.logLikelihood(location);
  const [du, dm] = [CURVATURE_STEP, CURVATURE_STEP * Math.min(spread, 1)];
  const at = (i: number, j: number): number => height(logSpread + i * du, location + j * dm);
  const uu = (2 * top - at(1, 0) - at(-1, 0)) / (du * du);
  const mm = (2 * top - slice.logLikelihood(location + dm) - slice.logLikelihood(location - dm)) / (dm * dm);
  const um = (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / (4 * du * dm);
  const determinant = uu * mm - um * um;
  if (!(uu > 0 && determinant > 0)) return undefined;
  return {
    logSpread,
    location,
    logLikelihood: top,
    spreadVariance: mm / determinant,
    locationVariance: uu / determinant,
    covariance: -um / determinant,
  };
}

/** The top of a likelihood in its location alone, with that estimate's variance. Undefined if it has none. */
export function maximiseLocation({ logLikelihood }: Slice): Omit<Maximum, "logSpread"> | undefined {
  const slope = (at: number): number => logLikelihood(at + SLOPE_STEP) - logLikelihood(at - SLOPE_STEP);
  const location = climb(slope, 0, 0.5, [-30, 30], 1e-11);
  const top = logLikelihood(location);
  const sides = logLikelihood(location + CURVATURE_STEP) + logLikelihood(location - CURVATURE_STEP);
  const locationVariance = CURVATURE_STEP ** 2 / (2 * top - sides);
  if (!(locationVariance > 0 && locationVariance < 1e4)) return undefined;
  return { location, logLikelihood: top, locationVariance, spreadVariance: 0, covariance: 0 };
}

/** Walks uphill in growing strides until the slope turns, then finds the turn. NaN if it never does. */
function climb(
  slope: (x: number) => number,
  from: number,
  firstStride: number,
  [low, high]: readonly [number, number],
  tolerance: number,
): number {
  let here = Math.min(Math.max(from, low), high);
  const direction = Math.sign(slope(here));
  if (direction === 0) return here;
  let stride = firstStride;
  for (let strides = 0; strides < 200 && !Number.isNaN(direction); strides++) {
    const next = Math.min(Math.max(here + direction * stride, low), high);
    if (next === here) break;
    const ahead = slope(next);
    if (!Number.isFinite(ahead)) stride /= 4;
    else if (ahead * direction <= 0) return turn(slope, here, next, tolerance);
    else [here, stride] = [next, stride * 2];
  }
  return Number.NaN;
}

function turn(slope: (x: number) => number, a: number, b: number, tolerance: number): number {
  try {
    return findRoot(slope, Math.min(a, b), Math.max(a, b), tolerance);
  } catch (error) {
    // The ends are evaluated anew, and a slope that was zero but for rounding may then change its sign.
    if (error instanceof RangeError) return Math.abs(slope(a)) < Math.abs(slope(b)) ? a : b;
    throw error;
  }
}
