import type { Results, SweepResults } from "@hedgeline/scenarios";
import { costLabel } from "../answer.ts";
import { settingText } from "../columns.ts";
import { hasInterval } from "../numbers.ts";
import { plain } from "../text.ts";
import { INK, seriesColour } from "./colours.ts";
import { across, type Chart, type Key, upward } from "./easel.ts";

const MOST_CURVES = 10;
/** Past this many points, a curve has a band for its intervals and no dots. */
const MOST_DOTS = 25;

interface Curve {
  readonly label: string;
  readonly policy: string;
  readonly runs: readonly Results[];
}

function curveChart(title: string, key: string, curves: readonly Curve[], runs: readonly Results[]): Chart {
  const numeric = runs.every(({ settings }) => typeof settings[key] === "number");
  const names = [...new Set(runs.map(({ settings }) => settingText(settings[key])))];
  const xOf = ({ settings }: Results): number =>
    numeric ? Number(settings[key]) : names.indexOf(settingText(settings[key]));
  const inOrder = (some: readonly Results[]): Results[] =>
    some.toSorted((a, b) => xOf(a) - xOf(b)).filter((_, i) => i % Math.ceil(some.length / 400) === 0);
  const lines = curves.slice(0, MOST_CURVES).map((curve, i) => ({
    key: { label: curve.label, colour: seriesColour(i), shape: "line" } satisfies Key,
    points: inOrder(curve.runs).flatMap((run) => {
      const cost = run.policies.find(({ name }) => name === curve.policy)?.cost;
      const reach = cost && hasInterval(cost) ? cost.halfWidth : 0;
      return cost ? [{ x: xOf(run), y: cost.mean, low: cost.mean - reach, high: cost.mean + reach }] : [];
    }),
  }));
  const optima = runs.length === names.length ? inOrder(runs).filter(({ optimum }) => optimum) : [];
  const xs = [...new Set(runs.map(xOf))];
  const fewWhole = xs.length <= 8 && xs.every(Number.isInteger) && Math.max(...xs) - Math.min(...xs) <= 12;
  return {
    kind: "sweep",
    title,
    legend: [
      ...lines.map((line) => line.key),
      ...(optima.length > 0 ? [{ label: "optimum", colour: INK, shape: "dashed" } as const] : []),
    ],
    note: lines.length < curves.length ? `The first ${lines.length} of ${curves.length} curves.` : undefined,
    draw: (canvas) => ({
      x: {
        ...across(key, canvas),
        inset: numeric ? 8 : 30,
        ...(fewWhole && { ticks: xs }),
        ...(!numeric && {
          tickFormat: (i: number) =>
            plain(names[i] ?? "", Math.max(4, Math.floor(canvas.width / 9 / names.length))),
        }),
      },
      y: upward(costLabel(runs[0])),
      marks: [
        lines.map(({ key: { colour }, points }) => [
          points.length > MOST_DOTS
            ? canvas.Plot.areaY(points, { x: "x", y1: "low", y2: "high", fill: colour, fillOpacity: 0.2 })
            : [
                canvas.Plot.ruleX(points, { x: "x", y1: "low", y2: "high", stroke: colour }),
                canvas.Plot.dot(points, { x: "x", y: "y", fill: colour, r: 3 }),
              ],
          canvas.Plot.line(points, { x: "x", y: "y", stroke: colour, strokeWidth: numeric ? 2 : 0.5 }),
        ]),
        canvas.Plot.line(optima, {
          x: xOf,
          y: ({ optimum }) => optimum.cost,
          stroke: INK,
          strokeDasharray: "5 3",
        }),
      ],
    }),
  };
}

/**
 * Cost against the varied parameter that has the most values, with a curve for each policy and a chart for each
 * choice of the other parameters. With one policy, those choices are the curves of one chart.
 */
export function sweepCharts({ varied, runs }: SweepResults): Chart[] {
  const breadth = (key: string): number => new Set(runs.map(({ settings }) => String(settings[key]))).size;
  const [key, ...others] = varied.toSorted((a, b) => breadth(b) - breadth(a));
  const groups = new Map<string, Results[]>();
  for (const run of runs) {
    const label = others.map((other) => `${plain(other)} = ${settingText(run.settings[other])}`).join(", ");
    groups.set(label, [...(groups.get(label) ?? []), run]);
  }
  const policies = [...new Set(runs.flatMap((run) => run.policies.map(({ name }) => name)))];
  const title = `Cost against ${plain(key)}`;
  if (policies.length === 1 && others.length > 0) {
    const curves = [...groups].map(([label, group]) => ({ label, policy: policies[0], runs: group }));
    return [curveChart(`${title}, with 95% intervals`, key, curves, runs)];
  }
  return [...groups].map(([label, group]) => {
    const curves = policies.map((policy) => ({ label: policy, policy, runs: group }));
    return curveChart(`${title}${label && ` at ${label}`}, with 95% intervals`, key, curves, group);
  });
}
