import type { OrderCosts, StockLattice } from "@hedgeline/policies";

/** The cost of the plant, from the values by stock at time 0. It adds the holding of the initial stock. */
export function costFromInitial(order: OrderCosts, lattice: StockLattice, values: Float64Array): number {
  const { initial } = order.buffer;
  const share = (initial - lattice.origin) / lattice.unit;
  const value = lattice.top === 0 ? values[0] : values[0] + share * (values[1] - values[0]);
  return value + initial * order.carry(0);
}
