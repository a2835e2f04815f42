import { InputError } from "@hedgeline/sim-core";
import { isDate } from "../cells/date.ts";
import { USUAL_HEADINGS } from "../cells/headings.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";
import { Chooser, type Columns, isClock, isLength, isNumber, isStatus } from "./chooser.ts";
import { lifetimeColumns, listsIntervals } from "./lifetime-columns.ts";
import { logColumns } from "./log-columns.ts";
import { meaningOf } from "./log-words.ts";
import { countsDays } from "./moments.ts";
import { saysCensored } from "./status-words.ts";

const FOR_TABLES = ["time", "entry", "count", "after", "left", "suspensions"] as const;
const FOR_LOGS = [
  ...["machine", "duration", "cause", "idle", "planned", "up", "mergeGap"],
  ...["hours", "daysOff", "micro", "services", "servicesSheet", "from"],
] as readonly (keyof FitOptions)[];

/** Decides whether a file lists lifetimes or stops, and which column holds what. */
export function chooseColumns(
  table: Table,
  options: FitOptions,
): { kind: "lifetimes" | "stops"; columns: Columns } {
  const named = (option: keyof FitOptions): boolean =>
    options[option] !== undefined && options[option] !== "none";
  const [forTable, forLog] = [FOR_TABLES.find(named), FOR_LOGS.find(named)];
  if (forTable && forLog) {
    const flag = forLog.replace(/[A-Z]/g, "-$&").toLowerCase();
    throw new InputError(
      `--${forTable} is for a table of lifetimes and --${flag} for a log of stops. Give one.`,
    );
  }
  if (!forTable) {
    const log = logColumns(new Chooser(table, options));
    const { start, end, duration } = log.columns;
    const isDated = start !== undefined || (duration !== undefined && log.holds(end, isDate, 1));
    if (isDated && (forLog || !listsLives(log))) return { kind: "stops", columns: log.columns };
    if (forLog) throw log.notFound("start of each stop", "--start");
  }
  return { kind: "lifetimes", columns: lifetimeColumns(new Chooser(table, options)) };
}

/** The columns of a file that is known to be a log. */
export function chooseLogColumns(table: Table, options: FitOptions, flags: string): Columns {
  const log = logColumns(new Chooser(table, options));
  if (log.columns.start === undefined) throw log.notFound("date of each stop", flags);
  return log.columns;
}

/** A table of lifetimes may have dates too. Its status, or its column of ages, gives it away. */
function listsLives(log: Chooser): boolean {
  const { table, options } = log;
  const { start, end, duration, status, machine, category } = log.columns;
  const hasLength = (end ?? duration) !== undefined;
  // A life needs an end as well, so a start that is named by itself can only be a stop's.
  if (options.start !== undefined && end === undefined) return false;
  if (log.isHeaded(start, USUAL_HEADINGS.birth) || listsIntervals(log)) return true;
  const statuses = status === undefined ? [] : table.sample(status);
  // A machine may be "suspended" too, but no life is "stopped" or "idle".
  const tellsStates = statuses.some(
    (cell) => !isStatus(cell) && /^(down|waiting|unplanned|planned)$/.test(meaningOf(cell)),
  );
  if (log.isHeaded(status, [USUAL_HEADINGS.status[1]]) || (!tellsStates && statuses.some(saysCensored)))
    return true;
  const binary = log.holds(status, isStatus, 1);
  if (binary && log.isHeaded(status, [USUAL_HEADINGS.status[2]]) && log.holds(start, isNumber, 1))
    return true;

  if (options.failed !== undefined && hasLength)
    return !tellsStates && !log.holds(start, isClock, 1) && !repeats(log, machine);
  if (hasLength || tellsStates) return false;
  // One machine's many rows, each with its time of day, are changes of its state.
  const isStamped =
    log.holds(start, (cell) => cell.includes(":"), 1) || log.isHeaded(start, [USUAL_HEADINGS.moment[0]]);
  if (status !== undefined && isStamped && (repeats(log, machine) || !binary)) return false;
  const isAge = (column: number): boolean =>
    log.isHeaded(column, USUAL_HEADINGS.time) &&
    table.headings[column] !== "" &&
    log.holds(column, isLength, 1);
  if (log.free().some(isAge)) return true;
  return (
    (status ?? category) === undefined &&
    !log.holds(start, (cell) => isDate(cell) || isClock(cell)) &&
    !countsDays(table, start ?? 0) &&
    !isStamped
  );
}

/** Whether a column's values each stand in several rows. */
function repeats(log: Chooser, column: number | undefined): boolean {
  const sample = column === undefined ? [] : log.table.sample(column);
  return sample.length > 0 && new Set(sample).size <= sample.length / 3;
}
