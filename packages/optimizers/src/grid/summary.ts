import { type GridTable, levelAt, type ModeTable, Position, type StageTable } from "./table.ts";

/** To five figures. */
export const rounded = (value: number): number => Number(value.toPrecision(5)) + 0;

/** One stage for each buffer, upstream first. */
export function bufferStages({ stages, isTandem }: GridTable): readonly StageTable[] {
  return isTandem ? stages : stages.slice(-1);
}

/** The mode in which a machine is fastest. */
export function workingMode({ modes }: StageTable): ModeTable {
  return modes.reduce((best, mode) =>
    (mode.rates.at(-1) as number) > (best.rates.at(-1) as number) ? mode : best,
  );
}

/** Where an age lies among a machine's phases. */
export function phaseAt({ ages, firstPhase }: ModeTable, age: number): Position {
  return new Position().locate(ages, age, firstPhase);
}

/** Where the buffers come to rest while the machines stay up at these ages: where the two switching curves meet. */
export function restingPoint(table: GridTable, time: number, ages: readonly number[]): number[] {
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
  if (!table.isTandem) {
    // The stock rises until the machines that are still below their levels no longer outrun demand.
    const [lower, higher] = stages
      .map((stage, i) => ({
        level: levelAt(table, slice, i, 1, phases, along),
        top: workingMode(stage).rates.at(-1) as number,
      }))
      .sort((a, b) => a.level - b.level);
    return [Math.max(stages[0].floor, (higher.top >= slice.demand ? higher : lower).level)];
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
  // Interpolation leaves specks where a level is 0.
  const speck = 1e-3 * stages[0].nodes[1];
  return [low, Math.max(stages[1].floor, stockAt(low))].map((level) => (Math.abs(level) < speck ? 0 : level));
}

/** The hedging point by buffer, at a time and with the machines up at these ages (default: new). */
export function restingLevels(
  table: GridTable,
  time: number,
  ages: readonly number[] = [],
): Record<string, number> {
  const levels = restingPoint(table, time, ages);
  return Object.fromEntries(bufferStages(table).map(({ buffer }, i) => [buffer, rounded(levels[i])]));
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
  const { ages, meanLife } = workingMode(stage);
  return ages.length > 1 ? ages.filter((age, i) => i < 2 || age <= 3 * meanLife).map(rounded) : [];
}

/** The ages at which levels are reported: all machines new and, if age matters, each at its mean life. */
export function reportedAges({ stages }: GridTable): { machines: string; ages: number[] }[] {
  const aged = { machines: "at mean life", ages: stages.map((stage) => workingMode(stage).meanLife) };
  return [
    { machines: "new", ages: [] },
    ...(stages.some((stage) => knownAges(stage).length > 0) ? [aged] : []),
  ];
}

/** One machine at `age`, and the other at its mean life. */
export function agesWith({ stages }: GridTable, stage: StageTable, age: number): number[] {
  return stages.map((one) => (one === stage ? age : workingMode(one).meanLife));
}
