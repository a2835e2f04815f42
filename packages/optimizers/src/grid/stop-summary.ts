import type { PolicyMap } from "../contract/solver.ts";
import { FIRST, LAST, type StopRegions, stopperAt } from "./stops.ts";
import { bufferStages, restingPoint, rounded, thinned, workingMode } from "./summary.ts";
import { type GridTable, Position, type StageTable } from "./table.ts";

/** True if the policy ever stops this stage's machine. */
export function isStopped({ stages, slices }: GridTable, stage: StageTable): boolean {
  return slices.some(({ stops }) => stops?.stoppers.includes(stage === stages.at(-1) ? LAST : FIRST));
}

/** Whether a working machine is stopped at time 0, with any other machine new and the buffer between at rest. */
function stopsAt(table: GridTable, stage: StageTable): (age: number, stock: number) => boolean {
  const { stages, slices, isTandem } = table;
  const { reviews, reviewPhases = [] } = workingMode(stage);
  const place = new Position().locate(stages[0].nodes, restingPoint(table, 0, [])[0]);
  const stopper = stage === stages.at(-1) ? LAST : FIRST;
  return (age, stock) => {
    const own = reviewPhases[reviews.findLastIndex((from) => from <= age)];
    const plane = stages.reduce(
      (sum, one) => sum * one.phases + (one === stage ? own : workingMode(one).firstPhase),
      0,
    );
    const line = isTandem ? plane * stages[0].nodes.length + place.index + Math.round(place.share) : plane;
    return stopperAt(slices[0].stops as StopRegions, line, stock) === stopper;
  };
}

/** Levels of stock that the plant often sees: up to half again its highest resting level, and as far into backlog. */
function usualLevels(table: GridTable, stage: StageTable, count: number): number[] {
  const { floor, capacity, band } = bufferStages(table).at(-1) as StageTable;
  const { reviews, meanLife } = workingMode(stage);
  const levels = thinned(reviews, 20).map(
    (age) =>
      restingPoint(
        table,
        0,
        table.stages.map((one) => (one === stage ? Math.min(age, meanLife) : 0)),
      ).at(-1) as number,
  );
  const reach = Math.max(1.5 * Math.max(...levels), 20 * band);
  // Round steps, of which 0 is one.
  const step = Number((reach / count).toPrecision(1));
  return Array.from({ length: 2 * count + 1 }, (_, i) => rounded((i - count) * step)).filter(
    (level) => level >= floor && level <= capacity,
  );
}

/** For each machine that is ever stopped, the age at which that begins at a few levels of stock. */
export function stopAgesOf(table: GridTable): { machine: string; stock: number; age: number | "never" }[] {
  return table.stages
    .filter((stage) => isStopped(table, stage))
    .flatMap((stage) => {
      const stops = stopsAt(table, stage);
      return usualLevels(table, stage, 3).map((stock) => {
        const age = workingMode(stage).reviews.find((from) => stops(from, stock));
        return { machine: stage.machine, stock, age: age === undefined ? ("never" as const) : rounded(age) };
      });
    });
}

/** Where a working machine is stopped, against its age and the stock. */
export function stopMap(table: GridTable, stage: StageTable, when: string): PolicyMap[] {
  const { meanLife, reviews } = workingMode(stage);
  if (!isStopped(table, stage) || reviews.length === 1) return [];
  const stops = stopsAt(table, stage);
  const y = usualLevels(table, stage, 20);
  const first = reviews.find((age) => y.some((stock) => stops(age, stock))) ?? meanLife;
  const oldest = Math.min(2 * first + 0.5 * meanLife, 3 * meanLife);
  const x = Array.from({ length: 60 }, (_, i) => rounded((oldest * i) / 59));
  const cells = y.map((stock) => x.map((age) => Number(stops(age, stock))));
  if (!cells.some((row) => row.includes(1))) return [];
  const other = table.stages.find((one) => one !== stage);
  return [
    {
      kind: "actions",
      title: `Planned stops of ${stage.machine}${when}${other ? `, with ${other.machine} new` : ""}`,
      xLabel: `Age of ${stage.machine}`,
      yLabel: (table.stages.at(-1) as StageTable).buffer,
      x,
      y,
      actions: ["work on", "stop"],
      cells,
    },
  ];
}
