import type { PlantControl, Rule } from "@hedgeline/sim-core";
import { Operator, REACHED } from "./operator.ts";
import { entryAt, FIRST, NOBODY, type StopRegions } from "./stops.ts";
import { type GridTable, sliceWatcher } from "./table.ts";

/** Begins planned stops in the regions that the grid chose. */
export function stopRule(plant: PlantControl, table: GridTable): Rule {
  const { stages, isTandem } = table;
  const last = stages[stages.length - 1];
  const machines = stages.map(({ machine }) => plant.machine(machine));
  const stock = plant.buffer(last.buffer);
  const operators = stages.map((stage) => new Operator(plant, stage));
  const between = isTandem ? operators[0] : undefined;
  const sliceNow = sliceWatcher(plant, table);
  const margin = REACHED * last.band;
  return () => {
    const regions = sliceNow().stops as StopRegions;
    let line = 0;
    for (const operator of operators) {
      operator.watchAge();
      line = line * operator.table.phases + operator.phase.index;
    }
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
