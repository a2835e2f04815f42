import { invalid } from "../errors/input-error.ts";
import type { Span } from "./plant.ts";

/** In minutes, as are all times here. */
export const DAY = 24 * 60;

const DAY_NAMES = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const UP_TO = /\s*(?:[-–—]|\sto\s)\s*/i;

/** The items of a list, or of text with commas. */
function itemsOf(value: unknown): unknown[] {
  return [value].flat().flatMap((item) => (typeof item === "string" ? item.trim().split(/\s*,\s*/) : [item]));
}

/** Days of the week, 0 for Monday, from "Mon-Fri", "Monday to Friday", "Sat, Sun" or a list of such. */
export function readWeekdays(value: unknown, path: string): number[] {
  return itemsOf(value).flatMap((item) => {
    const words = typeof item === "string" ? item.toLowerCase().split(UP_TO) : [];
    const ends = words.map((word) => DAY_NAMES.findIndex((name) => word.length > 1 && name.startsWith(word)));
    if (ends.length === 0 || ends.length > 2 || ends.includes(-1)) {
      throw invalid(path, 'must name days in English, as in "Mon-Fri" or "Sat, Sun"', item);
    }
    const [first, last = first] = ends;
    return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, i) => (first + i) % 7);
  });
}

function minuteOf(text: string): number {
  const [, hours, minutes = "0"] = /^(\d{1,2})(?::([0-5]\d))?$/.exec(text) ?? [];
  return Number(hours) * 60 + Number(minutes);
}

/** Spans from the day's start, from "06:00-14:00" or a list of such. One that ends no later than it starts runs past midnight. */
export function readHours(value: unknown, path: string): Span[] {
  return itemsOf(value).map((item) => {
    const ends = typeof item === "string" ? item.split(UP_TO).map(minuteOf) : [];
    const [from, to] = ends;
    if (!(ends.length === 2 && from < DAY && to <= DAY)) {
      throw invalid(path, 'must be times on the 24-hour clock, as in "06:00-14:00"', item);
    }
    return [from, to > from ? to : to + DAY];
  });
}

/** The days from 1 January 1970, a Thursday, to a date written as "2027-01-04". */
export function readDate(value: unknown, path: string): number {
  const time = typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value) ? Date.parse(value) : Number.NaN;
  if (Number.isNaN(time) || new Date(time).toISOString().slice(0, 10) !== value) {
    throw invalid(path, 'must be a date, as in "2027-01-04"', value);
  }
  return time / (DAY * 60_000);
}
