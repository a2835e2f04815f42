import type { ImproveResults } from "@hedgeline/study";
import { gainLabel } from "../findings/levers.ts";
import { plain, quoted } from "../text/words.ts";
import { ACCENT, INK, MAIN, MUTED } from "./colours.ts";
import { across, type Chart, rowsFrame } from "./easel.ts";

const MOST_LEVERS = 20;
const KEYS = [
  { label: "gains", colour: MAIN },
  { label: "cannot be told from nothing", colour: MUTED },
  { label: "does harm", colour: ACCENT },
];

/** What the best levers gain, with their intervals. */
export function leverChart(results: ImproveResults): Chart {
  const levers = results.levers.slice(0, MOST_LEVERS);
  const rows = levers.map(({ gain: { mean, halfWidth }, distinct }, row) => {
    const { colour } = KEYS[distinct ? (mean > 0 ? 0 : 2) : 1];
    return { row, mean, low: mean - halfWidth, high: mean + halfWidth, colour };
  });
  return {
    kind: "levers",
    title: `What each change gains under ${quoted(results.policy)}`,
    legend: KEYS.filter((key) => rows.some(({ colour }) => colour === key.colour)),
    note:
      levers.length < results.levers.length
        ? `The best ${levers.length} of ${results.levers.length}.`
        : undefined,
    draw: (canvas) => ({
      ...rowsFrame(
        levers.map(({ subject, lever, cause, shift }) =>
          [plain(subject, canvas.narrow ? 8 : 14), cause ?? shift, lever].filter(Boolean).join(" "),
        ),
        canvas,
        20,
      ),
      x: { ...across(gainLabel(results), canvas), grid: true, nice: true },
      marks: [
        canvas.Plot.barX(rows, { y: "row", x: "mean", fill: "colour" }),
        canvas.Plot.ruleY(rows, { y: "row", x1: "low", x2: "high", stroke: INK, marker: "tick" }),
        canvas.Plot.ruleX([0]),
      ],
    }),
  };
}
