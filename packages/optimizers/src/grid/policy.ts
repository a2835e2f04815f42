import { definePolicy, type PlantControl, type Policy, type Rule } from "@hedgeline/sim-core";
import { Operator } from "./operator.ts";
import { restingLevels } from "./summary.ts";
import { type GridTable, levelAt, Position, type StageTable } from "./table.ts";

const NOWHERE = new Position();

function pulses({ modes }: StageTable): boolean {
  return modes.some((mode) => mode.pulses.includes(true));
}

/** Follows the time, and gives the slice of the table that applies. */
function sliceWatcher(plant: PlantControl, { slices }: GridTable): () => GridTable["slices"][number] {
  let index = 0;
  return () => {
    while (index + 1 < slices.length && !plant.isBefore(slices[index + 1].start)) index++;
    return slices[index];
  };
}

function oneMachineRule(plant: PlantControl, table: GridTable): Rule {
  const operator = new Operator(plant, table.stages[0]);
  const phases = [operator.phase];
  const sliceNow = sliceWatcher(plant, table);
  let slice = table.slices[0];
  return () => {
    const before = slice;
    slice = sliceNow();
    if (operator.watchAge() || slice !== before) {
      for (let gear = 1; gear <= operator.mode.levels; gear++) {
        operator.levels[gear] = levelAt(table, slice, 0, gear, phases, NOWHERE);
      }
    }
    operator.drive(slice.demand);
  };
}

function twoMachineRule(plant: PlantControl, table: GridTable): Rule {
  const [first, last] = table.stages.map((stage) => new Operator(plant, stage));
  const phases = [first.phase, last.phase];
  const sliceNow = sliceWatcher(plant, table);
  const { band } = first.table;
  const [firstPulses, lastPulses] = table.stages.map(pulses);
  let slice = table.slices[0];
  // Whether the last machine, which would wear more if it crept along behind a slower first, is letting work gather.
  let gathering = false;
  return () => {
    const before = slice;
    slice = sliceNow();
    const firstAged = first.watchAge();
    const aged = last.watchAge() || firstAged || slice !== before;
    if (first.isUp && (last.watchPlace(0) || aged)) {
      for (let gear = 1; gear <= first.mode.levels; gear++) {
        const level = levelAt(table, slice, 0, gear, phases, last.place);
        first.levels[gear] = lastPulses && !firstPulses && level >= 0 ? Math.max(level, band) : level;
      }
    }
    if (last.isUp && (first.watchPlace(firstPulses || lastPulses ? band : 0) || aged)) {
      for (let gear = 1; gear <= last.mode.levels; gear++) {
        last.levels[gear] = levelAt(table, slice, 1, gear, phases, first.place);
      }
    }
    const feed = first.drive();
    const draw = last.drive();
    if (!lastPulses || last.isHarsh || feed === 0 || feed >= draw) {
      gathering = false;
      return;
    }
    const waiting = first.buffer.level;
    gathering = waiting < (gathering ? 0.499999 : 1e-6) * band;
    if (gathering) {
      first.buffer.isBelow(0.5 * band);
      last.limitTo(last.mode.rates.findLast((rate) => rate < feed) as number);
    } else first.buffer.isAbove(0);
  };
}

/** The policy of a table. It looks its levels up again as time passes, machines age and the other buffer moves. */
export function gridPolicy(table: GridTable): Policy {
  const ruleOf = table.stages.length === 1 ? oneMachineRule : twoMachineRule;
  return definePolicy((plant) => ruleOf(plant, table), { levelsAtStart: restingLevels(table, 0) });
}
