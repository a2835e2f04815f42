import type { OrderCosts } from "../due-date/order.ts";

/** The stocks `origin + n * unit` for n from 0 to `top`. The initial stock is in the first cell. */
export interface StockLattice {
  readonly origin: number;
  readonly unit: number;
  readonly top: number;
}

/** The stock above which no unit pays, even if made at the last moment: the newsvendor's quantile. */
function usefulStock({ under, over, quantity }: OrderCosts): number {
  if (over < 0) return Infinity;
  return under > 0 ? quantity.quantile(Math.min(under / (under + over), 1 - 1e-12)) : 0;
}

/**
 * Twice what the machine can make. A threshold within its reach then depends on no stock beyond this one.
 */
export function farthestStock({ buffer, machine, due }: OrderCosts): number {
  return buffer.initial + 2 * machine.maxRate * due;
}

/** The stocks worth making. Where the cost has a corner, at a known order or a full buffer, it is a point. */
export function stockLattice(order: OrderCosts, unit: number): StockLattice {
  const { initial, capacity } = order.buffer;
  const ceiling = Math.max(initial, Math.min(capacity, usefulStock(order)));
  const farthest = farthestStock(order);
  const known = order.quantity.variance === 0 ? order.quantity.mean : initial;
  const anchor = ceiling <= farthest ? ceiling : known;
  const origin = anchor - unit * Math.ceil((anchor - initial) / unit - 1e-9);
  return { origin, unit, top: Math.floor((Math.min(ceiling, farthest) - origin) / unit + 1e-6) };
}
