import { InputError } from "@hedgeline/sim-core";
import { dateReadings, isDate, splitStamp } from "../cells/date.ts";
import { parseDuration } from "../cells/duration.ts";
import { readHeading, USUAL_HEADINGS } from "../cells/headings.ts";
import { readNumber } from "../cells/number.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";
import { lifeStatus, saysCensored } from "./status-words.ts";

/** The options that name a column. */
export const ROLES = ["time", "status", "entry", "count", "machine", "start", "end", "duration"] as const;
type Role = (typeof ROLES)[number] | "startDate" | "endDate" | "category";

/** The column of each role that a file has. */
export type Columns = Partial<Record<Role, number>>;

const isNumber = (cell: string): boolean => !Number.isNaN(readNumber(cell.replace(/\+$/, ""), "."));
const isLength = (cell: string): boolean => isNumber(cell) || !Number.isNaN(parseDuration(cell, "."));
const isClock = (cell: string): boolean => splitStamp(cell)?.date === "";
const isMoment = (cell: string): boolean => isDate(cell) || isClock(cell) || isNumber(cell);
const isStatus = (cell: string): boolean => lifeStatus(cell) !== "unknown";

/** A cell's instant in each order of day and month, or NaN. */
function instantsOf(cell: string): number[] {
  const stamp = splitStamp(cell);
  const { dmy, mdy } = dateReadings(stamp?.date ?? "");
  return [dmy, mdy].map((day) => (day ?? Number.NaN) + (stamp?.time ?? 0));
}

/** Hands out each column once: first as the options say, then by heading and content. */
class Chooser {
  readonly columns: Columns = {};
  readonly table: Table;
  private readonly options: FitOptions;
  private readonly headings: ReturnType<typeof readHeading>[];

  constructor(table: Table, options: FitOptions) {
    this.table = table;
    this.options = options;
    this.headings = table.headings.map(readHeading);
    for (const role of ROLES) {
      const name = options[role];
      if (name !== undefined && name !== "none") this.columns[role] = table.find(name, `--${role}`);
    }
  }

  free(): number[] {
    const taken = Object.values(this.columns);
    return this.headings.map((_, column) => column).filter((column) => !taken.includes(column));
  }

  words(column: number): string {
    return this.headings[column].words;
  }

  /** Whether most filled cells pass. The others are reported later, by line. */
  holds(column: number | undefined, test: (cell: string) => boolean, share = 0.5): boolean {
    if (column === undefined) return false;
    const sample = this.table.sample(column);
    return sample.filter(test).length >= share * sample.length && (sample.length > 0 || share < 1);
  }

  isOpen(role: Role): boolean {
    return this.columns[role] === undefined && this.options[role as keyof FitOptions] !== "none";
  }

  take(role: Role, patterns: readonly RegExp[], accepts: (column: number) => boolean = () => true): void {
    for (const pattern of patterns) {
      if (!this.isOpen(role)) return;
      const column = this.free().find((free) => {
        const { words, unit } = this.headings[free];
        return (words !== "" || unit !== undefined) && pattern.test(words) && accepts(free);
      });
      if (column !== undefined) this.columns[role] = column;
    }
  }

  /** Whether `first` comes before `second` in most rows, whichever way their dates are read. */
  precedes(first: number, second: number): boolean {
    const [from, to] = [first, second].map((column) =>
      this.table.cells(column).slice(0, 400).map(instantsOf),
    );
    const signs = from.flatMap((instants, row) =>
      instants.map((instant, order) => Math.sign(to[row][order] - instant)),
    );
    return signs.reduce((sum, sign) => sum + (sign || 0), 0) >= 0;
  }

  /** Under any headings, a file's only two columns of dates are a start and an end, and the earlier is the start. */
  takeDatePair(): void {
    const { columns } = this;
    const told = this.options.start !== undefined || this.options.end !== undefined;
    const taken = [columns.start, columns.end].filter((column) => column !== undefined);
    const dated = [...taken, ...this.free()].filter(
      (column) => this.holds(column, isDate) && this.table.sample(column).length > 0,
    );
    if (told || dated.length !== 2 || !taken.every((column) => dated.includes(column))) return;
    // Beside a duration, a second date may be anything. Of two named columns, only "stop" and "start" can swap.
    if (taken.length < 2 && columns.duration !== undefined) return;
    if (taken.length === 2 && !/^stop/.test(this.words(taken[1]))) return;
    // A date beside a stamp only repeats its day.
    if (dated.some((column) => USUAL_HEADINGS.date[0].test(this.words(column)))) return;
    [columns.start, columns.end] = this.precedes(dated[0], dated[1]) ? dated : dated.toReversed();
  }

  /** Takes the only free column that passes. */
  takeOnly(role: Role, accepts: (column: number) => boolean): void {
    const found = this.isOpen(role) ? this.free().filter(accepts) : [];
    if (found.length === 1) this.columns[role] = found[0];
  }
}

/** Decides whether a file lists lifetimes or stops, and which column holds what. */
export function chooseColumns(
  table: Table,
  options: FitOptions,
): { kind: "lifetimes" | "stops"; columns: Columns } {
  const named = (role: keyof FitOptions): boolean => options[role] !== undefined && options[role] !== "none";
  const forTable = (["time", "entry", "count", "failed"] as const).find(named);
  const forLog = (["machine", "duration", "idle", "mergeGap"] as const).find(named);
  if (forTable && forLog) {
    const flag = forLog === "mergeGap" ? "merge-gap" : forLog;
    throw new InputError(
      `--${forTable} is for a table of lifetimes and --${flag} for a log of stops. Give one.`,
    );
  }
  if (!forTable) {
    const log = logColumns(new Chooser(table, options));
    const { start, end, duration, status, category } = log.columns;
    const complete = start !== undefined && (end ?? duration ?? status ?? category) !== undefined;
    if (complete && (forLog || !listsLives(log))) return { kind: "stops", columns: log.columns };
    if (forLog) {
      const missing = start === undefined ? "start of each stop" : "end or duration of each stop";
      throw notFound(table, missing, start === undefined ? "--start" : "--end or --duration");
    }
  }
  return { kind: "lifetimes", columns: lifetimeColumns(new Chooser(table, options)) };
}

function logColumns(chooser: Chooser): Chooser {
  const { columns } = chooser;
  const holding = (test: (cell: string) => boolean) => (column: number) => chooser.holds(column, test);
  // Of "Start date" and "Start time", the time is taken first and the date joins it below.
  for (const role of ["start", "end"] as const) {
    chooser.take(role, USUAL_HEADINGS[role], (column) => chooser.holds(column, isClock, 1));
    chooser.take(role, USUAL_HEADINGS[role], holding(isMoment));
  }
  chooser.take("duration", USUAL_HEADINGS.duration, holding(isLength));
  chooser.takeDatePair();
  const hasDates = chooser.free().some((column) => chooser.holds(column, isDate, 1));
  if (hasDates) chooser.take("start", USUAL_HEADINGS.moment, (column) => chooser.holds(column, isClock, 1));
  chooser.take("start", USUAL_HEADINGS.moment, (column) => chooser.table.sample(column).some(isDate));
  chooser.take("start", USUAL_HEADINGS.moment.slice(0, 1), holding(isNumber));
  for (const role of ["start", "end"] as const) {
    if (!chooser.holds(columns[role], isClock, 1)) continue;
    chooser.take(`${role}Date`, USUAL_HEADINGS[role], holding(isDate));
    if (role === "start") chooser.take("startDate", [...USUAL_HEADINGS.date, /^$/], holding(isDate));
    // A spreadsheet's day numbers, or dates in an unknown spelling, which are then named by line.
    chooser.take(`${role}Date`, role === "start" ? USUAL_HEADINGS.date.slice(0, 1) : []);
  }
  // Columns that are plainly named but cannot be read are taken too, so that the message names a cell.
  for (const role of ["start", "end"] as const)
    chooser.take(
      role,
      USUAL_HEADINGS[role].slice(0, 2),
      holding((cell) => /\d.*\d{4}|\d{4}.*\d/.test(cell)),
    );
  if (
    columns.end === undefined &&
    /^(start|begin)/.test(chooser.table.name(columns.start ?? -1).toLowerCase())
  ) {
    chooser.take("duration", [/^$/], holding(isLength));
  }
  chooser.take("machine", USUAL_HEADINGS.machine);
  chooser.take("status", USUAL_HEADINGS.status, (column) => chooser.table.sample(column).length > 0);
  if (chooser.isOpen("status")) chooser.take("category", USUAL_HEADINGS.category);
  return chooser;
}

/** A table of lifetimes may have dates too. Its status, or its column of ages, gives it away. */
function listsLives(log: Chooser): boolean {
  const { start, end, duration, status } = log.columns;
  if (start !== undefined && USUAL_HEADINGS.birth[0].test(log.words(start))) return true;
  if (status !== undefined) {
    if (USUAL_HEADINGS.status[1].test(log.words(status)) || log.table.sample(status).some(saysCensored))
      return true;
    const binary = log.holds(status, isStatus, 1) && USUAL_HEADINGS.status[2].test(log.words(status));
    if (binary && log.holds(start, isNumber, 1)) return true;
  }
  const isAge = (column: number): boolean =>
    USUAL_HEADINGS.time.some((pattern) => pattern.test(log.words(column))) &&
    log.table.headings[column] !== "" &&
    log.holds(column, isLength, 1);
  return end === undefined && duration === undefined && log.free().some(isAge);
}

function lifetimeColumns(chooser: Chooser): Columns {
  const { columns, table } = chooser;
  const holding = (test: (cell: string) => boolean) => (column: number) => chooser.holds(column, test);
  const isFlag = (column: number): boolean => chooser.holds(column, isStatus, 1);
  const alone = table.headings.length === 1;

  chooser.take("entry", USUAL_HEADINGS.entry, holding(isLength));
  chooser.take("count", USUAL_HEADINGS.count, holding(isNumber));
  if (!alone) chooser.take("status", USUAL_HEADINGS.status, isFlag);
  const isEdge = (column: number): boolean =>
    [...USUAL_HEADINGS.start, ...USUAL_HEADINGS.end].some((pattern) => pattern.test(chooser.words(column)));
  chooser.take("time", USUAL_HEADINGS.time, (column) => !isEdge(column) && chooser.holds(column, isLength));
  if (columns.time === undefined) {
    chooser.take("start", [...USUAL_HEADINGS.start, ...USUAL_HEADINGS.birth], holding(isMoment));
    chooser.take("end", [...USUAL_HEADINGS.end, ...USUAL_HEADINGS.date], holding(isMoment));
    chooser.takeDatePair();
    if (chooser.holds(columns.end, isNumber, 1)) {
      // Survival analysis writes a life observed between two ages as (start, stop].
      columns.entry ??= columns.start;
      columns.time = columns.end;
      columns.start = columns.end = undefined;
    }
  } else chooser.take("entry", [/^start( time)?$/], (column) => chooser.holds(column, isNumber, 1));
  if (!alone) chooser.take("status", USUAL_HEADINGS.status);
  if (!alone)
    chooser.takeOnly(
      "status",
      (column) => isFlag(column) && (!table.hasHeader || !chooser.holds(column, isNumber)),
    );

  if (columns.start === undefined || columns.end === undefined) {
    columns.start = columns.end = undefined;
    const isRowNumber = (column: number): boolean =>
      USUAL_HEADINGS.rowNumber[0].test(chooser.words(column)) ||
      (table.hasHeader
        ? /^#?$/.test(table.headings[column])
        : table.cells(column).every((cell, row) => cell === `${row + 1}`));
    // Beside dates, a number under an unknown heading is as likely a work order or a cost.
    const dated = chooser.free().some((column) => table.sample(column).some(isDate));
    chooser.takeOnly(
      "time",
      (column) =>
        alone || (!dated && chooser.holds(column, isLength) && !isRowNumber(column) && !isFlag(column)),
    );
    if (!dated) chooser.take("time", USUAL_HEADINGS.time.slice(0, 3));
    if (columns.time === undefined)
      throw notFound(table, "lifetimes", "--time (or, for a log of stops, --start)");
  }
  const repairs = chooser.free().find((column) => USUAL_HEADINGS.repair[0].test(chooser.words(column)));
  if (repairs !== undefined)
    table.readings.push(
      `"${table.name(repairs)}" is not fitted. To fit it, give --time "${table.name(repairs)}".`,
    );
  const unused = chooser.isOpen("status") ? chooser.free().find(isFlag) : undefined;
  if (unused !== undefined) {
    table.warnings.push(
      `Every row is taken as a failure. If "${table.name(unused)}" says which failed, name it with --status.`,
    );
  }
  return columns;
}

function notFound(table: Table, what: string, flags: string): InputError {
  const names = table.headings.slice(0, 30).map((_, column) => `"${table.name(column)}"`);
  return new InputError(
    `which column holds the ${what}? Name it with ${flags}. There are ${names.join(", ")}.`,
  );
}
