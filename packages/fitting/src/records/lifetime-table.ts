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
import type { Columns } from "./chooser.ts";
import { conditionsOf, listValues, matcher } from "./filter.ts";
import { isOpenEnd, type Lengths, readLengths } from "./lengths.ts";
import { meaningOf } from "./log-words.ts";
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
  /** Another column of ages, in the unit of the times. */
  const agesIn = (column: number | undefined): Float64Array | undefined => {
    if (column === undefined) return undefined;
    const { values, unit } = readLengths(table, column, { ...options, unit: times.unit }, wanted);
    const negative = values.findIndex((value, row) => value < 0 && wanted(row) && column !== columns.entry);
    if (negative >= 0) throw table.badCell(negative, column, "must not be negative");
    return unit && times.unit
      ? values.map((value) => (value * MILLISECONDS[unit]) / MILLISECONDS[times.unit ?? unit])
      : values;
  };
  const [entries, afters, suspensions] = [columns.entry, columns.after, columns.suspensions].map(agesIn);
  const hasFailed = statusReader(table, columns, options);
  const wasFound = foundReader(table, columns, options);
  const countOf = countReader(
    table,
    columns.count ?? columns.failedCount,
    options,
    columns.count === undefined,
  );
  const censoredIn =
    columns.censoredCount === undefined
      ? undefined
      : countReader(table, columns.censoredCount, options, true);
  const timeCells = table.cells(timeColumn);

  const lives = noLives();
  const units = (): number => lives.failures.length + lives.censored.length + lives.intervals.length;
  /** @param after The age after which they failed: `time` if exactly then, and Infinity if they did not. */
  const add = (row: number, time: number, after: number, count: number): void => {
    const entry = entries?.[row] || 0;
    if (entry < 0 || entry > time)
      throw table.badCell(row, columns.entry as number, `must be from 0 to the row's time, ${time}`);
    if (time === entry) {
      table.notes.add("dropped", time === 0 ? ZERO_TIME : NEVER_AT_RISK, table.lines[row]);
      return;
    }
    if (units() + count > FIT_LIMITS.rows)
      throw table.badCell(
        row,
        columns.count ?? timeColumn,
        `brings the units above the limit of ${FIT_LIMITS.rows}`,
      );
    for (let unit = 0; unit < count; unit++) {
      if (after < time) lives.intervals.push([Math.max(after, entry), time]);
      else (after === time ? lives.failures : lives.censored).push(time);
      if (entry > 0) lives.entries.push(entry);
    }
  };
  for (const [row, line] of table.lines.entries()) {
    const condition = unmet(row);
    if (condition !== undefined) {
      table.notes.add("dropped", `does not meet ${condition}`, line);
      continue;
    }
    const time = times.values[row];
    const after = afters?.[row] ?? Number.NaN;
    const survived = suspensions?.[row] ?? (Number.isNaN(time) ? after : Number.NaN);
    if (time < 0)
      throw table.badCell(
        row,
        timeColumn,
        columns.time === undefined ? "must not be before the start" : "must not be negative",
      );
    if (!Number.isNaN(survived)) add(row, survived, Infinity, countOf(row));
    if (Number.isNaN(time)) {
      if (Number.isNaN(survived)) table.notes.add("dropped", NO_TIME, line);
      continue;
    }
    const running = timeCells[row].endsWith("+") || isBlank(timeCells[row]) || isOpenEnd(timeCells[row]);
    if (after > time)
      throw table.badCell(
        row,
        timeColumn,
        `must be at least the row's "${table.name(columns.after as number)}"`,
        "For a unit that had not failed, leave it empty.",
      );
    if (!running && wasFound(row)) add(row, time, after < time ? after : 0, countOf(row));
    else if (running || !hasFailed(row)) add(row, time, Infinity, countOf(row));
    else
      add(
        row,
        time,
        afters && (columns.status === undefined || after >= 0) ? after || 0 : time,
        countOf(row),
      );
    if (censoredIn) add(row, time, Infinity, censoredIn(row));
  }
  for (const reason of [NO_TIME, ZERO_TIME, NEVER_AT_RISK]) table.warnAbout(reason);
  if (units() === 0) throw new InputError("no row is left with a time above 0.");
  return { lives, unit: times.unit };
}

/** Which rows are of units that were found failed, at some age before the row's. */
function foundReader(
  table: Table,
  { status, after }: Columns,
  options: FitOptions,
): (row: number) => boolean {
  if (status === undefined) {
    if (options.left !== undefined)
      throw new InputError("--left needs a status column. Name it with --status.");
    return () => false;
  }
  const cells = table.cells(status);
  const meaning = perValue(lifeStatus);
  const named = options.left === undefined ? undefined : matcher(table, status, options.left, "--left");
  const isFound = (row: number): boolean => named?.(row) ?? meaning(cells[row]) === "left";
  const example = cells.findIndex((_, row) => isFound(row));
  if (example >= 0)
    table.readings.push(
      `In "${table.name(status)}", "${cells[example]}" means that it failed at some time before the row's.`,
    );
  const unbounded =
    after === undefined && options.failed === undefined
      ? cells.findIndex((cell) => meaning(cell) === "interval")
      : -1;
  if (unbounded >= 0)
    throw table.badCell(
      unbounded,
      status,
      "needs the age at which the interval begins",
      "Name its column with --after, and the end's with --time.",
    );
  return isFound;
}

/** What the columns say where none holds a status. */
function withoutStatus(
  table: Table,
  { time, after, suspensions, failedCount, censoredCount }: Columns,
): string {
  const name = (column: number | undefined): string => `"${table.name(column ?? 0)}"`;
  if (after !== undefined)
    return `A unit failed after ${name(after)} and by ${name(time)}. Without the second, it was still working at the first.`;
  if (suspensions !== undefined)
    return `${name(time)} holds failures, and ${name(suspensions)} the ages of units that had not failed.`;
  if (failedCount !== undefined)
    return `${name(failedCount)} and ${name(censoredCount)} count the units that failed and were censored at each age.`;
  return `There is no status column, so a time is a failure unless ${time === undefined ? "it has no end" : "it ends in +"}.`;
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
    table.readings.push(withoutStatus(table, columns));
    return () => true;
  }
  const cells = table.cells(column);
  const name = table.name(column);
  if (options.failed !== undefined) return matcher(table, column, options.failed, "--failed");

  const meaning = perValue(lifeStatus);
  const distinct = [...new Set(cells)];
  askAboutSpells(name, cells, distinct);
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
  const failing = distinct
    .filter((cell) => failed(cell) && meaning(cell) !== "left")
    .map((cell) => `"${cell}"`);
  if (failing.length > 0 || !distinct.some((cell) => meaning(cell) === "left"))
    table.readings.push(`In "${name}", ${failing.slice(0, 8).join(" or ") || "nothing"} means failed.`);
  // Published tables use both conventions under such a heading.
  if (/^cens(or|oring)?$/.test(words) && distinct.every((cell) => /^[01]/.test(cell)))
    table.warnings.push(`In "${name}", 1 is taken to mean censored. If it means failed, give --failed 1.`);
  return (row) => {
    const answer = failed(cells[row]);
    if (answer !== null) return answer;
    const fix = isBlank(cells[row]) ? "Fill it in, give --status none if all failed, or name" : "Name";
    const mayCount = distinct.length > 4 && distinct.every((cell) => /^\d+$/.test(cell));
    const counts = mayCount ? ` If it counts failures, give --count "${name}" --status none.` : "";
    throw table.badCell(
      row,
      column,
      "must be 1 or 0, yes or no, failed or censored",
      `${fix} the values that mean failure with --failed, and any that mean "found failed" with --left.${counts} The column holds ${listValues(cells)}.`,
    );
  };
}

/** Rows that take turns at "running" and something else are the spells of a machine, and no unit was censored. */
function askAboutSpells(name: string, cells: readonly string[], distinct: readonly string[]): void {
  const running = distinct.slice(0, 20).find((cell) => meaningOf(cell) === "running");
  const turns = cells.filter((cell, row) => row > 0 && (cell === running) !== (cells[row - 1] === running));
  if (cells.length < 12 || turns.length < 0.9 * cells.length) return;
  throw new InputError(
    `every second row is "${running}", as in a log of states, but no column says when each began. Name one with --start, or fit the up times alone with --where "${name}=${running}" --status none. If the rows are units, name the values that mean failure with --failed.`,
  );
}

function countReader(
  table: Table,
  column: number | undefined,
  options: FitOptions,
  blankIsNone: boolean,
): (row: number) => number {
  if (column === undefined) return () => 1;
  const mark = decimalMarkOf(table, column, options.decimal);
  return (row) => {
    const count = readNumber(table.cells(column)[row], mark);
    if (Number.isInteger(count) && count >= 0) return count;
    if (blankIsNone && isBlank(table.cells(column)[row])) return 0;
    throw table.badCell(
      row,
      column,
      "must be a whole number of units",
      "If it is no count, give --count none.",
    );
  };
}
