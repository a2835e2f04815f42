import { countUpTo } from "../random/cumulative.ts";
import type { Problem, ShiftModel } from "./model.ts";
import type { Span } from "./plant.ts";

/** Bounds on the share of time that a shift is on, which hold both in the long run and up to the horizon. */
export interface ShiftShare {
  readonly least: number;
  readonly most: number;
  /** The most times that it ends, per unit of time. */
  readonly ends: number;
}

/** The share of each shift by name, and of all the time for none. */
export type Shares = (shift: string | undefined) => ShiftShare;

const ALWAYS: ShiftShare = { least: 1, most: 1, ends: 0 };

/** The time on shift from 0 to a given time, but for holidays and extra hours. */
function regularTime({ period, on }: ShiftModel): (time: number) => number {
  const starts = Float64Array.from(on, ([from]) => from);
  const before = [0];
  for (const [i, [from, to]] of on.entries()) before.push(before[i] + to - from);
  return (time) => {
    const rest = time % period;
    const last = countUpTo(starts, rest) - 1;
    const within = last < 0 ? 0 : before[last] + Math.min(rest, on[last][1]) - on[last][0];
    return Math.round((time - rest) / period) * before[on.length] + within;
  };
}

function shareOf(shift: ShiftModel, horizon: number): ShiftShare {
  const { period, on, holidays, extra } = shift;
  const regular = regularTime(shift);
  const shareIn = (spans: readonly Span[], upTo: (time: number) => number): number =>
    spans.reduce((sum, [from, to]) => sum + upTo(Math.min(to, horizon)) - upTo(Math.min(from, horizon)), 0) /
    horizon;
  const shares = [regular(period) / period, regular(horizon) / horizon];
  const off = shareIn(holidays, regular);
  return {
    least: Math.max(0, Math.min(...shares) - off),
    most: Math.min(1, Math.max(...shares) - off + shareIn(extra, (time) => time)),
    ends: (shares[0] < 1 ? on.length / period : 0) + (holidays.length + extra.length) / horizon,
  };
}

/** Measures a plant's shifts. */
export function sharesOf({ model, objective }: Problem): Shares {
  const shares = new Map(model.shifts.map((shift) => [shift.name, shareOf(shift, objective.horizon)]));
  return (shift) => shares.get(shift ?? "") ?? ALWAYS;
}
