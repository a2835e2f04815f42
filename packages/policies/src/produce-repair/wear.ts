import { binomialPmf, type Condition } from "@hedgeline/sim-core";
import type { OrderCosts } from "../due-date/order.ts";

/** What a machine between two cycles can do. */
export const WAIT = 0;
export const PRODUCE = 1;
export const REPAIR = 2;

/** A cycle machine in the terms of Singh, Song, Yano and Moreno-Beltran. */
export interface Wear extends Required<Condition> {
  readonly conditions: number;
  /** Mean duration of a cycle. */
  readonly cycleTime: number;
  /** Mean duration of a planned stop; Infinity if the machine cannot be maintained. */
  readonly repairTime: number;
  /** The amount in which good output comes: 1, or the lot if every unit is good. */
  readonly unit: number;
  /** The most a cycle delivers, counted in `unit`. */
  readonly lot: number;
  /** `output[i][n]` is the probability that a cycle begun in condition i delivers n times `unit`. */
  readonly output: readonly Float64Array[];
  /** Expected good units from a cycle, by condition. */
  readonly meanOutput: readonly number[];
}

const NO_WEAR: Required<Condition> = {
  afterCycle: [[1]],
  afterMaintenance: [[1]],
  yield: [1],
  endValue: [0],
  initial: 0,
};

/** Reads the order's machine, which must be a cycle machine. */
export function wearOf({ machine }: OrderCosts): Wear {
  const condition = machine.condition ?? NO_WEAR;
  const perfect = condition.yield.every((good) => good === 1);
  const lot = perfect ? 1 : machine.lot;
  return {
    ...condition,
    conditions: condition.yield.length,
    cycleTime: machine.cycle?.mean ?? Infinity,
    repairTime: machine.maintenance?.mean ?? Infinity,
    unit: perfect ? machine.lot : 1,
    lot,
    output: condition.yield.map((good) => binomialPmf(lot, good)),
    meanOutput: condition.yield.map((good) => good * machine.lot),
  };
}

/** The cost of a planned stop begun at `time`, with its downtime; Infinity if there is no such stop. */
export function repairCost(order: OrderCosts, { repairTime }: Wear, time: number): number {
  if (repairTime === Infinity) return Infinity;
  const { maintenance, downtime } = order.machine.costs;
  return maintenance * order.discount(time) + downtime * order.duration(time, time + repairTime);
}

/** The expectation of `values` under one row of a transition matrix. */
export function expectation(row: readonly number[], values: readonly number[]): number {
  return row.reduce((sum, probability, next) => sum + probability * values[next], 0);
}
