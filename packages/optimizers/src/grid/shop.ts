import {
  type BufferModel,
  exponential,
  type MachineModel,
  networkOf,
  type Objective,
  type Problem,
  type RateStep,
} from "@hedgeline/sim-core";
import { isMemoryless } from "../exact/memoryless.ts";
import { type Gear, gearsOf } from "./gears.ts";
import { SojournBins } from "./sojourn-bins.ts";

/** One mode of a machine. */
export interface StageMode {
  readonly name: string;
  /** From rest up to the mode's top rate. A mode that is down has rest alone. */
  readonly gears: readonly Gear[];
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

function demandSteps(steps: readonly RateStep[], horizon: number): RateStep[] {
  return steps.filter(({ start, rate }, i) => start < horizon && (i === 0 || rate !== steps[i - 1].rate));
}

function layoutMisfits({ model }: Problem): string[] {
  const { machines, buffers } = model;
  if (machines.length > 2) return [`it needs one or two machines, and there are ${machines.length}`];
  const line = networkOf(model).downstream;
  const inTandem = line.every(
    ({ from, to }, i) => to !== undefined && from.length === i && (i === 0 || from[0] === line[0].to),
  );
  if (!inTandem || buffers.length !== line.length) {
    return ["it needs machines in tandem, each filling a buffer of its own, and no other buffer"];
  }
  const misfits: string[] = [];
  if (model.demands.some(({ from }) => from !== line[line.length - 1].to)) {
    misfits.push("it needs all demand to draw from the last buffer");
  }
  const between = buffers.find(({ name }) => line.length === 2 && name === line[0].to);
  if (between && !(between.capacity > 0 && between.capacity < Infinity)) {
    misfits.push(
      `it needs a finite capacity above 0 between the machines, and "${between.name}" has ${between.capacity}`,
    );
  }
  if (between && between.initial < 0) misfits.push(`it needs "${between.name}" to start without backlog`);
  return misfits;
}

/** True if a planned stop can leave the machine further from failure than it was. */
function canBeRenewed({ modes, maintenance }: MachineModel): boolean {
  const up = modes.filter(({ capacity }) => capacity > 0);
  return maintenance !== undefined && (up.length > 1 || up.some(({ sojourn }) => !isMemoryless(sojourn)));
}

function machineMisfits({ model }: Problem): string[] {
  const misfits: string[] = [];
  const other = model.machines.find(({ kind }) => kind !== "flow");
  if (other) misfits.push(`it needs flow machines, and "${other.name}" has no maxRate`);
  const endless = model.machines.find(({ modes }) => modes.some(({ sojourn }) => sojourn.mean === Infinity));
  if (endless) misfits.push(`it needs up and down times of finite mean, and "${endless.name}" has another`);
  const serviced = model.machines.find(
    (machine) => canBeRenewed(machine) && machine.maintenance !== machine.repair,
  );
  if (serviced) {
    misfits.push(
      `it plans no maintenance, which could renew "${serviced.name}" (leave out its maintenance to solve for production alone)`,
    );
  }
  for (const { name, size } of model.crews) {
    const served = model.machines.filter(({ crew, modes }) => crew === name && modes.length > 0).length;
    if (size < served)
      misfits.push(`it needs a fitter for each machine, and "${name}" has ${size} for ${served}`);
  }
  return misfits;
}

function demandMisfits({ model, objective }: Problem): string[] {
  const [demand] = model.demands;
  if (model.demands.length !== 1) return [`it needs one demand, and there are ${model.demands.length}`];
  if (demand.kind !== "schedule") {
    const kind = { switching: "switches at random", arrivals: "has arrivals", order: "is an order" }[
      demand.kind
    ];
    return [`it needs a constant or scheduled demand rate, and "${demand.name}" ${kind}`];
  }
  const steps = demandSteps(demand.steps, objective.horizon);
  if (steps.every(({ rate }) => rate === 0)) return ["it needs a demand rate above 0"];
  if (objective.kind !== "average") return [];
  if (steps.length > 1) return ["it needs discountedCost or totalCost for a demand that follows a schedule"];
  const stock = model.buffers.find(({ name }) => name === demand.from) as BufferModel;
  return stock.holdingCost === 0 && stock.capacity === Infinity
    ? [`it needs a holdingCost or a capacity for "${stock.name}", or more stock is always better`]
    : [];
}

/** The grid's assumptions that a problem breaks. */
export function shopMisfits(problem: Problem): string[] {
  return [...layoutMisfits(problem), ...machineMisfits(problem), ...demandMisfits(problem)];
}

/** Says where planned stops, which the grid never makes, have an advantage over failures. */
export function maintenanceWarnings({ model }: Problem): string[] {
  return model.machines
    .filter((machine) => {
      const { modes, maintenance, repair, costs, ageing } = machine;
      if (modes.length === 0 || !maintenance) return false;
      const isBetter = maintenance !== repair || costs.maintenance < costs.failure;
      return isBetter && (canBeRenewed(machine) || (ageing !== "operating" && ageing !== "output"));
    })
    .map(
      ({ name }) => `Only production rates were optimised: planned stops of "${name}" were not considered.`,
    );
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
    return {
      name,
      gears,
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
