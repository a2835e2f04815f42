import { InputError, invalid } from "@hedgeline/sim-core";
import { type DateOrder, dateReadings, splitStamp } from "../cells/date.ts";
import { MILLISECONDS } from "../cells/duration.ts";
import { readHeading } from "../cells/headings.ts";
import { readNumber } from "../cells/number.ts";
import { isBlank } from "../cells/text.ts";
import { TimeZone } from "../cells/time-zone.ts";
import { decimalMarkOf } from "../table/decimal-mark.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";
import type { Columns } from "./chooser.ts";
import { isOpenEnd } from "./lengths.ts";

/** The start and end of each row in milliseconds, NaN where there is none. */
export interface Moments {
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  /** The moment that `until` names. */
  readonly until?: number;
  /** The moment that `from` names. */
  readonly from?: number;
  /** How far the plant's clocks were ahead of these moments. Absent for a meter's readings, which tell no time of day. */
  readonly offsetAt?: (moment: number) => number;
  /** The order of the dates, for reading others like them. */
  readonly order?: DateOrder;
}

type Wanted = (row: number) => boolean;

/** A column of stamps, its dates not yet resolved: one order must suit every date of the file. */
interface Stamps {
  readonly column: number;
  /** An index into the file's distinct dates, or one of the two codes below. */
  readonly dates: Int32Array;
  readonly times: Float64Array;
  readonly offsets: Float64Array;
}
const NOTHING = -1;
const NO_DATE = -2;
const ORDER_NAMES = { dmy: "day, month, year", mdy: "month, day, year", ymd: "year, month, day" };
const DATE_RULE = "must be a date and time, such as 2024-03-31 14:05:00";

/** Reads the start and end columns. A bad cell is an error only in a wanted row. */
export function readMoments(
  table: Table,
  columns: Columns & { start: number },
  options: FitOptions,
  wanted: Wanted,
): Moments {
  const sample = table.sample(columns.start);
  const numbers = sample.filter(
    (cell) => !Number.isNaN(readNumber(cell, ".")) && !/^(19|20)\d{6}(\d{4}|\d{6})?$/.test(cell),
  );
  if (numbers.length > sample.length / 2) return numericMoments(table, columns, options, wanted);
  return new Calendar(table, options, wanted).moments(columns);
}

/** Whether a column that is headed as a date holds a spreadsheet's numbers for the days from 1968 to 2064. */
export function countsDays(table: Table, column: number): boolean {
  const sample = table.sample(column).map((cell) => readNumber(cell, "."));
  const isDated = /\b(date|datum|fecha|tarih|date ?time|at|on)$|^date\b/.test(
    readHeading(table.headings[column]).words,
  );
  return isDated && sample.length > 0 && sample.every((day) => day >= 25_000 && day <= 60_000);
}

class Calendar {
  private readonly table: Table;
  private readonly options: FitOptions;
  private readonly wanted: Wanted;
  private readonly index = new Map<string, number>();
  private readonly dates: { row: number; column: number; readings: ReturnType<typeof dateReadings> }[] = [];
  private readonly zone?: TimeZone;
  private withOffset = false;
  private withoutOffset?: { row: number; column: number };

  constructor(table: Table, options: FitOptions, wanted: Wanted) {
    this.table = table;
    this.options = options;
    this.wanted = wanted;
    if (options.timeZone !== undefined) this.zone = new TimeZone(options.timeZone);
  }

  moments(columns: Columns & { start: number }): Moments {
    const { table } = this;
    const start = this.stamps(columns.start, columns.startDate);
    const end = columns.end === undefined ? undefined : this.stamps(columns.end, columns.endDate);
    if (this.withOffset && this.withoutOffset && !this.zone) {
      const { row, column } = this.withoutOffset;
      throw table.badCell(
        row,
        column,
        "has no UTC offset, though other cells do",
        "Give its zone with --time-zone.",
      );
    }
    const order = this.order();
    const days = this.dates.map((date) => date.readings[order] ?? Number.NaN);
    const starts = new Float64Array(table.lines.length).fill(Number.NaN);
    const ends = starts.slice();
    for (let row = 0; row < starts.length; row++) {
      if (start.dates[row] === NO_DATE && this.wanted(row)) {
        throw table.badCell(
          row,
          start.column,
          "needs a date",
          'Write it in the cell, or in a column headed "date".',
        );
      }
      if (start.dates[row] < 0) continue;
      const day = days[start.dates[row]];
      starts[row] = this.instant(day + start.times[row], start.offsets[row]);
      if (!end || end.dates[row] === NOTHING) continue;
      // An end with no date of its own is the next time that the clock shows it.
      const nextDay = end.times[row] < start.times[row] ? MILLISECONDS.days : 0;
      const endDay = end.dates[row] === NO_DATE ? day + nextDay : days[end.dates[row]];
      ends[row] = this.instant(endDay + end.times[row], end.offsets[row], starts[row]);
    }
    const [from, until] = [this.named("from", order), this.named("until", order)];
    return { starts, ends, from, until, order, offsetAt: this.offsets(starts, start.offsets) };
  }

  /** By the zone if one is given, and else by the latest start that says its offset. */
  private offsets(starts: Float64Array, offsets: Float64Array): (moment: number) => number {
    const { zone } = this;
    if (zone) return (moment) => zone.offsetAt(moment);
    if (!this.withOffset) return () => 0;
    const rows = [...starts.keys()].filter((row) => !Number.isNaN(starts[row] + offsets[row]));
    const changes = rows
      .sort((a, b) => starts[a] - starts[b])
      .filter((row, at) => offsets[row] !== offsets[rows[at - 1]]);
    // Clocks change twice a year. More changes are the zones of several sites.
    if (changes.length > 200) return () => offsets[rows[0]];
    return (moment) => offsets[changes.findLast((row) => starts[row] <= moment) ?? rows[0]] ?? 0;
  }

  private instant(wall: number, offset: number, notBefore?: number): number {
    if (!Number.isNaN(offset)) return wall - offset;
    return this.zone ? this.zone.instant(wall, notBefore) : wall;
  }

  private named(option: "from" | "until", order: DateOrder): number | undefined {
    const text = this.options[option];
    if (text === undefined) return undefined;
    const stamp = splitStamp(`${text}`);
    const day = stamp && dateReadings(stamp.date)[order];
    if (!stamp || day === undefined) throw invalid(`--${option}`, DATE_RULE, text);
    return this.instant(day + (stamp.time ?? 0), stamp.offset ?? Number.NaN);
  }

  private stamps(column: number, dateColumn?: number): Stamps {
    const cells = this.table.cells(column);
    const dates = new Int32Array(cells.length).fill(NOTHING);
    const times = new Float64Array(cells.length);
    const offsets = new Float64Array(cells.length);
    for (let row = 0; row < cells.length; row++) {
      if (isBlank(cells[row]) || isOpenEnd(cells[row])) continue;
      const stamp = splitStamp(cells[row]);
      let date = stamp?.date;
      const beside = date === "" && dateColumn !== undefined;
      if (beside) date = splitStamp(withoutDayNumber(this.table.cells(dateColumn)[row]))?.date;
      const source = beside ? dateColumn : column;
      if (date !== undefined) dates[row] = date === "" ? NO_DATE : this.dateIndex(date, row, source);
      if (!stamp || dates[row] === NOTHING) {
        if (this.wanted(row)) throw this.table.badCell(row, source, DATE_RULE);
        continue;
      }
      times[row] = stamp.time ?? 0;
      offsets[row] = stamp.offset ?? Number.NaN;
      if (stamp.offset !== undefined) this.withOffset = true;
      else this.withoutOffset ??= { row, column };
    }
    return { column, dates, times, offsets };
  }

  private dateIndex(date: string, row: number, column: number): number {
    let index = this.index.get(date);
    if (index === undefined) {
      const readings = dateReadings(date);
      const exists = Object.values(readings).some((day) => day !== undefined);
      index = exists ? this.dates.push({ row, column, readings }) - 1 : NOTHING;
      this.index.set(date, index);
    }
    return index;
  }

  /** The one order in which every date exists. If several do and they disagree, only the user knows. */
  private order(): DateOrder {
    const { table, dates } = this;
    const open = dates.filter(({ readings }) => new Set(Object.values(readings)).size > 1);
    if (open.length === 0) return this.options.dateOrder ?? "ymd";
    // Only with dashes is a two-digit year commonly put first.
    const dashes = /^\d\d-\d\d-\d\d\b/.test(table.cells(open[0].column)[open[0].row]);
    const candidates: DateOrder[] = this.options.dateOrder ? [this.options.dateOrder] : ["dmy", "mdy"];
    if (dashes && !this.options.dateOrder) candidates.push("ymd");
    const misfits = (order: DateOrder): typeof dates =>
      open.filter(({ readings }) => readings[order] === undefined);
    const orders = candidates.filter((order) => misfits(order).length === 0);
    if (orders.length === 0) {
      const [nearest] = candidates.sort((a, b) => misfits(a).length - misfits(b).length);
      const { row, column } = misfits(nearest)[0];
      throw table.badCell(
        row,
        column,
        `must be a date in the order ${ORDER_NAMES[nearest]}, like the others`,
      );
    }
    const doubtful = open.find(({ readings }) =>
      orders.some((order) => readings[order] !== readings[orders[0]]),
    );
    if (doubtful) {
      const choices = orders.map((order) => {
        const day = new Date(doubtful.readings[order] ?? 0).toLocaleDateString("en-GB", {
          dateStyle: "long",
          timeZone: "UTC",
        });
        return `--date-order ${order} for ${day}`;
      });
      const question = `Which is the day and which the month? Give ${choices.join(", or ")}.`;
      throw table.badCell(doubtful.row, doubtful.column, "is an ambiguous date", question);
    }
    table.readings.push(`Dates are in the order ${ORDER_NAMES[orders[0]]}.`);
    return orders[0];
  }
}

/** A spreadsheet counts days from 30 December 1899. Beside a time of day, such a number can be nothing else. */
function withoutDayNumber(cell: string): string {
  if (!/^[2-6]\d{4}([.,]0+)?$/.test(cell)) return cell;
  return new Date(Date.UTC(1899, 11, 30 + Number.parseInt(cell, 10))).toISOString().slice(0, 10);
}

/** Starts and ends that are plain numbers: an hour meter, Unix time, a spreadsheet's day numbers. */
function numericMoments(
  table: Table,
  columns: Columns & { start: number },
  options: FitOptions,
  wanted: Wanted,
): Moments {
  const read = (column: number | undefined): Float64Array => {
    if (column === undefined) return new Float64Array(table.lines.length).fill(Number.NaN);
    const mark = decimalMarkOf(table, column, options.decimal);
    return Float64Array.from(table.cells(column), (cell, row) => {
      const value = readNumber(cell, mark);
      if (Number.isFinite(value)) return value;
      if (isBlank(cell) || isOpenEnd(cell) || !wanted(row)) return Number.NaN;
      throw table.badCell(row, column, "must be a number, like the other starts and ends");
    });
  };
  const starts = read(columns.start);
  const within = (low: number, high: number): boolean =>
    starts.every((start) => !(start < low || start > high));
  const name = table.name(columns.start);
  let unit = readHeading(name).unit;
  if (!unit && within(6e8, 4e9)) unit = "seconds";
  if (!unit && within(6e11, 4e12)) unit = "milliseconds";
  if (!unit && /date|datum/i.test(name) && countsDays(table, columns.start)) unit = "days";
  unit ??= options.unit;
  if (!unit && within(25_000, 60_000)) {
    throw new InputError(
      `"${name}" holds plain numbers. Are they a spreadsheet's dates, or hours? Give --unit days or --unit hours.`,
    );
  }
  if (unit) table.readings.push(`"${name}" counts ${unit}.`);
  else
    table.warnings.push(
      `"${name}" holds plain numbers, which are taken as hours. If they are not, give --unit.`,
    );
  const scale = (value: number): number => Math.round(value * MILLISECONDS[unit ?? "hours"]);
  const [from, until] = (["from", "until"] as const).map((option) => {
    const moment = options[option] === undefined ? undefined : scale(readNumber(`${options[option]}`, "."));
    if (Number.isNaN(moment))
      throw invalid(`--${option}`, "must be a number, like the starts", options[option]);
    return moment;
  });
  const moments = { starts: starts.map(scale), ends: read(columns.end).map(scale), from, until };
  if (unit === "days" && within(25_000, 60_000))
    return { ...moments, offsetAt: () => Date.UTC(1899, 11, 30) };
  if (!(unit === "seconds" && within(6e8, 4e9)) && !(unit === "milliseconds" && within(6e11, 4e12)))
    return moments;
  const zone = options.timeZone === undefined ? undefined : new TimeZone(options.timeZone);
  return { ...moments, offsetAt: (moment) => zone?.offsetAt(moment) ?? 0 };
}
