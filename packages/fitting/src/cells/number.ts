/** The sign that stands before a number's fraction. */
export type DecimalMark = "." | ",";

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[-+]?[1-9]\d{0,2}([,'\u2019\s]\d{2,3})*[,'\u2019\s]\d{3}(\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}([.'\u2019\s]\d{3})+(,\d*)?$/,
};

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
