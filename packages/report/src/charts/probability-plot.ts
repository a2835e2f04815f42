import { fittedDistribution, type LifetimeFit } from "@hedgeline/fitting";
import { INK } from "./colours.ts";
import { across, type Chart, upward } from "./easel.ts";
import { fittedCurves, logAxis } from "./survival.ts";

const SHARES = [0.001, 0.01, 0.03, 0.1, 0.3, 0.632, 0.9, 0.99, 0.9999];
const CURVE_POINTS = 80;

/** The height at which a share that has ended stands on Weibull paper. */
const height = (share: number): number => Math.log(-Math.log1p(-share));

/** The observed times and the fits on Weibull paper, which spreads out both tails. */
export function probabilityPlots(title: string, fit: LifetimeFit, unit: string | undefined): Chart[] {
  const curve = fit.kaplanMeier;
  if (fit.fits.length === 0 || curve.length < 4) return [];
  // A curve that starts late has missed the failures before, which only a fit can tell.
  const atFirst = fittedDistribution(fit.fits[0]).survival(curve[0].time);
  const points = curve.slice(1).flatMap(({ time, survival }, at) => {
    const before = curve[at].survival;
    // The middle of a step is the best guess for an exact time. Turnbull's estimate holds at the step's end.
    const lasting = atFirst * (fit.intervalCensored ? survival : (before + survival) / 2);
    return survival < before && lasting > 1e-6 && lasting < 1 - 1e-6 ? [[time, height(1 - lasting)]] : [];
  });
  if (points.length < 3) return [];
  const [from, to] = [points[0][0] / 1.15, points[points.length - 1][0] * 1.15];
  const [low, high] = [points[0][1] - 0.5, points[points.length - 1][1] + 0.4];
  const times = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => from * (to / from) ** (i / CURVE_POINTS));
  const curves = fittedCurves(fit);
  const shares = SHARES.filter((share) => height(share) >= low && height(share) <= high);
  return [
    {
      kind: "probability",
      title,
      legend: [{ label: "observed", colour: INK, shape: "dot" }, ...curves],
      note: "On these axes a Weibull distribution is a straight line, whose slope is its shape. A bend in the dots suggests several causes.",
      draw: (canvas) => ({
        marginLeft: 48,
        x: {
          ...across(`${unit ? `Time in ${unit}` : "Time"} (logarithmic)`, canvas),
          type: "log",
          domain: [from, to],
        },
        y: {
          ...upward("Share ended by then (%)"),
          nice: false,
          domain: [low, high],
          ticks: shares.map(height),
          tickFormat: (y: number) => `${Number((-100 * Math.expm1(-Math.exp(y))).toPrecision(4))}`,
        },
        marks: [
          logAxis(from, to, canvas),
          curves.toReversed().map(({ distribution, stroke }) => {
            const line = times.map((time) => [time, Math.log(-Math.log(distribution.survival(time)))]);
            return canvas.Plot.line(
              line.filter(([, y]) => y >= low && y <= high),
              stroke,
            );
          }),
          canvas.Plot.dot(points, { fill: INK, r: points.length > 60 ? 1.8 : 2.6 }),
        ],
      }),
    },
  ];
}
