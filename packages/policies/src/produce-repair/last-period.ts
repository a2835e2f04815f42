import type { OrderCosts } from "../due-date/order.ts";
import { expectation, repairCost, type Wear } from "./wear.ts";

/**
 * The last period in one condition (section 4 of Singh et al.). There F(x) is the profit of producing over
 * repairing at stock x, and G that of waiting over repairing.
 */
export interface LastPeriod {
  /** Good: producing beats repairing at any stock. Bad: at none. */
  readonly class: "good" | "intermediate" | "bad";
  /** F when all the output is sold. */
  readonly produceAtBest: number;
  /** F when all the output is left over. */
  readonly produceAtWorst: number;
  /** G. */
  readonly wait: number;
  /** x*: the least stock at which repairing beats producing. */
  readonly repairFrom: number;
  /** x̃: the least stock at which waiting beats producing. */
  readonly waitFrom: number;
}

/** Profits this close, as a share of the sums compared, are equal but for rounding. */
const TIE = 1e-12;

/**
 * The classes and critical numbers, by condition. Stocks are those that the initial one can become, and
 * continue down to 0. Bisection finds them: F falls with the stock when a sale is worth more than salvage.
 */
export function lastPeriods(order: OrderCosts, wear: Wear): LastPeriod[] {
  const { unit, lot, endValue } = wear;
  const start = Math.max(0, order.due - wear.cycleTime);
  const origin = Math.max(0, order.buffer.initial) % unit;
  const top = Math.max(0, Math.ceil((order.quantity.quantile(1 - 1e-12) - origin) / unit));
  const atEnd = order.discount(order.horizon);
  // Bisections of different conditions begin alike, so most stocks are asked for more than once.
  const settlements = new Map<number, Float64Array>();
  const settlementFrom = (n: number): Float64Array => {
    const costs = settlements.get(n) ?? order.settlement(origin + n * unit, unit, lot + 1);
    settlements.set(n, costs);
    return costs;
  };

  return wear.output.map((output, i) => {
    const produce =
      atEnd * expectation(wear.afterCycle[i], endValue) - order.machine.costs.cycle * order.discount(start);
    const repair = atEnd * expectation(wear.afterMaintenance[i], endValue) - repairCost(order, wear, start);
    const wait = atEnd * endValue[i];
    const produceAt = (n: number): number => {
      const costs = settlementFrom(n);
      return output.reduce((sum, chance, good) => sum + chance * (costs[0] - costs[good]), produce);
    };
    const firstBeatenBy = (rival: number): number => {
      const margin = TIE * (Math.abs(produce) + order.under * lot * unit);
      const beaten = (n: number): boolean => produceAt(n) < rival - margin;
      if (beaten(0)) return 0;
      if (!beaten(top)) return Infinity;
      let [low, high] = [0, top];
      while (high - low > 1) {
        const middle = Math.floor((low + high) / 2);
        if (beaten(middle)) high = middle;
        else low = middle;
      }
      return origin + high * unit;
    };
    const produceAtBest = produce + order.under * wear.meanOutput[i] - repair;
    const produceAtWorst = produce - order.over * wear.meanOutput[i] - repair;
    const notGood = produceAtBest <= 0 ? "bad" : "intermediate";
    return {
      class: produceAtWorst >= 0 ? "good" : notGood,
      produceAtBest,
      produceAtWorst,
      wait: wait - repair,
      repairFrom: firstBeatenBy(repair),
      waitFrom: firstBeatenBy(wait),
    };
  });
}
