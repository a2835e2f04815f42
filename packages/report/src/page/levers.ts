import type { ImproveResults } from "@hedgeline/study";
import type { Easel } from "../charts/easel.ts";
import { leverChart } from "../charts/levers.ts";
import { baselineSentence, LEVER_KEY, leverColumns, screeningSentence } from "../findings/levers.ts";
import { type Content, html, note, section, table, unbroken } from "../text/markup.ts";

/** Every lever's gain. */
export function leverSection(results: ImproveResults, easel: Easel): Content {
  const { levers } = results;
  return (
    levers.length > 0 &&
    section(
      "What to change first",
      html`<p>${unbroken(baselineSentence(results))}</p>`,
      easel.figures([leverChart(results)]),
      table(leverColumns(results, levers)),
      note(screeningSentence(results)),
      note(LEVER_KEY),
    )
  );
}
