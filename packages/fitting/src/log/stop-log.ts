import { InputError } from "@hedgeline/sim-core";
import { MILLISECONDS } from "../cells/duration.ts";
import { fold, isBlank } from "../cells/text.ts";
import type { Columns } from "../records/chooser.ts";
import { type Moments, readMoments } from "../records/moments.ts";
import type { RowNotes } from "../table/row-notes.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";
import type { RowLabel } from "../terms/results.ts";
import { causeReader } from "./causes.ts";
import { applyDurations, DISAGREES } from "./durations.ts";
import { classifyRows, doubtFailures, type RowKind } from "./log-rows.ts";
import { machineReader } from "./machines.ts";
import { askAboutStates, doubtUnread } from "./unread.ts";

/** A row of a log. Moments are whole milliseconds, so that "touching" is exact; an open end is NaN. */
export interface Row {
  readonly kind: RowKind;
  readonly start: number;
  end: number;
  /** True if it is known to have ended, though not when. */
  readonly untimed: boolean;
  readonly cause: string;
  readonly label: string;
  readonly line: number;
  /** Of the file that it stands in. */
  readonly notes: RowNotes;
}

/** The rows of one file. */
export interface StopLog extends Omit<Moments, "starts" | "ends"> {
  /** Each machine's rows, by rising start. */
  readonly machines: Map<string, Row[]>;
  /** Idle rows that are booked to no real machine, and so hold for all. */
  readonly common: Row[];
  /** What a row tells: a start and an end; a state until the next row; a day and a duration; or only a moment. */
  readonly form: "spans" | "changes" | "days" | "moments";
  /** The earliest and the latest moment of any row. */
  readonly first: number;
  readonly last: number;
  /** The step to which the starts are rounded. A shorter time between two stops is rounding, not running. */
  readonly tick: number;
  /** The names in its column of shifts. */
  readonly shifts: readonly string[];
  readonly labels: RowLabel[];
  /** Whether a word or a flag said which rows are failures. */
  readonly told: boolean;
}

const NO_START = "no start";
const NO_MACHINE = "no machine";
const BACKWARDS = "it ends before it starts";
const NO_LENGTH = "it lasts no time";
const SAME_DAY = "it ends on the day on which it began, and is taken to last half a day";
const UNTIMED = "its length is not given, and is taken to be an average one";
const MOST_LABELS = 40;

/** @param allPlanned For a file of services, whose rows are planned unless they say otherwise. */
export function readStopLog(
  table: Table,
  columns: Columns,
  options: FitOptions,
  allPlanned = false,
): StopLog {
  const { kinds, labels, isIgnored, told } = classifyRows(table, columns, options, allPlanned);
  const wanted = (row: number): boolean =>
    !isIgnored(row) && (kinds[row] === "failure" || kinds[row] === "planned" || kinds[row] === "idle");
  // Where only ends and durations are given, the ends are read as starts, and each row is then moved back.
  const isBackdated = columns.start === undefined;
  const dated = isBackdated
    ? { ...columns, start: columns.end, startDate: columns.endDate, end: undefined }
    : columns;
  const moments = readMoments(table, dated as Columns & { start: number }, options, wanted);
  const { starts, ends, ...frame } = moments;
  const isUntimed =
    columns.duration === undefined ? undefined : applyDurations(table, dated, options, wanted, moments);
  // A date alone tells the day of a stop, whichever end of it is named.
  if (isBackdated && formOf(columns, kinds, moments) !== "days") {
    ends.forEach((end, row) => {
      [starts[row], ends[row]] = [2 * starts[row] - end, starts[row]];
    });
  }
  const form = formOf(columns, kinds, moments);
  const machineOf = machineReader(table, columns, kinds, moments, options);
  const causeOf = causeReader(table, columns, kinds, options, allPlanned);
  if (options.where === undefined && options.failed === undefined) doubtFailures(table, columns, kinds);
  if (!allPlanned) {
    if (!told || form === "moments") askAboutStates(table, columns, options, form, kinds, moments);
    doubtUnread(table, columns, options, told);
    if (form === "days" && columns.duration !== undefined) doubtTotals(table, kinds, moments);
  }

  const machines = new Map<string, Row[]>();
  const common: Row[] = [];
  const isRest = (kind: RowKind): boolean => kind === "idle" || kind === "break";
  // A machine that a condition leaves out may be only the name under which breaks are booked.
  const names = columns.machine === undefined ? [] : table.cells(columns.machine);
  const real = new Set([...new Set(names.filter((_, row) => !isRest(kinds[row])))].map(fold));
  const { notes } = table;
  kinds.forEach((kind, at) => {
    const line = table.lines[at];
    const isStop = kind === "failure" || kind === "planned";
    const row = {
      kind,
      start: starts[at],
      end: ends[at],
      untimed: isUntimed?.(at) ?? false,
      cause: isStop ? causeOf(at) : "",
      label: labels[at],
      line,
      notes,
    };
    if (Number.isNaN(row.start)) {
      if (isStop) notes.add("dropped", NO_START, line);
    } else if (isRest(kind) && real.size > 0 && (isBlank(names[at]) || !real.has(fold(names[at]))))
      common.push(row);
    else if (!isIgnored(at)) {
      const name = machineOf(at);
      if (name !== "") machines.get(name)?.push(row) ?? machines.set(name, [row]);
      else if (isStop) notes.add("dropped", NO_MACHINE, line);
    }
  });
  if (common.some(({ kind }) => kind === "idle"))
    table.readings.push("Idle rows that are booked to no working machine hold for every machine.");

  const byStart = (a: Row, b: Row): number => a.start - b.start;
  common.sort(byStart);
  for (const [name, own] of machines) {
    const rows = (form === "changes" ? [...own, ...common.map((row) => ({ ...row }))] : own).sort(byStart);
    rows.forEach((row, at) => {
      if (form === "changes") row.end = rows[at + 1]?.start ?? Number.NaN;
      else if (form === "moments") row.end = row.start;
    });
    machines.set(
      name,
      rows.filter((row) => isUsable(row, form, columns)),
    );
  }
  if (form === "changes")
    table.readings.push("There is no end or duration, so a row lasts until its machine's next row.");
  for (const reason of [NO_START, NO_MACHINE, BACKWARDS, DISAGREES, SAME_DAY, UNTIMED])
    table.warnAbout(reason);
  doubtLosses(table, kinds);

  let [first, last] = [Infinity, -Infinity];
  starts.forEach((start, row) => {
    if (start < first) first = start;
    if (start > last) last = start;
    if (ends[row] > last) last = ends[row];
  });
  const shifts = columns.shift === undefined ? [] : [...new Set(table.sample(columns.shift).map(fold))];
  const tick = tickOf(columns.end === undefined ? [starts] : [starts, ends]);
  const summary = labelsOf([...machines.values(), form === "changes" ? [] : common]);
  return {
    ...frame,
    machines,
    common: form === "changes" ? [] : common,
    form,
    first,
    last,
    tick,
    shifts,
    labels: summary,
    told,
  };
}

/** The rows of all machines, or those of one kind. */
export function rowsOf({ machines }: StopLog, kind?: RowKind): Row[] {
  const rows: Row[] = [];
  for (const own of machines.values())
    for (const row of own) if (kind === undefined || row.kind === kind) rows.push(row);
  return rows;
}

function formOf(columns: Columns, kinds: readonly RowKind[], { starts, offsetAt }: Moments): StopLog["form"] {
  const isDay = (start: number): boolean =>
    offsetAt !== undefined && !((start + offsetAt(start)) % MILLISECONDS.days);
  if ((columns.end ?? columns.duration) !== undefined)
    return starts.every((start) => Number.isNaN(start) || isDay(start)) ? "days" : "spans";
  // Without a row that ends a stop, the rows cannot be changes of state.
  const endsStops =
    kinds.includes("running") ||
    (columns.status !== undefined && kinds.some((kind) => kind !== "failure" && kind !== "planned"));
  return endsStops && (kinds.includes("running") || !starts.every(isDay)) ? "changes" : "moments";
}

/** A minute or a second, if every moment is a whole number of them. Otherwise 0. */
function tickOf(moments: readonly Float64Array[]): number {
  const divides = (tick: number): boolean =>
    moments.every((some) => some.every((moment) => !(moment % tick)));
  return [MILLISECONDS.minutes, MILLISECONDS.seconds].find(divides) ?? 0;
}

function isUsable(row: Row, form: StopLog["form"], columns: Columns): boolean {
  const { kind, start, end, notes, line } = row;
  if (kind !== "failure" && kind !== "planned") return !(end < start);
  if (Number.isNaN(end) && (form === "days" || (kind === "planned" && form === "spans")))
    notes.add("kept", UNTIMED, line);
  if (end < start) notes.add("dropped", BACKWARDS, line);
  else if (end !== start || form === "moments" || kind === "planned") return true;
  else if (form === "days" && columns.duration === undefined) {
    notes.add("kept", SAME_DAY, line);
    row.end += MILLISECONDS.days / 2;
    return true;
  } else notes.add("dropped", NO_LENGTH, line);
  return false;
}

/** A reading under which most stops are faulty is more likely wrong than the file is. */
function doubtLosses(table: Table, kinds: readonly RowKind[]): void {
  const stops = kinds.filter((kind) => kind === "failure" || kind === "planned").length;
  const advice = [
    [NO_START, "Name the column of starts with --start"],
    [NO_MACHINE, "Name the column of machines with --machine, or give --machine none"],
    [BACKWARDS, "Name the columns with --start and --end, or check --date-order"],
  ];
  for (const [reason, fix] of advice) {
    const rows = table.notes.find(reason)?.rows ?? 0;
    if (rows > 2 && rows > stops / 2)
      throw new InputError(`${rows} of ${stops} stops would be dropped (${reason}). ${fix}.`);
  }
  if ((table.notes.find(NO_LENGTH)?.rows ?? 0) > stops / 3) table.warnAbout(NO_LENGTH);
}

/** Nobody logs a stop of no minutes, but a table with a row for every day has such days. */
function doubtTotals(table: Table, kinds: readonly RowKind[], { starts, ends }: Moments): void {
  const empty = kinds.filter((kind, row) => kind === "failure" && ends[row] === starts[row]).length;
  if (empty >= 3 && empty > 0.1 * kinds.length)
    table.warnings.push(
      "Each row is taken for one stop. If it is the total of a day or shift, the availability holds, but the true stops are more and shorter.",
    );
}

function labelsOf(lists: readonly (readonly Row[])[]): RowLabel[] {
  const order = ["failure", "planned", "idle", "up"] as const;
  const found = order.map(() => new Map<string, { rows: number; hours: number }>());
  for (const rows of lists) {
    for (const { kind, label, start, end } of rows) {
      if (label === "") continue;
      const sums = found[kind === "failure" ? 0 : kind === "planned" ? 1 : kind === "idle" ? 2 : 3];
      const sum = sums.get(label) ?? { rows: 0, hours: 0 };
      if (sum.rows++ === 0) sums.set(label, sum);
      sum.hours += (end - start) / MILLISECONDS.hours || 0;
    }
  }
  return order.flatMap((takenAs, at) =>
    [...found[at]]
      .map(([label, sum]) => ({ label, takenAs, ...sum }))
      .sort((a, b) => b.rows - a.rows)
      .slice(0, MOST_LABELS),
  );
}
