import { stringify } from "csv-stringify/sync";

/** The shortest text that reads back exactly. NaN is a missing value, and R and pandas both read "Inf". */
export function numberCell(value: number): string {
  if ((value | 0) === value) return `${value}`;
  // String(value) is the same text, but V8 caches it in the old heap, which then swells through a long log.
  if (Number.isFinite(value)) return JSON.stringify(value);
  return Number.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
}

/** One cell. Text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function cell(value: unknown): string {
  if (typeof value === "number") return numberCell(value);
  if (value === undefined || value === null) return "";
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  // Most names need neither quotes nor escaping, and a large plant has a hundred thousand of them.
  if (/^\w[\w.]*$/.test(text)) return text;
  return stringify([[text]], { escape_formulas: true, eof: false, quoted_match: /[\r;\t]/ });
}

/** One line. */
export function row(values: readonly unknown[]): string {
  return `${values.map(cell).join(",")}\n`;
}

/** True if a file with this text needs a byte order mark. */
export function isBeyondAscii(text: string): boolean {
  return /[\u0080-\uffff]/.test(text);
}

/** The first line. Without a byte order mark, Excel garbles any of `texts` that is not ASCII. */
export function header(columns: readonly string[], texts: readonly unknown[]): string {
  const isAscii = [columns, ...texts].every((text) => !isBeyondAscii(JSON.stringify(text)));
  return `${isAscii ? "" : "\ufeff"}${row(columns)}`;
}
