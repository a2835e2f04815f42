import type { Column } from "../text/column.ts";

const WIDTH = 110;
const GAP = "  ";
const DOUBLE_WIDTH =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/u;

/** The cells of a terminal that `text` takes up. */
function widthOf(text: string): number {
  if (/^[ -~±]*$/.test(text)) return text.length;
  return [...text].reduce((sum, c) => sum + (/\p{M}/u.test(c) ? 0 : DOUBLE_WIDTH.test(c) ? 2 : 1), 0);
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

/** Pads on the right, so that the signs ± of a column stand under one another. */
function alignIntervals(cells: readonly string[]): string[] {
  const tails = cells.map((cell) => cell.match(/ ± .*/)?.[0] ?? "");
  const longest = widest(tails);
  return cells.map((cell, i) => cell + " ".repeat(longest - tails[i].length));
}

function lines({ heading, cells, words }: Column): string[] {
  const texts = [heading, ...(words ? cells : alignIntervals(cells))];
  const width = widest(texts);
  const [top, ...rest] = texts.map((text) => {
    const padding = " ".repeat(width - widthOf(text));
    return words ? text + padding : padding + text;
  });
  return [top, "-".repeat(width), ...rest];
}

/**
 * Columns as text. Those that do not fit continue in a table below, which repeats the first `keys` columns.
 * @param group Further columns, which move down together unless all fit beside the others.
 */
export function textTable(columns: readonly Column[], keys = 1, group: readonly Column[] = []): string {
  const drawn = [...columns, ...group].map(lines);
  const widthOfAll = (block: string[][]): number => block.map((column) => column[1]).join(GAP).length;
  const blocks = [drawn.slice(0, keys)];
  for (const column of drawn.slice(keys)) {
    const block = blocks[blocks.length - 1];
    const joining = column === drawn[columns.length] ? drawn.slice(columns.length) : [column];
    if (block.length > keys && widthOfAll([...block, ...joining]) > WIDTH)
      blocks.push([...drawn.slice(0, keys), column]);
    else block.push(column);
  }
  const row = (block: string[][], i: number): string =>
    block
      .map((column) => column[i])
      .join(GAP)
      .trimEnd();
  return blocks.map((block) => block[0].map((_, i) => row(block, i)).join("\n")).join("\n\n");
}

/** A sentence broken into lines at its spaces, but never inside "1.5 ± 0.2", "level = 3" or "{ rate: 5 }". */
export function wrapped(text: string, first = "", rest = first): string {
  const done: string[] = [];
  let line = "";
  for (const word of text.split(/(?<![±={]|[{,] \w+:) (?![±=}])/)) {
    if (line !== "" && widthOf(`${rest}${line} ${word}`) > WIDTH) {
      done.push(line);
      line = word;
    } else line = line === "" ? word : `${line} ${word}`;
  }
  return first + [...done, line].join(`\n${rest}`);
}
