import { MILLISECONDS } from "../cells/duration.ts";
import { LOG_HEADINGS, readHeading } from "../cells/headings.ts";
import type { Columns } from "../records/chooser.ts";
import { readLengths } from "../records/lengths.ts";
import type { Moments } from "../records/moments.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";

export const DISAGREES = "its duration is not its end less its start, and the end was used";

/**
 * Fills in the ends that are missing, and notes those that disagree with their durations. A work order stays open
 * for longer than its machine stands, and two dates tell no hours, so there the durations are used throughout.
 * @returns The rows that are known to have ended, though not after how long.
 */
export function applyDurations(
  table: Table,
  columns: Columns,
  options: FitOptions,
  wanted: (row: number) => boolean,
  { starts, ends }: Moments,
): (row: number) => boolean {
  const given = ends.slice();
  const column = columns.duration as number;
  const words = (of: number): string => readHeading(table.headings[of]).words;
  const useAlone = (why?: string): void => {
    if (why) table.readings.push(`A stop lasts as long as "${table.name(column)}" says, since ${why}.`);
    ends.fill(Number.NaN);
  };
  const end = options.end === undefined ? columns.end : undefined;
  let alone = options.end === undefined && options.duration !== undefined;
  if (alone) useAlone();
  else if (end !== undefined) {
    const isClosing = LOG_HEADINGS.closed[1].test(words(end));
    alone = isClosing || !ends.some((moment) => moment % MILLISECONDS.days);
    if (alone)
      useAlone(`"${table.name(end)}" tells only ${isClosing ? "when the order was closed" : "the day"}`);
  }
  const needed = (row: number): boolean => wanted(row) && Number.isNaN(ends[row]);
  const { values, unit = unitOfDurations(table, columns, values, needed) } = readLengths(
    table,
    column,
    options,
    needed,
  );
  const isUntimed = (row: number): boolean => Number.isNaN(ends[row]) && !Number.isNaN(given[row]);
  if (unit === undefined) return isUntimed;

  const durations = values.map((value) => Math.round(value * MILLISECONDS[unit]));
  const cells = table.cells(column);
  const excess = (row: number): number => {
    const rounding = Math.max(MILLISECONDS.minutes, cells[row].includes(":") ? 0 : MILLISECONDS[unit] / 2);
    const difference = ends[row] - starts[row] - durations[row];
    return Math.abs(difference) > rounding && wanted(row) ? difference : 0;
  };
  const compared = [...starts.keys()].filter(
    (row) => wanted(row) && !Number.isNaN(ends[row] + durations[row]),
  );
  const isDowntime = /\b(down ?time|down|lost|stillstand\w*|ausfall\w*)\b/.test(words(column));
  if (
    end !== undefined &&
    isDowntime &&
    compared.filter((row) => excess(row) > 0).length > compared.length / 2
  ) {
    alone = true;
    useAlone(`most rows are open for longer (to use their ends, give --end "${table.name(end)}")`);
  }
  durations.forEach((duration, row) => {
    // An export gives an unfinished stop a duration of 0, or of the time so far.
    if (Number.isNaN(ends[row]))
      ends[row] = duration === 0 && columns.end !== undefined && !alone ? Number.NaN : starts[row] + duration;
    else if (excess(row) !== 0) table.notes.add("kept", DISAGREES, table.lines[row]);
  });
  return isUntimed;
}

/** Plain numbers without a unit are hours beside plain starts. Beside dates, only the user knows. */
function unitOfDurations(
  table: Table,
  columns: Columns,
  values: Float64Array,
  needed: (row: number) => boolean,
): "hours" | undefined {
  if (table.sample(columns.start as number).every((cell) => /^\d{1,8}([.,]\d+)?$/.test(cell))) return "hours";
  const row = values.findIndex((value, at) => value > 0 && needed(at));
  if (row < 0) return undefined;
  throw table.badCell(
    row,
    columns.duration as number,
    "has no unit",
    "Is it seconds, minutes or hours? Give --unit.",
  );
}
