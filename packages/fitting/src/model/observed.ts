import type { History, Stop } from "../log/history.ts";
import { hoursIn, WEEK } from "../log/week.ts";
import type { Uptime } from "../terms/results.ts";

/** With so many times between failures, their mean is a better guess at the time before the first than the log's start. */
const ENOUGH_GAPS = 4;

export function sum<T>(items: readonly T[], of: (item: T) => number): number {
  return items.reduce((total, item) => total + of(item), 0);
}

/** The mean of a figure over the stops whose end is known. NaN if there are none. */
export function meanOver(stops: readonly Stop[], figure: "hours" | "lost" | "elapsed"): number {
  let [total, count] = [0, 0];
  for (const stop of stops) {
    if (stop.outcome === "unknown") continue;
    total += stop[figure];
    count++;
  }
  return total / count;
}

/** The total of a figure, with a stop whose end is unknown counted as an average one of its kind. */
function totalOver(stops: readonly Stop[], figure: "lost" | "elapsed"): number {
  return sum(["failure", "micro", "planned"], (kind) => {
    const some = stops.filter((stop) => stop.kind === kind);
    return some.length * (meanOver(some, figure) || 0);
  });
}

/** What machines did, by the log alone, and all the up time in which their stops came about. */
export function observe(histories: readonly History[]): { observed: Uptime; upHours: number } {
  let [upHours, between, gaps, lost, elapsed, calendar] = [0, 0, 0, 0, 0, 0];
  const failures: Stop[] = [];
  for (const history of histories) {
    const stops = history.stops.filter(({ early }) => !early);
    const own = spans(history, stops);
    upHours += own.up;
    between += own.between;
    gaps += own.gaps;
    const ownLost = totalOver(stops, "lost");
    lost += ownLost;
    elapsed += totalOver(stops, "elapsed");
    calendar += ((own.up + ownLost) * WEEK) / (history.hours ? hoursIn(history.hours.week) : WEEK);
    for (const stop of stops) if (stop.kind === "failure") failures.push(stop);
  }
  const meanDown = meanOver(failures, "hours");
  const isTimed = (meanDown > 0 || failures.length === 0) && upHours > 0;
  const observed = {
    ...(gaps > 0 && { meanUp: between / gaps }),
    ...(meanDown > 0 && { meanDown }),
    ...(isTimed && { availability: upHours / (upHours + lost) }),
    ...(isTimed && histories.some(({ hours }) => hours) && { calendarAvailability: 1 - elapsed / calendar }),
  };
  return { observed, upHours };
}

/**
 * A log that begins with a failure holds one up time fewer than it has failures, and would make its machine look
 * worse than it is. So the time before the first failure is taken to be an average one, unless it was watched.
 */
function spans(
  { begin, logBegin, end, watched }: History,
  stops: readonly Stop[],
): { up: number; between: number; gaps: number } {
  const first = stops.findIndex(({ kind }) => kind !== "planned");
  if (first < 0) {
    const up = end - (watched ? begin : logBegin) || 0;
    return { up, between: up, gaps: 0 };
  }
  let [known, steps, blind] = [0, 0, 0];
  let [between, gaps, sinceFailure] = [0, 0, Number.NaN];
  for (let at = first; at < stops.length; at++) {
    const stop = stops[at];
    if (at > first && stop.blind) {
      blind++;
      sinceFailure = Number.NaN;
    } else if (at > first) {
      known += stop.at - stops[at - 1].at;
      sinceFailure += stop.at - stops[at - 1].at;
      if (stop.kind !== "planned") steps++;
    }
    if (stop.kind !== "failure") sinceFailure += stop.lost;
    else {
      if (sinceFailure >= 0) [between, gaps] = [between + sinceFailure, gaps + 1];
      sinceFailure = 0;
    }
  }
  const tail = end - stops[stops.length - 1].at || 0;
  const usual = known / steps || 0;
  const seenFrom = watched || steps >= ENOUGH_GAPS ? begin : logBegin;
  const lead = Math.max(stops[first].at - seenFrom, watched ? 0 : usual);
  return { up: lead + known + blind * usual + tail, between: between + (sinceFailure + tail || 0), gaps };
}
