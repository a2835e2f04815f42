import type { PolicyResult, Results } from "@hedgeline/study";
import { meanOf, ranked } from "../findings/measure.ts";
import { flowSubjects, type Subject } from "../findings/parts.ts";
import { quoted } from "../text/words.ts";
import { INK, MAIN } from "./colours.ts";
import { across, type Chart, rowsFrame } from "./easel.ts";

const MOST_ROWS = 20;
const SPREAD = "#a9cbe8";

function spreadChart(title: string, all: readonly (Subject & { policy: PolicyResult })[]): Chart[] {
  const rows = all.slice(0, MOST_ROWS).map(({ label, prefix, policy }, row) => {
    const [mean, median, high] = ["", "Median", "95"].map((which) =>
      meanOf(policy, `${prefix}leadTime${which}`),
    );
    return { row, label, mean, median, high };
  });
  if (!rows.some(({ high }) => Number.isFinite(high))) return [];
  return [
    {
      kind: "lead-times",
      title,
      legend: [
        { label: "half are done", colour: MAIN },
        { label: "95% are done", colour: SPREAD },
        { label: "mean", colour: INK, shape: "dot" },
      ],
      note: rows.length < all.length ? `The first ${rows.length} of ${all.length}.` : undefined,
      draw: (canvas) => ({
        ...rowsFrame(
          rows.map(({ label }) => label),
          canvas,
        ),
        x: { ...across("Lead time", canvas), grid: true, nice: true },
        marks: [
          canvas.Plot.barX(rows, { y: "row", x1: 0, x2: "high", fill: SPREAD }),
          canvas.Plot.barX(rows, { y: "row", x1: 0, x2: "median", fill: MAIN }),
          canvas.Plot.dot(rows, { y: "row", x: "mean", fill: INK, stroke: "white", r: 5 }),
        ],
      }),
    },
  ];
}

/** The spread of lead time under each policy, and under the best by product and exit. */
export function leadTimeCharts(results: Results): Chart[] {
  const policies = ranked(results);
  const [best] = policies;
  const ways = flowSubjects(results.plant, best).map((subject) => ({ ...subject, policy: best }));
  const wholes = policies.map((policy) => ({ label: policy.name, prefix: "", policy }));
  return [
    ...(wholes.length > 1 || ways.length < 2
      ? spreadChart("Lead time and its spread under each policy", wholes)
      : []),
    ...(ways.length > 1 ? spreadChart(`Lead time and its spread under ${quoted(best.name)}`, ways) : []),
  ];
}
