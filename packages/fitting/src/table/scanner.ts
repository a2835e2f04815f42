import { InputError } from "@hedgeline/sim-core";

const QUOTE = 34;
const SPACE = 32;
const NEWLINE = 10;

/**
 * Walks delimited text whose lines end in "\n". It builds only the cells asked for: csv-parse builds them all, and
 * took about 7 s for a million rows of six columns with their line numbers.
 */
export class Scanner {
  readonly text: string;
  readonly delimiter: string;
  private readonly code: number;

  constructor(text: string, delimiter: string) {
    this.text = text;
    this.delimiter = delimiter;
    this.code = delimiter.charCodeAt(0);
  }

  /** The position of the delimiter or line end that closes the cell beginning at `start`. */
  cellEnd(start: number): number {
    const { text, code } = this;
    let at = start;
    while (text.charCodeAt(at) === SPACE) at++;
    if (text.charCodeAt(at) === QUOTE) at = this.closingQuote(at);
    for (;;) {
      const char = text.charCodeAt(at);
      if (char === code || char === NEWLINE) return at;
      at++;
    }
  }

  /** The cell between two positions, trimmed and unquoted. */
  cell(start: number, end: number): string {
    const raw = this.text.slice(start, end).trim();
    const first = raw.charCodeAt(0);
    if (first === QUOTE && raw.endsWith('"')) return raw.slice(1, -1).replaceAll('""', '"').trim();
    // Exports keep a spreadsheet from converting a cell by writing ="007" or '007.
    if (first === 61 && /^=".*"$/.test(raw)) return raw.slice(2, -1);
    return first === 39 ? raw.replace(/^'(.*?)'?$/, "$1") : raw;
  }

  /** One cell of the row beginning at `start`; empty if the row is too short. */
  cellOf(start: number, column: number): string {
    let at = start;
    for (let skipped = 0; skipped < column; skipped++) {
      at = this.cellEnd(at);
      if (this.text.charCodeAt(at++) === NEWLINE) return "";
    }
    return this.cell(at, this.cellEnd(at));
  }

  /** Every cell of the row beginning at `start`, and where the next row begins. */
  row(start: number): { cells: string[]; next: number } {
    const cells: string[] = [];
    for (let at = start; ; ) {
      const end = this.cellEnd(at);
      cells.push(this.cell(at, end));
      at = end + 1;
      if (this.text.charCodeAt(end) === NEWLINE) return { cells, next: at };
    }
  }

  /** The line, counted from 1, that holds a position. */
  lineAt(position: number): number {
    return 1 + this.lineEnds(0, position);
  }

  lineEnds(from: number, to: number): number {
    let count = 0;
    for (let at = this.text.indexOf("\n", from); at >= 0 && at < to; at = this.text.indexOf("\n", at + 1))
      count++;
    return count;
  }

  private closingQuote(opening: number): number {
    const { text } = this;
    let at = text.indexOf('"', opening + 1);
    while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
    if (at >= 0) {
      const next = text.charCodeAt(at + 1);
      // A quote that closes in mid-cell on a later line is another row's, and would swallow the rows between.
      if (next === this.code || next === NEWLINE || next === SPACE || this.lineEnds(opening, at) === 0)
        return at;
    }
    throw new InputError(
      `line ${this.lineAt(opening)} opens a quote that is not closed. Close or remove it.`,
    );
  }
}
