import {
  ActionTableBuilder,
  FLAT_OUT,
  type FlowPlan,
  inductionSize,
  type OrderCosts,
  REST,
  RenewalInduction,
  type RenewalMachine,
  RUN_EMPTY,
  resolvingSteps,
  stockLattice,
} from "@hedgeline/policies";
import { costFromInitial } from "./initial-stock.ts";

/** States in the finest induction: about a second. */
const BUDGET = 2e8;
/** The estimated error, as a share of the cost, at which refining stops. */
const TOLERANCE = 5e-4;

/**
 * Backward induction over (step, up or down, age, stock), on stocks one step's output apart. In each step an
 * up machine runs flat out or rests. Where any rate uses up life alike, it may also run empty: that wears in
 * a young machine, or brings on a failure while there is time to spare.
 */
export function inductRenewal(
  order: OrderCosts,
  machine: RenewalMachine,
  steps: number,
): { cost: number; plan: FlowPlan } {
  const step = order.due / steps;
  const lattice = stockLattice(order, order.machine.maxRate * step);
  const { origin, unit, top } = lattice;
  const { failure, downtime } = order.machine.costs;
  const induction = new RenewalInduction(machine, order.due, steps, order.settlement(origin, unit, top + 1));
  const ages = induction.up.length;
  const agesAtRest = machine.ageing === "calendar";
  const mayRunEmpty = machine.ageing === "operating" && ages > 1;
  const tie = 1e-9 * unit * (order.under + order.over);
  const rows = new ActionTableBuilder(steps * ages);
  const actions = new Uint8Array(top + 1);
  // Local copies: an import is a getter under some loaders, which is slow in the inner loop.
  const [rest, flatOut, runEmpty] = [REST, FLAT_OUT, RUN_EMPTY];

  for (let k = steps - 1; k >= 0; k--) {
    const [start, end] = [k * step, (k + 1) * step];
    const carry = unit * order.meanCarry(start, end);
    induction.stepBack(k, failure * order.discount((start + end) / 2), downtime * order.duration(start, end));
    for (let age = 0; age <= Math.min(k, ages - 1); age++) {
      const aged = induction.afterAgeing(age);
      const { failed, fails, lasts } = induction.onStarting(age);
      const values = induction.up[age];
      for (let n = 0; n <= top; n++) {
        const risk = fails * failed[n];
        const empty = risk + lasts * aged[n];
        const producing = n < top ? risk + lasts * (carry + aged[n + 1]) : Infinity;
        let best = agesAtRest ? empty : values[n];
        let action = rest;
        if (mayRunEmpty && empty < best - tie) {
          best = empty;
          action = runEmpty;
        }
        if (producing < best - tie) {
          best = producing;
          action = flatOut;
        }
        values[n] = best;
        actions[n] = action;
      }
      rows.setRow(k * ages + age, actions, 0, top);
    }
  }
  const names = { machine: order.machine.name, buffer: order.buffer.name };
  const timing = { due: order.due, step, steps, ages, agesAtRest, paced: false };
  return {
    cost: costFromInitial(order, lattice, induction.up[0]),
    plan: { ...names, ...timing, ...lattice, table: rows.finish() },
  };
}

/**
 * Halves the step until the cost settles. The error falls at least in proportion to the step, so the last
 * change estimates it; half the change before that guards against a chance agreement. The plan is that of
 * the first step that resolves the plant, since a finer one only wakes the rule more often.
 */
export function solveRenewal(
  order: OrderCosts,
  machine: RenewalMachine,
): { cost: number; errorBound: number; plan: FlowPlan; steps: number; settled: boolean } {
  let steps = resolvingSteps(order, machine, BUDGET);
  const { plan, cost: first } = inductRenewal(order, machine, steps);
  const costs = [steps / 4, steps / 2]
    .map((fewer) => inductRenewal(order, machine, fewer).cost)
    .concat(first);
  for (;;) {
    const [coarse, middle, cost] = costs.slice(-3);
    const errorBound = Math.max(
      Math.abs(cost - middle),
      Math.abs(middle - coarse) / 2,
      1e-9 * Math.abs(cost),
    );
    const settled = errorBound <= TOLERANCE * Math.abs(cost);
    if (settled || inductionSize(order, machine, 2 * steps) > BUDGET) {
      return { cost, errorBound, plan, steps, settled };
    }
    steps *= 2;
    costs.push(inductRenewal(order, machine, steps).cost);
  }
}
