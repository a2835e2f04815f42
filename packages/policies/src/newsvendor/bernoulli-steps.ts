import { ActionTableBuilder } from "../due-date/action-table.ts";
import type { OrderCosts } from "../due-date/order.ts";
import type { BernoulliMachine } from "./availability.ts";
import { FLAT_OUT, type FlowPlan } from "./plan.ts";
import { type StockLattice, stockLattice } from "./stock-lattice.ts";

/** The time and stock of a Bernoulli machine, cut into its own steps. */
export interface BernoulliSteps extends BernoulliMachine, StockLattice {
  readonly steps: number;
  /** The length of the last step, which the due time may cut short. */
  readonly lastStep: number;
  /** Cells of stock made in a whole step. */
  readonly cellsPerStep: number;
}

/** States (steps times stocks) that take a few milliseconds, and that take a few seconds. */
const QUICK = 1e6;
const MOST_STATES = 1e9;
const MOST_STEPS = 1e6;

/** Cuts the stock as finely as is quick, so that a threshold can lie within the output of one step. */
export function bernoulliSteps(order: OrderCosts, machine: BernoulliMachine): BernoulliSteps {
  const steps = Math.max(1, Math.ceil(order.due / machine.step - 1e-9));
  const output = order.machine.maxRate * machine.step;
  const states = steps * (stockLattice(order, output).top + 1);
  const cellsPerStep = Math.max(1, Math.min(256, Math.floor(QUICK / states)));
  const lastStep = order.due - (steps - 1) * machine.step;
  return { ...machine, ...stockLattice(order, output / cellsPerStep), steps, lastStep, cellsPerStep };
}

/** The limit that the plant is past, if any. */
export function bernoulliMisfits(order: OrderCosts, machine: BernoulliMachine): string[] {
  const { steps, top } = bernoulliSteps(order, machine);
  if (steps <= MOST_STEPS && steps * top <= MOST_STATES) return [];
  const limit = `${MOST_STEPS.toExponential()} steps and ${MOST_STATES.toExponential()} states`;
  return [`it takes at most ${limit}, and there are ${steps} steps of ${top + 1} stocks`];
}

/** The plan that in step k produces up to the cell `targets[k]`. */
export function bernoulliPlan(order: OrderCosts, grid: BernoulliSteps, targets: Int32Array): FlowPlan {
  const { origin, unit, top, step, steps } = grid;
  const rows = new ActionTableBuilder(steps);
  for (const [k, target] of targets.entries()) rows.setThreshold(k, FLAT_OUT, target);
  const names = { machine: order.machine.name, buffer: order.buffer.name };
  const timing = { due: order.due, step, steps, ages: 1, agesAtRest: true, paced: true };
  return { ...names, ...timing, origin, unit, top, table: rows.finish() };
}
