import * as z from "zod/mini";
import { InputError, invalid } from "../errors/input-error.ts";
import { DAY, readDate, readHours, readWeekdays } from "./clock-times.ts";
import { PLANT_LIMITS } from "./limits.ts";
import { checkedLater, field, memberPath, namedEntries, parseInput } from "./parse-input.ts";
import type { Shift, Span } from "./plant.ts";
import { joinSpans } from "./shift.ts";

type Text = string | readonly string[];

/** A date such as "2027-01-04", or the number of a day of the run, of which the first is 0. */
type Day = string | number;

/** A working week, as people write it. Hours that run past midnight belong to the day on which they start. */
export interface Week {
  /** The plant's unit of time. */
  readonly unit: "second" | "minute" | "hour" | "day";
  /** Such as "Mon-Fri" or "Sat, Sun". Default: every day. */
  readonly days?: Text;
  /** Such as "06:00-14:00", or by day in place of `days`: `{ "Mon-Thu": "06:00-14:00", Fri: "06:00-12:00" }`. Default: all day. */
  readonly hours?: Text | Readonly<Record<string, Text>>;
  /** Taken out of every day's hours. */
  readonly breaks?: Text;
  /** The date at whose first midnight the run starts. Default: a Monday. */
  readonly start?: string;
  /** Days off, and stretches of them with both ends included. */
  readonly holidays?: readonly (Day | { readonly from: Day; readonly to: Day })[];
  /** Further hours on single days, with no breaks. */
  readonly overtime?: readonly { readonly day: Day; readonly hours: Text }[];
}

const SECONDS = { second: 1, minute: 60, hour: 3600, day: 86_400 };

const weekSchema = z.strictObject({
  unit: z.enum(["second", "minute", "hour", "day"]),
  days: checkedLater,
  hours: checkedLater,
  breaks: checkedLater,
  start: checkedLater,
  holidays: z.optional(z.array(z.unknown())),
  overtime: z.optional(z.array(z.strictObject({ day: checkedLater, hours: checkedLater }))),
});
const stretchSchema = z.strictObject({ from: checkedLater, to: checkedLater });

const later = (spans: readonly Span[], by: number): Span[] => spans.map(([from, to]) => [from + by, to + by]);

function without(spans: readonly Span[], [start, end]: Span): Span[] {
  return joinSpans(
    spans.flatMap(([from, to]): Span[] => [
      [from, Math.min(to, start)],
      [Math.max(from, end), to],
    ]),
  );
}

/** The working minutes that begin on each day of the week, from Monday. */
function hoursByDay({ days, hours = "00:00-24:00", breaks = [] }: z.output<typeof weekSchema>): Span[][] {
  const byDay = typeof hours === "object" && !Array.isArray(hours);
  if (byDay && days !== undefined)
    throw new InputError("week has both days and hours by day. Keep one of them.");
  const rows = byDay
    ? namedEntries(hours, "week.hours").map(([key, value]) => ({
        weekdays: readWeekdays(key, "week.hours"),
        spans: readHours(value, memberPath("week.hours", key)),
      }))
    : [{ weekdays: readWeekdays(days ?? "Mon-Sun", "week.days"), spans: readHours(hours, "week.hours") }];
  const pauses = [-DAY, 0, DAY].flatMap((by) => later(readHours(breaks, "week.breaks"), by));
  return Array.from({ length: 7 }, (_, weekday) =>
    pauses.reduce(
      without,
      rows.flatMap(({ weekdays, spans }) => (weekdays.includes(weekday) ? spans : [])),
    ),
  );
}

/** Writes a shift as people do: `week({ days: "Mon-Fri", hours: "06:00-14:00", unit: "minute" })`. */
export function week(options: Week): Shift {
  const given = parseInput(weekSchema, options, "week");
  const start = given.start === undefined ? undefined : readDate(given.start, "week.start");
  const firstWeekday = start === undefined ? 0 : start + 3;
  const byDay = hoursByDay(given);
  const workOn = (day: number): Span[] => later(byDay[(((firstWeekday + day) % 7) + 7) % 7], day * DAY);
  const readDay = (value: unknown, path: string): number => {
    if (typeof value === "number") return parseInput(field.count, value, path);
    const date = readDate(value, path);
    if (start !== undefined) return date - start;
    throw new InputError(
      `${path} is a date, so week needs the date on which the run starts, as in start: "${value}"`,
    );
  };
  const holidays = (given.holidays ?? []).flatMap((value, i) => {
    const path = `week.holidays[${i}]`;
    if (typeof value !== "object") return workOn(readDay(value, path));
    const stretch = parseInput(stretchSchema, value, path);
    const from = readDay(stretch.from, `${path}.from`);
    const length = readDay(stretch.to, `${path}.to`) - from + 1;
    if (length < 1 || length > PLANT_LIMITS.steps) {
      throw invalid(path, `must last from 1 to ${PLANT_LIMITS.steps} days`, value);
    }
    return Array.from({ length }, (_, day) => workOn(from + day)).flat();
  });
  const extra = (given.overtime ?? []).flatMap(({ day, hours }, i) =>
    later(readHours(hours, `week.overtime[${i}].hours`), readDay(day, `week.overtime[${i}].day`) * DAY),
  );
  const inUnits = (minutes: number): number => (minutes * 60) / SECONDS[given.unit];
  const within = (spans: readonly Span[], end: number): Span[] =>
    joinSpans(spans.map(([from, to]) => [inUnits(Math.max(0, from)), inUnits(Math.min(end, to))]));
  return {
    period: inUnits(7 * DAY),
    // The night before the run starts may reach into it.
    on: within([-1, 0, 1, 2, 3, 4, 5, 6].flatMap(workOn), 7 * DAY),
    holidays: within(holidays, Infinity),
    extra: within(extra, Infinity),
  };
}
