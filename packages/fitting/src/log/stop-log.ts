import { InputError, invalid } from "@hedgeline/sim-core";
import { MILLISECONDS, parseDuration } from "../cells/duration.ts";
import { fold, isBlank, perValue } from "../cells/text.ts";
import type { Columns } from "../records/columns.ts";
import { readLengths } from "../records/lengths.ts";
import { readMoments } from "../records/moments.ts";
import type { Table } from "../table/table.ts";
import { FIT_LIMITS } from "../terms/limits.ts";
import type { FitOptions } from "../terms/options.ts";
import { type History, historyOf, type Log, ONE_TICK_LATER, OVERLAPS, UNKNOWN_END } from "./history.ts";
import { classifyRows, type RowKind } from "./log-rows.ts";

const NO_START = "no start";
const NO_MACHINE = "no machine";
const BACKWARDS = "it ends before it starts";
const DISAGREES = "its duration is not its end less its start, and the end was used";

/** The up and down times of each machine in a log, in the order of their names. */
export function readStopLog(
  table: Table,
  columns: Columns,
  options: FitOptions,
): { name: string; history: History }[] {
  const kinds = classifyRows(table, columns, options);
  const wanted = (row: number): boolean => kinds[row] === "stop" || kinds[row] === "idle";
  const { starts, ends, until } = readMoments(table, columns as Columns & { start: number }, options, wanted);
  if (columns.duration !== undefined) applyDurations(table, columns, options, wanted, starts, ends);
  const machines = rowsByMachine(table, columns.machine, kinds, starts);
  const isChanges = columns.end === undefined && columns.duration === undefined;
  if (isChanges) {
    if (kinds.every((kind) => kind === "stop" || kind === "ignored")) {
      throw new InputError(
        "which column holds the end or duration of each stop? Name it with --end or --duration.",
      );
    }
    table.readings.push("There is no end or duration, so a row lasts until its machine's next row.");
  }

  const latest = (moments: Float64Array): number =>
    moments.reduce((last, moment) => (Number.isNaN(moment) ? last : Math.max(last, moment)), -Infinity);
  const log: Log = {
    kinds,
    starts,
    ends,
    lines: table.lines,
    notes: table.notes,
    end: until ?? Math.max(latest(starts), latest(ends)),
    gap: mergeGap(options),
    tick: tickOf(columns.end === undefined ? [starts] : [starts, ends]),
  };
  const histories = [...machines].map(([name, rows]) => {
    rows.sort((a, b) => starts[a] - starts[b] || a - b);
    if (isChanges) for (let at = 1; at < rows.length; at++) ends[rows[at - 1]] = starts[rows[at]];
    return {
      name,
      history: historyOf(
        rows.filter((row) => isUsable(log, row)),
        log,
      ),
    };
  });
  for (const reason of [NO_START, NO_MACHINE, BACKWARDS, DISAGREES, UNKNOWN_END]) table.warnAbout(reason);
  // In a long log, chance alone puts a few stops one tick apart.
  const stops = histories.reduce((sum, { history }) => sum + history.stops, 0);
  if ((table.notes.find(ONE_TICK_LATER)?.rows ?? 0) > 0.02 * stops) table.warnAbout(ONE_TICK_LATER);
  if (columns.machine === undefined && options.machine === undefined && table.notes.find(OVERLAPS)) {
    const hasOthers = table.headings.length > Object.keys(columns).length;
    if (hasOthers)
      table.warnings.push(
        "Stops were merged as if of one machine. If a column names machines, give it with --machine.",
      );
  }
  if (stops === 0) {
    const reasons = table.notes.list().map(({ rows, reason }) => `${rows} dropped: ${reason}`);
    throw new InputError(`no stop is left (${reasons.join("; ")}).`);
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  return histories.sort((a, b) => compare(a.name, b.name));
}

/** A minute or a second, if every moment is a whole number of them. Otherwise 0. */
function tickOf(moments: readonly Float64Array[]): number {
  const divides = (tick: number): boolean =>
    moments.every((some) => some.every((moment) => !(moment % tick)));
  return [MILLISECONDS.minutes, MILLISECONDS.seconds].find(divides) ?? 0;
}

function isUsable({ kinds, starts, ends, lines, notes, end }: Log, row: number): boolean {
  if (kinds[row] !== "stop")
    return kinds[row] === "running" || (kinds[row] === "idle" && !(ends[row] < starts[row]));
  let reason: string | undefined;
  if (ends[row] < starts[row]) reason = BACKWARDS;
  else if (ends[row] === starts[row]) reason = "it lasts no time";
  else if (starts[row] > end) reason = "it starts after the end of observation";
  if (reason) notes.add("dropped", reason, lines[row]);
  return reason === undefined;
}

/** Fills in the ends that are missing, and notes those that disagree with their durations. */
function applyDurations(
  table: Table,
  columns: Columns,
  options: FitOptions,
  wanted: (row: number) => boolean,
  starts: Float64Array,
  ends: Float64Array,
): void {
  const column = columns.duration as number;
  const needed = (row: number): boolean => wanted(row) && Number.isNaN(ends[row]);
  if (options.duration !== undefined && options.end === undefined) ends.fill(Number.NaN);
  const { values, unit = unitOfDurations(table, columns, values, needed) } = readLengths(
    table,
    column,
    options,
    needed,
  );
  if (unit === undefined) return;
  for (let row = 0; row < values.length; row++) {
    const duration = Math.round(values[row] * MILLISECONDS[unit]);
    // An export gives an unfinished stop a duration of 0, or of the time so far.
    if (Number.isNaN(ends[row]))
      ends[row] = duration === 0 && columns.end !== undefined ? Number.NaN : starts[row] + duration;
    else if (wanted(row)) {
      const rounding = Math.max(
        MILLISECONDS.minutes,
        table.cells(column)[row].includes(":") ? 0 : MILLISECONDS[unit] / 2,
      );
      if (Math.abs(ends[row] - starts[row] - duration) > rounding)
        table.notes.add("kept", DISAGREES, table.lines[row]);
    }
  }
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

/** Names that differ only in case or spacing are one machine, called as it first appears. */
function rowsByMachine(
  table: Table,
  column: number | undefined,
  kinds: readonly RowKind[],
  starts: Float64Array,
): Map<string, number[]> {
  const cells = column === undefined ? undefined : table.cells(column);
  const machines = new Map<string, number[]>();
  const byKey = new Map<string, number[]>();
  const rowsOf = perValue((cell) => {
    // A spreadsheet may have saved machine 21 as 21.0.
    const name = cell.replace(/(?<=^\d+)\.0$/, "");
    let rows = byKey.get(fold(name));
    if (rows) table.readings.push(`Machine "${name}" is taken to be the one spelt nearly alike.`);
    else {
      rows = [];
      byKey.set(fold(name), rows);
      if (machines.set(name, rows).size > FIT_LIMITS.machines) {
        throw new InputError(
          `"${table.name(column ?? 0)}" names more than ${FIT_LIMITS.machines} machines, which is the limit. Choose another column with --machine, or some machines with --where.`,
        );
      }
    }
    return rows;
  });
  const anyNamed = cells?.some((cell) => !isBlank(cell));
  if (!anyNamed) table.readings.push("No machine is named, so all rows are taken to be of one.");
  kinds.forEach((kind, row) => {
    if (kind === "ignored") return;
    const name = cells && anyNamed ? cells[row] : "machine";
    const fault = name === "" ? NO_MACHINE : Number.isNaN(starts[row]) && NO_START;
    if (!fault) rowsOf(name).push(row);
    else if (kind === "stop") table.notes.add("dropped", fault, table.lines[row]);
  });
  return machines;
}

function mergeGap({ mergeGap: text }: FitOptions): number {
  const gap = text === undefined || text === "0" ? 0 : parseDuration(text, ".");
  if (!(gap >= 0))
    throw invalid("--merge-gap", "must be a duration with its unit, such as 30s or 5min", text);
  return gap;
}
