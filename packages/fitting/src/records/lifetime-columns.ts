import { isDate } from "../cells/date.ts";
import { LIFE_HEADINGS, LOG_HEADINGS, USUAL_HEADINGS } from "../cells/headings.ts";
import { readNumber } from "../cells/number.ts";
import { isBlank } from "../cells/text.ts";
import { type Chooser, type Columns, isLength, isMoment, isNumber, isStatus } from "./chooser.ts";
import { isOpenEnd } from "./lengths.ts";
import { meaningOf } from "./log-words.ts";
import { lifeStatus } from "./status-words.ts";

const isAge = (cell: string): boolean => isNumber(cell) || isOpenEnd(cell);

/** Which column of a table of lifetimes holds what. */
export function lifetimeColumns(chooser: Chooser): Columns {
  const { columns, table } = chooser;
  const holding = (test: (cell: string) => boolean) => (column: number) => chooser.holds(column, test);
  const isFlag = (column: number): boolean => chooser.holds(column, isStatus, 1);
  const alone = table.headings.length === 1;

  chooser.take("entry", USUAL_HEADINGS.entry, holding(isLength));
  chooser.take("count", USUAL_HEADINGS.count, holding(isNumber));
  takeSideBySide(chooser);
  takeBounds(chooser);
  const needsStatus = !alone && columns.suspensions === undefined && columns.failedCount === undefined;
  if (needsStatus) chooser.take("status", USUAL_HEADINGS.status, isFlag);
  const isEdge = (column: number): boolean =>
    [...USUAL_HEADINGS.start, ...USUAL_HEADINGS.end].some((pattern) => pattern.test(chooser.words(column)));
  chooser.take("time", USUAL_HEADINGS.time, (column) => !isEdge(column) && chooser.holds(column, isLength));
  if (columns.time === undefined) {
    chooser.take(
      "start",
      [...USUAL_HEADINGS.start, ...USUAL_HEADINGS.birth],
      holding((cell) => isMoment(cell) || isOpenEnd(cell)),
    );
    chooser.take(
      "end",
      [...USUAL_HEADINGS.end, ...USUAL_HEADINGS.date],
      holding((cell) => isMoment(cell) || isOpenEnd(cell)),
    );
    chooser.takeDatePair();
    if (chooser.holds(columns.end, isAge, 1)) {
      // Survival analysis writes a life observed between two ages as (start, stop].
      if (listsIntervals(chooser)) columns.after = columns.start;
      else columns.entry ??= columns.start;
      columns.time = columns.end;
      columns.start = columns.end = undefined;
    }
  } else chooser.take("entry", [/^start( time)?$/], (column) => chooser.holds(column, isNumber, 1));
  if (needsStatus) chooser.take("status", USUAL_HEADINGS.status);
  if (needsStatus)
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
      throw chooser.notFound("lifetimes", "--time (or, for a log of stops, --start)");
  }
  const repairs = chooser.free().find((column) => USUAL_HEADINGS.repair[0].test(chooser.words(column)));
  if (repairs !== undefined)
    table.readings.push(
      `"${table.name(repairs)}" is not fitted. To fit it, give --time "${table.name(repairs)}".`,
    );
  const mayBeStatus = (column: number): boolean =>
    isFlag(column) ||
    (new Set(table.sample(column)).size > 1 &&
      table
        .sample(column)
        .some((cell) => (cell.length > 2 && isStatus(cell)) || /^(planned|service)$/.test(meaningOf(cell))));
  const unused = needsStatus && chooser.isOpen("status") ? chooser.free().find(mayBeStatus) : undefined;
  if (unused !== undefined) {
    table.warnings.push(
      `Every row is taken as a failure. If "${table.name(unused)}" says which failed, name it with --status.`,
    );
  }
  doubtAges(chooser, repairs);
  return columns;
}

/** Failures and suspensions in a column each: their ages, or beside a column of ages their numbers. */
function takeSideBySide(chooser: Chooser): void {
  const { columns, options } = chooser;
  if (options.status !== undefined || options.failed !== undefined) return;
  const [failures, suspensions] = [LIFE_HEADINGS.failures, LIFE_HEADINGS.suspensions].map((patterns) =>
    chooser
      .free()
      .find((column) => chooser.isHeaded(column, patterns) && chooser.holds(column, isLength, 0.7)),
  );
  const others = chooser.free().filter((column) => column !== failures && column !== suspensions);
  const ages =
    columns.time ??
    others.find(
      (column) => chooser.isHeaded(column, USUAL_HEADINGS.time) && chooser.holds(column, isLength, 1),
    );
  if (failures !== undefined && ages !== undefined) {
    const counts =
      suspensions !== undefined &&
      [failures, suspensions].every((column) => chooser.holds(column, (cell) => /^\d+$/.test(cell), 1));
    if (counts && columns.count === undefined)
      Object.assign(columns, { time: ages, failedCount: failures, censoredCount: suspensions });
    return;
  }
  const holdsAges = suspensions !== undefined && !chooser.holds(suspensions, isStatus, 1);
  // Beside plain ages, a full column of other numbers than 0 and 1 may be codes.
  const hasGaps = (column: number): boolean => chooser.table.cells(column).some(isBlank);
  if (holdsAges && chooser.isOpen("suspensions") && (failures !== undefined || hasGaps(suspensions)))
    columns.suspensions = suspensions;
  if (columns.suspensions !== undefined) columns.time ??= failures;
}

/** The two ages between which a unit failed. Beside them, a "T" that is never above the first is the entry. */
function takeBounds(chooser: Chooser): void {
  const { columns, table } = chooser;
  // A bad cell is named later. It must not leave the column unread, and another fitted in its place.
  const holdsAges = (column: number): boolean =>
    chooser.holds(column, isAge) && table.sample(column).length > 0;
  chooser.take("after", LIFE_HEADINGS.lower, holdsAges);
  if (columns.after === undefined) return;
  chooser.take("time", LIFE_HEADINGS.upper, holdsAges);
  if (columns.time === undefined) return;
  const lower = table.cells(columns.after);
  const isBelow = (column: number): boolean =>
    table.cells(column).filter((cell, row) => readNumber(cell, ".") > readNumber(lower[row], ".")).length <=
    0.1 * lower.length;
  chooser.take("entry", [/^(t|tl|trunc)$/], (column) => holdsAges(column) && isBelow(column));
}

/** Whether a start and an end in plain numbers are the bounds of a failure's age, as Minitab writes them. */
export function listsIntervals(chooser: Chooser): boolean {
  const { table, columns } = chooser;
  const { start, end, machine } = columns;
  if (start === undefined || end === undefined || !chooser.holds(start, isAge, 1)) return false;
  const others = table.headings
    .map((_, column) => column)
    .filter((column) => column !== start && column !== end);
  const says = (test: (cell: string) => boolean): boolean =>
    others.some((column) => table.sample(column).some(test));
  if (says((cell) => cell.length > 1 && /left|interval/.test(lifeStatus(cell)))) return true;
  if (machine !== undefined || others.some((column) => chooser.isHeaded(column, USUAL_HEADINGS.status)))
    return false;
  const isCounted = others.some((column) =>
    chooser.isHeaded(column, [...USUAL_HEADINGS.count, ...LIFE_HEADINGS.failures]),
  );
  return (
    isCounted ||
    [start, end].some((column) => table.sample(column).some((cell) => /^(\*|\+?inf|∞)/i.test(cell)))
  );
}

/** Numbers may be a meter's readings or the lengths of stops, and no lives at all. */
function doubtAges(chooser: Chooser, repairs: number | undefined): void {
  const { table, columns, options } = chooser;
  const reasons = chooser.free().find((column) => chooser.isHeaded(column, LOG_HEADINGS.cause.slice(0, 2)));
  if (
    reasons !== undefined &&
    options.time === undefined &&
    chooser.isHeaded(columns.time, [/^(duration|dauer|duree)$/])
  )
    table.warnings.push(
      `"${table.name(columns.time ?? 0)}" is fitted as lifetimes. If these are the lengths of stops, the fit is a machine's repair, not its life.`,
    );
  const dates = chooser.free().find((column) => chooser.holds(column, isDate, 1));
  if (columns.time === undefined || options.time !== undefined) return;
  const name = table.name(columns.time);
  const ages = table.sample(columns.time).map((cell) => readNumber(cell, "."));
  // A plain table of lifetimes is often sorted, so rising numbers need a second sign.
  const isCumulative = /\b(cum|cumulative|meter|odometer)\b/.test(chooser.words(columns.time));
  const rises =
    ages.length >= 6 && ages.every((age, at) => at === 0 || age >= ages[at - 1]) && ages[0] < ages[5];
  if (rises && (isCumulative || (dates ?? repairs) !== undefined)) {
    const length = repairs === undefined ? "" : ` --duration "${table.name(repairs)}"`;
    table.warnings.push(
      `"${name}" is fitted as lifetimes, but rises from row to row. If it is a meter's reading at each failure, give --start "${name}"${length}.`,
    );
  } else if (dates !== undefined && columns.status === undefined && chooser.words(columns.time) === "") {
    table.warnings.push(
      `"${name}" is fitted as lifetimes. If it is the length of each stop, give --start "${table.name(dates)}" --duration "${name}".`,
    );
  }
}
