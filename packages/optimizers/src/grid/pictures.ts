import type { PolicyMap } from "../contract/solver.ts";
import { stopMap } from "./stop-summary.ts";
import {
  agesWith,
  bufferStages,
  knownAges,
  phaseAt,
  reportedAges,
  restingPoint,
  rounded,
  thinned,
  workingMode,
} from "./summary.ts";
import { type GridTable, levelAt, Position, type StageTable } from "./table.ts";

type Curve = Extract<PolicyMap, { kind: "curves" }>["curves"][number];

const MOST_POINTS = 200;

/** Steps, as the policy holds each level until its next slice of time. */
function timeCurves(table: GridTable, horizon: number): Curve[] {
  const times = [...thinned(table.slices, MOST_POINTS).map(({ start }) => start), horizon];
  const reported = reportedAges(table);
  return reported.flatMap(({ machines, ages }) => {
    const levels = times.slice(0, -1).map((time) => restingPoint(table, time, ages));
    return bufferStages(table).map(({ buffer }, i) => ({
      name: reported.length > 1 ? `${buffer} (${machines})` : buffer,
      points: levels.flatMap((point, k) =>
        [times[k], times[k + 1]].map((time) => [rounded(time), rounded(point[i])] as const),
      ),
    }));
  });
}

function ageCurves(table: GridTable, stage: StageTable): Curve[] {
  const ages = thinned(knownAges(stage), MOST_POINTS);
  const levels = ages.map((age) => restingPoint(table, 0, agesWith(table, stage, age)));
  return bufferStages(table).map(({ buffer }, i) => ({
    name: buffer,
    points: levels.map((point, k) => [ages[k], rounded(point[i])]),
  }));
}

/** Each machine's level against the other buffer, while the other machine is up and just after it has failed. */
function switchingCurves(table: GridTable): Curve[] {
  const { stages, slices } = table;
  // Far into backlog, and next to an open edge, the curves show only the grid.
  const depth = -(stages[1].nodes.at(-1) as number) || -Infinity;
  return stages.flatMap((stage, own) => {
    const other = stages[1 - own];
    const down = other.modes.find(({ rates }) => rates.length === 1);
    const nodes = thinned(
      [...other.nodes]
        .filter((node) => node >= depth)
        .slice(0, other.nodes.at(-1) === other.capacity ? undefined : -2),
      MOST_POINTS,
    );
    return [workingMode(other), ...(down ? [down] : [])].map((mode) => {
      const phases = stages.map((one) => {
        const working = workingMode(one);
        return one === other && mode === down ? phaseAt(mode, 0) : phaseAt(working, working.meanLife);
      });
      const points = nodes.map((node): [number, number] => {
        const level = rounded(
          levelAt(table, slices[0], own, 1, phases, new Position().locate(other.nodes, node)),
        );
        return own === 0 ? [level, rounded(node)] : [rounded(node), level];
      });
      return { name: `${stage.machine} stops (${other.machine} ${mode === down ? "down" : "up"})`, points };
    });
  });
}

/** The hedging levels against time and age, where they vary, the regions of stops, and in tandem the switching curves. */
export function mapsOf(table: GridTable, horizon: number): PolicyMap[] {
  const { stages } = table;
  const maps: PolicyMap[] = [];
  const addLevels = (title: string, xLabel: string, curves: Curve[]): void => {
    const varies = curves.some(({ points }) => points.some(([, level]) => level !== points[0][1]));
    if (varies) maps.push({ kind: "curves", title, xLabel, yLabel: "Level", curves });
  };
  const when = table.slices.length > 1 ? " at time 0" : "";
  addLevels("Hedging levels over time", "Time", timeCurves(table, horizon));
  for (const stage of stages) {
    const other = stages.find((one) => one !== stage && knownAges(one).length > 0);
    const title = `Hedging levels${when} as ${stage.machine} ages${other ? `, with ${other.machine} at its mean life` : ""}`;
    addLevels(title, `Age of ${stage.machine}`, ageCurves(table, stage));
  }
  maps.push(...stages.flatMap((stage) => stopMap(table, stage, when)));
  if (table.isTandem) {
    const title = `Switching curves${when}${reportedAges(table).length > 1 ? ", with machines at their mean life" : ""}`;
    maps.push({
      kind: "curves",
      title,
      xLabel: stages[0].buffer,
      yLabel: stages[1].buffer,
      curves: switchingCurves(table),
    });
  }
  return maps;
}
