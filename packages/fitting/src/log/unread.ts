import { InputError } from "@hedgeline/sim-core";
import { isDate } from "../cells/date.ts";
import { LOG_HEADINGS, readHeading, USUAL_HEADINGS } from "../cells/headings.ts";
import { type Columns, isClock, isLength } from "../records/chooser.ts";
import { listValues } from "../records/filter.ts";
import { meaningOf } from "../records/log-words.ts";
import type { Moments } from "../records/moments.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";
import type { RowKind } from "./log-rows.ts";
import type { StopLog } from "./stop-log.ts";

/** The check of a reading looks at no more rows than this. */
export const MOST_CHECKED = 20_000;
const MOST_STATES = 20;

type Pair = readonly [before: number, row: number];

/** The columns that were given no role. */
export function unused(table: Table, columns: Columns): number[] {
  const used = Object.values(columns);
  return [...table.headings.keys()].filter((column) => !used.includes(column));
}

/** Whether a column sorts the rows into a few groups, as names and states do and measurements do not. */
export function holdsLabels(table: Table, column: number): boolean {
  const sample = table.sample(column);
  const count = new Set(sample).size;
  return (
    count > 1 &&
    count <= sample.length / 2 &&
    !sample.some((cell) => isDate(cell) || /^\d+[.,:]\d*[1-9]/.test(cell))
  );
}

/**
 * Where every row was taken for a failure, asks whether the rows are states, whatever their words are. A list of
 * changes never repeats a state, a logger writes at even steps, and states with ends follow on one another.
 */
export function askAboutStates(
  table: Table,
  columns: Columns,
  options: FitOptions,
  form: StopLog["form"],
  kinds: readonly RowKind[],
  { starts, ends }: Moments,
): void {
  if (options.status !== undefined || (form !== "moments" && form !== "spans")) return;
  const rows = [...kinds.keys()]
    .filter((row) => kinds[row] === "failure" && !Number.isNaN(starts[row]))
    .slice(0, MOST_CHECKED)
    .sort((a, b) => starts[a] - starts[b]);
  const countIn = (column: number): number => new Set(rows.map((row) => table.cells(column)[row])).size;
  const others = unused(table, columns).filter((column) => holdsLabels(table, column));
  // Failures alone may well take turns among their causes.
  const cause = form === "spans" && options.cause === undefined ? columns.cause : undefined;
  const candidates = [columns.status, columns.category, cause, ...others]
    .filter((column) => column !== undefined)
    .map((column) => ({ column, count: countIn(column) }))
    .filter(({ count }) => count > 1 && count <= MOST_STATES)
    .sort((a, b) => a.count - b.count)
    .slice(0, 8)
    .map(({ column }) => column);
  const named = [columns.site, columns.machine].filter((column) => column !== undefined);
  const unnamed = named.length === 0 && options.machine === undefined ? others.slice(0, 8) : [];

  for (const machine of candidates.length > 0 ? [undefined, ...unnamed] : []) {
    const pairs = successions(table, rows, machine === undefined ? named : [machine]);
    if (pairs.length < 9) continue;
    const steps = pairs.map(([before, row]) => starts[row] - starts[before]).sort((a, b) => a - b);
    const step = steps[steps.length >> 1];
    const isMostly = (count: number): boolean => count >= 0.75 * pairs.length;
    const isSampled = form === "moments" && step > 0 && isMostly(steps.filter((one) => one === step).length);
    const touching = pairs.filter(([before, row]) => Math.abs(starts[row] - ends[before]) <= 1000);
    if (form === "spans" && !isMostly(touching.length)) continue;
    const states = candidates.filter((column) => column !== machine);
    const changing = states.find((column) => avoidsRepeats(table.cells(column), pairs));
    const column = changing ?? (isSampled && pairs.length >= 50 ? states[0] : undefined);
    if (column === undefined) continue;
    const name = table.name(column);
    const sign = changing === undefined ? "The rows come at even steps" : `"${name}" changes from row to row`;
    const parting = machine === undefined ? "" : ` --machine "${table.name(machine)}"`;
    throw new InputError(
      `which rows are stops? ${sign}, as in a log of states. Say so with --status "${name}" --failed VALUE${parting}. ` +
        `That column holds ${listValues(table.cells(column))}. If every row is a failure, give --status none.`,
    );
  }
}

/** Each row with the one before it that has the same cells in some columns. */
function successions(table: Table, rows: readonly number[], keys: readonly number[]): Pair[] {
  const cells = keys.map((column) => table.cells(column));
  const latest = new Map<string, number>();
  return rows.flatMap((row): Pair[] => {
    const key = cells.map((some) => some[row]).join("\n");
    const before = latest.get(key);
    latest.set(key, row);
    return before === undefined ? [] : [[before, row]];
  });
}

/** Whether a value follows itself far more rarely than it would in rows of random order. */
function avoidsRepeats(cells: readonly string[], pairs: readonly Pair[]): boolean {
  const counts = new Map<string, number>();
  for (const [, row] of pairs) counts.set(cells[row], (counts.get(cells[row]) ?? 0) + 1);
  const byChance = [...counts.values()].reduce((sum, count) => sum + count * count, 0) / pairs.length;
  const repeats = pairs.filter(([before, row]) => cells[before] === cells[row]).length;
  return byChance >= 4.5 && repeats <= (byChance - 4.5) / 5;
}

/** Points out columns that were not read, and that would change the result if they mean what they may. */
export function doubtUnread(table: Table, columns: Columns, options: FitOptions, told: boolean): void {
  const words = (column: number): string => readHeading(table.headings[column]).words;
  const quoted = (column: number): string => `"${table.name(column)}"`;
  const free = unused(table, columns);
  const { start, duration } = columns;
  if (start !== undefined && !told && options.start === undefined && LOG_HEADINGS.ofRun.test(words(start))) {
    throw new InputError(
      `${quoted(start)} seems to be when a machine began to run, and a row must be a stop. List the time from the end of each run to the start of the next. If the rows are stops, give --start ${quoted(start)}.`,
    );
  }
  const isPart = (column: number): boolean =>
    USUAL_HEADINGS.duration[1].test(words(column)) &&
    !USUAL_HEADINGS.duration[0].test(words(column)) &&
    !/\btotal\b/.test(words(column)) &&
    table.sample(column).every(isLength);
  if (duration !== undefined && (columns.end ?? options.duration) === undefined && isPart(duration)) {
    const parts = free.filter(
      (column) =>
        isPart(column) && words(column) !== words(duration) && !LOG_HEADINGS.wish.test(words(column)),
    );
    if (parts.length > 0)
      throw new InputError(
        `which column holds the down time: ${[duration, ...parts].slice(0, 6).map(quoted).join(" or ")}? Name one with --duration. To count several, list each stop in a row of its own, with its cause.`,
      );
  }

  const serviced = free.find(
    (column) =>
      readHeading(table.headings[column]).unit &&
      /^(service|breakdown|trouble)$/.test(meaningOf(words(column))) &&
      table.sample(column).every(isLength),
  );
  if (serviced !== undefined && duration !== undefined && (columns.end ?? options.duration) === undefined)
    table.warnings.push(
      `The time under ${quoted(serviced)} is not counted. To count it, list each stop in a row of its own, with its cause.`,
    );

  const lacksMachines = (columns.machine ?? options.machine) === undefined;
  const lacksKinds =
    !told && (columns.cause ?? columns.category ?? options.cause ?? options.status) === undefined;
  const labels = free.filter(
    (column) =>
      holdsLabels(table, column) &&
      !LOG_HEADINGS.aside.test(words(column)) &&
      !readHeading(table.headings[column]).unit &&
      !table.sample(column).some((cell) => isClock(cell) || (told && meaningOf(cell) === "running")) &&
      !table.warnings.some((warning) => warning.includes(quoted(column))),
  );
  for (const column of lacksMachines || lacksKinds ? labels.slice(0, 2) : []) {
    const advice = [
      lacksMachines && `If it names machines, give --machine ${quoted(column)}; all rows are now of one.`,
      lacksKinds && `If not every row is a failure, give --status ${quoted(column)} --failed VALUE.`,
    ];
    table.warnings.push(
      `${quoted(column)} is not read. It holds ${listValues(table.cells(column))}. ${advice.filter(Boolean).join(" ")}`,
    );
  }
}
