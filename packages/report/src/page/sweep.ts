import type { SweepResults } from "@hedgeline/study";
import type { Easel } from "../charts/easel.ts";
import { plantDiagram } from "../charts/plant-diagram.ts";
import { sweepCharts } from "../charts/sweep.ts";
import { runSentence } from "../findings/answer.ts";
import { doubtKey } from "../findings/columns.ts";
import {
  sweepAnswer,
  sweepColumns,
  sweepOptima,
  sweepParameterColumns,
  sweepWinners,
} from "../findings/sweep.ts";
import { type Content, html, leftOut, note, section, table, unbroken } from "../text/markup.ts";
import { warningList } from "./warnings.ts";

const MOST_CHARTS = 8;
/** The rows of the table are limited to this many cells in all. */
const MOST_CELLS = 900;

/** The best point of a sweep, its curves and its table. */
export function sweepContent(sweep: SweepResults, easel: Easel): Content {
  const winners = sweepWinners(sweep);
  const charts = sweepCharts(sweep);
  const tables = [sweepColumns(sweep), sweepParameterColumns(sweep)].map(
    (columns) => columns.length > 0 && table(columns, Math.floor(MOST_CELLS / columns.length)),
  );
  return [
    html`<p class="answer">${unbroken(sweepAnswer(sweep))}</p>`,
    winners && html`<p>${winners}</p>`,
    warningList(sweep.runs.flatMap(({ warnings }) => warnings)),
    section(
      "Over the sweep",
      easel.figures(charts.slice(0, MOST_CHARTS)),
      leftOut(charts.length - MOST_CHARTS, "chart"),
    ),
    section(
      "Every point",
      tables[0],
      note(sweepOptima(sweep)),
      note(doubtKey(sweep.runs)),
      note(`At the first point: ${runSentence(sweep.runs[0])}.`),
    ),
    section("The policies at each point", tables[1]),
    section("The plant at the first point", easel.figures([plantDiagram(sweep.runs[0].plant)])),
  ];
}
