import {
  type BernoulliMachine,
  type BernoulliSteps,
  bernoulliPlan,
  bernoulliSteps,
  FLAT_OUT,
  type FlowPlan,
  type OrderCosts,
  runAt,
} from "@hedgeline/policies";
import { costFromInitial } from "./initial-stock.ts";

// A unit is charged all its holding, c, when it is made. With p the chance of being up and Uε a step's output,
//   V_k(x) = (1 - p) V_k+1(x) + p min { c_k y + V_k+1(x + y) : 0 <= y <= Uε }.
// The cost at the due time is convex, so every V_k is, and the best y makes up the stock to one target.

/** Whether the due time cuts the last step short. */
function endsEarly({ lastStep, step }: BernoulliSteps): boolean {
  return lastStep < step * (1 - 1e-9);
}

function upChance(grid: BernoulliSteps, k: number): number {
  return k === 0 ? grid.upAtFirst : grid.up;
}

/** The expected cost of failures and downtime, which no policy changes. */
function stopCosts(order: OrderCosts, grid: BernoulliSteps): number {
  const { failure, downtime } = order.machine.costs;
  let cost = 0;
  for (let k = 0; k < grid.steps; k++) {
    const start = k * grid.step;
    const failing = k === 0 ? 0 : failure * upChance(grid, k - 1) * order.discount(start);
    const lasting = downtime * order.duration(start, Math.min(start + grid.step, order.due));
    cost += (1 - upChance(grid, k)) * (failing + lasting);
  }
  // A step that ends at the horizon can still end in a failure.
  const lastFailure = endsEarly(grid) ? 0 : upChance(grid, grid.steps - 1) * (1 - grid.up);
  return cost + lastFailure * failure * order.discount(order.due);
}

/** Turns V_k+1 into V_k for a step run at one rate, and returns the target: the best, unless one is given. */
function steadyStep(
  order: OrderCosts,
  grid: BernoulliSteps,
  values: Float64Array,
  k: number,
  given?: number,
): number {
  const { origin, unit, top, step } = grid;
  const up = upChance(grid, k);
  const carry = unit * order.meanCarry(k * step, Math.min((k + 1) * step, order.due));
  let target = given ?? 0;
  while (given === undefined && target < top && carry + values[target + 1] < values[target]) target++;

  const isShort = k === grid.steps - 1 && endsEarly(grid);
  const cells = isShort ? (order.machine.maxRate * grid.lastStep) / unit : grid.cellsPerStep;
  const flatOut = isShort ? order.settlement(origin + cells * unit, unit, top + 1) : values.subarray(cells);
  for (let n = 0; n < target; n++) {
    const ifUp = n + cells < target ? carry * cells + flatOut[n] : carry * (target - n) + values[target];
    values[n] += up * (ifUp - values[n]);
  }
  return target;
}

/** The same for a machine that makes a part of a step's output as late in the step as it can. */
function lateStep(order: OrderCosts, grid: BernoulliSteps, values: Float64Array, k: number): void {
  const { unit, top, step, cellsPerStep } = grid;
  const up = upChance(grid, k);
  const end = Math.min((k + 1) * step, order.due);
  const linear = unit * order.carry(end);
  const square = (order.buffer.holdingCost * order.discount(end) * unit ** 2) / (2 * order.machine.maxRate);
  const cost = (from: number, to: number): number =>
    (to - from) * (linear + square * (to - from)) + values[to];
  // By convexity the best stock to reach rises with the stock at hand.
  for (let n = 0, best = 0; n <= top; n++) {
    best = Math.max(best, n);
    while (best < Math.min(top, n + cellsPerStep) && cost(n, best + 1) < cost(n, best)) best++;
    values[n] += up * (cost(n, best) - values[n]);
  }
}

/** A cost that no policy can beat, however it varies the rate within a step. */
function lowerBound(order: OrderCosts, grid: BernoulliSteps): number {
  const { origin, unit, top, steps, lastStep } = grid;
  const { holdingCost } = order.buffer;
  const { maxRate } = order.machine;
  const halves = order.settlement(origin, unit / 2, 2 * top + 1);
  const values = halves.filter((_, n) => n % 2 === 0);
  // The induction is exact for costs that are straight between stocks. A convex cost lies below its chord by
  // at most twice as much as it does in the middle, or by a quarter of the cell times the change of slope.
  let sag = 0;
  let corner = 0;
  for (let n = 0; n < top; n++) {
    sag = Math.max(sag, values[n] + values[n + 1] - 2 * halves[2 * n + 1]);
    if (n > 0) corner = Math.max(corner, values[n - 1] + values[n + 1] - 2 * values[n]);
  }
  let slack = sag + (steps * holdingCost * unit ** 2) / (8 * maxRate);
  let k = steps - 1;
  if (endsEarly(grid)) {
    const lastSlope = values[top] - values[top - 1];
    slack += Math.max(corner, -lastSlope) / 4 + (holdingCost * maxRate * lastStep ** 2) / 8;
    steadyStep(order, grid, values, k--);
  }
  for (; k >= 0; k--) lateStep(order, grid, values, k);
  return costFromInitial(order, grid, values) + stopCosts(order, grid) - slack;
}

/** The optimum that decides once a step, and how much deciding more often could save at most. */
export function solveBernoulli(
  order: OrderCosts,
  machine: BernoulliMachine,
): { cost: number; errorBound: number; plan: FlowPlan } {
  const grid = bernoulliSteps(order, machine);
  const values = order.settlement(grid.origin, grid.unit, grid.top + 1);
  const targets = new Int32Array(grid.steps);
  for (let k = grid.steps - 1; k >= 0; k--) targets[k] = steadyStep(order, grid, values, k);
  const cost = costFromInitial(order, grid, values) + stopCosts(order, grid);
  // With no unit worth making there is nothing to decide.
  const gap = grid.top === 0 ? 0 : cost - lowerBound(order, grid);
  const errorBound = Math.max(gap, 1e-12 * Math.abs(cost));
  return { cost, errorBound, plan: bernoulliPlan(order, grid, targets) };
}

/** The expected cost of any thresholds that were made for this Bernoulli machine. */
export function bernoulliPlanCost(order: OrderCosts, machine: BernoulliMachine, { table }: FlowPlan): number {
  const grid = bernoulliSteps(order, machine);
  const values = order.settlement(grid.origin, grid.unit, grid.top + 1);
  for (let k = grid.steps - 1; k >= 0; k--) {
    const run = runAt(table, k, 0);
    steadyStep(order, grid, values, k, table.actions[run] === FLAT_OUT ? table.ends[run] : 0);
  }
  return costFromInitial(order, grid, values) + stopCosts(order, grid);
}
