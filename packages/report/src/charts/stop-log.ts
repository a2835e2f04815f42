import type { FitResults, MachineFit } from "@hedgeline/fitting";
import { percent } from "../text/numbers.ts";
import { ACCENT, INK, MAIN, STATES } from "./colours.ts";
import { across, type Chart, rowsFrame } from "./easel.ts";

const MOST_ROWS = 20;

/** Each machine's availability in the log, beside what its model gives. */
export function availabilityCharts(machines: readonly MachineFit[]): Chart[] {
  const isSimulated = machines.some(({ simulated }) => simulated);
  const rows = machines
    .flatMap(({ name, observed, fitted, simulated }) => {
      const [seen, model] = [observed?.availability, (simulated ?? fitted)?.availability];
      return seen === undefined || model === undefined ? [] : { name, seen: 100 * seen, model: 100 * model };
    })
    .slice(0, MOST_ROWS)
    .map((row, at) => ({ ...row, at }));
  if (rows.length === 0) return [];
  const values = rows.flatMap(({ seen, model }) => [seen, model]);
  const label = isSimulated ? "simulated" : "fitted";
  return [
    {
      kind: "availability",
      title: `Availability, in the log and ${label}`,
      legend: [
        { label: "in the log", colour: INK, shape: "line" },
        { label, colour: MAIN, shape: "dot" },
      ],
      note: "The grey band reaches one point to either side of the log's figure.",
      draw: (canvas) => ({
        ...rowsFrame(
          rows.map(({ name }) => name),
          canvas,
        ),
        x: {
          ...across("Availability (%)", canvas),
          grid: true,
          domain: [
            Math.max(0, Math.floor(Math.min(...values) - 2)),
            Math.min(100, Math.ceil(Math.max(...values) + 2)),
          ],
        },
        marks: [
          canvas.Plot.barX(rows, {
            y: "at",
            x1: ({ seen }) => Math.max(0, seen - 1),
            x2: ({ seen }) => Math.min(100, seen + 1),
            fill: INK,
            fillOpacity: 0.1,
          }),
          canvas.Plot.dot(rows, { y: "at", x: "model", fill: MAIN, r: 5 }),
          canvas.Plot.tickX(rows, { y: "at", x: "seen", stroke: INK, strokeWidth: 2 }),
        ],
      }),
    },
  ];
}

/** The hours that each cause and the planned stops took, the most first. */
export function causeCharts({ causes = [], services = [] }: FitResults): Chart[] {
  const planned = services.reduce((sum, { downHours }) => sum + downHours, 0);
  const rows = [
    ...causes.slice(0, MOST_ROWS).map(({ name, downHours, share }) => ({
      name,
      hours: downHours,
      text: percent(share, 0),
      colour: ACCENT,
    })),
    ...(planned > 0
      ? [{ name: "planned stops", hours: planned, text: "", colour: STATES.maintenance.colour }]
      : []),
  ].map((row, at) => ({ ...row, at }));
  if (rows.length < 2 || rows.every(({ hours }) => hours === 0)) return [];
  return [
    {
      kind: "causes",
      title: "Hours lost, by cause",
      note: "A share is of the hours that were not planned.",
      draw: (canvas) => ({
        ...rowsFrame(
          rows.map(({ name }) => name),
          canvas,
        ),
        marginRight: 48,
        x: { ...across("Hours", canvas), grid: true },
        marks: [
          canvas.Plot.barX(rows, { y: "at", x: "hours", fill: "colour" }),
          canvas.Plot.text(rows, { y: "at", x: "hours", text: "text", textAnchor: "start", dx: 5 }),
        ],
      }),
    },
  ];
}
