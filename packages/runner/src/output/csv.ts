import { stringify } from "csv-stringify/sync";

/**
 * One cell. Text that a spreadsheet would take for a formula gets an apostrophe in front. A number is the
 * shortest text that reads back exactly, and a missing value is empty.
 */
export function cell(value: unknown): string {
  if (typeof value === "number") return Number.isNaN(value) ? "" : String(value).replace("Infinity", "Inf");
  if (value === undefined || value === null) return "";
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  return stringify([[text]], { escape_formulas: true, eof: false, quoted_match: /[\r;\t]/ });
}

/** One line. */
export function row(values: readonly unknown[]): string {
  return `${values.map(cell).join(",")}\n`;
}

/** The first line. Without a byte order mark, Excel garbles any of `texts` that is not ASCII. */
export function header(columns: readonly string[], texts: unknown): string {
  const isAscii = !/[\u0080-\uffff]/.test(JSON.stringify([columns, texts]));
  return `${isAscii ? "" : "\ufeff"}${row(columns)}`;
}
