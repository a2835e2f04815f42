import { MILLISECONDS } from "../cells/duration.ts";
import { type Lives, noLives } from "../likelihood/lives.ts";
import type { RowNotes } from "../table/row-notes.ts";
import type { RowKind } from "./log-rows.ts";

/** The rows of a log. Moments are whole milliseconds, so that "touching" is exact; an open end is NaN. */
export interface Log {
  readonly kinds: readonly RowKind[];
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly lines: readonly number[];
  readonly notes: RowNotes;
  /** When observation ended. */
  readonly end: number;
  /** Stops at most this far apart are one. */
  readonly gap: number;
  /** The step to which the starts are rounded. A shorter time between two stops is rounding, not running. */
  readonly tick: number;
}

/** One machine's times, in hours. */
export interface History {
  readonly stops: number;
  readonly downHours: number;
  readonly up: Lives;
  readonly down: Lives;
}

export const UNKNOWN_END =
  "it has no end though the machine ran again, so its down time and the next up time are unknown";

export const OVERLAPS = "it overlaps or touches an earlier stop";
export const ONE_TICK_LATER =
  "it starts one tick of the log's clock after an earlier stop ends. If they are one stop, give --merge-gap";
const NEARLY_TOUCHES = "it touches an earlier stop, but for the rounding of the starts";
const WITHIN_GAP = "it follows an earlier stop within the gap";

interface Stop {
  readonly start: number;
  /** The machine is known to have been down until then. */
  end: number;
  /** "ongoing" at the end of observation; "unknown" if it ended at a time not recorded. */
  outcome: "ended" | "ongoing" | "unknown";
}

/**
 * The time before the first stop is left out, since nobody knows when it began. The time after the last is censored.
 * @param rows One machine's rows, by rising start.
 */
export function historyOf(rows: readonly number[], log: Log): History {
  const clock = workingClock(rows, log);
  const stops = mergedStops(rows, log, clock);
  const history = { stops: stops.length, downHours: 0, up: noLives(), down: noLives() };
  const add = (list: number[], length: number): void => {
    if (length > 0) list.push(length / MILLISECONDS.hours);
  };
  let down = 0;
  stops.forEach(({ start, end, outcome }, at) => {
    down += end - start;
    add(outcome === "ended" ? history.down.failures : history.down.censored, end - start);
    if (outcome !== "ended") return;
    if (at + 1 < stops.length) add(history.up.failures, stops[at + 1].start - end);
    else add(history.up.censored, clock(log.end) - end);
  });
  history.downHours = down / MILLISECONDS.hours;
  return history;
}

function mergedStops(rows: readonly number[], log: Log, clock: (moment: number) => number): Stop[] {
  const { kinds, starts, ends, lines, notes } = log;
  const stops: Stop[] = [];
  let open: number[] = [];
  /** A row without an end lasts to the end of the log, unless the machine is seen to have run since. */
  const closeOpen = (outcome: Stop["outcome"]): void => {
    const last = stops[stops.length - 1];
    last.outcome = outcome;
    if (outcome === "ongoing") last.end = clock(log.end);
    const reason = outcome === "ongoing" ? "still down when observation ended, so censored" : UNKNOWN_END;
    for (const row of open) notes.add("kept", reason, lines[row]);
    open = [];
  };
  for (const row of rows) {
    if (kinds[row] === "idle" || starts[row] > log.end) continue;
    const start = clock(starts[row]);
    const last = stops.at(-1);
    const between = last === undefined ? Number.POSITIVE_INFINITY : start - last.end;
    const apart = last === undefined || (between > log.gap && between >= log.tick);
    if (apart && open.length > 0) closeOpen("unknown");
    if (kinds[row] !== "stop") continue;

    const end = Number.isNaN(ends[row]) ? start : clock(Math.min(ends[row], log.end));
    if (apart && end === start && ends[row] <= log.end) {
      notes.add("dropped", "it lies wholly in idle time", lines[row]);
      continue;
    }
    if (apart) {
      if (between === log.tick && last?.outcome === "ended") notes.add("kept", ONE_TICK_LATER, lines[row]);
      stops.push({ start, end, outcome: "ended" });
    } else {
      let reason = OVERLAPS;
      if (between > 0) reason = between < log.tick ? NEARLY_TOUCHES : WITHIN_GAP;
      notes.add("merged", reason, lines[row]);
      last.end = Math.max(last.end, end);
    }
    if (!(ends[row] <= log.end)) open.push(row);
  }
  if (open.length > 0) closeOpen("ongoing");
  return stops;
}

/** A clock that stands still during the machine's idle rows. */
function workingClock(
  rows: readonly number[],
  { kinds, starts, ends, end }: Log,
): (moment: number) => number {
  const pauses: { start: number; end: number; before: number }[] = [];
  rows.forEach((row, at) => {
    if (kinds[row] !== "idle") return;
    const until = Number.isNaN(ends[row]) ? (starts[rows[at + 1]] ?? end) : ends[row];
    const last = pauses.at(-1);
    if (last && starts[row] <= last.end) last.end = Math.max(last.end, until);
    else
      pauses.push({ start: starts[row], end: until, before: last ? last.before + last.end - last.start : 0 });
  });
  return (moment) => {
    let [low, high] = [0, pauses.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (pauses[middle].start <= moment) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return moment;
    const pause = pauses[low - 1];
    return moment - pause.before - (Math.min(moment, pause.end) - pause.start);
  };
}
