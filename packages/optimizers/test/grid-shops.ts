import {
  averageCost,
  type Distribution,
  describePlant,
  exponential,
  fixed,
  gamma,
  lognormal,
  type Objective,
  type Plant,
  type Problem,
  Stream,
  weibull,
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

/** Plant `i` of a family: with planned "stops", Poisson "customers", or two machines in "parallel". */
export function randomShop(family: string, i: number, objective: Objective): Problem {
  const between = spread(`${family} ${i}`);
  const machine = (maxRate: number, isServiced: boolean): object => ({
    maxRate,
    life: [weibull, gamma, lognormal][i % 3]({ mean: between(30, 80), cv: between(0.3, 0.6) }),
    repair: lognormal({ mean: between(3, 7), cv: between(0.3, 0.8) }),
    ageing: i % 2 ? "output" : "calendar",
    ...(isServiced && {
      maintenance: fixed(between(0.5, 3)),
      costs: { failure: between(50, 200), maintenance: between(10, 40) },
    }),
  });
  const owes = i % 4 < 2;
  const stock = owes
    ? { holdingCost: 1, backlogCost: between(3, 15) }
    : { holdingCost: 1, capacity: between(3, 12) };
  const size = between(0.3, 2);
  const asked =
    family === "customers" ? { arrivals: exp(size), size: i % 2 ? size : exp(size) } : { rate: 1 };
  const machines =
    family === "parallel"
      ? [machine(between(0.7, 1.2), false), machine(between(0.7, 1.2), false)]
      : [machine(between(1.5, 2.5), family === "stops" || i % 2 === 0)];
  return shop(machines, {
    stock,
    wip: null,
    demand: { ...asked, ...(!owes && { lostSaleCost: between(20, 60) }) },
    objective,
  });
}
