import { type DecimalMark, parseNumber } from "../cells/number.ts";
import type { Table } from "./table.ts";

/** One thousand and more, or one and a bit. */
const EITHER = /^[-+]?[1-9]\d{0,2}([.,])\d{3}\+?$/;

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
