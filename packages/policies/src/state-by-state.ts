import {
  definePolicy,
  InputError,
  type MachineModel,
  networkOf,
  type PlantControl,
  type PlantModel,
  type Policy,
  parseInput,
  type Rule,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { perPlant } from "./authoring/per-plant.ts";
import { applySetting, checkSetting, levelSchema, type Setting, showSetting } from "./authoring/setting.ts";
import { fedBuffers } from "./authoring/stock-limit.ts";

const optionsSchema = z.strictObject({ levels: z.optional(z.unknown()) });
const PATH = "stateByState.levels";

/** A machine, the buffer that it fills up to `level`, and the machine that draws from there. */
interface Stage {
  readonly machine: MachineModel;
  readonly buffer: string;
  readonly level: number;
  readonly next?: MachineModel;
}

function stagesOf(model: PlantModel, levels: Setting): Stage[] {
  const { downstream: line, at } = networkOf(model);
  const stray = line.find(({ from }, i) => i > 0 && (from.length !== 1 || from[0] !== line[i - 1].to));
  if (stray) {
    throw new InputError(
      `stateByState needs one line of machines, each drawing only from the one before, and "${stray.name}" does not. ` +
        "Use hedgingPoint or baseStock for other layouts.",
    );
  }
  const mixed = line.find(({ operations }) => operations.length !== 1 || operations[0].outputs.length > 1);
  if (mixed) {
    throw new InputError(
      `stateByState needs machines that make one thing for one place, and "${mixed.name}" does not. Use hedgingPoint, clearing or conwip.`,
    );
  }
  return applySetting(levels, fedBuffers(model), PATH).map(([buffer, level]) => {
    const { feeders, takers } = at(buffer);
    return { machine: feeders[0], buffer, level, next: takers[0] };
  });
}

/** Asks for the rate of demand. Customers who arrive count at their mean rate. */
function demandWatcher(plant: PlantControl): () => number {
  const { demands } = plant.model;
  const steady = demands.reduce(
    (sum, demand) => sum + (demand.kind === "arrivals" ? demand.size.mean / demand.arrivals.mean : 0),
    0,
  );
  const controls = demands.map(({ name }) => plant.demand(name));
  return () => {
    let rate = steady;
    for (const control of controls) rate += control.currentRate();
    return rate;
  };
}

function stageRule(plant: PlantControl, stage: Stage, demandRate: () => number): Rule {
  const machine = plant.machine(stage.machine.name);
  const buffer = plant.buffer(stage.buffer);
  const next = stage.next && plant.machine(stage.next.name);
  const { maxRate } = machine;
  const hold = { upTo: stage.level };
  return () => {
    const pace = !next || next.isUp() ? 0 : Math.min(maxRate, demandRate());
    if (pace === 0) machine.produce(maxRate, hold);
    else machine.produce(buffer.isBelow(stage.level) ? maxRate : pace);
  };
}

/**
 * The heuristic of Diep, Kenné and Dao (2010, section 6), for a line of any length. Each machine hedges at its
 * buffer's level: one number for all, or a number for each buffer named. While the next machine is down, it goes on
 * past the level at the rate of demand until the buffer is full.
 */
export function stateByState(options: { readonly levels: Setting }): Policy {
  const levels = checkSetting(levelSchema, parseInput(optionsSchema, options, "stateByState").levels, PATH);
  const stages = perPlant(({ model }) => stagesOf(model, levels));
  return definePolicy(
    (plant) => {
      const demandRate = demandWatcher(plant);
      return stages(plant).map((stage) => stageRule(plant, stage, demandRate));
    },
    { levels: showSetting(levels, "unlimited") },
  );
}
