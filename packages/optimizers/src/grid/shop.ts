import {
  type BufferModel,
  exponential,
  type MachineModel,
  networkOf,
  type Objective,
  type Problem,
  type RateStep,
} from "@hedgeline/sim-core";
import { isMemoryless } from "../contract/memoryless.ts";
import { type Gear, gearsOf } from "./gears.ts";
import { SojournBins } from "./sojourn-bins.ts";

/** One mode of a machine. */
export interface StageMode {
  readonly name: string;
  /** From rest up to the mode's top rate. A mode that is down has rest alone. */
  readonly gears: readonly Gear[];
  /** The gears that wear it most. Absent if they are the same, or a failure can never help. */
  readonly harsh?: readonly Gear[];
  /** Absent if the machine never fails. */
  readonly sojourn?: SojournBins;
  readonly next: readonly number[];
  readonly start: number;
}

/** A machine with the buffer that it fills. */
export interface Stage {
  readonly name: string;
  readonly modes: readonly StageMode[];
  readonly failureCost: number;
  readonly downtimeCost: number;
  readonly buffer: BufferModel;
}

/** The plants that the grid solves: `last` fills the stock, and `first`, if there is one, feeds it. */
export interface Shop {
  readonly first?: Stage;
  readonly last: Stage;
  /** Steps that start before the horizon, each with a new rate. */
  readonly demand: readonly RateStep[];
  /** What a lost sale costs, its price included. */
  readonly lostSaleCost: number;
  readonly price: number;
  readonly objective: Objective;
}

/** The stages, upstream first. */
export function stagesOf({ first, last }: Shop): Stage[] {
  return first ? [first, last] : [last];
}

/** The steps that start before the horizon with a new rate. */
export function demandSteps(steps: readonly RateStep[], horizon: number): RateStep[] {
  return steps.filter(({ start, rate }, i) => start < horizon && (i === 0 || rate !== steps[i - 1].rate));
}

/** True if a stop can leave the machine further from its next failure than it was. */
export function isRenewable({ modes }: MachineModel): boolean {
  const up = modes.filter(({ capacity }) => capacity > 0);
  return up.length > 1 || up.some(({ sojourn }) => !isMemoryless(sojourn));
}

function modesOf(
  machine: MachineModel,
  demands: readonly number[],
  alone: boolean,
  span: number,
): StageMode[] {
  const { modes, maxRate } = machine;
  if (modes.length === 0) {
    const gears = [0, maxRate].map((rate) => ({ rate, wear: 0, pulses: false }));
    return [{ name: "up", gears, next: [1], start: 1 }];
  }
  // The chain needs finite rates, so a mode that takes no time is given too little to matter.
  const instant = exponential({ mean: 1e-7 * Math.max(...modes.map(({ sojourn }) => sojourn.mean)) });
  return modes.map(({ name, capacity, sojourn, next, start }) => {
    const gears = gearsOf(machine, capacity * maxRate, demands, alone);
    const reach = span * Math.max(...gears.map(({ wear }) => wear)) || Infinity;
    const most = isRenewable(machine) ? gearsOf(machine, capacity * maxRate, demands, alone, true) : gears;
    const harsh = most !== gears && (most.length > 2 || gears.length > 2) ? most : undefined;
    return {
      name,
      gears,
      harsh,
      sojourn: new SojournBins(sojourn.mean > 0 ? sojourn : instant, reach),
      next,
      start,
    };
  });
}

/** Reads a problem that has no misfits. */
export function shopOf({ model, objective }: Problem): Shop {
  const [customers] = model.demands;
  if (customers.kind !== "schedule")
    throw new Error("The grid solver was given a problem that does not fit it");
  const demand = demandSteps(customers.steps, objective.horizon);
  const rates = [...new Set(demand.map(({ rate }) => rate))];
  const network = networkOf(model);
  const span =
    objective.kind === "average" ? Infinity : Math.min(objective.horizon, 4 / objective.discountRate);
  const stages = network.downstream.map((machine) => ({
    name: machine.name,
    modes: modesOf(machine, rates, model.machines.length === 1, span),
    failureCost: machine.costs.failure,
    downtimeCost: machine.costs.downtime,
    buffer: network.at(machine.to as string).buffer,
  }));
  return {
    first: stages.length === 2 ? stages[0] : undefined,
    last: stages[stages.length - 1],
    demand,
    lostSaleCost: customers.lostSaleCost + customers.price,
    price: customers.price,
    objective,
  };
}
