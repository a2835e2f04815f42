import type { Column } from "./column.ts";
import { counted } from "./words.ts";

/** Text that is already HTML. Anything else that enters a page is escaped. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  /** The size in UTF-8. */
  get bytes(): number {
    return new TextEncoder().encode(this.source).length;
  }
}

/** What can stand in a page. Nothing is written for undefined or false. */
export type Content = Markup | string | undefined | false | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "string") return content.replace(/[&<>"]/g, (character) => ENTITIES[character]);
  return content ? content.map(sourceOf).join("") : "";
}

/** A template whose values are escaped, unless they are `Markup`. */
export function html(strings: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(strings.map((text, i) => text + sourceOf(values[i])).join(""));
}

/** Text whose lines never break inside "1.5 ± 0.2", "level = 3" or "--seed". */
export function unbroken(text: string): Content {
  const pieces = text.split(/((?<!\S)\S{1,20} [±=] \S{1,14}(?!\S)|(?<!\S)--[a-z-]{1,20})/);
  return pieces.map((piece, i) => (i % 2 === 1 ? html`<span>${piece}</span>` : piece));
}

/** A titled part of the page, or nothing when it has no content. */
export function section(title: string, ...content: readonly Content[]): Content {
  return sourceOf(content) !== "" && html`<section><h2>${title}</h2>${content}</section>\n`;
}

/** A line of small print. */
export function note(text: string | undefined | false): Content {
  return text ? html`<p class="note">${unbroken(text)}</p>` : undefined;
}

/** The note that says how many things were left out, if any were. */
export function leftOut(count: number, noun: string): Content {
  return note(count > 0 && `Not shown here: ${counted(count, `further ${noun}`)}.`);
}

/** A table of at most `limit` rows. On a phone, one of many columns becomes a card for each row. */
export function table(columns: readonly Column[], limit = 60): Markup {
  const side = (column: Column): string => (column.words ? "words" : "number");
  const head = columns.map((column) => html`<th class="${side(column)}">${column.heading}</th>`);
  const rows = columns[0].cells.slice(0, limit).map((_, i) => {
    const cells = columns.map(
      (c) => html`<td class="${side(c)}" data-heading="${c.heading}">${c.cells[i]}</td>`,
    );
    return html`<tr>${cells}</tr>\n`;
  });
  const longest = columns.map(({ heading, cells }) =>
    Math.max(
      ...heading.split(" ").map((word) => word.length),
      ...cells.slice(0, limit).map((cell) => cell.length),
    ),
  );
  const characters = longest.reduce((sum, length) => sum + length + 2, 0);
  const layout = characters > 42 ? "table cards" : columns.length <= 3 ? "table slim" : "table";
  const more = leftOut(columns[0].cells.length - rows.length, "row");
  return html`<div class="${layout}"><table><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table></div>${more}`;
}
