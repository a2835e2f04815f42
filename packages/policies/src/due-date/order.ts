import type { BufferModel, DemandModel, Distribution, MachineModel, Problem } from "@hedgeline/sim-core";
import { meanSurvival, survivalArea } from "./survival-area.ts";

type OrderModel = Extract<DemandModel, { kind: "order" }>;

/** The assumptions of "one machine makes stock for one order" that `problem` breaks. */
export function orderMisfits({ model, objective }: Problem, kind: "flow" | "cycle"): string[] {
  const misfits: string[] = [];
  const { machines, demands } = model;
  const [machine] = machines;
  const order = demands.find((demand) => demand.kind === "order");
  if (machines.length !== 1) misfits.push(`it needs one machine, and there are ${machines.length}`);
  else if (machine.kind !== kind) {
    const key = kind === "flow" ? "maxRate" : "cycle";
    misfits.push(`it needs a machine with ${key}, and "${machine.name}" has none`);
  } else if (machine.from.length > 0) {
    misfits.push(`it needs unlimited raw material, and "${machine.name}" draws from a buffer`);
  }
  if (!order) return [...misfits, "it needs an order with a due time, and there is none"];
  if (demands.length > 1) misfits.push(`it needs one demand, and there are ${demands.length}`);
  if (machines.length === 1 && machine.to !== order.from) {
    misfits.push(`it needs "${machine.name}" to fill the order's buffer "${order.from}"`);
  }
  if (order.due <= 0 || order.due > objective.horizon) {
    misfits.push(`it needs the order due after 0 and by the horizon, and it is due at ${order.due}`);
  }
  return misfits;
}

/** The further assumptions under which `OrderCosts` is exactly what a run is charged. */
export function costMisfits({ model, objective }: Problem): string[] {
  const misfits: string[] = [];
  if (objective.kind === "average") misfits.push("it needs totalCost or discountedCost, not averageCost");
  else if (objective.warmup !== 0) misfits.push("it needs an objective without a warm-up");
  const order = model.demands.find((demand) => demand.kind === "order");
  if (!order) return misfits;
  if (!Number.isFinite(order.quantity.mean)) misfits.push("it needs an order of finite mean size");
  if (model.crews.some(({ name, size }) => size === 0 && name === model.machines[0]?.crew)) {
    misfits.push("it needs a fitter, and the crew has size 0");
  }
  for (const buffer of model.buffers) {
    if (buffer.name !== order.from) {
      if (buffer.initial !== 0 && model.machines.length === 1) {
        misfits.push(`it needs one buffer in use, and "${buffer.name}" holds stock too`);
      }
    } else if (buffer.backlogCost !== undefined) {
      if (buffer.initial < 0 || order.price > 0 || order.due < objective.horizon) {
        misfits.push(`it needs a shortfall to be lost, and "${buffer.name}" has a backlogCost`);
      }
    }
  }
  return misfits;
}

/** What stock made for one order costs. Every amount of money is a present value at time 0. */
export class OrderCosts {
  readonly machine: MachineModel;
  readonly buffer: BufferModel;
  readonly due: number;
  readonly horizon: number;
  readonly quantity: Distribution;
  /** Cost of each unit short: the shortage cost and the price forgone. */
  readonly under: number;
  /** Cost of each unit left over, net of salvage and with its holding after the due time. */
  readonly over: number;
  private readonly discountRate: number;
  private readonly withoutStock: number;

  /** `problem` must have no `orderMisfits`. */
  constructor({ model, objective }: Problem) {
    const order = model.demands[0] as OrderModel;
    this.machine = model.machines[0];
    this.buffer = model.buffers.find(({ name }) => name === order.from) as BufferModel;
    this.due = order.due;
    this.horizon = objective.horizon;
    this.quantity = order.quantity;
    this.discountRate = objective.discountRate;
    const atDue = this.discount(order.due);
    const kept = order.salvage === undefined ? this.duration(order.due, objective.horizon) : 0;
    this.under = atDue * (order.shortageCost + order.price);
    this.over = atDue * (order.surplusCost - (order.salvage ?? 0)) + this.buffer.holdingCost * kept;
    this.withoutStock = atDue * order.shortageCost * order.quantity.mean;
  }

  /** The worth now of 1 paid at `time`. */
  discount(time: number): number {
    return Math.exp(-this.discountRate * time);
  }

  /** The worth now of 1 per time, paid between two times. */
  duration(from: number, to: number): number {
    const rate = this.discountRate;
    return rate === 0 ? to - from : (-this.discount(from) * Math.expm1(-rate * (to - from))) / rate;
  }

  /** The cost of holding a unit from `time` until the order is due. */
  carry(time: number): number {
    return this.buffer.holdingCost * this.duration(time, this.due);
  }

  /** The mean of `carry` over units made at a steady rate between two times. */
  meanCarry(from: number, to: number): number {
    return (this.carry(from) + 4 * this.carry((from + to) / 2) + this.carry(to)) / 6;
  }

  /** The expected cost of meeting the order from each of the stocks `origin + n * unit`, n below `count`. */
  settlement(origin: number, unit: number, count: number): Float64Array {
    const costs = new Float64Array(count);
    const needed = meanSurvival(this.quantity, origin, unit, count - 1);
    let sold = origin < 0 ? origin : survivalArea(this.quantity, 0, origin);
    for (let n = 0; n < count; n++) {
      if (n > 0) sold += needed[n - 1] * unit;
      costs[n] = this.withoutStock - (this.under + this.over) * sold + this.over * (origin + n * unit);
    }
    return costs;
  }
}
