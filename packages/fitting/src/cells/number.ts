import type { Table } from "../table/table.ts";

/** The sign that stands before a number's fraction. */
export type DecimalMark = "." | ",";

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[-+]?[1-9]\d{0,2}([,'\u2019\s]\d{2,3})*[,'\u2019\s]\d{3}(\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}([.'\u2019\s]\d{3})+(,\d*)?$/,
};
/** One thousand and more, or one and a bit. */
const EITHER = /^[-+]?[1-9]\d{0,2}([.,])\d{3}\+?$/;

/** The number that a cell spells with the given decimal mark, or NaN. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (mark === "." && PLAIN.test(cell)) return Number(cell);
  let text = cell.replace("\u2212", "-");
  if (GROUPED[mark].test(text)) text = text.replace(mark === "." ? /[,'\u2019\s]/g : /[.'\u2019\s]/g, "");
  if (mark === ",") text = text.includes(".") ? "" : text.replace(",", ".");
  return PLAIN.test(text) ? Number(text) : Number.NaN;
}

/** The number in a cell. The other mark is accepted where the cell can mean nothing else. */
export function readNumber(cell: string, mark: DecimalMark): number {
  const value = parseNumber(cell, mark);
  return Number.isNaN(value) ? parseNumber(cell, mark === "." ? "," : ".") : value;
}

/** The decimal mark of a column: from its own cells, else from its neighbours, else from the delimiter. */
export function decimalMarkOf(table: Table, column: number, asked?: DecimalMark): DecimalMark {
  if (asked) return asked;
  const cells = table.cells(column);
  const own = marksProvedBy(cells);
  const doubtful = cells.findIndex((cell) => EITHER.test(cell));
  if (doubtful < 0) return own.has(",") && !own.has(".") ? "," : ".";

  const proved =
    own.size > 0 ? own : marksProvedBy(table.headings.flatMap((_, other) => table.sample(other)));
  if (proved.size === 1) return [...proved][0];
  const mark = cells[doubtful].includes(",") ? "," : ".";
  const other = mark === "," ? "." : ",";
  if (own.size === 0 && !cells.some((cell) => cell.includes(other))) {
    const whole = cells.some((cell) => /^\d+$/.test(cell));
    if (mark === "." && (table.delimiter === "," || !whole)) return mark;
    if (mark === "," && table.delimiter === ";") return mark;
  }
  throw table.badCell(
    doubtful,
    column,
    `may have "${mark}" as a decimal mark or between thousands`,
    `Which is it? Give --decimal "${mark}" for the first, or --decimal "${other}" for the second.`,
  );
}

function marksProvedBy(cells: readonly string[]): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    if (!(cell.includes(",") || (!marks.has(".") && cell.includes(".")))) continue;
    if (marks.has(",") && !cell.includes(".")) continue;
    const point = !Number.isNaN(parseNumber(cell, "."));
    if (point !== !Number.isNaN(parseNumber(cell, ","))) marks.add(point ? "." : ",");
  }
  return marks;
}
