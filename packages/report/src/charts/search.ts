import type { PolicyResult, SearchSummary } from "@hedgeline/study";
import type { Measure } from "../findings/measure.ts";
import { counted, plain, quoted } from "../text/words.ts";
import { ACCENT, MAIN, MUTED } from "./colours.ts";
import { across, type Chart, type Key, upward, wholeTicks } from "./easel.ts";

const MOST_PARAMETERS = 4;
const MOST_CANDIDATES = 400;

/** The numbers among some parameters, with a list's items as "name[0]", "name[1]" and so on. */
function numbersIn(values: Readonly<Record<string, unknown>>): Map<string, number> {
  const entries = Object.entries(values).flatMap(([key, value]): [string, unknown][] =>
    Array.isArray(value) ? value.map((item, i) => [`${key}[${i}]`, item]) : [[key, value]],
  );
  return new Map(entries.filter((entry): entry is [string, number] => typeof entry[1] === "number"));
}

/** The candidates without the wildly bad ones, which would squeeze the rest into a line. `sign` makes less better. */
function worthDrawing(tried: SearchSummary["tried"], sign: 1 | -1): SearchSummary["tried"] {
  const sorted = tried.filter(({ cost }) => Number.isFinite(cost)).sort((a, b) => sign * (a.cost - b.cost));
  if (sorted.length === 0) return [];
  const least = sign * sorted[0].cost;
  const ceiling =
    least + Math.max(Math.abs(least), 3 * (sign * sorted[Math.floor(0.75 * sorted.length)].cost - least));
  return sorted.filter(({ cost }) => sign * cost <= ceiling).slice(0, MOST_CANDIDATES);
}

/** The score of the candidates that a search tried, against each of its first few parameters. */
export function searchCharts({ name, parameters, search }: PolicyResult, measure: Measure): Chart[] {
  const tried = worthDrawing(search?.tried ?? [], measure.isMaximised ? -1 : 1);
  if (search === undefined || tried.length < 2) return [];
  const candidates = tried.map(({ values, cost, feasible }) => ({
    values: numbersIn(values),
    cost,
    feasible,
  }));
  const keys = [...candidates[0].values.keys()];
  const legend: Key[] = [
    { label: "candidate", colour: MAIN, shape: "dot" },
    ...(tried.every(({ feasible }) => feasible)
      ? []
      : [{ label: "misses the constraint", colour: MUTED, shape: "dot" } as const]),
    { label: "chosen", colour: ACCENT, shape: "dashed" },
  ];
  const remarks = [
    "Each dot is a rough estimate made during the search, and not all rest on the same replications.",
    keys.length > 1 && "The other parameters differ from dot to dot.",
    tried.length < search.tried.length &&
      `Too poor to draw: ${counted(search.tried.length - tried.length, "candidate")}.`,
    keys.length > MOST_PARAMETERS &&
      `Only the first ${MOST_PARAMETERS} of ${keys.length} parameters are drawn.`,
  ];
  const chosen = numbersIn(parameters);
  return keys.slice(0, MOST_PARAMETERS).map((key, i, shown) => ({
    kind: "search",
    title: `${measure.heading} of ${quoted(name)} against ${plain(key)}`,
    legend,
    note: i === shown.length - 1 ? remarks.filter(Boolean).join(" ") : undefined,
    draw: (canvas) => ({
      height: 230,
      x: {
        ...across(key, canvas),
        nice: true,
        inset: 6,
        ...wholeTicks(candidates.map(({ values }) => values.get(key) ?? 0)),
      },
      y: { ...upward(measure.axis), inset: 6 },
      marks: [
        canvas.Plot.dot(candidates, {
          x: ({ values }) => values.get(key),
          y: "cost",
          fill: ({ feasible }) => (feasible ? MAIN : MUTED),
          fillOpacity: 0.7,
          r: 3,
        }),
        canvas.Plot.ruleX(chosen.has(key) ? [chosen.get(key)] : [], {
          stroke: ACCENT,
          strokeWidth: 1.5,
          strokeDasharray: "5 3",
        }),
      ],
    }),
  }));
}
