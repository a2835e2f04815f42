import type { PolicyMap } from "@hedgeline/optimizers";
import { figure } from "../text/numbers.ts";
import { MAIN, STATES, seriesColour } from "./colours.ts";
import { across, type Chart, upward, wholeTicks } from "./easel.ts";
import { thinned } from "./polyline.ts";

const MOST_CURVES = 10;
const USUAL_ACTIONS = new Map([
  ["produce", MAIN],
  ["repair", STATES.maintenance.colour],
  ["wait", STATES.idle.colour],
]);

/** Where the cell around each value begins, and where the last one ends: halfway to its neighbours. */
function edges(values: readonly number[]): number[] {
  if (values.length === 1) return [values[0] - 0.5, values[0] + 0.5];
  const last = values.length - 1;
  const inner = values.slice(1).map((value, i) => (value + values[i]) / 2);
  return [2 * values[0] - inner[0], ...inner, 2 * values[last] - inner[last - 1]];
}

function actionChart(map: Extract<PolicyMap, { kind: "actions" }>): Chart {
  const usual = map.actions.every((action) => USUAL_ACTIONS.has(action));
  const colours = map.actions.map((action, i) => (usual && USUAL_ACTIONS.get(action)) || seriesColour(i));
  const [xs, ys] = [edges(map.x), edges(map.y)];
  // One rectangle for each run of equal cells in a row.
  const runs = map.cells.flatMap((cells, row) => {
    const starts = [...cells.keys()].filter((i) => i === 0 || cells[i] !== cells[i - 1]);
    return starts.map((start, k) => ({
      x1: xs[start],
      x2: xs[starts[k + 1] ?? cells.length],
      y1: ys[row],
      y2: ys[row + 1],
      colour: colours[cells[start]],
    }));
  });
  return {
    kind: "policy-map",
    title: map.title,
    legend: map.actions
      .map((label, i) => ({ label, colour: colours[i] }))
      .filter((_, i) => map.cells.some((cells) => cells.includes(i))),
    draw: (canvas) => ({
      x: { ...across(map.xLabel, canvas), ...wholeTicks(map.x) },
      y: { ...upward(map.yLabel), grid: false, nice: false, ...wholeTicks(map.y) },
      marks: [
        canvas.Plot.rect(runs, {
          x1: "x1",
          x2: "x2",
          y1: "y1",
          y2: "y2",
          fill: "colour",
          shapeRendering: "crispEdges",
        }),
      ],
    }),
  };
}

function curveChart(map: Extract<PolicyMap, { kind: "curves" }>): Chart {
  const curves = map.curves.slice(0, MOST_CURVES);
  const heights = new Set(curves.flatMap(({ points }) => points.map(([, y]) => y)));
  const flat = heights.size === 1 ? `Every curve stays at ${figure([...heights][0])}.` : undefined;
  return {
    kind: "policy-map",
    title: map.title,
    legend: curves.map(({ name }, i) => ({ label: name, colour: seriesColour(i), shape: "line" })),
    note:
      curves.length < map.curves.length ? `The first ${curves.length} of ${map.curves.length} curves.` : flat,
    draw: (canvas) => ({
      ...(flat && { height: 110 }),
      x: across(map.xLabel, canvas),
      y: { ...upward(map.yLabel), insetTop: 4 },
      marks: curves.map(({ points }, i) =>
        canvas.Plot.line(thinned(points, 600), { stroke: seriesColour(i), strokeWidth: 2 }),
      ),
    }),
  };
}

/** A solver's picture of its policy. */
export function policyMapChart(map: PolicyMap): Chart {
  return map.kind === "actions" ? actionChart(map) : curveChart(map);
}
