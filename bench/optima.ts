// Everyday plants: the time to an optimum or a bound, and how far a tuned rule is from it in simulation.

import {
  ageReplacement,
  averageCost,
  baseStock,
  between,
  combine,
  defineScenario,
  exponential,
  hedgingPoint,
  lognormal,
  type Plant,
  type PolicyEntry,
  run,
  runToFailure,
  solve,
  solved,
  tuned,
  weibull,
} from "hedgeline";
import { cpuSeconds } from "./cpu.ts";

const mean = (value: number) => exponential({ mean: value });
const stock = { holdingCost: 1, backlogCost: 10 };
const steady = { buyers: { from: "stock", rate: 1 } };
const poisson = { buyers: { from: "stock", arrivals: mean(1.6) } };
const mill = { maxRate: 2, life: mean(100), repair: mean(10), ageing: "calendar" } as const;
const crews = { fitter: { size: 1 } };
const pump = (life: number, repair: number, downtime: number) =>
  ({
    life: mean(life),
    repair: mean(repair),
    ageing: "calendar",
    crew: "fitter",
    costs: { downtime },
  }) as const;
const worn = {
  life: weibull({ shape: 3, scale: 10 }),
  repair: lognormal({ mean: 2, cv: 1 }),
  crew: "fitter",
  costs: { failure: 450, maintenance: 70, downtime: 50 },
};
const hedging = tuned({ level: between(0, 60) }, hedgingPoint);

const CASES = {
  "one machine with preventive maintenance": {
    plant: {
      machines: {
        mill: {
          maxRate: 2,
          life: weibull({ shape: 3, scale: 100 }),
          repair: mean(10),
          maintenance: mean(2),
          ageing: "output",
          costs: { failure: 300, maintenance: 50 },
          to: "stock",
        },
      },
      buffers: { stock },
      demands: steady,
    },
    rule: tuned({ level: between(0, 30), age: between(20, 150) }, ({ level, age }) =>
      combine(hedgingPoint({ level }), ageReplacement({ age })),
    ),
  },
  "two in parallel": {
    plant: {
      machines: {
        north: { ...mill, maxRate: 0.8, to: "stock" },
        south: { ...mill, maxRate: 0.7, to: "stock" },
      },
      buffers: { stock },
      demands: steady,
    },
    rule: hedging,
  },
  "three in line": {
    plant: {
      machines: {
        first: { ...mill, to: "rack" },
        second: { ...mill, from: "rack", to: "tray" },
        third: { ...mill, from: "tray", to: "stock" },
      },
      buffers: { rack: { holdingCost: 0.2 }, tray: { holdingCost: 0.5 }, stock },
      demands: steady,
    },
    rule: tuned({ rack: between(0, 80), tray: between(0, 60), stock: between(0, 40) }, (levels) =>
      baseStock({ levels }),
    ),
  },
  "a cycle machine and a flow machine, Poisson customers": {
    plant: {
      machines: {
        lathe: { cycle: mean(0.8), life: mean(40), repair: mean(5), to: "rack" },
        mill: { maxRate: 1.25, life: mean(40), repair: mean(5), from: "rack", to: "stock" },
      },
      buffers: { rack: { holdingCost: 0.5 }, stock },
      demands: poisson,
    },
    rule: tuned({ rack: between(0, 40), stock: between(0, 30) }, (levels) => baseStock({ levels })),
  },
  "five machines, one fitter": {
    plant: {
      machines: {
        a: pump(20, 4, 10),
        b: pump(30, 6, 30),
        c: pump(25, 2, 8),
        d: pump(40, 8, 25),
        e: pump(15, 3, 12),
      },
      crews,
    },
    rule: runToFailure(),
  },
  "two machines, one fitter, lognormal repairs": {
    plant: { machines: { north: worn, south: worn }, crews },
    rule: tuned({ age: between(1, 15) }, ageReplacement),
  },
} satisfies Record<string, { plant: Plant; rule: PolicyEntry }>;

const objective = averageCost({ horizon: 50_000, warmup: 1000 });

for (const [name, { plant, rule }] of Object.entries(CASES)) {
  console.log(name);
  for (const bound of [false, true]) {
    const before = cpuSeconds();
    const found = await solve(
      defineScenario({ plant, objective, policies: { best: solved({ bound }) } }),
    ).catch(() => undefined);
    if (!found) continue;
    const { cost, errorBound, certified, among, method } = found;
    const what = found.bound
      ? `at least ${cost.toFixed(3)}`
      : `${cost.toFixed(3)} ± ${errorBound.toPrecision(2)}`;
    const seconds = (cpuSeconds() - before).toFixed(1);
    console.log(
      `  ${what} (${certified ? "certified" : "estimate"}), ${seconds} CPU s, among ${among}: ${method}`,
    );
    if (found.bound || errorBound < 0.01 * cost) break;
  }
  const { policies } = await run(defineScenario({ plant, objective, policies: { rule } }), {
    replications: 100,
  });
  const { mean: cost, halfWidth } = policies[0].cost;
  console.log(`  a simple rule: ${cost.toFixed(3)} ± ${halfWidth.toFixed(3)}`);
}

const station = { cycle: mean(1), life: mean(40), repair: mean(5) };
const places = { capacity: 48 };
const before = cpuSeconds();
const { parameters, cost, errorBound } = await solve(
  defineScenario({
    plant: {
      machines: {
        first: { ...station, to: "rack" },
        second: { ...station, from: "rack", to: "tray" },
        third: { ...station, from: "tray", to: "stock" },
      },
      buffers: {
        rack: { ...places, holdingCost: 0.2 },
        tray: { ...places, holdingCost: 0.5 },
        stock: { capacity: 15, holdingCost: 1 },
      },
      demands: { buyers: { ...poisson.buyers, lostSaleCost: 40 } },
    },
    objective,
    policies: { best: solved() },
  }),
);
console.log(
  `a chain of ${parameters.states} states: ${cost.toFixed(6)} ± ${errorBound.toPrecision(2)}, ${(cpuSeconds() - before).toFixed(0)} CPU s`,
);
