import {
  type BufferModel,
  type Distribution,
  exponential,
  type MachineModel,
  networkOf,
  type Objective,
  type Problem,
  type RateStep,
} from "@hedgeline/sim-core";
import { isMemoryless } from "../contract/memoryless.ts";
import { type Gear, gearsOf } from "./gears.ts";
import { type Sojourn, sojournOf } from "./sojourn.ts";

/** One mode of a machine. */
export interface StageMode {
  readonly name: string;
  /** From rest up to the mode's top rate. A mode that is down has rest alone. */
  readonly gears: readonly Gear[];
  /** The gears that wear it most. Absent if they are the same, or a failure can never help. */
  readonly harsh?: readonly Gear[];
  /** Absent if the machine never fails. */
  readonly sojourn?: Sojourn;
  readonly next: readonly number[];
  readonly start: number;
}

/** A machine with the buffer that it fills. */
export interface Stage {
  readonly name: string;
  readonly modes: readonly StageMode[];
  /** The position in `modes` of a planned stop, which is the last. Absent if none is planned. */
  readonly stopMode?: number;
  readonly stopCost: number;
  readonly failureCost: number;
  readonly downtimeCost: number;
  readonly buffer: BufferModel;
}

/** Customers who arrive as a Poisson process. */
export interface Customers {
  /** Per time. */
  readonly rate: number;
  readonly size: Sojourn;
}

/** The plants that the grid solves, as plain data. `last` fills the stock. `first` feeds it, or works beside it. */
export interface Shop {
  readonly first?: Stage;
  readonly last: Stage;
  readonly isParallel: boolean;
  /** Steps that start before the horizon, each with a new rate. With `customers`, their mean rate. */
  readonly demand: readonly RateStep[];
  readonly customers?: Customers;
  /** What a lost sale costs, its price included. */
  readonly lostSaleCost: number;
  readonly price: number;
  readonly objective: Pick<Objective, "kind" | "horizon" | "discountRate">;
}

/** The stages, upstream first. */
export function stagesOf({ first, last }: Shop): Stage[] {
  return first ? [first, last] : [last];
}

/** The machine that feeds the last through a buffer, if there is one. */
export function feederOf({ first, isParallel }: Shop): Stage | undefined {
  return isParallel ? undefined : first;
}

/** The highest rate of demand. */
export function peakDemand({ demand }: Shop): number {
  return demand.reduce((most, { rate }) => Math.max(most, rate), 0);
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

function isStopDescribed({ maintenance, repair, costs }: MachineModel): boolean {
  return maintenance !== repair || costs.maintenance > 0;
}

/** True if a planned stop could renew a machine, or shelter it from a failure that is worse. */
export function stopMayPay(machine: MachineModel): boolean {
  const { modes, maintenance, repair, costs, ageing } = machine;
  if (!maintenance || !modes.some(({ capacity }) => capacity > 0)) return false;
  const isMilder = maintenance !== repair || costs.maintenance < costs.failure;
  return isRenewable(machine) || (isMilder && ageing !== "operating" && ageing !== "output");
}

/** Whether the grid chooses a machine's planned stops. Unasked, it leaves out those that only multiply its work. */
export function plansStops({ model }: Problem, machine: MachineModel, asked?: boolean): boolean {
  const isUsual =
    isStopDescribed(machine) ||
    (model.machines.length === 1 && isRenewable(machine) && machine.repair?.mean !== 0);
  return stopMayPay(machine) && (asked ?? isUsual);
}

/** What a machine's modes depend on besides the machine. */
interface Setting {
  /** The steady rates at which the stock is drawn. */
  readonly draws: readonly number[];
  readonly alone: boolean;
  /** False where no steady flow ever has to be matched. */
  readonly mayPulse: boolean;
  readonly owes: boolean;
  /** The time over which costs count. */
  readonly span: number;
}

function modesOf(
  machine: MachineModel,
  stops: boolean,
  { draws, alone, mayPulse, owes, span }: Setting,
): StageMode[] {
  const { modes, maxRate, maintenance, repair, costs } = machine;
  if (modes.length === 0) {
    const gears = [0, maxRate].map((rate) => ({ rate, wear: 0, pulses: false }));
    return [{ name: "up", gears, next: [1], start: 1 }];
  }
  // The chain needs finite rates, so a mode that takes no time is given too little to matter.
  const instant = exponential({ mean: 1e-7 * Math.max(...modes.map(({ sojourn }) => sojourn.mean)) });
  const renewed = modes.findIndex(({ capacity }) => capacity > 0);
  const stop = {
    name: "planned stop",
    capacity: 0,
    sojourn: maintenance as Distribution,
    next: modes.map((_, mode) => Number(mode === renewed)),
    start: 0,
  };
  // Wearing a machine out is of no use where a planned stop does the same for no more.
  const mayWearOut =
    isRenewable(machine) && !(stops && maintenance === repair && costs.maintenance <= costs.failure);
  return (stops ? [...modes, stop] : modes).map(({ name, capacity, sojourn, next, start }) => {
    const hull = (harsh: boolean): Gear[] =>
      gearsOf(machine, capacity * maxRate, draws, alone, harsh).map((gear) => ({
        ...gear,
        pulses: gear.pulses && mayPulse,
      }));
    const gears = hull(false);
    const reach = span * Math.max(...gears.map(({ wear }) => wear)) || Infinity;
    const most = mayWearOut ? hull(true) : gears;
    const harsh = most !== gears && (most.length > 2 || gears.length > 2) ? most : undefined;
    const table = sojournOf(sojourn.mean > 0 ? sojourn : instant, reach, owes && capacity < 1);
    return { name, gears, harsh, sojourn: table, next, start };
  });
}

/** Reads a problem that has no misfits. */
export function shopOf(problem: Problem, plannedStops?: boolean): Shop {
  const { model } = problem;
  const { kind, horizon, discountRate } = problem.objective;
  const [asked] = model.demands;
  if (asked.kind !== "schedule" && asked.kind !== "arrivals") {
    throw new Error("The grid solver was given a problem that does not fit it");
  }
  const network = networkOf(model);
  const owes = network.at(asked.from).buffer.backlogCost !== undefined;
  const customers =
    asked.kind === "arrivals"
      ? { rate: 1 / asked.arrivals.mean, size: sojournOf(asked.size, Infinity, owes) }
      : undefined;
  const demand =
    asked.kind === "schedule"
      ? demandSteps(asked.steps, horizon)
      : [{ start: 0, rate: asked.size.mean / asked.arrivals.mean }];
  const alone = model.machines.length === 1;
  const isParallel = !alone && model.buffers.length === 1;
  const setting = {
    draws: customers ? [0] : [...new Set(demand.map(({ rate }) => rate))],
    alone,
    mayPulse: !(customers && isParallel),
    owes,
    span: kind === "average" ? Infinity : Math.min(horizon, 4 / discountRate),
  };
  const stages = network.downstream.map((machine) => {
    const stops = plansStops(problem, machine, plannedStops);
    return {
      name: machine.name,
      modes: modesOf(machine, stops, setting),
      stopMode: stops ? machine.modes.length : undefined,
      stopCost: machine.costs.maintenance,
      failureCost: machine.costs.failure,
      downtimeCost: machine.costs.downtime,
      buffer: network.at(machine.to as string).buffer,
    };
  });
  return {
    first: alone ? undefined : stages[0],
    last: stages[stages.length - 1],
    isParallel,
    demand,
    customers,
    lostSaleCost: asked.lostSaleCost + asked.price,
    price: asked.price,
    objective: { kind, horizon, discountRate },
  };
}
