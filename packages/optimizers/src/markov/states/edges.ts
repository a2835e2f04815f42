import type { Problem } from "@hedgeline/sim-core";
import { type Layout, positionOf, type State } from "./layout.ts";
import { isFree, isSupplied, keepsInitial, storesOf } from "./reading.ts";

/** Where the chain cuts off something that has no limit in the plant. */
export interface Edge {
  /** The depth of a buffer's backlog, the height of its stock, or the units on order from a supplier. */
  readonly kind: "backlog" | "stock" | "orders";
  readonly name: string;
  readonly at: number;
  /** True if nothing counts against going beyond it, so that it may never cease to matter. */
  readonly isFree: boolean;
}

/** The most units per time, and the most at once, that are taken from a buffer. */
function drawOn({ model }: Problem, buffer: string): { rate: number; lump: number } {
  const draws = [
    ...model.demands.flatMap((demand) =>
      demand.kind === "arrivals" && demand.from === buffer
        ? [{ rate: demand.size.mean / demand.arrivals.mean, lump: demand.size.quantile(1) }]
        : [],
    ),
    ...model.machines.flatMap(({ operations: [{ inputs, lot, maxRate }], causes }) => [
      ...inputs
        .filter((input) => input.buffer === buffer)
        .map(({ ratio }) => ({ rate: ratio * maxRate, lump: ratio * lot })),
      ...causes
        .filter(({ spare }) => spare === buffer)
        .map(({ life }) => ({ rate: life ? 1 / life.mean : 0, lump: 1 })),
    ]),
  ];
  return {
    rate: draws.reduce((sum, { rate }) => sum + rate, 0),
    lump: Math.max(1, ...draws.map(({ lump }) => lump)),
  };
}

/** Edges near enough for a quick first solve, and far enough to let every machine work and an order pay. */
export function firstEdges(problem: Problem): Edge[] {
  const { machines, suppliers, demands } = problem.model;
  return storesOf(problem).flatMap((buffer) => {
    const { name, initial, holdingCost, capacity, backlogCost } = buffer;
    const { rate, lump } = drawOn(problem, name);
    const free = isFree(problem, buffer);
    const edges: Edge[] = [];
    let inflow = machines.reduce((sum, { to, lot }) => sum + (to === name ? lot : 0), 0);
    for (const supplier of suppliers.filter(({ to }) => to === name)) {
      // Twice the economic order quantity, and what is drawn in a lead time.
      const economic = holdingCost > 0 ? Math.sqrt((2 * supplier.orderCost * rate) / holdingCost) : 0;
      const wanted = Math.ceil(2 * economic + rate * supplier.leadTime.mean + lump + 1);
      const at = supplier.orderCost > 0 && capacity < Infinity ? Math.max(wanted, capacity) : wanted;
      edges.push({ kind: "orders", name: supplier.name, at, isFree: false });
      inflow += at;
    }
    if (capacity === Infinity && inflow > 0 && !keepsInitial(problem, buffer)) {
      const at = Math.max(initial, isSupplied(problem, name) ? inflow : 2 * (inflow + lump));
      edges.push({ kind: "stock", name, at, isFree: free });
    }
    if (backlogCost !== undefined && demands.some(({ from }) => from === name)) {
      edges.push({ kind: "backlog", name, at: Math.max(12 * lump, -2 * initial), isFree: false });
    }
    return edges;
  });
}

/** Whether a state touches the edge, so that the plant might have gone beyond it. */
export function touches(layout: Layout, { kind, name, at }: Edge): (state: State) => boolean {
  if (kind === "orders") {
    const { onOrder, inBatches } = layout.suppliers.filter((supplier) => supplier.name === name)[0];
    return (state) => state[onOrder] >= (inBatches ? 0.75 * at : at);
  }
  const [store] = layout.stores.filter((each) => each.name === name);
  if (kind === "backlog") {
    const buyers = layout.customers.filter((customers) => layout.stores[customers.store] === store);
    const largest = Math.max(1, ...buyers.map(({ sizes }) => sizes.length - 1));
    return (state) => state[store.level] - largest < store.floor;
  }
  const lot = Math.max(1, ...store.feeders.map((feeder) => layout.machines[feeder].lot));
  return (state) => positionOf(layout, store, state) + lot > store.ceiling;
}
