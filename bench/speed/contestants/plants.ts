import {
  ageReplacement,
  averageCost,
  type Buffer,
  bernoulliModes,
  componentWear,
  conwip,
  definePolicy,
  discountedCost,
  exponential,
  fixed,
  gamma,
  hedgingPoint,
  lognormal,
  type Machine,
  multiThreshold,
  type Plant,
  simulate,
  totalCost,
  triangular,
  uniform,
  weibull,
} from "hedgeline";

const reliability = { life: exponential({ mean: 100 }), repair: exponential({ mean: 10 }) };

export const hedgePlant: Plant = {
  machines: { press: { maxRate: 2, to: "stock", ...reliability, ageing: "calendar" } },
  buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
  demands: { customers: { from: "stock", rate: 1 } },
};

export const partsStation: Machine = { cycle: exponential({ mean: 1 }), ...reliability };
export const flowStation: Machine = { maxRate: 1, ...reliability };

/** Stations m0, m1, ... with the buffers b1, b2, ... between them. */
export function lineOf(stations: number, station: Machine, buffer: Buffer): Plant {
  const machines: Record<string, Machine> = {};
  const buffers: Record<string, Buffer> = {};
  for (let i = 0; i < stations; i++) {
    machines[`m${i}`] = {
      ...station,
      from: i > 0 ? `b${i}` : undefined,
      to: i < stations - 1 ? `b${i + 1}` : undefined,
    };
    if (i > 0) buffers[`b${i}`] = buffer;
  }
  return { machines, buffers };
}

/** Runs every kind of plant, objective and policy, and many distributions, to spoil any type feedback it can. */
export function runOtherPlants(): void {
  const objective = averageCost({ horizon: 2e4, warmup: 100 });
  const press = hedgePlant.machines.press;
  const wearing = {
    life: weibull({ mean: 50, cv: 0.5 }),
    repair: lognormal({ mean: 5, cv: 1 }),
    crew: "fitters",
  };
  const crews = { fitters: { size: 1 } };
  const rack = { capacity: 4, holdingCost: 1 };
  const cycle = triangular({ min: 0.5, mode: 1, max: 2 });
  simulate({
    plant: { ...lineOf(30, { cycle, ...wearing }, rack), crews },
    objective,
    policy: ageReplacement({ age: 30 }),
  });
  simulate({
    plant: lineOf(30, { ...flowStation, ageing: "output" }, rack),
    objective,
    policy: conwip({ limit: 40 }),
  });
  simulate({
    plant: {
      machines: {
        oven: {
          cycle: fixed(2),
          lot: 5,
          to: "stock",
          condition: componentWear({ components: 3, fail: 0.1, restore: 0.9 }),
        },
        loom: { maxRate: 1, to: "stock", modes: bernoulliModes({ up: 0.9, step: 0.5 }) },
      },
      buffers: { stock: { capacity: 12.5, holdingCost: 0.5 } },
      demands: {
        shop: {
          from: "stock",
          arrivals: gamma({ mean: 1, cv: 2 }),
          size: uniform({ min: 1, max: 3 }),
          lostSaleCost: 3,
        },
        trade: { from: "stock", rate: 0.7 },
        order: { from: "stock", due: 1e4, quantity: 10, price: 2 },
      },
    },
    objective: totalCost({ horizon: 2e4 }),
  });
  const sliding = definePolicy((plant) => () => {
    plant.machine("press").produce(plant.buffer("stock").isBelow(7.5) ? 2 : 0);
  });
  const steps = multiThreshold({
    steps: [
      { below: 9, rate: 1.5 },
      { below: 2, rate: 2 },
    ],
  });
  const plant = {
    ...hedgePlant,
    machines: { press: { ...press, ...wearing, ageing: (rate: number) => rate * rate } },
    crews,
  };
  for (const policy of [sliding, steps, hedgingPoint({ level: 3.5 })]) {
    simulate({ plant, objective: discountedCost({ rate: 1e-6, horizon: 1e6 }), policy });
  }
}
