import type { MachineState } from "@hedgeline/sim-core";
import type { PolicyResult, Results } from "@hedgeline/study";
import { meanOf, ranked } from "../findings/measure.ts";
import { plain, quoted } from "../text/words.ts";
import { STATE_ORDER, STATES } from "./colours.ts";
import { across, type Chart, type Key, rowsFrame, upward } from "./easel.ts";

const MOST_ROWS = 40;
const MOST_COLUMNS = 250;

type Shares = (state: MachineState) => number;

function sharesOf(policy: PolicyResult, machines: readonly string[]): Shares {
  return (state) =>
    machines.reduce((sum, name) => sum + (meanOf(policy, `${name}.${state}`) ?? 0), 0) / machines.length;
}

/** The pieces of each bar in percent, and a legend of the states that occur. */
function stack(bars: readonly Shares[]): {
  pieces: { bar: number; share: number; colour: string }[];
  legend: Key[];
} {
  const states = STATE_ORDER.filter((state) => bars.some((shares) => shares(state) > 0));
  return {
    pieces: states.flatMap((state) =>
      bars.map((shares, bar) => ({ bar, share: 100 * shares(state), colour: STATES[state].colour })),
    ),
    legend: states.map((state) => STATES[state]),
  };
}

function rowsChart(title: string, names: readonly string[], bars: readonly Shares[]): Chart {
  const { pieces, legend } = stack(bars);
  return {
    kind: "machine-time",
    title,
    legend,
    draw: (canvas) => ({
      ...rowsFrame(names, canvas),
      x: { ...across("Share of time (%)", canvas), domain: [0, 100] },
      marks: [canvas.Plot.barX(pieces, { y: "bar", x: "share", fill: "colour" })],
    }),
  };
}

/** Too many machines to name: they stand side by side, and neighbours are averaged if even that is too many. */
function profileChart(title: string, policy: PolicyResult, machines: readonly string[]): Chart {
  const size = Math.ceil(machines.length / MOST_COLUMNS);
  const groups = Array.from({ length: Math.ceil(machines.length / size) }, (_, i) =>
    machines.slice(i * size, (i + 1) * size),
  );
  const { pieces, legend } = stack(groups.map((group) => sharesOf(policy, group)));
  return {
    kind: "machine-time",
    title,
    legend,
    note: size > 1 ? `Each step is the mean of ${size} machines.` : undefined,
    draw: (canvas) => ({
      x: across("Machine, in the order described", canvas),
      y: { ...upward("Share of time (%)"), domain: [0, 100] },
      marks: [
        canvas.Plot.areaY(pieces, {
          x: ({ bar }) => 1 + bar * size,
          y: "share",
          fill: "colour",
          curve: "step",
        }),
      ],
    }),
  };
}

/** Each machine's time by state: under every policy in a small plant, and under the best in a large one. */
export function machineTimeCharts(results: Results): Chart[] {
  const machines = results.plant.machines.map(({ name }) => name);
  const policies = ranked(results).slice(0, 12);
  if (machines.length <= 3 && policies.length > 1) {
    return machines.map((machine) =>
      rowsChart(
        `Time of ${plain(machine)} under each policy`,
        policies.map(({ name }) => name),
        policies.map((policy) => sharesOf(policy, [machine])),
      ),
    );
  }
  if (machines.length === 0) return [];
  const title = `Time of each machine under ${quoted(policies[0].name)}`;
  if (machines.length > MOST_ROWS) return [profileChart(title, policies[0], machines)];
  return [
    rowsChart(
      title,
      machines,
      machines.map((machine) => sharesOf(policies[0], [machine])),
    ),
  ];
}
