import { InputError } from "@hedgeline/sim-core";
import { MILLISECONDS, type TimeUnit } from "../cells/duration.ts";
import { readHeading, USUAL_HEADINGS } from "../cells/headings.ts";
import { readNumber } from "../cells/number.ts";
import { isBlank, perValue } from "../cells/text.ts";
import { type Lives, noLives } from "../likelihood/lives.ts";
import { decimalMarkOf } from "../table/decimal-mark.ts";
import type { Table } from "../table/table.ts";
import { FIT_LIMITS } from "../terms/limits.ts";
import type { FitOptions } from "../terms/options.ts";
import type { Columns } from "./columns.ts";
import { conditionsOf, listValues, matcher } from "./filter.ts";
import { isOpenEnd, type Lengths, readLengths } from "./lengths.ts";
import { readMoments } from "./moments.ts";
import { lifeStatus } from "./status-words.ts";

const NO_TIME = "no time";
const ZERO_TIME = "a time of 0, which no fitted family allows";
const NEVER_AT_RISK = "it left observation at the age at which it entered";

/** The lives in a table with one row for each unit, or for each group of like units. */
export function readLifetimeTable(
  table: Table,
  columns: Columns,
  options: FitOptions,
): { lives: Lives; unit?: TimeUnit } {
  const conditions = conditionsOf(table, options.where);
  const unmet = (row: number): string | undefined =>
    conditions.find((condition) => !condition.passes(row))?.text;
  const wanted = (row: number): boolean => unmet(row) === undefined;
  const timeColumn = (columns.time ?? columns.end) as number;
  if (options.until !== undefined && columns.time !== undefined)
    throw new InputError("--until is for records with dates, and this is a table of ages.");
  const times =
    columns.time === undefined
      ? spans(table, columns, options, wanted)
      : readLengths(table, timeColumn, options, wanted);
  const entries =
    columns.entry === undefined
      ? undefined
      : readLengths(table, columns.entry, { ...options, unit: times.unit }, wanted);
  const entryScale = entries?.unit && times.unit ? MILLISECONDS[entries.unit] / MILLISECONDS[times.unit] : 1;
  const hasFailed = statusReader(table, columns, options);
  const countOf = countReader(table, columns.count, options);
  const timeCells = table.cells(timeColumn);

  const lives = noLives();
  for (const [row, line] of table.lines.entries()) {
    const condition = unmet(row);
    const time = times.values[row];
    const entry = (entries?.values[row] || 0) * entryScale;
    if (condition !== undefined) table.notes.add("dropped", `does not meet ${condition}`, line);
    else if (time < 0)
      throw table.badCell(
        row,
        timeColumn,
        columns.time === undefined ? "must not be before the start" : "must not be negative",
      );
    else if (Number.isNaN(time)) table.notes.add("dropped", NO_TIME, line);
    else if (entry < 0 || entry > time)
      throw table.badCell(row, columns.entry as number, `must be from 0 to the row's time, ${time}`);
    else if (time === entry) table.notes.add("dropped", time === 0 ? ZERO_TIME : NEVER_AT_RISK, line);
    else {
      const count = countOf(row);
      if (lives.failures.length + lives.censored.length + count > FIT_LIMITS.rows) {
        throw table.badCell(
          row,
          columns.count as number,
          `brings the units above the limit of ${FIT_LIMITS.rows}`,
        );
      }
      const running = timeCells[row].endsWith("+") || isBlank(timeCells[row]) || isOpenEnd(timeCells[row]);
      const list = !running && hasFailed(row) ? lives.failures : lives.censored;
      for (let unit = 0; unit < count; unit++) {
        list.push(time);
        if (entry > 0) lives.entries.push(entry);
      }
    }
  }
  for (const reason of [NO_TIME, ZERO_TIME, NEVER_AT_RISK]) table.warnAbout(reason);
  if (lives.failures.length + lives.censored.length === 0)
    throw new InputError("no row is left with a time above 0.");
  return { lives, unit: times.unit };
}

/** Lives given by two dates. One without an end was still running at `until`. */
function spans(
  table: Table,
  columns: Columns,
  options: FitOptions,
  wanted: (row: number) => boolean,
): Lengths {
  const { starts, ends, until } = readMoments(table, columns as Columns & { start: number }, options, wanted);
  const unit = options.unit ?? "hours";
  const open = ends.findIndex((end, row) => Number.isNaN(end) && !Number.isNaN(starts[row]) && wanted(row));
  if (open >= 0 && until === undefined)
    throw table.badCell(
      open,
      columns.end as number,
      "must be the date of failure, or the last date seen working",
      "If such units were still working, say on which date with --until.",
    );
  const late = ends.findIndex((end, row) => until !== undefined && end > until && wanted(row));
  if (late >= 0) throw table.badCell(late, columns.end as number, "must not be after --until");
  const span = (end: number, row: number): number => (Number.isNaN(end) ? (until ?? end) : end) - starts[row];
  return { values: ends.map((end, row) => span(end, row) / MILLISECONDS[unit]), unit };
}

function statusReader(table: Table, columns: Columns, options: FitOptions): (row: number) => boolean {
  const column = columns.status;
  if (column === undefined) {
    if (options.failed !== undefined)
      throw new InputError("--failed needs a status column. Name it with --status.");
    const unless = columns.time === undefined ? "it has no end" : "it ends in +";
    table.readings.push(`There is no status column, so a time is a failure unless ${unless}.`);
    return () => true;
  }
  const cells = table.cells(column);
  const name = table.name(column);
  if (options.failed !== undefined) return matcher(table, column, options.failed, "--failed");

  const meaning = perValue(lifeStatus);
  const distinct = [...new Set(cells)];
  const { words } = readHeading(name);
  const asksCensored =
    USUAL_HEADINGS.status[1].test(words) ||
    /^(still )?(running|alive|working|survived|in service)$/.test(words);
  const fIsFalse = distinct.some((cell) => cell.toLowerCase() === "t");
  // A column of crosses leaves the other rows empty.
  const ticked = distinct.length > 1 && distinct.every((cell) => /^x?$/i.test(cell));
  const failed = perValue((cell): boolean | null => {
    const said = meaning(cell);
    if (said === "yes") return !asksCensored;
    if (said === "no" || (said === "f" && fIsFalse) || (ticked && cell === "")) return asksCensored;
    return said === "unknown" ? null : said !== "censored";
  });
  const failing = distinct.filter((cell) => failed(cell)).map((cell) => `"${cell}"`);
  table.readings.push(`In "${name}", ${failing.slice(0, 8).join(" or ") || "nothing"} means failed.`);
  // Published tables use both conventions under such a heading.
  if (/^cens(or|oring)?$/.test(words) && distinct.every((cell) => /^[01]/.test(cell)))
    table.warnings.push(`In "${name}", 1 is taken to mean censored. If it means failed, give --failed 1.`);
  return (row) => {
    const answer = failed(cells[row]);
    if (answer !== null) return answer;
    const fix = isBlank(cells[row]) ? "Fill it in, give --status none if all failed, or name" : "Name";
    throw table.badCell(
      row,
      column,
      "must be 1 or 0, yes or no, failed or censored",
      `${fix} the values that mean failure with --failed. The column holds ${listValues(cells)}.`,
    );
  };
}

function countReader(table: Table, column: number | undefined, options: FitOptions): (row: number) => number {
  if (column === undefined) return () => 1;
  const mark = decimalMarkOf(table, column, options.decimal);
  return (row) => {
    const count = readNumber(table.cells(column)[row], mark);
    if (Number.isInteger(count) && count >= 0) return count;
    throw table.badCell(
      row,
      column,
      "must be a whole number of units",
      "If it is no count, give --count none.",
    );
  };
}
