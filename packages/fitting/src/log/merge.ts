import type { Clock } from "./clock.ts";
import type { Row } from "./stop-log.ts";

export const UNKNOWN_END =
  "it has no end though the machine ran again, so its down time and the next up time are unknown";
export const OVERLAPS = "it overlaps or touches an earlier stop";
export const ONE_TICK_LATER =
  "it starts one tick of the log's clock after an earlier stop ends. If they are one stop, give --merge-gap";
const NEARLY_TOUCHES = "it touches an earlier stop, but for the rounding of the starts";
const WITHIN_GAP = "it follows an earlier stop within the gap";

/** One or more rows during which a machine was down without a break. */
export interface Outage {
  readonly start: number;
  /** The machine is known to have been down until then. */
  end: number;
  /** "ongoing" at the end of observation; "unknown" if it ended at a time not recorded. */
  outcome: "ended" | "ongoing" | "unknown";
  /** The longest of its rows, whose cause it has. */
  row: Row;
}

/** What decides whether two rows are one stop. */
export interface Merging {
  /** Stands still in idle rows. */
  readonly present: Clock;
  /** Stands still outside working hours too. */
  readonly work: Clock;
  /** When observation ended. */
  readonly end: number;
  /** Stops at most this far apart are one. */
  readonly gap: number;
  readonly tick: number;
}

/** @param rows One machine's rows, by rising start. */
export function mergedFailures(
  rows: readonly Row[],
  { present, work, end: until, gap, tick }: Merging,
): Outage[] {
  const stops: Outage[] = [];
  let open: Row[] = [];
  /** A row without an end lasts to the end of the log, unless the machine is seen to have run since. */
  const closeOpen = (outcome: Outage["outcome"]): void => {
    const last = stops[stops.length - 1];
    last.outcome = outcome;
    if (outcome === "ongoing") last.end = until;
    const reason = outcome === "ongoing" ? "still down when observation ended, so censored" : UNKNOWN_END;
    for (const { notes, line } of open) notes.add("kept", reason, line);
    open = [];
  };
  for (const row of rows) {
    const { kind, start, notes, line } = row;
    if (kind !== "failure" && kind !== "running") continue;
    const last = stops.at(-1);
    // A night joins a stop that it splits, but two stops in the night are two.
    const clock = work(start + 1) === work(start) ? present : work;
    const between = last === undefined ? Infinity : clock(start) - clock(last.end);
    // Rows that tell only a moment are failures of different parts, if their causes differ.
    const apart =
      last === undefined ||
      (between > gap && between >= tick) ||
      (row.end === start && row.cause !== last.row.cause);
    if (apart && open.length > 0) closeOpen("unknown");
    if (kind !== "failure") continue;

    const end = Number.isNaN(row.end) ? start : Math.min(row.end, until);
    if (apart && row.end > start && row.end <= until && present(end) === present(start)) {
      notes.add("dropped", "it lies wholly in idle time", line);
      continue;
    }
    if (apart) {
      if (between === tick && tick > 0 && last?.outcome === "ended") notes.add("kept", ONE_TICK_LATER, line);
      stops.push({ start, end, outcome: "ended", row });
    } else {
      let reason = OVERLAPS;
      if (between > 0) reason = between < tick ? NEARLY_TOUCHES : WITHIN_GAP;
      notes.add("merged", reason, line);
      last.end = Math.max(last.end, end);
      if (end - start > last.row.end - last.row.start) last.row = row;
    }
    if (!(row.end <= until)) open.push(row);
  }
  if (open.length > 0) closeOpen(open.every(({ untimed }) => untimed) ? "unknown" : "ongoing");
  return stops;
}

/**
 * Planned stops. One that a failure's repair covers is that repair, entered a second time.
 * @param renewed The one cause that a row renews, or "" for all.
 */
export function mergedServices(
  rows: readonly Row[],
  failures: readonly Outage[],
  renewed: (row: Row) => string,
  { work, end: until, gap }: Merging,
): Outage[] {
  const stops: Outage[] = [];
  const latest = new Map<string, Outage>();
  let next = 0;
  for (const row of rows) {
    if (row.kind !== "planned") continue;
    const { start, notes, line } = row;
    const end = Number.isNaN(row.end) ? start : Math.min(row.end, until);
    const cause = renewed(row);
    while (failures[next]?.end < start) next++;
    let isRepair = false;
    for (let at = next; failures[at]?.start <= start; at++)
      isRepair ||= end <= failures[at].end && (cause === "" || cause === failures[at].row.cause);
    const last = latest.get(cause);
    if (isRepair)
      notes.add("merged", "it is planned, but falls within a failure, so it is taken for the repair", line);
    else if (
      last &&
      (work(start + 1) === work(start) ? start - last.end : work(start) - work(last.end)) <= gap
    ) {
      notes.add("merged", OVERLAPS, line);
      last.end = Math.max(last.end, end);
    } else {
      stops.push({ start, end, outcome: Number.isNaN(row.end) ? "unknown" : "ended", row });
      latest.set(cause, stops[stops.length - 1]);
    }
  }
  return stops;
}
