import { describe, expect, test } from "vitest";
import {
  averageCost,
  bernoulliModes,
  definePolicy,
  describePlant,
  discountedCost,
  estimate,
  fixed,
  gamma,
  lognormal,
  Simulation,
  studentQuantile,
  totalCost,
  uniform,
  weibull,
} from "../../src/index.ts";
import { exp, flatOut, upTo } from "./replication.ts";

/** Each mean lies within 4 standard errors of its value, and those make under 1% of it. */
function expectMeans(plant, { time, objective, replications = 40, setup = flatOut }, expected) {
  const horizon = time / replications;
  const simulation = new Simulation({
    model: describePlant(plant),
    objective: objective ?? averageCost({ horizon, warmup: horizon / 100 }),
  });
  const policy = definePolicy(setup);
  const width = simulation.columns.length;
  const rows = new Float64Array(width * replications);
  for (let replication = 0; replication < replications; replication++) {
    simulation.start({ policy, seed: 1, replication });
    simulation.run();
    simulation.writeRow(rows, replication * width);
  }
  for (const [column, value] of Object.entries(expected)) {
    expect(simulation.columns).toContain(column);
    const position = simulation.columns.indexOf(column);
    const { mean, halfWidth } = estimate(
      Array.from({ length: replications }, (_, i) => rows[i * width + position]),
    );
    const allowed = (4 * halfWidth) / studentQuantile(0.975, replications - 1);
    expect.soft(Math.abs(mean - value), `${column}: ${mean} against ${value}`).toBeLessThan(allowed);
    expect.soft(allowed / Math.abs(value), `${column}: precision`).toBeLessThan(0.01);
  }
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const stocked = (m, stock, d) => ({
  machines: { m: { to: "stock", ...m } },
  buffers: { stock },
  demands: { d: { from: "stock", ...d } },
});

/**
 * A level in [0, top] that rises and falls in turn for exponential times. Between the bounds both densities
 * are multiples of exp(growth x); the mass at each bound balances the flow into it.
 */
function boundedFluid({ rise, fall, meanRise, meanFall, top }) {
  const growth = 1 / (fall * meanFall) - 1 / (rise * meanRise);
  const atTop = Math.exp(growth * top);
  const between = 1 + fall / rise;
  const [empty, full] = [fall * meanFall, fall * meanRise * atTop];
  const total = empty + full + (between * (atTop - 1)) / growth;
  const moment = full * top + between * ((top * atTop) / growth - (atTop - 1) / growth ** 2);
  return { empty: empty / total, level: moment / total };
}

describe("lines with known throughput", () => {
  test.each([
    [[1, 1], [100, 100], [10, 10], 20, "calendar", 0.869736, 10],
    [[1, 1], [100, 100], [10, 10], 20, "operating", 0.871369, 10],
    [[1.2, 1], [50, 100], [10, 8], 15, "calendar", 0.871472, 10.4105],
    [[1.2, 1], [50, 100], [10, 8], 15, "operating", 0.874085, 10.4682],
    [[1.2, 1], [50, 100], [10, 8], 15, "output", 0.87811, 10.82],
  ])(
    "flow at rates %j, lives %j, repairs %j, buffer %d, %s ageing",
    (rates, lives, repairs, capacity, ageing, throughput, level) => {
      const machine = (i) => ({ maxRate: rates[i], life: exp(lives[i]), repair: exp(repairs[i]), ageing });
      const plant = {
        machines: { a: { ...machine(0), to: "wip" }, b: { ...machine(1), from: "wip" } },
        buffers: { wip: { capacity } },
      };
      expectMeans(
        plant,
        { time: rates[0] === 1 ? 4e7 : 1e7 },
        { "b.throughput": throughput, "wip.level": level },
      );
    },
  );

  const unreliable = { life: exp(200), repair: exp(20) };
  test.each([
    [2, 0, 2e5, 0.66667, {}],
    [3, 0, 2e5, 0.5641, {}],
    [4, 0, 2e5, 0.51478, {}],
    [5, 0, 2e5, 0.4858, {}],
    [2, 1, 1.5e6, 0.654145, unreliable],
    [2, 2, 1.5e6, 0.692736, unreliable],
  ])("%d exponential stations with buffers of %d", (stations, capacity, time, throughput, reliability) => {
    const plant = { machines: {}, buffers: {} };
    for (let i = 0; i < stations; i++) {
      const to = i + 1 < stations ? `b${i}` : undefined;
      plant.machines[`m${i}`] = { cycle: exp(1), from: i > 0 ? `b${i - 1}` : undefined, to, ...reliability };
      if (to) plant.buffers[to] = { capacity };
    }
    expectMeans(plant, { time }, { [`m${stations - 1}.throughput`]: throughput });
  });
});

describe("queues", () => {
  const load = 0.5;
  const customers = { arrivals: exp(1 / load) };

  test("M/M/1: a base stock of 3 with backlog", () => {
    expectMeans(
      stocked({ cycle: exp(1) }, { backlogCost: 1 }, customers),
      { time: 1e6, setup: upTo(3, "m") },
      {
        fillRate: 1 - load ** 3,
        "stock.stock": 3 - (load * (1 - load ** 3)) / (1 - load),
        "m.working": load,
      },
    );
  });

  test("M/M/1/2: lost sales", () => {
    const lost = load ** 2 / (1 + load + load ** 2);
    expectMeans(
      stocked({ cycle: exp(1) }, {}, { ...customers, price: 2, lostSaleCost: 1 }),
      { time: 1e6, setup: upTo(2, "m") },
      {
        fillRate: 1 - lost,
        cost: load * (lost - 2 * (1 - lost)),
      },
    );
  });

  test("M/G/1: Pollaczek and Khinchine's mean", () => {
    const outstanding = load + (load ** 2 * (1 + 0.5 ** 2)) / (2 * (1 - load));
    const plant = stocked({ cycle: gamma({ mean: 1, cv: 0.5 }) }, { backlogCost: 1 }, customers);
    expectMeans(plant, { time: 3e6, setup: upTo(0, "m") }, { cost: outstanding });
  });

  test("two parallel stations behind one, with no buffer", () => {
    // Busy stations 0, 1, 2, and 2 with the feeder blocked: a birth and death chain with weights 1, 2, 2, 2.
    const station = { cycle: exp(2), from: "wip" };
    const plant = {
      machines: { feeder: { cycle: exp(1), to: "wip" }, a: station, b: station },
      buffers: { wip: { capacity: 0 } },
    };
    expectMeans(plant, { time: 3e5 }, { "feeder.throughput": 5 / 7 });
  });

  test("four machines and two fitters", () => {
    const pump = { life: exp(1), repair: exp(1), crew: "fitters", costs: { downtime: 1 } };
    const weights = [1, 4, 6, 6, 3];
    const mean = (of) => sum(weights.map((weight, down) => weight * of(down))) / sum(weights);
    const plant = { machines: { a: pump, b: pump, c: pump, d: pump }, crews: { fitters: { size: 2 } } };
    expectMeans(
      plant,
      { time: 4e5 },
      {
        cost: mean((down) => down),
        "d.availability": mean((down) => 1 - down / 4),
        "fitters.utilisation": mean((down) => Math.min(down, 2) / 2),
        "fitters.queue": mean((down) => Math.max(down - 2, 0)),
      },
    );
  });
});

describe("one buffer of fluid", () => {
  const { empty, level } = boundedFluid({ rise: 0.5, fall: 1, meanRise: 8, meanFall: 5, top: 3 });

  test("an unreliable machine loses sales", () => {
    const plant = stocked(
      { maxRate: 1.5, life: exp(8), repair: exp(5), ageing: "calendar" },
      {},
      { rate: 1, lostSaleCost: 1 },
    );
    expectMeans(plant, { time: 1e7, setup: upTo(3, "m") }, { cost: empty, "stock.level": level });
  });

  test("a reliable machine meets switching demand", () => {
    const modes = { low: { rate: 1.5, sojourn: exp(8) }, high: { rate: 3, sojourn: exp(5) } };
    const plant = stocked({ maxRate: 2 }, { capacity: 3 }, { rate: { modes }, lostSaleCost: 1 });
    expectMeans(plant, { time: 1e7 }, { cost: empty, "stock.level": level });
  });

  test("a machine that holds a level fails at the step of the rate it runs at", () => {
    const failureRate = [
      { upTo: 1, rate: 0.25 },
      { upTo: 2, rate: 9 },
    ];
    const plant = stocked({ maxRate: 2, failureRate, repair: exp(2) }, {}, { rate: 1 });
    expectMeans(plant, { time: 1e6, setup: upTo(0, "m") }, { "m.availability": 2 / 3, fillRate: 2 / 3 });
  });
});

describe("renewal", () => {
  test("semi-Markov modes with general sojourns", () => {
    const modes = {
      good: { capacity: 1, sojourn: weibull({ mean: 6, cv: 0.4 }), next: { worn: 0.25, down: 0.75 } },
      worn: { capacity: 0.5, sojourn: uniform({ min: 0, max: 8 }), next: { down: 1 } },
      down: { capacity: 0, sojourn: lognormal({ mean: 2, cv: 1 }), next: { good: 1 } },
    };
    expectMeans(
      { machines: { m: { maxRate: 1, modes } } },
      { time: 3e5 },
      { "m.throughput": 6.5 / 9, "m.availability": 7 / 9 },
    );
  });

  test("failure steps, at rest for half of the time", () => {
    const machine = {
      maxRate: 2,
      failureRate: [
        { upTo: 1, rate: 1 },
        { upTo: 2, rate: 3 },
      ],
      repair: fixed(0),
      costs: { failure: 1 },
    };
    const setup = (plant) => () => plant.machine("m").produce(2 * (plant.reviewEvery(5) % 2));
    expectMeans({ machines: { m: machine } }, { time: 2e5, setup }, { cost: 2 });
    expectMeans(
      { machines: { m: { ...machine, ageing: "operating" } } },
      { time: 2e5, setup },
      { cost: 1.5 },
    );
  });

  test("yield of a machine that wears and recovers by itself", () => {
    const condition = {
      afterCycle: [
        [0.8, 0.2],
        [0.6, 0.4],
      ],
      yield: [0.9, 0.5],
    };
    expectMeans(
      { machines: { m: { cycle: fixed(2), lot: 10, condition } } },
      { time: 1e5 },
      { "m.throughput": 4 },
    );
  });
});

describe("finite horizons", () => {
  test("discounted failures and down time", () => {
    const [fail, mend, rate] = [1, 2, 0.5];
    const down = fail / (rate * (rate + fail + mend));
    const m = { life: exp(1 / fail), repair: exp(1 / mend), costs: { failure: 1, downtime: 1 } };
    expectMeans(
      { machines: { m } },
      { objective: discountedCost({ rate, horizon: 20 }), replications: 70_000 },
      {
        downtimeCost: down,
        failureCost: fail * (1 / rate - down),
      },
    );
  });

  test("Bernoulli steps, the first included, pass while the machine rests", () => {
    const plant = { machines: { m: { maxRate: 1, modes: bernoulliModes({ up: 0.7, step: 1 }) } } };
    const setup = (control) => () => control.machine("m").idle();
    expectMeans(
      plant,
      { objective: totalCost({ horizon: 3 }), replications: 30_000, setup },
      { "m.availability": 0.7 },
    );
  });

  test("a newsvendor's order", () => {
    // With a stock of 5 and an order uniform on [0, 10], 1.25 are short and 1.25 left over.
    const order = { due: 5, quantity: uniform({ min: 0, max: 10 }), shortageCost: 3, surplusCost: 1 };
    expectMeans(
      stocked({ maxRate: 1 }, {}, order),
      { objective: totalCost({ horizon: 5 }), replications: 130_000 },
      { cost: 5 },
    );
  });
});
