import { isDate } from "../cells/date.ts";
import { LOG_HEADINGS, USUAL_HEADINGS } from "../cells/headings.ts";
import { type Chooser, isClock, isLength, isMoment, isNumber, isStatus } from "./chooser.ts";
import { meaningOf } from "./log-words.ts";
import { countsDays } from "./moments.ts";

/** Gives the columns their roles as if the file were a log. */
export function logColumns(chooser: Chooser): Chooser {
  takeLabels(chooser);
  takeMoments(chooser);
  takeStates(chooser);
  return chooser;
}

function takeLabels(chooser: Chooser): void {
  const { table } = chooser;
  const isText = (column: number): boolean =>
    table.sample(column).length > 0 && !chooser.holds(column, isMoment) && !chooser.holds(column, isLength);
  const isCode = (column: number): boolean =>
    chooser.holds(column, (cell) => /^\d+$/.test(cell), 1) &&
    !chooser.holds(column, isStatus, 1) &&
    !chooser.unit(column);
  chooser.take("shift", LOG_HEADINGS.shift);
  chooser.take(
    "cause",
    LOG_HEADINGS.cause,
    (column) => isText(column) && !chooser.holds(column, isStatus, 1),
  );
  chooser.take("cause", LOG_HEADINGS.cause.slice(0, 2), isCode);
}

function takeMoments(chooser: Chooser): void {
  const { columns, table } = chooser;
  const holding = (test: (cell: string) => boolean) => (column: number) => chooser.holds(column, test);
  const happened = (column: number): boolean => !LOG_HEADINGS.wish.test(chooser.words(column));
  const dated = (column: number): boolean =>
    happened(column) && (table.sample(column).some(isDate) || countsDays(table, column));
  const clocked = (column: number): boolean => happened(column) && chooser.holds(column, isClock, 1);
  const hasDates = chooser.free().some((column) => chooser.holds(column, isDate, 1));
  // Among dates, "Stop (min)" is no moment.
  const isEdge = (column: number): boolean =>
    happened(column) &&
    chooser.holds(column, isMoment) &&
    !(hasDates && chooser.unit(column) && chooser.holds(column, isNumber, 1));

  // Of "Start date" and "Start time", the time is taken first and the date joins it below.
  for (const [role, own] of [
    ["start", LOG_HEADINGS.downStart],
    ["end", LOG_HEADINGS.downEnd],
  ] as const) {
    for (const patterns of [own, USUAL_HEADINGS[role]]) {
      chooser.take(role, patterns, clocked);
      chooser.take(role, patterns, isEdge);
    }
  }
  const isSpent = (column: number): boolean => happened(column) && chooser.holds(column, isLength);
  chooser.take("duration", USUAL_HEADINGS.duration, isSpent);
  chooser.take(
    "duration",
    LOG_HEADINGS.lost,
    (column) => chooser.unit(column) !== undefined && isSpent(column),
  );
  chooser.takeDatePair();
  for (const [role, patterns] of [
    ["start", LOG_HEADINGS.opened],
    ["end", LOG_HEADINGS.closed],
  ] as const) {
    if (hasDates) chooser.take(role, patterns, clocked);
    if (role === "start" || columns.start !== undefined) chooser.take(role, patterns, dated);
  }
  // A duration and the moment of completion alone tell when a stop began.
  if (
    columns.start === undefined &&
    columns.duration !== undefined &&
    chooser.free().filter(dated).length === 1
  )
    chooser.take("end", LOG_HEADINGS.closed, dated);
  if (hasDates) chooser.take("start", USUAL_HEADINGS.moment, clocked);
  chooser.take("start", USUAL_HEADINGS.moment, dated);
  chooser.take("start", USUAL_HEADINGS.moment.slice(0, 1), holding(isNumber));
  chooser.take("machine", USUAL_HEADINGS.machine);
  // Only a log has shifts or causes beside a date.
  const isDescribed = (columns.shift ?? columns.cause) !== undefined;
  if (
    isDescribed ||
    columns.machine !== undefined ||
    columns.duration !== undefined ||
    table.headings.length === 1
  )
    chooser.takeOnly("start", (column) => happened(column) && chooser.holds(column, isDate, 1));
  chooser.orderClocks();
  for (const role of ["start", "end"] as const) {
    if (!chooser.holds(columns[role], isClock, 1)) continue;
    const paperwork = role === "start" ? LOG_HEADINGS.opened : LOG_HEADINGS.closed;
    chooser.take(
      `${role}Date`,
      [
        ...(role === "start" ? LOG_HEADINGS.downStart : LOG_HEADINGS.downEnd),
        ...USUAL_HEADINGS[role],
        ...paperwork,
      ],
      dated,
    );
    if (role === "start") chooser.take("startDate", [...USUAL_HEADINGS.date, /^$/], dated);
    // A spreadsheet's day numbers, or dates in an unknown spelling, which are then named by line.
    chooser.take(`${role}Date`, role === "start" ? USUAL_HEADINGS.date.slice(0, 1) : []);
  }
  // Columns that are plainly named but cannot be read are taken too, so that the message names a cell.
  for (const role of ["start", "end"] as const) {
    const isLong = holding((cell) => /\d.*\d{4}|\d{4}.*\d/.test(cell));
    chooser.take(role, USUAL_HEADINGS[role].slice(0, 2), (column) => happened(column) && isLong(column));
  }
  if (columns.start === undefined || columns.end !== undefined) return;
  const isStart = /^(start|begin)/.test(table.name(columns.start).toLowerCase());
  chooser.take("duration", [/^$/, /^(total|time|total time)$/], (column) => {
    const unit = chooser.unit(column);
    const isBrief = unit === "minutes" || unit === "seconds";
    return (isStart || isBrief || (isDescribed && unit === "hours")) && chooser.holds(column, isLength);
  });
}

function takeStates(chooser: Chooser): void {
  const { columns, table, options } = chooser;
  const isFilled = (column: number): boolean => table.sample(column).length > 0;
  const isFlag = (column: number): boolean => chooser.holds(column, isStatus, 1);
  const meanings = (column: number): Set<string> =>
    new Set([...new Set(table.sample(column))].slice(0, 60).map(meaningOf));
  // Whatever its heading, a column that says "running" in some rows and "down" in others holds states.
  const tellsStates = (column: number): boolean => {
    const found = meanings(column);
    return found.has("running") && ["down", "breakdown", "unplanned"].some((meaning) => found.has(meaning));
  };
  const isPresent = (column: number): boolean => !LOG_HEADINGS.former.test(chooser.words(column));
  const tellsPresent = (column: number): boolean => isPresent(column) && tellsStates(column);
  chooser.take("status", USUAL_HEADINGS.status, tellsPresent);
  const telling = chooser.isOpen("status") ? chooser.free().filter(tellsPresent) : [];
  if (telling.length > 1 && columns.start !== undefined && (columns.end ?? columns.duration) === undefined)
    throw chooser.notFound("state of the machine to fit", "--status");
  chooser.takeOnly("status", tellsPresent);
  chooser.take("status", LOG_HEADINGS.isBreakdown, isFlag);
  chooser.take("status", USUAL_HEADINGS.status, (column) => isPresent(column) && isFilled(column));
  chooser.take("status", [...LOG_HEADINGS.isRunning, ...LOG_HEADINGS.isDown], isFlag);
  if (options.status !== "none") {
    chooser.take(
      "isPlanned",
      LOG_HEADINGS.isPlanned,
      (column) => isFlag(column) || meanings(column).has("planned"),
    );
    // A second column of types is believed only if it is plainly the stop's.
    const isOwn = (column: number): boolean =>
      isFilled(column) &&
      !chooser.holds(column, isDate) &&
      !LOG_HEADINGS.otherType.test(chooser.words(column)) &&
      !chooser.isHeaded(column, USUAL_HEADINGS.rowNumber) &&
      (columns.status === undefined || LOG_HEADINGS.ownType.test(chooser.words(column)));
    const tellsPlanned = (column: number): boolean =>
      meanings(column).has("planned") || meanings(column).has("service");
    chooser.take("category", USUAL_HEADINGS.category, (column) => isOwn(column) && tellsPlanned(column));
    chooser.take("category", USUAL_HEADINGS.category, isOwn);
    if (columns.status === undefined)
      chooser.takeOnly(
        "category",
        (column) => meanings(column).has("planned") && new Set(table.sample(column)).size <= 12,
      );
  }
  const repeats = (column: number): boolean =>
    isFilled(column) && new Set(table.sample(column)).size <= table.sample(column).length / 2;
  if (columns.category === undefined) chooser.take("cause", LOG_HEADINGS.remark, repeats);
}
