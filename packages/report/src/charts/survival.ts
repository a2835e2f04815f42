import { fittedDistribution, type LifetimeFit } from "@hedgeline/fitting";
import type { Distribution } from "@hedgeline/sim-core";
import type { Markish } from "@observablehq/plot";
import { figure } from "../text/numbers.ts";
import { INK, seriesColour } from "./colours.ts";
import { across, type Canvas, type Chart, type Key, upward } from "./easel.ts";

/** The same colour for a family in every chart, whatever its rank. */
const FAMILIES = ["weibull", "exponential", "lognormal", "gamma", "mixture"];
const NAMES: Readonly<Record<string, string>> = { weibull: "Weibull", empirical: "as observed" };
const CURVE_POINTS = 120;

/** A family as a sentence names it. */
export function familyName(family: string): string {
  return NAMES[family] ?? family;
}

/** Round values for a logarithmic axis: the narrower it is, the more in each power of ten. */
function logTicks(low: number, high: number): number[] {
  const decades = Math.log10(high / low);
  const steps = decades > 2.5 ? [1] : decades > 0.9 ? [1, 2, 5] : [1, 1.2, 1.5, 2, 3, 4, 5, 6, 8];
  const first = Math.floor(Math.log10(low));
  return Array.from({ length: Math.ceil(decades) + 1 }, (_, i) =>
    steps.map((step) => step * 10 ** (first + i)),
  )
    .flat()
    .filter((tick) => tick >= low && tick <= high);
}

/** A logarithmic axis as a mark. The scale's own would leave every 5 without its label. */
export function logAxis(low: number, high: number, { Plot }: Canvas): Markish {
  const text = (tick: number): string => figure(tick, 3);
  return Plot.axisX(logTicks(low, high), { text, labelAnchor: "center", labelArrow: "none" });
}

/** A fit, as a chart draws it. */
export interface FittedCurve extends Key {
  readonly distribution: Distribution;
  readonly stroke: { stroke: string; strokeWidth?: number; strokeDasharray?: string };
}

/** Every family, after a mixture if one was chosen. The first is drawn in full. */
export function fittedCurves({ fits, chosen }: LifetimeFit): FittedCurve[] {
  return [...(chosen?.family === "mixture" ? [chosen] : []), ...fits].map((fit, rank) => {
    const colour = seriesColour(FAMILIES.indexOf(fit.family));
    return {
      label: `${familyName(fit.family)}${rank === 0 ? " (best)" : ""}`,
      colour,
      shape: rank === 0 ? "line" : "dashed",
      distribution: fittedDistribution(fit),
      stroke: rank === 0 ? { stroke: colour, strokeWidth: 2.5 } : { stroke: colour, strokeDasharray: "5 3" },
    };
  });
}

/** The fitted survival curves over the Kaplan-Meier estimate and its interval, if there is one. */
export function survivalCharts(title: string, fit: LifetimeFit, unit: string | undefined): Chart[] {
  const observed = fit.kaplanMeier;
  if (observed.length < 2) return [];
  const from = observed[0].time;
  // A few very long times would press the whole fall of the curve against the axis.
  const to = (
    observed.find(({ survival, time }) => survival < 0.01 && time > from) ?? observed[observed.length - 1]
  ).time;
  const steps = observed.filter(({ time }) => time <= to);
  // Where half the times are under a fiftieth of the longest, only a logarithmic axis shows them.
  const median = steps.find(({ survival }) => survival <= 0.5)?.time ?? to;
  const logarithmic = from === 0 && median < to / 50;
  const first = logarithmic ? steps[1].time / 2 : from;
  const timeAt = (share: number): number =>
    logarithmic ? first * (to / first) ** share : from + (to - from) * share ** 1.5;
  steps[0] = { ...steps[0], time: first };
  const times = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => timeAt(i / CURVE_POINTS));
  const curves = fittedCurves(fit);
  const remarks = [
    fit.intervalCensored
      ? "The observed curve is Turnbull's, and is known only at its steps. Its grey band is narrower than a true 95% interval."
      : "The grey band is the 95% interval of the observed (Kaplan-Meier) curve.",
    from > 0 && "All curves start from the earliest age observed.",
    steps.length < observed.length && "The longest 1% of times lie beyond the chart.",
  ];
  return [
    {
      kind: "survival",
      title,
      legend: [{ label: "observed", colour: INK, shape: "line" }, ...curves],
      note: remarks.filter(Boolean).join(" "),
      draw: (canvas) => ({
        marginLeft: 40,
        x: {
          ...across(`${unit ? `Time in ${unit}` : "Time"}${logarithmic ? " (logarithmic)" : ""}`, canvas),
          ...(logarithmic && { type: "log" }),
        },
        y: { ...upward("Share lasting longer (%)"), domain: [0, 100] },
        marks: [
          logarithmic ? logAxis(first, to, canvas) : null,
          canvas.Plot.areaY(steps, {
            x: "time",
            y1: ({ low }) => 100 * low,
            y2: ({ high }) => 100 * high,
            curve: "step-after",
            fill: INK,
            fillOpacity: 0.1,
          }),
          canvas.Plot.line(steps, {
            x: "time",
            y: ({ survival }) => 100 * survival,
            curve: "step-after",
            stroke: INK,
          }),
          curves.toReversed().map(({ distribution: { survival }, stroke }) =>
            canvas.Plot.line(
              times.map((time) => [time, (100 * survival(time)) / survival(from)]),
              stroke,
            ),
          ),
        ],
      }),
    },
  ];
}
