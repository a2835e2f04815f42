import { MACHINE_STATES, type MachineState } from "@hedgeline/sim-core";
import type { PlantOutline, SamplePath } from "@hedgeline/study";
import { membersOf } from "../diagram/network.ts";
import { listed, plain, quoted } from "../text/words.ts";
import { ACCENT, INK, MAIN, MUTED, STATES } from "./colours.ts";
import { across, type Chart, type Key, rowsFrame, upward } from "./easel.ts";
import { type Point, summed, thinned } from "./polyline.ts";

const MOST_BUFFERS = 4;
const MOST_MACHINES = 12;
const MOST_POINTS = 1500;
const MOST_THRESHOLDS = 100;
/** Gaps between stops shorter than this share of the path are under two pixels wide, and are closed. */
const FINEST_GAP = 1 / 500;

/** A shorter stop is drawn this long, or it would not be seen. */
const SHORTEST_STOP = 1 / 400;

const OFF_SHIFT = { label: STATES.off.label, colour: "#f3edd7" };

/** The periods in which at least one of `stops` lasts. */
function periods(stops: SamplePath["stops"], pathEnd: number): { start: number; end: number }[] {
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of stops.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start - last.end < FINEST_GAP * pathEnd) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged.map(({ start, end }) => ({ start, end: Math.max(end, start + SHORTEST_STOP * pathEnd) }));
}

/**
 * A path tells when a policy took up a threshold, but not when it let go. A few constant ones are drawn to the
 * end, but for one taken up on the way that the level then left below it for good. Moving ones, and those of a policy that keeps changing them, are drawn until the next is taken up.
 */
function thresholdLines(
  path: SamplePath,
  buffer: string,
  points: readonly Point[],
): { x1: number; y1: number; x2: number; y2: number }[] {
  const all = path.thresholds.filter(
    (threshold) => threshold.buffer === buffer && Number.isFinite(threshold.level),
  );
  const levels = new Set(all.map(({ level }) => level));
  if (levels.size <= 6 && all.every(({ slope }) => slope === 0)) {
    return [...levels].flatMap((y) => {
      const times = all.filter(({ level }) => level === y).map(({ time }) => time);
      const lastBelow = points.findLast(([time, level]) => time < path.end && level <= y)?.[0] ?? 0;
      const passed = times.length === 1 && times[0] > 0 && lastBelow - times[0] < path.end / 50;
      return passed ? [] : [{ x1: times[0], y1: y, x2: path.end, y2: y }];
    });
  }
  // A state-by-state policy watches the cells round its state, which are no thresholds to a reader.
  if (all.length > MOST_THRESHOLDS && all.every(({ slope }) => slope === 0)) return [];
  const stride = Math.ceil(all.length / 300);
  const shown = all.filter((_, i) => i % stride === 0);
  return shown.map(({ time, level, slope }) => {
    const until = shown.find((later) => later.time > time)?.time ?? path.end;
    return { x1: time, y1: level, x2: until, y2: level + slope * (until - time) };
  });
}

function levelChart(
  path: SamplePath,
  plant: PlantOutline,
  name: string,
  points: readonly Point[],
  range: readonly number[],
): Chart {
  const buffers = name.split(" + ").concat(name);
  const feeders = plant.machines
    .filter(({ to, outputs = [] }) =>
      [{ to }, ...outputs].some((way) => way.to !== undefined && buffers.includes(way.to)),
    )
    .map((m) => m.name);
  const takers = plant.machines
    .filter(
      (machine) =>
        [machine.name, ...machine.from, ...(machine.spares ?? [])].some((from) => buffers.includes(from)) &&
        !feeders.includes(machine.name),
    )
    .map((machine) => machine.name);
  const groups = new Set(plant.machines.filter(({ count }) => count).map((group) => group.name));
  const groupOf = (machine: string): string => {
    const group = machine.replace(/#\d+$/, "");
    return groups.has(group) ? group : machine;
  };
  const shades = [
    { machines: feeders, colour: ACCENT },
    { machines: takers, colour: MUTED },
  ].flatMap(({ machines, colour }) => {
    const stops = path.stops.filter(({ machine }) => machines.includes(groupOf(machine)));
    const stopped = new Set(stops.map(({ machine }) => groupOf(machine)));
    const inOrder = [...new Set(machines)].filter((machine) => stopped.has(machine));
    const names = listed(
      inOrder.map((machine) => plain(machine, 20)),
      3,
      "or",
    );
    return stops.length > 0
      ? [{ label: `${names} down`, colour: `${colour}40`, spans: periods(stops, path.end) }]
      : [];
  });
  const rests = path.rests?.filter(({ machine }) => [...feeders, ...takers].includes(groupOf(machine))) ?? [];
  if (rests.length > 0) shades.unshift({ ...OFF_SHIFT, spans: periods(rests, path.end) });
  const isQueue = plant.machines.some((machine) => machine.name === name);
  const line = thinned(points, MOST_POINTS);
  const low = Math.min(0, ...line.map(([, level]) => level));
  const high = Math.max(low + Number.EPSILON, ...line.map(([, level]) => level));
  // A threshold far from anything the level did would flatten the path.
  const near = (level: number): boolean =>
    level >= low - 2 * (high - low) && level <= high + 2 * (high - low);
  const thresholds = thresholdLines(path, name, points).filter(({ y1, y2 }) => near(y1) && near(y2));
  const heights = [low, high, ...range, ...thresholds.flatMap(({ y1, y2 }) => [y1, y2])];
  const legend: Key[] = [{ label: "level", colour: MAIN, shape: "line" }, ...shades];
  if (thresholds.length > 0) legend.push({ label: "policy's threshold", colour: INK, shape: "dashed" });
  return {
    kind: "sample-path",
    title: `${isQueue ? "Queue at" : "Level of"} ${plain(name)} under ${quoted(path.policy)}`,
    legend,
    draw: (canvas) => ({
      height: 210,
      x: { ...across(path.start > 0 ? "Time after the warm-up" : "Time", canvas), domain: [0, path.end] },
      y: {
        ...upward(isQueue ? "Jobs" : Math.min(low, ...range) < 0 ? "Units (below 0: backlog)" : "Units"),
        domain: [Math.min(...heights), Math.max(...heights)],
        insetTop: 6,
      },
      marks: [
        shades.map(({ spans, colour }) => canvas.Plot.rect(spans, { x1: "start", x2: "end", fill: colour })),
        canvas.Plot.ruleY([0], { stroke: MUTED }),
        canvas.Plot.line(line, { stroke: MAIN, strokeWidth: 1.75 }),
        canvas.Plot.link(thresholds, {
          x1: "x1",
          y1: "y1",
          x2: "x2",
          y2: "y2",
          stroke: INK,
          strokeDasharray: "5 4",
        }),
      ],
    }),
  };
}

function stopChart(path: SamplePath, machines: readonly string[]): Chart {
  const shown = machines.slice(0, MOST_MACHINES);
  const all = [...path.stops, ...(path.rests ?? [])];
  const states = MACHINE_STATES.filter((state) => all.some((stop) => stop.state === state));
  const lookOf = (state: MachineState): Key => (state === "off" ? OFF_SHIFT : STATES[state]);
  const bars = shown.flatMap((machine, row) =>
    states.flatMap((state) => {
      const stops = all.filter((stop) => stop.machine === machine && stop.state === state);
      return periods(stops, path.end).map((span) => ({ ...span, row, colour: lookOf(state).colour }));
    }),
  );
  const up = { label: "up", colour: "#e4ebf2" };
  return {
    kind: "stops",
    title: `When machines were down under ${quoted(path.policy)}`,
    legend: [up, ...states.map(lookOf)],
    note: shown.length < machines.length ? `The first ${shown.length} machines.` : undefined,
    draw: (canvas) => ({
      ...rowsFrame(shown, canvas),
      x: { ...across(path.start > 0 ? "Time after the warm-up" : "Time", canvas), domain: [0, path.end] },
      marks: [
        canvas.Plot.barX(shown, { y: (_, i) => i, x1: 0, x2: path.end, fill: up.colour }),
        canvas.Plot.barX(bars, { y: "row", x1: "start", x2: "end", fill: "colour" }),
      ],
    }),
  };
}

function cutAt(path: SamplePath, end: number): SamplePath {
  const cut = (points: readonly Point[]): Point[] => {
    const beyond = points.findIndex(([time]) => time > end);
    if (beyond < 1) return [...points];
    const [[x0, y0], [x1, y1]] = [points[beyond - 1], points[beyond]];
    return [...points.slice(0, beyond), [end, y0 + ((y1 - y0) * (end - x0)) / (x1 - x0)]];
  };
  const upToEnd = (stops: SamplePath["stops"] = []): SamplePath["stops"] =>
    stops.filter(({ start }) => start < end).map((stop) => ({ ...stop, end: Math.min(stop.end, end) }));
  return {
    ...path,
    end,
    levels: path.levels.map(({ buffer, points }) => ({ buffer, points: cut(points) })),
    stops: upToEnd(path.stops),
    rests: upToEnd(path.rests),
    thresholds: path.thresholds.filter(({ time }) => time <= end),
  };
}

/** The lowest and highest level of a buffer in each path. */
function extremes(paths: readonly SamplePath[], name: string): number[] {
  const tracks = paths.flatMap(({ levels }) => levels.filter(({ buffer }) => buffer === name));
  return tracks.flatMap(({ points }) => thinned(points, 2).map(([, level]) => level));
}

/** Each policy's path, over the same time and on the same scale, so that the eye can compare them. */
export function samplePathCharts(paths: readonly SamplePath[], plant: PlantOutline): Chart[] {
  const end = Math.min(...paths.map((path) => path.end));
  const cut = end > 0 ? paths.map((path) => cutAt(path, end)) : paths;
  return cut.flatMap((path) => chartsOf(path, plant, cut));
}

/** The levels of one replication with stops shaded and thresholds drawn, and its stops where no level shows them. */
function chartsOf(path: SamplePath, plant: PlantOutline, all: readonly SamplePath[]): Chart[] {
  const levels = path.levels.filter(({ points }) => points.length > 0);
  const moving = levels.filter(({ points }) => points.some(([, level]) => level !== points[0][1]));
  const count = Math.min(MOST_BUFFERS, moving.length);
  const spread = Array.from(
    { length: count },
    (_, i) => moving[Math.round((i * (moving.length - 1)) / (count - 1 || 1))],
  );
  const pointsOf = new Map(levels.map(({ buffer, points }) => [buffer, points]));
  const totals = [...new Set(path.thresholds.map(({ buffer }) => buffer))]
    .filter((name) => !pointsOf.has(name) && name.split(" + ").every((part) => pointsOf.has(part)))
    .slice(0, 1)
    .map((name) => ({
      buffer: name,
      points: summed(name.split(" + ").map((part) => pointsOf.get(part) ?? [])),
    }));
  const charts = [...spread, ...totals].map(({ buffer, points }) =>
    levelChart(path, plant, buffer, points, extremes(all, buffer)),
  );
  const machines = plant.machines.flatMap((machine) => membersOf(machine));
  const unshown =
    charts.length === 0 || machines.length > 2 || new Set(path.stops.map(({ state }) => state)).size > 1;
  return unshown && path.stops.length > 0 ? [...charts, stopChart(path, machines)] : charts;
}
