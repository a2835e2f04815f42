import type { OrderCosts } from "../due-date/order.ts";
import { repairCost, type Wear } from "./wear.ts";

/** Chance per decision of starting afresh. It makes the shares unique when some conditions never meet. */
const RESTART = 1e-9;

/** The long-run share of decisions taken in each condition, if `repairAt` and worse ones are repaired. */
export function conditionShares(wear: Wear, repairAt: number): number[] {
  const size = wear.conditions;
  const moves = wear.afterCycle.map((row, i) => (i < repairAt ? row : wear.afterMaintenance[i]));
  // The balance equations, with the right side as a last column. Their columns are diagonally dominant, so
  // elimination needs no pivoting.
  const rows = moves.map((_, to) => {
    const row = new Float64Array(size + 1);
    for (let from = 0; from < size; from++) row[from] = -(1 - RESTART) * moves[from][to];
    row[to] += 1;
    row[size] = to === wear.initial ? RESTART : 0;
    return row;
  });
  for (const [k, pivot] of rows.entries()) {
    for (const row of rows) {
      const factor = row[k] / pivot[k];
      if (row === pivot || factor === 0) continue;
      for (let column = k; column <= size; column++) row[column] -= factor * pivot[column];
    }
  }
  const shares = rows.map((row, k) => row[size] / row[k]);
  const total = shares.reduce((sum, share) => sum + share);
  return shares.map((share) => share / total);
}

/**
 * The condition from which to repair for the most profit per time, if every good unit is sold (section 6 of
 * Singh et al.). The end values in their equations 8 and 9 cancel in the long run. "Never", which is the
 * number of conditions, is a candidate, and wins ties.
 */
export function bestRepairThreshold(order: OrderCosts, wear: Wear): number {
  let best = wear.conditions;
  if (wear.repairTime === Infinity) return best;
  const cycleCost = order.machine.costs.cycle * order.discount(order.due);
  const stopCost = repairCost(order, wear, order.due);
  let bestRate = Number.NaN;
  for (let repairAt = wear.conditions; repairAt >= 0; repairAt--) {
    let profit = 0;
    let time = 0;
    for (const [i, share] of conditionShares(wear, repairAt).entries()) {
      profit += share * (i < repairAt ? order.under * wear.meanOutput[i] - cycleCost : -stopCost);
      time += share * (i < repairAt ? wear.cycleTime : wear.repairTime);
    }
    const rate = profit / time;
    if (repairAt === wear.conditions || rate > bestRate + 1e-12 * Math.abs(bestRate)) {
      [best, bestRate] = [repairAt, rate];
    }
  }
  return best;
}
