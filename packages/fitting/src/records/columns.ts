import { InputError } from "@hedgeline/sim-core";
import { isDate, splitStamp } from "../cells/date.ts";
import { parseDuration } from "../cells/duration.ts";
import { readNumber } from "../cells/number.ts";
import type { FitOptions } from "../options.ts";
import type { Table } from "../table/table.ts";
import { readHeading, USUAL_HEADINGS } from "./headings.ts";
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
  const forLog = (["machine", "duration", "idle", "until", "mergeGap"] as const).find(named);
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
  const hasDates = chooser.free().some((column) => chooser.holds(column, isDate, 1));
  if (hasDates) chooser.take("start", USUAL_HEADINGS.moment, (column) => chooser.holds(column, isClock, 1));
  chooser.take("start", USUAL_HEADINGS.moment, (column) => chooser.table.sample(column).some(isDate));
  chooser.take("start", USUAL_HEADINGS.moment.slice(0, 1), holding(isNumber));
  for (const role of ["start", "end"] as const) {
    if (!chooser.holds(columns[role], isClock, 1)) continue;
    chooser.take(`${role}Date`, USUAL_HEADINGS[role], holding(isDate));
    if (role === "start") chooser.take("startDate", [...USUAL_HEADINGS.date, /^$/], holding(isDate));
  }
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
    chooser.take("start", USUAL_HEADINGS.start, holding(isMoment));
    chooser.take("end", [...USUAL_HEADINGS.end, ...USUAL_HEADINGS.date], holding(isMoment));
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
    chooser.takeOnly(
      "time",
      (column) => alone || (chooser.holds(column, isLength) && !isRowNumber(column) && !isFlag(column)),
    );
    if (columns.time === undefined)
      throw notFound(table, "lifetimes", "--time (or, for a log of stops, --start)");
  }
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
