import type { Losses, Stops } from "../findings/losses.ts";
import { plain, quoted } from "../text/words.ts";
import { ACCENT, INK, STATES } from "./colours.ts";
import { across, type Chart, type Key, rowsFrame } from "./easel.ts";

const MOST_ROWS = 15;
/** Output first, and then the losses of quality, performance and availability. */
const PARTS: Record<Exclude<keyof Losses, "machine">, Key> = {
  good: { label: "good output (OEE)", colour: STATES.working.colour },
  scrap: { label: "scrap or rework", colour: INK },
  slow: { label: "slow running", colour: "#999933" },
  starved: STATES.starved,
  blocked: STATES.blocked,
  idle: STATES.idle,
  setup: STATES.setup,
  unattended: STATES.waitingForOperator,
  down: { label: "stopped", colour: ACCENT },
};

/** Each machine's planned time, split into good output and the losses. */
export function lossChart(rows: readonly Losses[], policy: string): Chart {
  const parts = (Object.keys(PARTS) as (keyof typeof PARTS)[]).filter((part) =>
    rows.some((losses) => losses[part] > 1e-6),
  );
  const pieces = parts.flatMap((part) =>
    rows.map((losses, row) => ({ row, share: 100 * losses[part], colour: PARTS[part].colour })),
  );
  return {
    kind: "losses",
    title: `Where planned time goes under ${quoted(policy)}`,
    legend: parts.map((part) => PARTS[part]),
    draw: (canvas) => ({
      ...rowsFrame(
        rows.map(({ machine }) => machine.name),
        canvas,
      ),
      x: { ...across("Share of planned time (%)", canvas), domain: [0, 100] },
      marks: [canvas.Plot.barX(pieces, { y: "row", x: "share", fill: "colour" })],
    }),
  };
}

/** The causes with the most downtime, unless no machine names its causes. */
export function causeCharts(stops: readonly Stops[], policy: string): Chart[] {
  const rows = stops.slice(0, MOST_ROWS);
  if (rows.length < 2 || rows[0].downtime === 0 || !stops.some(({ cause }) => cause)) return [];
  return [
    {
      kind: "causes",
      title: `Downtime by cause under ${quoted(policy)}`,
      note: rows.length < stops.length ? `The worst ${rows.length} of ${stops.length}.` : undefined,
      draw: (canvas) => ({
        ...rowsFrame(
          rows.map(({ machine, cause }) =>
            cause ? `${plain(machine, canvas.narrow ? 8 : 14)}: ${cause}` : machine,
          ),
          canvas,
        ),
        x: { ...across("Share of all time (%)", canvas), grid: true, nice: true },
        marks: [
          canvas.Plot.barX(rows, { y: (_, i) => i, x: ({ downtime }) => 100 * downtime, fill: ACCENT }),
        ],
      }),
    },
  ];
}
