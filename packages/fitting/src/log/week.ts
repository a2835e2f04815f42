import { invalid } from "@hedgeline/sim-core";
import { type DateOrder, dateReadings } from "../cells/date.ts";
import { MILLISECONDS } from "../cells/duration.ts";
import type { WorkingHours } from "../terms/results.ts";
import type { Stretch } from "./clock.ts";

/** Spans in hours from Monday 00:00, in order, apart, and within 0 to 168. */
export type Week = WorkingHours["week"];

export const WEEK = 168;
export const WHOLE_WEEK: Week = [[0, WEEK]];
/** 5 January 1970 was a Monday. */
export const A_MONDAY = 4 * MILLISECONDS.days;
const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

export function hoursIn(week: Week): number {
  return week.reduce((sum, [from, to]) => sum + to - from, 0);
}

/** Spans that may touch, overlap or run past Sunday, as a week. */
export function weekOf(spans: Week): Week {
  const pieces = spans.flatMap(
    ([from, to]): Week =>
      to > WEEK
        ? [
            [from, WEEK],
            [0, to - WEEK],
          ]
        : [[from, to]],
  );
  const week: [number, number][] = [];
  for (const [from, to] of pieces.toSorted((a, b) => a[0] - b[0])) {
    const last = week.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else week.push([from, to]);
  }
  return week;
}

/** Reads "Mon-Fri 06:00-14:00,14:30-22:00; Sat 6-12". Without days it is every day, and without times all day. */
export function parseWeek(text: string): Week {
  if (/^(all|none|24\/7)$/i.test(text.trim())) return WHOLE_WEEK;
  const refusal = invalid(
    "--hours",
    'must be days and times, such as "Mon-Fri 06:00-22:00; Sat 06:00-14:00", or "all"',
    text,
  );
  const day = "(mon|tue|wed|thu|fri|sat|sun)[a-z]*";
  const time = "(\\d\\d?)(?:[:.](\\d\\d))?";
  const term = new RegExp(
    `[\\s,]*(?:(;)|daily|${day}(?:\\s*[-–]\\s*${day})?|${time}\\s*[-–]\\s*${time})[\\s,]*`,
    "iy",
  );
  const dayNumber = (name: string): number =>
    DAYS.findIndex((one) => one.toLowerCase() === name.toLowerCase());
  const spans: [number, number][] = [];
  let days: number[] = [];
  let times: [number, number][] = [];
  const close = (): void => {
    if (days.length + times.length === 0) return;
    for (const one of days.length > 0 ? days : DAYS.keys())
      for (const [from, to] of times.length > 0 ? times : [[0, 24]])
        spans.push([24 * one + from, 24 * one + to]);
    [days, times] = [[], []];
  };
  while (term.lastIndex < text.length) {
    const match = term.exec(text);
    if (!match) throw refusal;
    const [, semicolon, firstDay, lastDay = firstDay, fromHour, fromMinute = 0, toHour, toMinute = 0] = match;
    if (semicolon || (firstDay && times.length > 0 && days.length > 0)) close();
    if (firstDay) {
      const count = ((dayNumber(lastDay) - dayNumber(firstDay) + 7) % 7) + 1;
      for (let at = 0; at < count; at++) days.push((dayNumber(firstDay) + at) % 7);
    } else if (fromHour) {
      const [from, to] = [Number(fromHour) + Number(fromMinute) / 60, Number(toHour) + Number(toMinute) / 60];
      if (from >= 24 || to > 24 || Number(fromMinute) > 59 || Number(toMinute) > 59) throw refusal;
      times.push([from, to > from ? to : to + 24]);
    }
  }
  close();
  if (spans.length === 0) throw refusal;
  return weekOf(spans);
}

/** A week as `parseWeek` reads it. */
export function formatWeek(week: Week): string {
  const clock = (hours: number): string => {
    const minutes = Math.round(hours * 60);
    return [Math.floor(minutes / 60), minutes % 60].map((part) => `${part}`.padStart(2, "0")).join(":");
  };
  const wraps = week.length > 1 && week[0][0] === 0 && week[week.length - 1][1] === WEEK;
  const spans: Week = wraps ? [...week.slice(1, -1), [week[week.length - 1][0], WEEK + week[0][1]]] : week;
  const times = DAYS.map((): string[] => []);
  for (const [from, to] of spans) {
    for (let start = from; start < to; ) {
      const day = Math.floor(start / 24);
      // A night shift is one span, and a longer run is cut at each midnight.
      const end = to - from < 24 ? to : Math.min(to, 24 * (day + 1));
      const late = end - 24 * day;
      times[day % 7].push(`${clock(start - 24 * day)}-${clock(late > 24 ? late - 24 : late)}`);
      start = end;
    }
  }
  const texts = times.map((some) => some.sort().join(","));
  const parts: string[] = [];
  for (let first = 0, last = 0; first < 7; first = ++last) {
    while (texts[last + 1] === texts[first]) last++;
    if (texts[first] !== "")
      parts.push(`${DAYS[first]}${last > first ? `-${DAYS[last]}` : ""} ${texts[first]}`);
  }
  return parts.join("; ");
}

/** Reads "2025-04-18,2025-08-04..2025-08-15" as stretches on the plant's clock. */
export function parseDaysOff(text: string, order: DateOrder = "ymd"): Stretch[] {
  if (text === "none") return [];
  return text.split(",").map((part) => {
    const days = part.split("..").map((date) => dateReadings(date.trim())[order] ?? Number.NaN);
    const [start, last = start] = days;
    if (!(last >= start) || days.length > 2)
      throw invalid(
        "--days-off",
        'must be dates and ranges, such as "2025-04-18,2025-08-04..2025-08-15"',
        part,
      );
    return { start, end: last + MILLISECONDS.days };
  });
}

export function formatDaysOff(days: readonly Stretch[]): string {
  const date = (moment: number): string => new Date(moment).toISOString().slice(0, 10);
  return days
    .map(({ start, end }) =>
      end - start > MILLISECONDS.days ? `${date(start)}..${date(end - 1)}` : date(start),
    )
    .join(",");
}

/** The time outside a week's spans, on the plant's clock, over at least a stretch. */
export function timeOff(week: Week, { start, end }: Stretch): Stretch[] {
  const pauses: Stretch[] = [];
  const gaps = [...week, [WEEK]]
    .map(([from], at) => [week[at - 1]?.[1] ?? 0, from])
    .filter(([from, to]) => to > from);
  const first = A_MONDAY + Math.floor((start - A_MONDAY) / MILLISECONDS.weeks) * MILLISECONDS.weeks;
  for (let monday = first; monday <= end && gaps.length > 0; monday += MILLISECONDS.weeks) {
    for (const [from, to] of gaps)
      pauses.push({
        start: monday + Math.round(from * MILLISECONDS.hours),
        end: monday + Math.round(to * MILLISECONDS.hours),
      });
  }
  return pauses;
}
