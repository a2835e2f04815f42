import { didYouMean, InputError, showValue } from "@hedgeline/sim-core";
import { fold, isBlank } from "../cells/text.ts";
import { FIT_LIMITS } from "../terms/limits.ts";
import { findLayout, isComment, isUnitLabel, looksLikeValue, NO_DELIMITER } from "./layout.ts";
import { describeNote, RowNotes } from "./row-notes.ts";
import type { Scanner } from "./scanner.ts";

const REMARK = "a remark, not a record";
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|average|mean|mittelwert):?$/i;

/** The rows of a file, and the record of how they were understood. Columns are cut out when first asked for. */
export class Table {
  readonly headings: readonly string[];
  readonly hasHeader: boolean;
  /** Empty for a file of one column. */
  readonly delimiter: string;
  /** The line on which each row begins. */
  readonly lines: number[] = [];
  /** Rows that were seen to be no records: totals, remarks, repeated headers. */
  otherRows = 0;
  readonly notes = new RowNotes();
  readonly readings: string[] = [];
  readonly warnings: string[] = [];
  private readonly scanner: Scanner;
  private readonly starts: number[] = [];
  private readonly columns = new Map<number, string[]>();

  constructor(text: string, delimiter?: string) {
    const layout = findLayout(`${text.replace(/\r+\n|\r/g, "\n")}\n`, delimiter);
    this.scanner = layout.scanner;
    this.delimiter = this.scanner.delimiter === NO_DELIMITER ? "" : this.scanner.delimiter;
    this.hasHeader = layout.headings !== undefined;
    this.headings = layout.headings ?? new Array<string>(layout.width).fill("");
    this.findRows(layout.start);
    const first = this.scanner.lineAt(layout.start);
    if (first > (this.hasHeader ? 2 : 1)) {
      this.readings.push(`The table begins on line ${this.hasHeader ? first - 1 : first}.`);
    }
    this.warnAbout(REMARK);
    if (this.lines.length === 0) throw new InputError("there are no rows below the header.");
  }

  cells(column: number): readonly string[] {
    let cells = this.columns.get(column);
    if (!cells) {
      cells = this.starts.map((start) => this.scanner.cellOf(start, column));
      this.columns.set(column, cells);
    }
    return cells;
  }

  /** The filled cells among a few hundred rows spread over the file. */
  sample(column: number): string[] {
    const step = Math.ceil(this.starts.length / 400);
    const cells: string[] = [];
    for (let row = 0; row < this.starts.length; row += step)
      cells.push(this.scanner.cellOf(this.starts[row], column));
    return cells.filter((cell) => !isBlank(cell));
  }

  name(column: number): string {
    return this.headings[column] || `column ${column + 1}`;
  }

  /** The column under a heading, however it is spelt. */
  headed(name: string): number | undefined {
    const joined = (text: string): string => fold(text).replace(/[ _.-]/g, "");
    for (const spelling of [String, fold, joined]) {
      const column = this.headings.map((heading) => spelling(heading)).indexOf(spelling(name));
      if (column >= 0 && spelling(name) !== "") return column;
    }
    return undefined;
  }

  /** The column that a flag names, by its heading or by its number from 1. */
  find(name: string, flag: string): number {
    const column = this.headed(name);
    if (column !== undefined) return column;
    if (/^[1-9]\d*$/.test(name) && Number(name) <= this.headings.length) return Number(name) - 1;
    const hint = this.hasHeader
      ? didYouMean(name, this.headings.filter(Boolean))
      : `There is no header: give a number from 1 to ${this.headings.length}.`;
    throw new InputError(`${flag} names no column, got ${showValue(name)}. ${hint}`);
  }

  badCell(row: number, column: number, rule: string, fix = ""): InputError {
    const heading = this.headings[column] ? ` (${this.headings[column]})` : "";
    const place = `line ${this.lines[row]}, column ${column + 1}${heading}`;
    return new InputError(`${place} ${rule}, got ${showValue(this.cells(column)[row])}${fix && `. ${fix}`}`);
  }

  /** Makes a warning of a note that may mean the file is faulty. */
  warnAbout(reason: string): void {
    const note = this.notes.find(reason);
    if (note) this.warnings.push(`${describeNote(note)}.`);
  }

  private findRows(from: number): void {
    const { scanner } = this;
    const { text } = scanner;
    const firstFilled = this.headings.find(Boolean);
    let line = scanner.lineAt(from);
    for (let start = from; start < text.length; ) {
      if (isComment(text, start)) {
        start = text.indexOf("\n", start) + 1;
        line++;
        continue;
      }
      let first = "";
      let width = 0;
      let filled = 0;
      let end = start - 1;
      do {
        const at = end + 1;
        end = scanner.cellEnd(at);
        if (first === "") first = scanner.cell(at, end);
        if (end > at && first !== "") filled++;
        if (++width > this.headings.length && scanner.cell(at, end) !== "") throw this.tooWide(start, line);
      } while (text.charCodeAt(end) !== 10);

      if (first !== "") {
        const suspect =
          filled === 1 || first === firstFilled || this.starts.length === 0 || TOTAL.test(first);
        const reason = suspect ? this.whyNoRecord(scanner.row(start).cells, first) : undefined;
        if (reason) {
          this.notes.add("dropped", reason, line);
          this.otherRows++;
        } else if (this.starts.push(start) > FIT_LIMITS.rows) {
          throw new InputError(
            `there are more than ${FIT_LIMITS.rows} rows, which is the limit. Split the file.`,
          );
        } else this.lines.push(line);
      }
      line += 1 + scanner.lineEnds(start, end);
      start = end + 1;
    }
  }

  private whyNoRecord(cells: readonly string[], first: string): string | undefined {
    if (TOTAL.test(first)) return "a total, not a record";
    if (looksLikeValue(first)) return undefined;
    if (this.headings.every((heading, column) => heading === (cells[column] ?? "")))
      return "the header again";
    if (this.headings.length === 1) return /^#\p{Ll}|\p{L} \p{L}/u.test(first) ? REMARK : undefined;
    if (this.starts.length === 0 && cells.every(isUnitLabel)) return "a row of units";
    return cells.filter(Boolean).length === 1 && cells[0] === first ? REMARK : undefined;
  }

  private tooWide(start: number, line: number): InputError {
    const width = this.scanner.row(start).cells.length;
    return new InputError(
      `line ${line} has ${width} cells, but the table has ${this.headings.length} columns. ` +
        `Put quotes round a cell that holds ${showValue(this.delimiter)}.`,
    );
  }
}
