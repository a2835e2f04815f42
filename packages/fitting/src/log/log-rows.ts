import { InputError, showValue } from "@hedgeline/sim-core";
import { perValue } from "../cells/text.ts";
import type { Columns } from "../records/columns.ts";
import { conditionsOf, listValues, matcher } from "../records/filter.ts";
import { logStatus } from "../records/status-words.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";

/** What a row of a log is to the fit. An ignored row belongs to a machine that was filtered out. */
export type RowKind = "stop" | "idle" | "running" | "other" | "ignored";

/** Tells stops from the other rows: by the user's conditions, and by the status column unless they cover it. */
export function classifyRows(table: Table, columns: Columns, options: FitOptions): RowKind[] {
  const conditions = conditionsOf(table, options.where);
  const stateColumn =
    columns.status ?? columns.category ?? conditions.find(({ column }) => column !== columns.machine)?.column;
  const states = stateColumn === undefined ? undefined : table.cells(stateColumn);
  const meaning = perValue(logStatus);
  let isIdle = (_row: number): boolean => false;
  if (options.idle !== undefined) {
    if (stateColumn === undefined)
      throw new InputError("--idle needs a status column. Name it with --status.");
    isIdle = matcher(table, stateColumn, options.idle, "--idle");
  }
  const unmet = table.lines.map((_, row) => conditions.find((condition) => !condition.passes(row)));

  let byStatus = false;
  if (states && stateColumn !== undefined) {
    const left = states.filter((_, row) => !unmet[row] && !isIdle(row));
    // "status!=break" leaves running rows in, so only a list of wanted values settles what a stop is.
    const own = conditions.filter(({ column }) => column === stateColumn);
    if (own.length > 0) byStatus = false;
    else
      byStatus = filtersByStatus(
        table,
        stateColumn,
        left,
        columns.status !== undefined,
        conditions.some(({ column }) => column !== columns.machine),
      );
    if (own.some(({ text }) => text.includes("!=")) && left.some((cell) => meaning(cell) === "running")) {
      table.warnings.push(`Rows that look like running time are counted as stops: ${listValues(left)}.`);
    }
    const breaks = states.find((cell) => /^(lunch |shift )?(break|pause)$/i.test(cell));
    if (breaks !== undefined && options.idle === undefined) {
      table.readings.push(
        `Time in ${showValue(breaks)} rows counts as up time. To leave it out, give --idle ${showValue(breaks)}.`,
      );
    }
  }

  const notStop = `its ${table.name(stateColumn ?? 0)} is not a stop`;
  const reasons = new Map(conditions.map((condition) => [condition, `does not meet ${condition.text}`]));
  return table.lines.map((line, row): RowKind => {
    const condition = unmet[row];
    const ignored = condition && conditions.some((any) => any.column === columns.machine && !any.passes(row));
    if (!ignored && isIdle(row)) {
      table.notes.add("kept", "idle, so neither up nor down time", line);
      return "idle";
    }
    const state = states && meaning(states[row]);
    if (!condition && (!byStatus || state === "down")) return "stop";
    table.notes.add("dropped", (condition && reasons.get(condition)) ?? notStop, line);
    if (ignored) return "ignored";
    return state === "running" ? "running" : "other";
  });
}

/** Whether only the rows with a usual word for "down" are stops. Asks where the values do not settle it. */
function filtersByStatus(
  table: Table,
  column: number,
  cells: readonly string[],
  isStatus: boolean,
  narrowed: boolean,
): boolean {
  const name = table.name(column);
  const distinct = [...new Set(cells)];
  const meaning = perValue(logStatus);
  const having = (kind: ReturnType<typeof logStatus>): string[] =>
    distinct.filter((cell) => meaning(cell) === kind);
  const [down, running] = [having("down"), having("running")];
  const states = running.length > 0 || (isStatus && having("idle").length + having("message").length > 0);

  if (down.length > 0 && (states || isStatus)) {
    table.readings.push(`A stop is a row whose "${name}" is ${down.map(showValue).join(" or ")}.`);
    const unknown = cells.filter((cell) => meaning(cell) === "unknown" || meaning(cell) === "code");
    if (unknown.length > 0) {
      table.warnings.push(
        `These values of "${name}" are not counted as stops: ${listValues(unknown)}. To count them, use --where.`,
      );
    }
    return true;
  }
  const codes =
    isStatus &&
    distinct.length > 1 &&
    distinct.every((cell) => meaning(cell) === "code" || /^\d$/.test(cell));
  if (!narrowed && (states || codes)) {
    throw new InputError(
      `which rows are stops? Say so with --where "${name}=VALUE". That column holds ${listValues(cells)}.`,
    );
  }
  if (!narrowed && distinct.length > 1) {
    const advice = `Every row is a stop, whatever its "${name}": ${listValues(cells)}. To choose, use --where.`;
    (isStatus ? table.warnings : table.readings).push(advice);
  }
  return false;
}
