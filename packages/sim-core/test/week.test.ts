import { expect, test } from "vitest";
import { week } from "../src/index.ts";

const hourly = (options) => week({ unit: "hour", ...options });
const daily = (days, ...spans) =>
  days.flatMap((day) => spans.map((span) => span.map((hour) => hour + 24 * day)));

test("Monday to Friday, with a break, however it is spelt", () => {
  const on = daily([0, 1, 2, 3, 4], [6, 10], [10.25, 14]);
  for (const days of ["Mon-Fri", "monday to friday", "Mo – We, THU, Fri", ["Mon-Tue", "Wed-Fri"]]) {
    expect(hourly({ days, hours: "06:00-14:00", breaks: "10:00-10:15" })).toEqual({
      period: 168,
      on,
      holidays: [],
      extra: [],
    });
  }
  expect(hourly({ days: "Mon-Fri", hours: ["6-10", "10:15 to 14:00"] }).on).toEqual(on);
});

test("the unit scales every time", () => {
  const options = { days: "Tue", hours: "06:00-18:00" };
  expect(week({ ...options, unit: "day" })).toMatchObject({ period: 7, on: [[1.25, 1.75]] });
  expect(week({ ...options, unit: "second" })).toMatchObject({ period: 604_800, on: [[108_000, 151_200]] });
});

test("round the clock is one span", () => {
  expect(hourly({}).on).toEqual([[0, 168]]);
  expect(hourly({ hours: "06:00-06:00" }).on).toEqual([[0, 168]]);
});

test("a night belongs to the day on which it starts, and so does its holiday", () => {
  const { on, holidays } = hourly({
    days: "Sun-Mon",
    hours: "22:00-06:00",
    breaks: "02:00-03:00",
    holidays: [7],
  });
  expect(on.flat()).toEqual([0, 2, 3, 6, 22, 26, 27, 30, 166, 168]);
  expect(holidays.flat()).toEqual([190, 194, 195, 198]);
});

test("dates count from the start, which need not be a Monday", () => {
  // 1 January 2027 is a Friday.
  const { on, holidays, extra } = hourly({
    hours: { "Mon-Thu": "08:00-16:00", Fri: "08:00-12:00" },
    start: "2027-01-01",
    holidays: ["2026-12-25", { from: "2027-01-08", to: "2027-01-11" }],
    overtime: [{ day: "2027-01-02", hours: "09:00-11:00" }],
  });
  expect(on).toEqual([[8, 12], ...daily([3, 4, 5, 6], [8, 16])]);
  expect(holidays).toEqual([...daily([7], [8, 12]), ...daily([10], [8, 16])]);
  expect(extra).toEqual([[33, 35]]);
});

test.each([
  ['week.unit must be "second" or "minute" or "hour" or "day"', { unit: undefined }],
  ['week.days must name days in English, as in "Mon-Fri" or "Sat, Sun", got "Lundi"', { days: "Lundi" }],
  ['week.hours must be times on the 24-hour clock, as in "06:00-14:00", got "6am-2pm"', { hours: "6am-2pm" }],
  ["week.breaks must be times on the 24-hour clock", { breaks: "12:00-12:75" }],
  ["week has both days and hours by day", { days: "Mon", hours: { Mon: "6-14" } }],
  [
    "week.holidays[0] is a date, so week needs the date on which the run starts",
    { holidays: ["2027-01-01"] },
  ],
  ['week.start must be a date, as in "2027-01-04", got "2027-02-30"', { start: "2027-02-30" }],
  ["week.holidays[0] must last from 1 to 100000 days", { holidays: [{ from: 5, to: 2 }] }],
])("%s", (message, options) => {
  expect(() => hourly(options)).toThrow(message);
});
