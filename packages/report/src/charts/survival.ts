import { fittedDistribution, type LifetimeFit } from "@hedgeline/fitting";
import { INK, seriesColour } from "./colours.ts";
import { across, type Chart, upward } from "./easel.ts";

/** The same colour for a family in every chart, whatever its rank. */
const FAMILIES = ["weibull", "exponential", "lognormal", "gamma"];
const CURVE_POINTS = 120;

/** A family as a sentence names it. */
export function familyName(family: string): string {
  return family === "weibull" ? "Weibull" : family;
}

function powersOfTen(low: number, high: number): number[] {
  const first = Math.ceil(Math.log10(low));
  return Array.from({ length: Math.floor(Math.log10(high)) - first + 1 }, (_, i) => 10 ** (first + i));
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
  const curves = fit.fits.map((family, rank) => {
    const { survival } = fittedDistribution(family);
    const times = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => timeAt(i / CURVE_POINTS));
    return {
      label: `${familyName(family.family)}${rank === 0 ? " (best)" : ""}`,
      colour: seriesColour(FAMILIES.indexOf(family.family)),
      shape: rank === 0 ? ("line" as const) : ("dashed" as const),
      points: times.map((time) => [time, (100 * survival(time)) / survival(from)]),
    };
  });
  const remarks = [
    "The grey band is the 95% interval of the observed (Kaplan-Meier) curve.",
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
          ...(logarithmic && { type: "log", ticks: powersOfTen(first, to) }),
        },
        y: { ...upward("Share lasting longer (%)"), domain: [0, 100] },
        marks: [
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
          curves
            .toReversed()
            .map(({ points, colour, shape }) =>
              canvas.Plot.line(
                points,
                shape === "line"
                  ? { stroke: colour, strokeWidth: 2.5 }
                  : { stroke: colour, strokeDasharray: "5 3" },
              ),
            ),
        ],
      }),
    },
  ];
}
