import { fold, isBlank, perValue } from "../cells/text.ts";
import type { Columns } from "../records/chooser.ts";
import { meaningOf } from "../records/log-words.ts";
import type { Table } from "../table/table.ts";
import type { FitOptions } from "../terms/options.ts";
import type { RowKind } from "./log-rows.ts";

/** The cause of every failure in a log that names none. */
export const ANY_CAUSE = "failure";
const NO_CAUSE = "not given";
/** A model with more causes than this has few failures for each, so a coarser column is preferred. */
export const MOST_CAUSES = 12;

/** Each row's cause. Names that differ only in case or spacing are one, spelt as it first appears. */
export function causeReader(
  table: Table,
  columns: Columns,
  kinds: readonly RowKind[],
  options: FitOptions,
  allPlanned: boolean,
): (row: number) => string {
  const kind = allPlanned ? "planned" : "failure";
  const failures = kinds.filter((one) => one === kind).length;
  const candidates = [...new Set([columns.cause, columns.category, columns.status])].flatMap((column) => {
    if (column === undefined || options.cause === "none") return [];
    const values = [...new Set(table.cells(column).filter((_, row) => kinds[row] === kind))];
    const saysNothing = (cell: string): boolean =>
      /^(down|unplanned|paperwork|blank)$/.test(meaningOf(cell)) && /^\p{L}*[ _]?\p{L}*$/u.test(cell);
    const count = new Set(values.map(fold)).size;
    const names =
      column === columns.cause
        ? values.some((cell) => !isBlank(cell))
        : count > 1 && !values.every(saysNothing);
    // Free text gives nearly every stop a cause of its own.
    const isText = count > MOST_CAUSES && count > failures / 2;
    return (names && !isText) || (column === columns.cause && options.cause !== undefined)
      ? [{ column, count }]
      : [];
  });
  const fewest = candidates.filter(({ count }) => count > 1).sort((a, b) => a.count - b.count)[0];
  const chosen =
    options.cause !== undefined
      ? candidates[0]
      : (candidates.find(({ count }) => count > 1 && count <= MOST_CAUSES) ?? fewest ?? candidates[0]);
  if (!chosen) return () => ANY_CAUSE;
  if (chosen.column !== columns.cause) {
    const finer = candidates.find(({ column, count }) => column === columns.cause && count > chosen.count);
    const other = finer
      ? ` For the ${finer.count} in "${table.name(finer.column)}", give --cause "${table.name(finer.column)}".`
      : "";
    table.readings.push(`The causes are those in "${table.name(chosen.column)}".${other}`);
  }
  const spellings = new Map<string, string>();
  const nameOf = perValue((cell) => {
    if (isBlank(cell)) return NO_CAUSE;
    const name = cell.replace(/(?<=^\d+)\.0$|(?<=\p{L})\.$/u, "");
    if (!spellings.has(fold(name))) spellings.set(fold(name), name);
    return spellings.get(fold(name)) as string;
  });
  const cells = table.cells(chosen.column);
  return (row) => nameOf(cells[row]);
}
