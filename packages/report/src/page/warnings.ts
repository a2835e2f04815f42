import { type Content, html, leftOut, unbroken } from "../text/markup.ts";
import { plain } from "../text/words.ts";

const MOST_WARNINGS = 10;

/** The first few distinct warnings, set off from the text. */
export function warningList(warnings: readonly string[]): Content {
  const distinct = [...new Set(warnings)];
  const items = distinct
    .slice(0, MOST_WARNINGS)
    .map((warning) => html`<li>${unbroken(plain(warning, 600))}</li>`);
  return (
    items.length > 0 && [
      html`<ul class="warnings">${items}</ul>`,
      leftOut(distinct.length - items.length, "warning"),
    ]
  );
}
