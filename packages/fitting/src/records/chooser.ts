import { InputError } from "@hedgeline/sim-core";
import { dateReadings, isDate, splitStamp } from "../cells/date.ts";
import { parseDuration, type TimeUnit } from "../cells/duration.ts";
import { LOG_HEADINGS, readHeading, USUAL_HEADINGS } from "../cells/headings.ts";
import { readNumber } from "../cells/number.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";
import { lifeStatus } from "./status-words.ts";

/** The options that name a column. */
export const ROLES = [
  "time",
  "status",
  "entry",
  "count",
  "machine",
  "start",
  "end",
  "duration",
  "cause",
  "after",
  "suspensions",
] as const;
type Role =
  | (typeof ROLES)[number]
  | "startDate"
  | "endDate"
  | "category"
  | "isPlanned"
  | "shift"
  | "site"
  | "failedCount"
  | "censoredCount";

/** The column of each role that a file has. */
export type Columns = Partial<Record<Role, number>>;

export const isNumber = (cell: string): boolean => !Number.isNaN(readNumber(cell.replace(/\+$/, ""), "."));
export const isLength = (cell: string): boolean => isNumber(cell) || !Number.isNaN(parseDuration(cell, "."));
export const isClock = (cell: string): boolean => splitStamp(cell)?.date === "";
export const isMoment = (cell: string): boolean => isDate(cell) || isClock(cell) || isNumber(cell);
export const isStatus = (cell: string): boolean => lifeStatus(cell) !== "unknown";

/** A cell's instant in each order of day and month, or NaN. A time of day alone is one of the first day. */
function instantsOf(cell: string): number[] {
  const stamp = splitStamp(cell);
  const { dmy, mdy } = stamp?.date === "" ? { dmy: 0, mdy: 0 } : dateReadings(stamp?.date ?? "");
  return [dmy, mdy].map((day) => (day ?? Number.NaN) + (stamp?.time ?? 0));
}

/** Hands out each column once: first as the options say, then by heading and content. */
export class Chooser {
  readonly columns: Columns = {};
  readonly table: Table;
  readonly options: FitOptions;
  private readonly headings: ReturnType<typeof readHeading>[];

  constructor(table: Table, options: FitOptions) {
    this.table = table;
    this.options = options;
    this.headings = table.headings.map(readHeading);
    for (const role of ROLES) {
      const name = options[role];
      if (name === undefined || name === "none") continue;
      const parts = role === "machine" && !table.headings.includes(name) ? name.split("+") : [name];
      this.columns[role] = table.find(parts[parts.length - 1].trim(), `--${role}`);
      if (parts.length > 1) this.columns.site = table.find(parts[0].trim(), "--machine");
    }
  }

  free(): number[] {
    const taken = Object.values(this.columns);
    return this.headings.map((_, column) => column).filter((column) => !taken.includes(column));
  }

  words(column: number): string {
    return this.headings[column].words;
  }

  unit(column: number): TimeUnit | undefined {
    return this.headings[column].unit;
  }

  isHeaded(column: number | undefined, patterns: readonly RegExp[]): boolean {
    return column !== undefined && patterns.some((pattern) => pattern.test(this.words(column)));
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
      (column) =>
        this.holds(column, isDate) &&
        this.table.sample(column).length > 0 &&
        !LOG_HEADINGS.wish.test(this.words(column)),
    );
    if (told || dated.length !== 2 || !taken.every((column) => dated.includes(column))) return;
    // Beside a duration, a second date may be anything. Of two named columns, only "stop" and "start" can swap.
    if (taken.length < 2 && columns.duration !== undefined) return;
    if (taken.length === 2 && !/^stop/.test(this.words(taken[1]))) return;
    // A date beside a stamp only repeats its day.
    if (dated.some((column) => USUAL_HEADINGS.date[0].test(this.words(column)))) return;
    [columns.start, columns.end] = this.precedes(dated[0], dated[1]) ? dated : dated.toReversed();
  }

  /** "Stop" is when the machine stopped, and not when the row ends, if it is mostly the earlier of two times of day. */
  orderClocks(): void {
    const { columns, options } = this;
    const { start, end } = columns;
    if (start === undefined || end === undefined || (options.start ?? options.end) !== undefined) return;
    const areClocks = this.holds(start, isClock, 1) && this.holds(end, isClock, 1);
    if (areClocks && /^stop/.test(this.words(end)) && !this.precedes(start, end))
      [columns.start, columns.end] = [end, start];
  }

  /** Takes the only free column that passes. */
  takeOnly(role: Role, accepts: (column: number) => boolean): void {
    const found = this.isOpen(role) ? this.free().filter(accepts) : [];
    if (found.length === 1) this.columns[role] = found[0];
  }

  notFound(what: string, flags: string): InputError {
    const names = this.table.headings.slice(0, 30).map((_, column) => `"${this.table.name(column)}"`);
    return new InputError(
      `which column holds the ${what}? Name it with ${flags}. There are ${names.join(", ")}.`,
    );
  }
}
