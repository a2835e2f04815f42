import { didYouMean, InputError, invalid, showValue } from "@hedgeline/sim-core";
import { fold, perValue } from "../cells/text.ts";
import type { Table } from "../table/table.ts";

/** A test of one column's cells. */
export interface Condition {
  readonly column: number;
  /** As the user wrote it. */
  readonly text: string;
  passes(row: number): boolean;
}

/** Reads conditions of the form COLUMN=a,b or COLUMN!=a,b. */
export function conditionsOf(table: Table, where: string | readonly string[] = []): Condition[] {
  return [where].flat().map((text) => {
    const [, name, not, values] = /^(.+?)(!?)==?(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw invalid("--where", "must be COLUMN=VALUE or COLUMN!=VALUE", text);
    const column = table.find(name.trim(), "--where");
    const matches = matcher(table, column, values, "--where");
    return { column, text, passes: (row) => matches(row) !== (not === "!") };
  });
}

/**
 * Which rows hold one of the listed values in any of some columns, in any letter case and with * for any text. A
 * value that no row holds is probably misspelt: a warning if others match, an error if none does.
 */
export function matcher(
  table: Table,
  where: number | readonly number[],
  list: string,
  flag: string,
): (row: number) => boolean {
  const columns = [where].flat();
  const cells = columns.map((column) => table.cells(column));
  const distinct = [...new Set(cells.flatMap((some) => [...new Set(some)]))];
  const folded = distinct.map(fold);
  const values = folded.includes(fold(list)) ? [list] : list.split(",");
  const tests = values.map((value) => (cell: string) => fits(cell, fold(value)));
  const absent = values.filter((_, at) => !folded.some(tests[at]));
  const names = columns.map((column) => `"${table.name(column)}"`).join(" or ");
  for (const value of absent) {
    const message = `${flag}: no row has ${showValue(value)} under ${names}. ${didYouMean(value, distinct.slice(0, 1000))}`;
    if (absent.length === values.length) throw new InputError(message);
    table.warnings.push(message);
  }
  const matches = perValue((cell) => tests.some((test) => test(fold(cell))));
  return (row) => cells.some((some) => matches(some[row]));
}

function fits(cell: string, pattern: string): boolean {
  const [first, ...rest] = pattern.split("*");
  const last = rest.pop();
  // A spreadsheet may have saved 1 as 1.0.
  if (last === undefined) return cell === pattern || cell.replace(/(?<=^\d+)[.,]0+$/, "") === pattern;
  if (!cell.startsWith(first)) return false;
  let at = first.length;
  for (const piece of rest) {
    const found = cell.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return cell.length - last.length >= at && cell.endsWith(last);
}

/** A column's commonest values with their counts, for a message. */
export function listValues(cells: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const shown = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 15);
  return (
    shown.map(([cell, count]) => `${showValue(cell)} (${count})`).join(", ") +
    (counts.size > 15 ? ", ..." : "")
  );
}
