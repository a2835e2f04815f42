import type { PolicyMap } from "../solver.ts";
import { type GridTable, levelAt, type ModeTable, Position, type StageTable } from "./table.ts";

type Curve = Extract<PolicyMap, { kind: "curves" }>["curves"][number];

const MOST_POINTS = 300;

const rounded = (value: number): number => Number(value.toPrecision(5)) + 0;

function workingMode({ modes }: StageTable): ModeTable {
  return modes.reduce((best, mode) =>
    (mode.rates.at(-1) as number) > (best.rates.at(-1) as number) ? mode : best,
  );
}

function phaseAt({ ages, firstPhase }: ModeTable, age: number): Position {
  return new Position().locate(ages, age, firstPhase);
}

/** Where the buffers come to rest while the machines stay up at these ages: where the two switching curves meet. */
function hedgingPoint(table: GridTable, time: number, ages: readonly number[]): number[] {
  const { stages, slices } = table;
  const slice = slices.findLast(({ start }) => start <= time) ?? slices[0];
  const phases = stages.map((stage, i) => phaseAt(workingMode(stage), ages[i] ?? 0));
  const along = new Position();
  if (stages.length === 1) {
    const { rates } = workingMode(stages[0]);
    const keepsUp = rates.findIndex((rate, gear) => gear > 0 && rate >= slice.demand);
    return [
      Math.max(
        stages[0].floor,
        levelAt(table, slice, 0, keepsUp < 0 ? rates.length - 1 : keepsUp, phases, along),
      ),
    ];
  }
  const stockAt = (wip: number): number =>
    levelAt(table, slice, 1, 1, phases, along.locate(stages[0].nodes, wip));
  const wipAt = (stock: number): number =>
    levelAt(table, slice, 0, 1, phases, along.locate(stages[1].nodes, stock));
  let [low, high] = [0, stages[0].nodes.at(-1) as number];
  for (let halving = 0; halving < 40; halving++) {
    const middle = (low + high) / 2;
    if (wipAt(stockAt(middle)) > middle) low = middle;
    else high = middle;
  }
  return [low, Math.max(stages[1].floor, stockAt(low))];
}

/** The hedging point by buffer, at a time and with the machines up at these ages (default: new). */
export function restingLevels(
  table: GridTable,
  time: number,
  ages: readonly number[] = [],
): Record<string, number> {
  const levels = hedgingPoint(table, time, ages);
  return Object.fromEntries(table.stages.map(({ buffer }, i) => [buffer, rounded(levels[i])]));
}

/** One new machine's rates, each with the level below which it is used; absent if it has only one. */
export function startingSteps(table: GridTable): { below: number; rate: number }[] | undefined {
  const mode = workingMode(table.stages[0]);
  if (table.stages.length > 1 || mode.rates.length <= 2) return undefined;
  return mode.rates.slice(1).map((rate, i) => ({
    below: rounded(levelAt(table, table.slices[0], 0, i + 1, [phaseAt(mode, 0)], new Position())),
    rate,
  }));
}

/** At most `most` items, evenly spread, with both ends. */
export function thinned<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

/** The ages of a machine that is up at which its levels are known; none if its age does not matter. */
export function knownAges(stage: StageTable): readonly number[] {
  const { ages } = workingMode(stage);
  return ages.length > 1 ? ages.map(rounded) : [];
}

function pointCurves(table: GridTable, xs: readonly number[], pointAt: (x: number) => number[]): Curve[] {
  const points = thinned(xs, MOST_POINTS).map((x) => [x, pointAt(x)] as const);
  return table.stages.map(({ buffer }, i) => ({
    name: buffer,
    points: points.map(([x, levels]) => [rounded(x), rounded(levels[i])]),
  }));
}

/** Each machine's level against the other buffer, while the other machine is up and just after it has failed. */
function switchingCurves(table: GridTable): Curve[] {
  const { stages, slices } = table;
  return stages.flatMap((stage, own) => {
    const other = stages[1 - own];
    const down = other.modes.find(({ rates }) => rates.length === 1);
    return [workingMode(other), ...(down ? [down] : [])].map((mode) => {
      const phases = stages.map((one) => phaseAt(one === stage ? workingMode(stage) : mode, 0));
      const points = thinned([...other.nodes], MOST_POINTS).map((node): [number, number] => {
        const level = rounded(
          levelAt(table, slices[0], own, 1, phases, new Position().locate(other.nodes, node)),
        );
        return own === 0 ? [level, rounded(node)] : [rounded(node), level];
      });
      return { name: `${stage.machine} stops (${other.machine} ${mode === down ? "down" : "up"})`, points };
    });
  });
}

/** The hedging levels against time and age, and for two machines the switching curves. */
export function mapsOf(table: GridTable): PolicyMap[] {
  const { stages, slices } = table;
  const maps: PolicyMap[] = [];
  const add = (title: string, xLabel: string, yLabel: string, curves: Curve[]): void => {
    if (curves[0].points.length > 1) maps.push({ kind: "curves", title, xLabel, yLabel, curves });
  };
  const times = slices.map(({ start }) => start);
  const overTime = pointCurves(table, times, (time) => hedgingPoint(table, time, []));
  add("Hedging levels over time, with new machines", "Time", "Level", overTime);
  for (const stage of stages) {
    const byAge = pointCurves(table, knownAges(stage), (age) =>
      hedgingPoint(
        table,
        0,
        stages.map((one) => (one === stage ? age : 0)),
      ),
    );
    add(`Hedging levels as ${stage.machine} ages, at time 0`, `Age of ${stage.machine}`, "Level", byAge);
  }
  if (stages.length === 2) {
    add(
      "Switching curves at time 0, with new machines",
      stages[0].buffer,
      stages[1].buffer,
      switchingCurves(table),
    );
  }
  return maps;
}
