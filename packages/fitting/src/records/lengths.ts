import { MILLISECONDS, parseDuration, type TimeUnit } from "../cells/duration.ts";
import { readHeading } from "../cells/headings.ts";
import { readNumber } from "../cells/number.ts";
import { isBlank } from "../cells/text.ts";
import { decimalMarkOf } from "../table/decimal-mark.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";

/** A column of lengths of time. */
export interface Lengths {
  /** NaN where the cell is blank or the row was not wanted. */
  readonly values: Float64Array;
  /** Absent when they are plain numbers and nothing names their unit. */
  readonly unit?: TimeUnit;
}

/**
 * Reads numbers and durations. Plain numbers are in the unit of the heading, else of the options; durations are
 * converted to that unit, or to hours if there is none.
 * @param wanted Whether a row is used. Only there is a bad cell an error.
 */
export function readLengths(
  table: Table,
  column: number,
  options: FitOptions,
  wanted: (row: number) => boolean,
): Lengths {
  const cells = table.cells(column);
  const heading = table.headings[column];
  const mark = decimalMarkOf(table, column, options.decimal);
  const unit = readHeading(heading).unit ?? options.unit;
  const pair =
    /(?<!h:)\bmm?:ss/i.test(heading) || unit === "minutes" || unit === "seconds" ? "minutes" : "hours";
  const values = new Float64Array(cells.length).fill(Number.NaN);
  let plainRow = -1;
  let spelt = false;
  let paired = false;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row].endsWith("+") ? cells[row].slice(0, -1).trim() : cells[row];
    const clock = cell.includes(":");
    let value = clock ? Number.NaN : readNumber(cell, mark);
    if (!Number.isNaN(value)) {
      if (plainRow < 0 && value !== 0) plainRow = row;
    } else if (isBlank(cell) || isOpenEnd(cell)) continue;
    else {
      value = parseDuration(cell, mark, pair) / MILLISECONDS[unit ?? "hours"];
      spelt ||= !Number.isNaN(value);
      paired ||= clock && /^\d+:\d+$/.test(cell);
    }
    if (Number.isFinite(value)) values[row] = value;
    else if (wanted(row))
      throw table.badCell(row, column, "must be a number or a duration such as 1:30:00 or 90 min");
  }
  if (spelt && plainRow >= 0 && !unit) {
    throw table.badCell(plainRow, column, "has no unit, though other cells of its column do", "Give --unit.");
  }
  if (mark === "," && plainRow >= 0) table.readings.push(`"${table.name(column)}" has decimal commas.`);
  if (paired) {
    const meaning =
      pair === "hours"
        ? "hours and minutes (for minutes and seconds, give --unit minutes)"
        : "minutes and seconds";
    table.readings.push(`In "${table.name(column)}", 1:30 is read as ${meaning}.`);
  }
  return { values, unit: unit ?? (spelt ? "hours" : undefined) };
}

/** Whether a cell says that something has not ended. */
export function isOpenEnd(cell: string): boolean {
  return /^(open|ongoing|active|pending|still down|in progress|offen|\+?inf(inity)?|∞|\*)$|^9999-|\/9999\b|^0000-00-00/i.test(
    cell,
  );
}
