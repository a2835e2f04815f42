// Small random plants that are Markov chains, and a way to run a policy on one. The benchmark uses them too.
import {
  averageCost,
  componentWear,
  describePlant,
  discountedCost,
  discrete,
  exponential,
  fixed,
  gamma,
  maximise,
  phaseType,
  Simulation,
  Stream,
} from "@hedgeline/sim-core";

export const mean = (value) => exponential({ mean: value });

export function drawsFor(seed) {
  const stream = new Stream("plants");
  stream.reseed(seed, 0);
  const between = (low, high) => low + (high - low) * stream.uniform();
  return {
    between,
    chance: (p) => stream.uniform() < p,
    oneOf: (...options) => options[Math.floor(between(0, options.length))],
  };
}

/** The shapes take turns, so that any six seeds in a row have them all. `time` gives a distribution for a mean. */
export function randomChain(seed, time = undefined) {
  const { between, chance, oneOf } = drawsFor(seed);
  const phased = (value) =>
    chance(0.8)
      ? mean(value)
      : oneOf(gamma({ shape: 2, scale: value / 2 }), phaseType({ mean: value, cv: 1.4 }));
  const lasting = (low, high) => (time ?? phased)(between(low, high));
  const costs = () => ({ failure: between(0, 12), maintenance: between(0, 3), downtime: between(0, 4) });
  const failing = () => ({
    life: (time ?? mean)(between(12, 30)),
    repair: lasting(1, 3),
    ageing: oneOf("calendar", "operating", "output"),
    costs: costs(),
    ...(chance(0.3) && { maintenance: mean(between(0.2, 1)) }),
  });
  const cutting = (low, high) => ({
    ...failing(),
    cycle: lasting(low, high),
    ...(chance(0.2) && { interrupted: "scrap" }),
  });
  const selling = (gap, mayOwe) => {
    const owes = mayOwe && chance(0.5);
    const size = chance(0.3) ? discrete({ values: [1, 2], probabilities: [0.7, 0.3] }) : 1;
    return {
      stock: {
        holdingCost: between(0.5, 1.5),
        ...(owes && { backlogCost: between(3, 8) }),
        ...(chance(0.4) && { capacity: oneOf(1, 3) }),
      },
      demands: {
        buyers: {
          from: "stock",
          arrivals: phased(gap),
          size,
          price: oneOf(0, 2),
          ...(!owes && { lostSaleCost: between(15, 30) }),
        },
      },
    };
  };
  const crews = { fitters: { size: 1 } };
  const crew = "fitters";

  const shapes = [
    () => {
      const { stock, demands } = selling(between(2.5, 3.5), true);
      const machines = {
        saw: { ...cutting(0.5, 1), crew, to: "rack" },
        drill: { ...cutting(0.4, 0.8), crew, from: "rack", to: "stock" },
      };
      return {
        machines,
        buffers: { rack: { capacity: oneOf(0, 1, 2), holdingCost: between(0, 0.5) }, stock },
        crews,
        demands,
      };
    },
    () => {
      const pump = () => ({ ...failing(), crew, costs: { ...costs(), downtime: between(2, 20) } });
      const cause = () => ({
        life: mean(between(10, 40)),
        repair: lasting(1, 4),
        costs: { downtime: between(2, 20) },
      });
      const fan = { crew, ageing: "calendar", causes: { belt: cause(), motor: cause() } };
      return {
        machines: { pump: { ...pump(), count: 2 }, mixer: pump(), fan },
        crews: { fitters: { size: oneOf(1, 1, 2) } },
      };
    },
    () => {
      const { stock, demands } = selling(between(1.8, 2.5), true);
      const condition = {
        ...componentWear({ components: 2, fail: between(0.05, 0.2), restore: oneOf(1, 0.7) }),
        yield: [1, 0.8, 0.4],
      };
      const lathe = { ...cutting(0.8, 1.2), lot: 2, to: "stock", condition, maintenance: lasting(0.5, 1) };
      return {
        machines: { lathe: { ...lathe, costs: { ...costs(), cycle: between(0, 1) } } },
        buffers: { stock },
        demands,
      };
    },
    () => {
      const { stock, demands } = selling(between(1.5, 2), false);
      const modes = {
        good: { capacity: 1, sojourn: mean(between(10, 20)), next: { worn: 0.7, broken: 0.3 } },
        worn: { capacity: 0.4, sojourn: mean(between(10, 20)), next: { broken: 1 } },
        broken: { capacity: 0, sojourn: lasting(1, 2), next: { good: 0.5, testing: 0.5 } },
        testing: { capacity: 0, sojourn: mean(1), next: { good: 1 } },
      };
      const old = {
        cycle: lasting(1.5, 2.5),
        lot: oneOf(1, 2),
        to: "stock",
        modes,
        maintenance: oneOf(fixed(0), mean(1)),
        costs: costs(),
      };
      const machines = { old, young: { ...cutting(1, 2), to: "stock" } };
      return { machines, buffers: { stock: { ...stock, capacity: oneOf(0, 1, 2) } }, demands };
    },
    () => {
      const part = () => ({
        life: mean(between(5, 12)),
        repair: oneOf(fixed(0), lasting(0.5, 1)),
        ageing: "calendar",
        spare: "shelf",
      });
      const pump = () => ({
        ...part(),
        ...(chance(0.5) && { crew }),
        priority: oneOf(0, 1),
        costs: { downtime: between(8, 20) },
      });
      const maker = { to: "shelf", leadTime: lasting(1, 4), unitCost: between(0, 3), orderCost: oneOf(0, 6) };
      const machines = { north: { ...pump(), crew }, south: pump() };
      return {
        machines,
        buffers: { shelf: { initial: 1, holdingCost: between(0.5, 2) } },
        crews,
        suppliers: { maker },
      };
    },
    () => {
      const machines = {
        bolter: { ...cutting(0.3, 0.6), crew, to: "bolts" },
        press: { cycle: lasting(0.5, 1), to: "plates" },
        joiner: { ...cutting(0.5, 1), crew, from: { bolts: 2, plates: 1 }, to: "sold" },
      };
      const buffers = {
        bolts: { capacity: oneOf(2, 3), holdingCost: 0.3 },
        plates: { capacity: oneOf(0, 1), holdingCost: 0.5 },
      };
      return { machines, buffers, crews, exits: { sold: { price: between(8, 12), cost: 1 } } };
    },
  ];
  const shape = seed % shapes.length;
  const plant = shapes[shape]();
  const span = { horizon: 1e4, warmup: 200 };
  const discounted = discountedCost({ rate: 0.05, horizon: 300 });
  const objective =
    shape === 5 && chance(0.5) ? maximise("throughput", span) : chance(0.25) ? discounted : averageCost(span);
  return { model: describePlant(plant), objective };
}

/** The mean of the objective under `policy` over about `time` of simulation, and its standard error. */
export function measured(problem, policy, time, seed = 1) {
  const { objective } = problem;
  const horizon = objective.kind === "average" ? time / 20 + objective.warmup : objective.horizon;
  const simulation = new Simulation({ ...problem, objective: { ...objective, horizon } });
  const values = Array.from({ length: Math.max(20, Math.round(time / horizon)) }, (_, replication) => {
    simulation.start({ policy, seed, replication });
    simulation.run();
    const { cost, metrics } = simulation.result();
    return objective.goal ? metrics[objective.goal.metric] : cost;
  });
  const value = values.reduce((sum, each) => sum + each, 0) / values.length;
  const squares = values.reduce((sum, each) => sum + (each - value) ** 2, 0);
  return { value, error: Math.sqrt(squares / (values.length - 1) / values.length) };
}

/** Three machines in line that share a fitter and sell from the last buffer: flows, or cycles with customers. */
export function randomLine(seed, kind) {
  const { between, chance, oneOf } = drawsFor(seed);
  const names = ["rack", "tray", "stock"];
  const machines = names.map((to, i) => [
    `m${i}`,
    {
      ...(kind === "flow" ? { maxRate: between(1.5, 2.5) } : { cycle: mean(between(0.25, 0.5)) }),
      ...(i > 0 && { from: names[i - 1] }),
      ...((kind === "flow" || i === seed % 3) && {
        life: mean(between(30, 80)),
        repair: mean(between(1, 4)),
        crew: "fitters",
      }),
      to,
      ageing: oneOf("calendar", "operating", "output"),
      costs: { failure: oneOf(0, 10), maintenance: 10, downtime: oneOf(0, 2) },
    },
  ]);
  const buffers = {
    rack: {
      holdingCost: between(0.1, 0.6),
      ...((kind === "cycle" || chance(0.5)) && { capacity: oneOf(3, 5) }),
    },
    tray: { holdingCost: between(0.3, 0.9), ...(kind === "cycle" && { capacity: oneOf(2, 4) }) },
    stock: { holdingCost: 1, backlogCost: between(5, 15) },
  };
  const demands = { buyers: { from: "stock", ...(kind === "flow" ? { rate: 1 } : { arrivals: mean(1.2) }) } };
  return { machines: Object.fromEntries(machines), buffers, crews: { fitters: { size: 1 } }, demands };
}
