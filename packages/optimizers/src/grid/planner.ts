import type { MachineControl, PlantControl, Rule } from "@hedgeline/sim-core";
import { cellOf } from "./axis.ts";
import { modeOf, Operator, REACHED } from "./operator.ts";
import { entryAt, FIRST, NOBODY, type StopRegions } from "./stops.ts";
import { type GridTable, type StageTable, sliceWatcher } from "./table.ts";

/** The phase that a machine is in, as far as stops depend on it. Waits for that to change. */
function watchPhase(plant: PlantControl, machine: MachineControl, stage: StageTable): number {
  const { stopAges, stopPhases, rates, recheck } = modeOf(machine, stage);
  if (stopAges.length === 1) return stopPhases[0];
  const modeAge = Math.max(0, machine.modeAge);
  const age = modeAge * (1 + REACHED);
  const last = stopAges.length - 1;
  const review = age >= stopAges[last] ? last : cellOf(stopAges, age);
  const wait = review < last ? stopAges[review + 1] - modeAge : recheck;
  const isUp = rates.length > 1;
  // A stop that takes no time shows only in the age.
  if (isUp && review > 0) machine.isOlderThan(machine.age / 2);
  if (wait < Infinity && isUp) machine.isOlderThan(machine.age + wait);
  else if (wait < Infinity) plant.isBefore(plant.time + wait);
  return stopPhases[review];
}

/** Begins planned stops in the regions that the grid chose. */
export function stopRule(plant: PlantControl, table: GridTable): Rule {
  const { stages, isTandem } = table;
  const last = stages[stages.length - 1];
  const machines = stages.map(({ machine }) => plant.machine(machine));
  const stock = plant.buffer(last.buffer);
  const between = isTandem ? new Operator(plant, stages[0]) : undefined;
  const sliceNow = sliceWatcher(plant, table);
  const margin = REACHED * last.band;
  return () => {
    const regions = sliceNow().stops as StopRegions;
    let line = 0;
    for (const [i, stage] of stages.entries())
      line = line * stage.phases + watchPhase(plant, machines[i], stage);
    if (between) {
      const rows = stages[0].nodes.length;
      const { starts } = regions;
      if (starts[line * rows] === starts[(line + 1) * rows]) return;
      between.watchPlace(0);
      line = line * rows + between.place.index + Math.round(between.place.share);
    }
    const [from, until] = [regions.starts[line], regions.starts[line + 1]];
    const { level } = stock;
    // The level counts as inside a region from `margin` before its edge, on either side.
    for (const entry of [entryAt(regions, line, level + margin), entryAt(regions, line, level - margin)]) {
      const stopper = entry < from ? NOBODY : regions.stoppers[entry];
      if (stopper === NOBODY) continue;
      machines[stopper === FIRST ? 0 : stages.length - 1].maintain();
      return;
    }
    const entry = entryAt(regions, line, level);
    if (entry >= from && regions.levels[entry] > -Infinity) stock.isAbove(regions.levels[entry]);
    if (entry + 1 < until) stock.isBelow(regions.levels[entry + 1]);
  };
}
