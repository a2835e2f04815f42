import { ActionTableBuilder } from "../due-date/action-table.ts";
import type { OrderCosts } from "../due-date/order.ts";
import { meanSurvival } from "../due-date/survival-area.ts";
import type { BernoulliMachine, RenewalMachine } from "./availability.ts";
import { bernoulliPlan, bernoulliSteps } from "./bernoulli-steps.ts";
import { FLAT_OUT, type FlowPlan } from "./plan.ts";
import { RenewalInduction, resolvingSteps, type SteppedTime } from "./renewal-induction.ts";
import { farthestStock, type StockLattice, stockLattice } from "./stock-lattice.ts";

// Kogan, Lou and Herbon's E[F_t((D - X) / U)] is the chance of falling short of the order D from stock X,
// running flat out for all the up time that is left. Here it is `short`, by cell of stock. It is carried back
// from P(D > X) at the due time, which convolves the order with the up time one step at a time.

/** States that the thresholds may take to compute: about a tenth of a second. */
const BUDGET = 2e7;

/**
 * P(D > X + shift) over each cell. The cells go on above `top`, where running flat out can end. A run that
 * fills the buffer has no use for another unit, so it does not count as short.
 */
function shortAtDue(order: OrderCosts, { origin, unit, top }: StockLattice, shift = 0): Float64Array {
  const { quantity, buffer } = order;
  const end = Math.min(quantity.quantile(1 - 1e-9), buffer.capacity, farthestStock(order));
  const cells = Math.max(top, Math.ceil((end - origin) / unit)) + 1;
  const room = (buffer.capacity - origin - shift) / unit;
  return meanSurvival(quantity, origin + shift, unit, cells).map(
    (short, n) => short * Math.min(1, Math.max(0, room - n)),
  );
}

/**
 * The first cell whose units, made between two times, cost more than they save. Before the paper's G holding
 * alone costs more than a shortage, so this is cell 0: its equation for that regime has no root.
 */
function firstUnprofitable(order: OrderCosts, short: Float64Array, top: number, carry: number): number {
  const { under, over } = order;
  const margin = 1e-9 * (under + over);
  let cell = 0;
  while (cell < top && (under + over) * short[cell] > over + carry + margin) cell++;
  return cell;
}

/** The thresholds of a Bernoulli machine, whose up time after the present step is binomial. */
export function bernoulliThresholds(order: OrderCosts, machine: BernoulliMachine): FlowPlan {
  const grid = bernoulliSteps(order, machine);
  const { up, step, steps, cellsPerStep } = grid;
  const short = shortAtDue(order, grid);
  const afterLastStep = shortAtDue(order, grid, order.machine.maxRate * grid.lastStep);
  const last = short.length - 1;
  const targets = new Int32Array(steps);
  for (let k = steps - 1; k >= 0; k--) {
    const carry = order.meanCarry(k * step, Math.min((k + 1) * step, order.due));
    targets[k] = firstUnprofitable(order, short, grid.top, carry);
    for (let n = 0; n <= last; n++) {
      const ifUp = k === steps - 1 ? afterLastStep[n] : short[Math.min(n + cellsPerStep, last)];
      short[n] += up * (ifUp - short[n]);
    }
  }
  return bernoulliPlan(order, grid, targets);
}

/** For each step, the chance of each age if the machine is up then, having run since it was new at time 0. */
function ageChances(life: SteppedTime, repair: SteppedTime, steps: number): Float64Array[] {
  const up = new Float64Array(life.hazard.length);
  const down = new Float64Array(repair.hazard.length);
  const advance = (chances: Float64Array, { hazard }: SteppedTime): number => {
    let ended = 0;
    for (let age = chances.length - 1; age >= 0; age--) {
      const chance = chances[age];
      chances[age] = 0;
      chances[Math.min(age + 1, chances.length - 1)] += chance * (1 - hazard[age]);
      ended += chance * hazard[age];
    }
    return ended;
  };
  return Array.from({ length: steps }, (_, k) => {
    const failed = advance(up, life);
    const repaired = k === 0 ? 1 : advance(down, repair);
    const lives = (repaired + failed * repair.zero) / (1 - life.zero * repair.zero);
    up[0] += lives * (1 - life.zero);
    down[0] += (failed + lives * life.zero) * (1 - repair.zero);
    const total = up.reduce((sum, chance) => sum + chance);
    return up.map((chance, age) => (total > 0 ? chance / total : Number(age === 0)));
  });
}

/** The thresholds for general up and down times: one for each age, or one for the ages mixed. */
export function renewalThresholds(order: OrderCosts, machine: RenewalMachine, useAge: boolean): FlowPlan {
  const steps = resolvingSteps(order, machine, BUDGET);
  const step = order.due / steps;
  const lattice = stockLattice(order, order.machine.maxRate * step);
  const atDue = shortAtDue(order, lattice);
  const last = atDue.length - 1;
  const induction = new RenewalInduction(machine, order.due, steps, atDue);
  const ages = useAge ? induction.up.length : 1;
  const chances = useAge ? undefined : ageChances(induction.life, induction.repair, steps);
  const mixed = new Float64Array(atDue.length);
  const rows = new ActionTableBuilder(steps * ages);

  for (let k = steps - 1; k >= 0; k--) {
    const carry = order.meanCarry(k * step, (k + 1) * step);
    induction.stepBack(k, 0, 0);
    mixed.fill(0);
    for (let age = 0; age <= Math.min(k, induction.up.length - 1); age++) {
      const short = induction.afterAgeing(age);
      if (chances) for (let n = 0; n <= last; n++) mixed[n] += chances[k][age] * short[n];
      else rows.setThreshold(k * ages + age, FLAT_OUT, firstUnprofitable(order, short, lattice.top, carry));
      const { failed, fails, lasts } = induction.onStarting(age);
      const values = induction.up[age];
      for (let n = 0; n <= last; n++) values[n] = fails * failed[n] + lasts * short[Math.min(n + 1, last)];
    }
    if (chances) rows.setThreshold(k, FLAT_OUT, firstUnprofitable(order, mixed, lattice.top, carry));
  }
  const names = { machine: order.machine.name, buffer: order.buffer.name };
  const timing = { due: order.due, step, steps, ages, agesAtRest: machine.ageing === "calendar" };
  return { ...names, ...timing, ...lattice, paced: false, table: rows.finish() };
}
