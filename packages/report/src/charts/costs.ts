import { isExact } from "@hedgeline/optimizers";
import type { Results } from "@hedgeline/study";
import { costLabel, meanOf, measureOf, ranked } from "../findings/measure.ts";
import { amongClause, optimumCost, optimumLabel } from "../findings/optimum.ts";
import { hasInterval } from "../text/numbers.ts";
import { ACCENT, INK, MAIN, MUTED, STATES } from "./colours.ts";
import { across, type Chart, type Key, rowsFrame } from "./easel.ts";

const MOST_POLICIES = 30;
/** Failures and maintenance have the colours that they have in the charts of machine time. */
const PARTS = new Map<string, Key>(
  Object.entries({
    holdingCost: { label: "holding stock", colour: "#6db3e0" },
    backlogCost: { label: "backlog", colour: "#882255" },
    lostSaleCost: { label: "lost sales", colour: "#cc79a7" },
    shortageCost: { label: "shortage", colour: "#332288" },
    surplusCost: { label: "surplus", colour: MAIN },
    failureCost: { label: "failures", colour: STATES.repair.colour },
    maintenanceCost: { label: "maintenance", colour: STATES.maintenance.colour },
    downtimeCost: { label: "downtime", colour: "#999933" },
    cycleCost: { label: "production", colour: MUTED },
    setupCost: { label: "set-ups", colour: "#b3a6e0" },
    orderCost: { label: "orders", colour: "#8c613c" },
    exitCost: { label: "exits", colour: "#e7c9a3" },
    ownCost: { label: "the policy's own charges", colour: "#44525f" },
    revenue: { label: "revenue", colour: "#009e73" },
    endValue: { label: "value at the end", colour: "#9fdcc6" },
  }),
);

function cutNote({ policies }: Results): string {
  return policies.length > MOST_POLICIES ? ` These are the best ${MOST_POLICIES} of ${policies.length}.` : "";
}

/** Each policy's cost, or the metric that it is judged by, with its interval, beside the optimum. */
export function costChart(results: Results): Chart {
  const { optimum, verdict } = results;
  const policies = ranked(results).slice(0, MOST_POLICIES);
  const measure = measureOf(results);
  const tied = measure.kind === "output" ? [] : verdict.tied;
  const rows = policies.map((policy, row) => {
    const cost = measure.of(policy);
    const reach = hasInterval(cost) ? cost.halfWidth : 0;
    const colour = row === 0 || tied.includes(policy.name) ? MAIN : MUTED;
    return { row, mean: cost.mean, low: cost.mean - reach, high: cost.mean + reach, colour };
  });
  const legend: Key[] = [];
  if (rows.length > 1)
    legend.push({
      label: tied.length > 0 ? "best, or tied with it" : "best",
      colour: MAIN,
      shape: "dot",
    });
  if (optimum) {
    legend.push({
      label: `${optimumLabel(optimum).toLowerCase()}, ${optimumCost(optimum)}`,
      colour: ACCENT,
      shape: "dashed",
    });
  }
  const uncertain = optimum && !isExact(optimum) && Number.isFinite(optimum.errorBound) ? [optimum] : [];
  const remarks = [
    `${measure.isMaximised ? "Higher" : "Lower"} is better${measure.kind === "cost" && rows[0].mean < 0 ? ": a negative cost is income" : ""}.`,
    optimum?.among && !optimum.bound && `The optimum is the best${amongClause(optimum)}.`,
    uncertain.length > 0 && "The band is the solver's error.",
    measure.kind !== "output" &&
      rows.some(({ low, high, colour }) => colour === MUTED && low < rows[0].high && high > rows[0].low) &&
      `Bars can overlap where the difference is sure, because luck moves all policies together: see “${measure.isMaximised ? "Below" : "Above"} best”.`,
  ];
  return {
    kind: "costs",
    title: `${measure.heading} of each policy, with its 95% interval`,
    legend,
    note: remarks.filter(Boolean).join(" ") + cutNote(results),
    draw: (canvas) => ({
      ...rowsFrame(
        policies.map(({ name }) => name),
        canvas,
      ),
      x: { ...across(measure.axis, canvas), grid: true, nice: true, inset: 8 },
      marks: [
        canvas.Plot.rect(uncertain, {
          x1: ({ cost, errorBound }) => cost - errorBound,
          x2: ({ cost, errorBound }) => cost + errorBound,
          fill: ACCENT,
          fillOpacity: 0.12,
        }),
        canvas.Plot.ruleX(optimum ? [optimum.cost] : [], {
          stroke: ACCENT,
          strokeWidth: 1.5,
          strokeDasharray: "5 3",
        }),
        canvas.Plot.ruleY(rows, {
          y: "row",
          x1: "low",
          x2: "high",
          stroke: "colour",
          strokeWidth: 2,
          marker: "tick",
        }),
        canvas.Plot.dot(rows, { y: "row", x: "mean", fill: "colour", r: 4.5 }),
      ],
    }),
  };
}

/** Each policy's cost split into its parts, unless all are 0. */
export function costPartCharts(results: Results): Chart[] {
  const policies = ranked(results).slice(0, MOST_POLICIES);
  const parts = [...PARTS].filter(([part]) =>
    policies.some((policy) => Math.abs(meanOf(policy, part) ?? 0) > 1e-9 * Math.abs(policy.cost.mean)),
  );
  if (parts.length === 0) return [];
  const pieces = policies.flatMap((policy, row) =>
    parts.map(([part, { colour }]) => ({ row, amount: meanOf(policy, part) ?? 0, colour })),
  );
  const earns = pieces.some(({ amount }) => amount < 0);
  const legend = parts.map(([, key]) => key);
  return [
    {
      kind: "cost-parts",
      title: "What the cost is made of",
      legend: earns ? [...legend, { label: "net cost", colour: INK, shape: "dot" }] : legend,
      note: `${earns ? "Income counts as negative cost, to the left of 0." : ""}${cutNote(results)}`,
      draw: (canvas) => ({
        ...rowsFrame(
          policies.map(({ name }) => name),
          canvas,
        ),
        x: { ...across(costLabel(results), canvas), grid: true, nice: true },
        marks: [
          canvas.Plot.barX(pieces, { y: "row", x: "amount", fill: "colour" }),
          canvas.Plot.ruleX([0]),
          canvas.Plot.dot(earns ? policies : [], {
            y: (_, i) => i,
            x: ({ cost }) => cost.mean,
            fill: INK,
            stroke: "white",
            r: 5,
          }),
        ],
      }),
    },
  ];
}
