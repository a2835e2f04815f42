import { definePolicy, type PlantControl, type Policy, type Rule } from "@hedgeline/sim-core";
import { Operator } from "./operator.ts";
import { stopRule } from "./planner.ts";
import { restingLevels } from "./summary.ts";
import { type GridTable, hasStops, levelAt, Position, type StageTable, sliceWatcher } from "./table.ts";

const NOWHERE = new Position();

function pulses({ modes }: StageTable): boolean {
  return modes.some((mode) => mode.pulses.includes(true));
}

/** One machine, or two side by side. */
function fillingRule(plant: PlantControl, table: GridTable): Rule {
  const operators = table.stages.map((stage) => new Operator(plant, stage));
  const phases = operators.map(({ phase }) => phase);
  const sliceNow = sliceWatcher(plant, table);
  let slice = table.slices[0];
  return () => {
    const before = slice;
    slice = sliceNow();
    let moved = slice !== before;
    for (const operator of operators) moved = operator.watchAge() || moved;
    for (let stage = 0; stage < operators.length; stage++) {
      const operator = operators[stage];
      for (let gear = 1; moved && gear <= operator.mode.levels; gear++) {
        operator.levels[gear] = levelAt(table, slice, stage, gear, phases, NOWHERE);
      }
      // Beside another machine, what is left of the demand is not known.
      operator.drive(operators.length === 1 || slice.demand === 0 ? slice.demand : undefined);
    }
  };
}

function tandemRule(plant: PlantControl, table: GridTable): Rule {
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
  const ruleOf = table.isTandem ? tandemRule : fillingRule;
  const stops = hasStops(table.slices);
  return definePolicy(
    (plant) => (stops ? [ruleOf(plant, table), stopRule(plant, table)] : ruleOf(plant, table)),
    { levelsAtStart: restingLevels(table, 0) },
  );
}
