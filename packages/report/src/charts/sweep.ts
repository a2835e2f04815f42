import type { Results, SweepResults } from "@hedgeline/study";
import { type Measure, measureOf } from "../findings/measure.ts";
import { settingText } from "../findings/sweep.ts";
import { hasInterval } from "../text/numbers.ts";
import { plain } from "../text/words.ts";
import { INK, seriesColour } from "./colours.ts";
import { across, type Chart, type Key, upward, wholeTicks } from "./easel.ts";

const MOST_CURVES = 10;
/** Past this many points, a curve has a band for its intervals and no dots. */
const MOST_DOTS = 25;

interface Curve {
  readonly label: string;
  readonly policy: string;
  readonly runs: readonly Results[];
}

function curveChart(
  title: string,
  measure: Measure,
  key: string,
  curves: readonly Curve[],
  runs: readonly Results[],
): Chart {
  const numeric = runs.every(({ settings }) => typeof settings[key] === "number");
  const names = [...new Set(runs.map(({ settings }) => settingText(settings[key])))];
  const xOf = ({ settings }: Results): number =>
    numeric ? Number(settings[key]) : names.indexOf(settingText(settings[key]));
  const inOrder = (some: readonly Results[]): Results[] =>
    some.toSorted((a, b) => xOf(a) - xOf(b)).filter((_, i) => i % Math.ceil(some.length / 400) === 0);
  const lines = curves.slice(0, MOST_CURVES).map((curve, i) => ({
    key: { label: curve.label, colour: seriesColour(i), shape: "line" } satisfies Key,
    points: inOrder(curve.runs).flatMap((run) => {
      const policy = run.policies.find(({ name }) => name === curve.policy);
      const value = policy && measure.of(policy);
      const reach = value && hasInterval(value) ? value.halfWidth : 0;
      return value ? [{ x: xOf(run), y: value.mean, low: value.mean - reach, high: value.mean + reach }] : [];
    }),
  }));
  const optima = runs.length === names.length ? inOrder(runs).filter(({ optimum }) => optimum) : [];
  return {
    kind: "sweep",
    title,
    legend: [
      ...lines.map((line) => line.key),
      ...(optima.length > 0
        ? [
            {
              label: optima.some(({ optimum }) => optimum?.bound) ? "bound" : "optimum",
              colour: INK,
              shape: "dashed",
            } as const,
          ]
        : []),
    ],
    note: lines.length < curves.length ? `The first ${lines.length} of ${curves.length} curves.` : undefined,
    draw: (canvas) => ({
      x: {
        ...across(key, canvas),
        inset: numeric ? 8 : 30,
        ...wholeTicks(runs.map(xOf)),
        ...(!numeric && {
          tickFormat: (i: number) =>
            plain(names[i] ?? "", Math.max(4, Math.floor(canvas.width / 9 / names.length))),
        }),
      },
      y: upward(measure.axis),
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
 * The score against the varied parameter that has the most values, with a curve for each policy and a chart for each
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
  const measure = measureOf(runs[0], runs);
  const title = `${measure.heading} against ${plain(key)}`;
  if (policies.length === 1 && others.length > 0) {
    const curves = [...groups].map(([label, group]) => ({ label, policy: policies[0], runs: group }));
    return [curveChart(`${title}, with 95% intervals`, measure, key, curves, runs)];
  }
  return [...groups].map(([label, group]) => {
    const curves = policies.map((policy) => ({ label: policy, policy, runs: group }));
    return curveChart(`${title}${label && ` at ${label}`}, with 95% intervals`, measure, key, curves, group);
  });
}
