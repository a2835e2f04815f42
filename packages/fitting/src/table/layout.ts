import { InputError } from "@hedgeline/sim-core";
import { unitNamed } from "../cells/duration.ts";
import { isUsualHeading } from "../cells/headings.ts";
import { Scanner } from "./scanner.ts";

/** Where the table lies in a file. */
export interface Layout {
  readonly scanner: Scanner;
  /** Absent when the file has no header. */
  readonly headings?: readonly string[];
  readonly width: number;
  /** The position of the first row below the header. */
  readonly start: number;
}

interface Row {
  readonly cells: readonly string[];
  readonly start: number;
  readonly next: number;
  /** How many cells are not empty. */
  readonly filled: number;
  readonly hasValue: boolean;
  readonly comment: boolean;
}

/** In order of preference: a file with semicolons may have commas in every number. */
const DELIMITERS = ["\t", ";", ",", "|"];
/** Stands for the delimiter of a file of one column. Decoded text never holds it. */
export const NO_DELIMITER = "\0";
const SAMPLE_ROWS = 300;
/** In a file of one column, such a first value must not pass for the header. */
const DAMAGED_NUMBER = /^(\P{L}+|#.*|n\/?a|nan|null|none|inf(inity)?|.* \d+[.,]\d+)$/iu;

/** Whether a cell could be a number, a date or a duration. */
export function looksLikeValue(cell: string): boolean {
  return /^[-+\u2212]?[.,]?\d|^PT?\d|^(\p{L}{3,9}\.?,? ){1,2}\d\d?\b.*\d{4}/u.test(cell);
}

/** Whether a line is a remark or a Markdown fence. "#3" is a name, "#N/A" a value and a lone "#" a heading. */
export function isComment(text: string, start: number): boolean {
  const first = text.charCodeAt(start);
  if (first === 96) return text.startsWith("```", start);
  if (first === 47) return text.charCodeAt(start + 1) === 47;
  return first === 35 && /^#(?![\w!,;\t|])/.test(text.slice(start, start + 2));
}

/** Finds the delimiter and the header, passing over titles, comments and empty rows. */
export function findLayout(text: string, delimiter?: string): Layout {
  let best: { layout: Layout; rank: number } | undefined;
  let fault: unknown;
  for (const candidate of delimiter === undefined ? [...DELIMITERS, NO_DELIMITER, " "] : [delimiter]) {
    try {
      const found = layoutWith(new Scanner(text, candidate), delimiter !== undefined);
      if (found && (!best || found.rank > best.rank)) best = found;
    } catch (error) {
      fault ??= error;
    }
  }
  if (best && (best.rank > 0 || !fault)) return best.layout;
  throw (
    fault ?? new InputError("no table of records was found: it needs rows with numbers, dates or durations.")
  );
}

function layoutWith(scanner: Scanner, forced: boolean): { layout: Layout; rank: number } | undefined {
  const sample = sampleRows(scanner);
  const rows = sample.filter((row) => !row.comment);
  const header = headerAmong(rows) ?? commentedHeader(sample);
  const body = rows.filter((row) => row.hasValue && row.start >= (header?.next ?? 0));
  if (body.length === 0) return undefined;
  const width = header?.cells.length ?? body[body.length >> 1].cells.length;
  const layout = {
    scanner,
    headings: header?.cells,
    width,
    start: header?.next ?? (rows.find((row) => row.hasValue && row.cells.length >= width) ?? body[0]).start,
  };
  const share = (test: (row: Row) => boolean): number => body.filter(test).length / body.length;

  if (scanner.delimiter === NO_DELIMITER) {
    // "17,88" is one number, unless what follows each comma could be a status.
    const numbers = share((row) => /^[-+]?[\d.' ]*,?\d+\+?$/.test(row.cells[0])) > 0.9;
    const statuses = share((row) => /,[01]$/.test(row.cells[0])) === 1;
    if (header) return { layout, rank: numbers ? 3 : 0 };
    return { layout, rank: numbers && !statuses ? 2 : 0 };
  }
  if (forced) return { layout, rank: 1 };
  if (scanner.delimiter === " ") {
    // Spaces also stand inside headings, dates and thousands, so the evidence must be plain.
    const named = header && header.filled > 1 && header.cells.filter(Boolean).every(isUsualHeading);
    const isRecord = ({ cells, filled }: Row): boolean =>
      filled === header?.filled && /^[\d.]+$/.test(cells[0]);
    const oneValue = ({ cells: [, second] }: Row): boolean => /^\d{3}\b/.test(second) || !!unitNamed(second);
    return named && share(isRecord) === 1 && share(oneValue) < 1 ? { layout, rank: 3.5 } : undefined;
  }
  if (width === 1 || share((row) => row.cells.length > 1) < 0.5) return undefined;
  if (!header) return { layout, rank: 1 };
  const named = header.cells.filter(isUsualHeading).length / width;
  return { layout, rank: 4 + share((row) => row.cells.length === width) + named / 10 + header.filled / 1000 };
}

function sampleRows(scanner: Scanner): Row[] {
  const { text } = scanner;
  const rows: Row[] = [];
  for (let start = 0, counted = 0; start < Math.min(text.length, 2_000_000) && counted < SAMPLE_ROWS; ) {
    const comment = isComment(text, start);
    const lineEnd = text.indexOf("\n", start);
    const { cells, next } = comment
      ? { cells: commentCells(text.slice(start, lineEnd), scanner.delimiter), next: lineEnd + 1 }
      : scanner.row(start);
    const filled = cells.filter((cell) => cell !== "").length;
    if (filled > 0) rows.push({ cells, start, next, filled, hasValue: cells.some(looksLikeValue), comment });
    if (filled > 0 && !comment) counted++;
    start = next;
  }
  return rows;
}

function commentCells(line: string, delimiter: string): string[] {
  return line
    .replace(/^[#/]+/, "")
    .split(delimiter)
    .map((cell) => cell.trim());
}

/** The fullest row of words, and among equals the first that stands right above values. */
function headerAmong(rows: readonly Row[]): Row | undefined {
  let best: Row | undefined;
  let bestScore = 0;
  let fullestValues = 0;
  rows.forEach((row, at) => {
    // A row of states may say "RUN" under each machine.
    const named = new Set(row.cells.filter(isUsualHeading)).size;
    const values = row.cells.filter(looksLikeValue).length;
    if (values > 0 && named <= values + 1) {
      if (row.cells.length > 1 || !/\p{L}{2}/u.test(row.cells[0]))
        fullestValues = Math.max(fullestValues, row.filled);
      return;
    }
    // Words below rows of values that are as full are a bad cell or a footer.
    const plainlyHeader = named > row.filled / 2 && named > (best?.cells.filter(isUsualHeading).length ?? 0);
    if (row.filled <= fullestValues && !plainlyHeader) return;
    if (row.filled === 1 && DAMAGED_NUMBER.test(row.cells[0])) return;
    if (best && row.filled > 1 && row.cells.every(isUnitLabel)) return;
    const score = row.filled + (rows[at + 1]?.hasValue ? 0.5 : 0) + named;
    if (score > bestScore) [best, bestScore] = [row, score];
  });
  return best;
}

/** Whether a cell belongs in a row of units below the header. */
export function isUnitLabel(cell: string): boolean {
  return /^([[(].*[\])]|-?|h|hrs?|min|s|d)$/i.test(cell);
}

/** NumPy and some loggers write the header as the last comment. */
function commentedHeader(sample: readonly Row[]): Row | undefined {
  const first = sample.findIndex((row) => !row.comment);
  const above = sample[first - 1];
  if (!above || above.hasValue || above.cells.length !== sample[first].cells.length) return undefined;
  return above.cells.some(isUsualHeading) ? above : undefined;
}
