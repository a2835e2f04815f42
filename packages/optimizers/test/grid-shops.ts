import {
  averageCost,
  type Distribution,
  describePlant,
  exponential,
  type Objective,
  type Plant,
  type Problem,
  Stream,
} from "@hedgeline/sim-core";

export const exp = (mean: number): Distribution => exponential({ mean });
export const markov = { maxRate: 2, life: exp(100), repair: exp(10), ageing: "calendar" };

/** One machine, or two: in tandem, or side by side if `wip` is null. */
export function shop(
  machines: readonly object[],
  {
    stock = { holdingCost: 1, backlogCost: 10 },
    wip = { capacity: 15 },
    demand = { rate: 1 },
    objective = averageCost({ horizon: 1e5 }),
  }: { stock?: object; wip?: object | null; demand?: object; objective?: Objective } = {},
): Problem {
  const [first, last] = machines.length === 2 ? machines : [undefined, machines[0]];
  const isTandem = first && wip;
  const model = describePlant({
    machines: {
      ...(first && { first: { ...first, to: isTandem ? "wip" : "stock" } }),
      last: { ...last, ...(isTandem && { from: "wip" }), to: "stock" },
    },
    buffers: isTandem ? { wip, stock } : { stock },
    demands: { customers: { from: "stock", ...demand } },
  } as Plant);
  return { model, objective };
}

/** Seeded draws, evenly spread in their logarithm. */
export function spread(name: string): (least: number, most: number) => number {
  const stream = new Stream(name);
  stream.reseed(1, 0);
  return (least, most) => least * (most / least) ** stream.uniform();
}
