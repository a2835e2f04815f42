import { MILLISECONDS } from "../cells/duration.ts";
import type { WorkingHours } from "../terms/results.ts";
import { clockWithout, during, type Stretch } from "./clock.ts";
import { type Merging, mergedFailures, mergedServices, type Outage } from "./merge.ts";
import type { Schedule } from "./schedule.ts";
import type { Row, StopLog } from "./stop-log.ts";
import { formatWeek, hoursIn, WEEK } from "./week.ts";

export const MICRO_STOPS = "micro-stops";

/** One stop of a machine. Times are in hours. */
export interface Stop {
  readonly kind: "failure" | "micro" | "planned";
  /** For a planned stop: the one cause that it renews, or "" for all. */
  readonly cause: string;
  /** The reading at its start of the machine's up-time meter, which stands still in every stop and in time off. */
  readonly at: number;
  /** Its length as a model needs it: by the clock, or in working time where work on it rests with the machine's. */
  readonly hours: number;
  /** The working time that it took. */
  readonly lost: number;
  /** Its length by the clock, as a simulated plant would spend it. */
  readonly elapsed: number;
  readonly outcome: Outage["outcome"];
  /** True if the up time before it is not known. */
  readonly blind: boolean;
  /** True if it came before observation began, and tells only an age. */
  readonly early: boolean;
}

/** What happened to one machine. The three readings are of its up-time meter. */
export interface History {
  readonly stops: readonly Stop[];
  /** When the machine is first seen. */
  readonly begin: number;
  /** When any machine is first seen. */
  readonly logBegin: number;
  /** When observation ended; NaN if the up time before that is not known. */
  readonly end: number;
  /** True if the machine is known to have been watched from `begin`, and not merely to have stopped then. */
  readonly watched: boolean;
  readonly hours?: WorkingHours;
  /** True if any time was left out of the meter. */
  readonly paused: boolean;
  /** How many failures began outside the working hours. */
  readonly strays: number;
}

/** What is the same for all machines of a log. */
export interface Frame {
  readonly form: StopLog["form"];
  readonly seen: Stretch;
  /** True if the start of `seen` is the start of observation, and not just the first row. */
  readonly watched: boolean;
  readonly gap: number;
  readonly tick: number;
  /** Failures shorter than this are micro-stops. */
  readonly micro: number;
  /** The one cause that a planned row renews, or "" for all. */
  renewed(row: Row): string;
}

/**
 * @param rows One machine's rows, by rising start.
 * @param idle The stretches that its log shows to be neither up nor down.
 */
export function historyOf(
  rows: readonly Row[],
  idle: readonly Stretch[],
  schedule: Schedule,
  frame: Frame,
): History {
  const { seen, form } = frame;
  const { off, week } = schedule;
  const present = clockWithout(idle);
  const work = off.length > 0 ? clockWithout(idle, off) : present;
  const merging: Merging = { present, work, end: seen.end, gap: frame.gap, tick: frame.tick };
  const isStop = ({ kind }: Row): boolean => kind === "failure" || kind === "planned";
  const asOutage = (row: Row): Outage => ({
    start: row.start,
    end: row.end || row.start,
    outcome: Number.isNaN(row.end) ? "unknown" : "ended",
    row,
  });
  // Rows of one day need not be one stop, though all begin at its midnight.
  const failures = form === "days" ? [] : mergedFailures(rows, merging);
  const services = form === "days" ? [] : mergedServices(rows, failures, frame.renewed, merging);
  const outages =
    form === "days"
      ? rows.filter(isStop).map(asOutage)
      : [...failures, ...services].sort((a, b) => a.start - b.start);
  const up = clockWithout(idle, off, failures, services);
  const [sound, soundWork] =
    services.length > 0 ? [clockWithout(idle, failures), clockWithout(idle, off, failures)] : [present, work];
  const repairsWait = week !== undefined && doRepairsWait(failures, merging, hoursIn(week) / WEEK);
  const inHours = (length: number): number => length / MILLISECONDS.hours;

  const ofDay = new Map<number, number[]>();
  if (form === "days")
    outages.forEach(({ start }, index) => void (ofDay.get(start)?.push(index) ?? ofDay.set(start, [index])));

  const stops: Stop[] = [];
  let [lostByDay, servedUntil, strays] = [0, -Infinity, 0];
  outages.forEach((outage, index) => {
    const { start, end, outcome, row } = outage;
    const planned = row.kind === "planned";
    const own = planned ? { start: Math.min(end, Math.max(start, servedUntil)), end } : outage;
    if (planned) servedUntil = Math.max(servedUntil, end);
    let [length, lost] = planned
      ? [during(sound, own), during(soundWork, own)]
      : [during(present, own), during(work, own)];
    let at = up(start);
    if (form === "days") {
      length = end - start;
      // A stop of days is given by the calendar, and one of minutes in working time.
      lost = length >= MILLISECONDS.days ? during(work, outage) : length;
      // The stops of a day are spread evenly over it.
      const share = (ofDay.get(start) as number[]).indexOf(index) / (ofDay.get(start) as number[]).length;
      at += share * during(work, { start, end: start + MILLISECONDS.days });
      at = Math.max(at - lostByDay, (stops.at(-1)?.at ?? -Infinity) * MILLISECONDS.hours);
      lostByDay += lost;
    } else if (!planned && work(start + 1) === work(start)) strays++;
    const isMicro = !planned && outcome === "ended" && length < frame.micro;
    // A service that was mostly done in time off costs a model only the working time that it took.
    const hours = repairsWait || (planned && lost < length / 2) ? lost : length;
    const before = outages[index - 1];
    stops.push({
      kind: planned ? "planned" : isMicro ? "micro" : "failure",
      cause: planned ? frame.renewed(row) : isMicro ? MICRO_STOPS : row.cause,
      at: inHours(at),
      hours: inHours(hours),
      lost: inHours(lost),
      elapsed: inHours(repairsWait ? own.end - own.start : hours),
      outcome,
      blind: before !== undefined && isBlind(before, start),
      early: start < seen.start,
    });
  });
  function isBlind({ outcome, end, row }: Outage, until: number): boolean {
    if (outcome === "unknown" && row.kind === "failure" && form !== "days") return true;
    return (
      schedule.rough && during(work, { start: end, end: until }) < during(present, { start: end, end: until })
    );
  }

  const last = outages.at(-1);
  const first = rows.find(({ kind }) => kind !== "idle");
  const watched = frame.watched || first?.kind === "running";
  const early = stops.reduce((sum, stop) => sum + (stop.early && form === "days" ? stop.lost : 0), 0);
  const logBegin = inHours(up(seen.start)) - early;
  return {
    stops,
    begin: frame.watched || !first ? logBegin : inHours(up(first.start)),
    logBegin,
    end:
      last && isBlind(last, seen.end)
        ? Number.NaN
        : Math.max(inHours(up(seen.end) - lostByDay), stops.at(-1)?.at ?? -Infinity),
    watched,
    hours: week && { text: formatWeek(week), week, proposed: schedule.proposed, repairsWait },
    paused: week !== undefined || idle.length + off.length > 0,
    strays,
  };
}

/** Whether stops that run into time off nearly always end in working time, and more often than chance would have it. */
function doRepairsWait(failures: readonly Outage[], { work }: Merging, share: number): boolean {
  const crossing = failures.filter(
    (stop) => stop.outcome === "ended" && stop.end - stop.start - during(work, stop) > MILLISECONDS.hours,
  );
  const waited = crossing.filter(({ end }) => work(end) > work(end - 1)).length;
  return waited >= 0.8 * crossing.length && share ** waited < 0.3;
}
