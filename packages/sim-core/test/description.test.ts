import { describe, expect, test } from "vitest";
import * as z from "zod/mini";
import {
  averageCost,
  bernoulliModes,
  checkObjective,
  componentWear,
  describePlant,
  discountedCost,
  exponential,
  field,
  fixed,
  InputError,
  PLANT_LIMITS,
  parseInput,
  totalCost,
  uniform,
} from "../src/index.ts";

const life = exponential({ mean: 100 });
const repair = exponential({ mean: 10 });
const shop = (press = {}, stock = {}, customers = {}, rest = {}) => ({
  machines: { press: { maxRate: 12, to: "stock", life, repair, ...press } },
  buffers: { stock: { holdingCost: 1, backlogCost: 10, ...stock } },
  demands: { customers: { from: "stock", rate: 10, ...customers } },
  ...rest,
});
const withModes = (modes) => shop({ life: undefined, repair: undefined, modes });
const withCondition = (condition, lot = 1) => shop({ maxRate: undefined, cycle: fixed(1), lot, condition });
const mode = (capacity, time, rest = {}) => ({ capacity, sojourn: fixed(time), ...rest });
const own = {
  mean: 1,
  variance: 0,
  sample: () => 1,
  cdf: (x) => +(x >= 1),
  survival: (x) => +(x < 1),
  quantile: () => 1,
};
const pair = (first, capacity, lot) => ({
  machines: { a: { ...first, to: "b" }, c: { cycle: fixed(1), lot, from: "b" } },
  buffers: { b: { capacity } },
});

function line(length) {
  const plant = { machines: {}, buffers: {} };
  // Listed against the flow, so that the order of description is no help.
  for (let i = length - 1; i >= 0; i--) {
    plant.machines[`m${i}`] = { maxRate: 1, from: `b${i}`, to: `b${i + 1}` };
    plant.buffers[`b${i + 1}`] = {};
  }
  plant.buffers.b0 = {};
  return plant;
}

describe("a plant's defaults", () => {
  test("life and repair become two modes", () => {
    const { machines, buffers, demands } = describePlant(shop());
    expect(machines[0]).toMatchObject({
      kind: "flow",
      from: [],
      lot: 1,
      ageing: "operating",
      maintenance: repair,
      costs: { failure: 0, maintenance: 0, downtime: 0, cycle: 0 },
      modes: [
        { name: "up", capacity: 1, sojourn: life, next: [0, 1], start: 1 },
        { name: "down", capacity: 0, sojourn: repair, next: [1, 0], start: 0 },
      ],
    });
    expect(buffers[0]).toEqual({
      name: "stock",
      capacity: Infinity,
      initial: 0,
      holdingCost: 1,
      backlogCost: 10,
    });
    expect(demands[0]).toMatchObject({ kind: "schedule", steps: [{ start: 0, rate: 10 }], price: 0 });
  });

  test("two alternating modes are recognised as life and repair, unless they start down", () => {
    const down = { capacity: 0, sojourn: repair };
    const up = { capacity: 1, sojourn: life };
    expect(describePlant(withModes({ up, down })).machines[0]).toMatchObject({ life, repair });
    expect(describePlant(withModes({ down, up })).machines[0].life).toBeUndefined();
  });

  test("failure steps and Bernoulli steps pass by the clock", () => {
    const steps = [
      { upTo: 12, rate: 2 },
      { upTo: 5, rate: 1 },
    ];
    const [stepped] = describePlant(shop({ life: undefined, failureRate: steps })).machines;
    expect(stepped).toMatchObject({ ageing: "calendar", failureRate: steps.toReversed() });
    const [loom] = describePlant(withModes({ ...bernoulliModes({ up: 0.75, step: 0.1 }) })).machines;
    expect(loom.ageing).toBe("calendar");
    expect(loom.modes.map(({ start, next }) => [start, next])).toEqual([
      [0.75, [0.75, 0.25]],
      [0.25, [0.75, 0.25]],
    ]);
    expect(describePlant(withModes({ up: mode(1, 1), down: mode(0, 1) })).machines[0].ageing).toBe(
      "operating",
    );
  });

  test("a schedule is 0 before its first step", () => {
    const [demand] = describePlant(shop({}, {}, { rate: [{ start: 5, rate: 2 }] })).demands;
    expect(demand.steps).toEqual([
      { start: 0, rate: 0 },
      { start: 5, rate: 2 },
    ]);
  });

  test("componentWear breaks and mends components independently", () => {
    const { afterCycle, afterMaintenance } = componentWear({ components: 2, fail: 0.1, restore: 0.6 });
    const near = (rows) => rows.map((row) => row.map((p) => expect.closeTo(p, 12)));
    expect(afterCycle).toEqual(
      near([
        [0.81, 0.18, 0.01],
        [0, 0.9, 0.1],
        [0, 0, 1],
      ]),
    );
    expect(afterMaintenance).toEqual(
      near([
        [1, 0, 0],
        [0.6, 0.4, 0],
        [0.36, 0.48, 0.16],
      ]),
    );
    expect(describePlant(withCondition({ afterCycle })).machines[0].condition).toMatchObject({
      afterMaintenance: [
        [1, 0, 0],
        [1, 0, 0],
        [1, 0, 0],
      ],
      yield: [1, 1, 1],
      endValue: [0, 0, 0],
      initial: 0,
    });
  });
});

describe("unusual plants that are legal", () => {
  test.each([
    ["an instant repair", shop({ repair: fixed(0) })],
    ["a distribution of the user's own", shop({ life: own })],
    ["a crew of size 0", shop({ crew: "fitters" }, {}, {}, { crews: { fitters: { size: 0 } } })],
    ["a start in backlog", shop({}, { initial: -5 })],
    ["no room between cycle machines", pair({ cycle: fixed(1) }, 0, 1)],
    ["a lot made up by a blocked feeder", pair({ cycle: fixed(1), lot: 2 }, 1, 3)],
  ])("%s", (_, plant) => {
    expect(describePlant(plant).machines.length).toBeGreaterThan(0);
  });

  test("__proto__ and constructor are just names", () => {
    const modes = { ["__proto__"]: mode(1, 1, { next: { constructor: 1 } }), constructor: mode(0, 1) };
    const model = describePlant({
      machines: { ["__proto__"]: { maxRate: 1, to: "constructor", modes } },
      buffers: { constructor: {} },
    });
    expect(model.machines[0].name).toBe("__proto__");
    expect(model.machines[0].modes.map(({ next }) => next)).toEqual([
      [0, 1],
      [1, 0],
    ]);
    expect(() => describePlant(shop({ to: "toString" }))).toThrow('must name a buffer, got "toString"');
  });

  test("the longest line, and a loop as long", () => {
    const plant = line(PLANT_LIMITS.machines);
    expect(describePlant(plant).machines).toHaveLength(10_000);
    plant.machines.m9999.to = "b0";
    expect(() => describePlant(plant)).toThrow(/m9999 -> b0 -> m0 .* \.\.\. .* -> m9999\. /);
  });
});

describe("a mistake is named by its path", () => {
  const noRate = { rate: undefined };
  test.each([
    ["plant must be an object, got nothing", undefined],
    ['plant.machine is not a known field. Did you mean "machines"?', { machine: {} }],
    ["plant.machines must have at least one machine", { machines: {} }],
    ["plant.machines must be an object with a name for each entry", { machines: [{ maxRate: 1 }] }],
    ["plant.machines must have at most 10000 entries, got 10001", line(10_001)],
    [
      'plant.machines["big press"].maxRate must be above 0, got 0',
      { machines: { "big press": { maxRate: 0 } } },
    ],
    [
      "plant.machines.press.repair.mean must be above 0, got -10",
      shop({ repair: exponential({ mean: -10 }) }),
    ],
    ['press.maxrate is not a known field. Did you mean "maxRate"?', shop({ maxrate: 1 })],
    ['press.costs.failures is not a known field. Did you mean "failure"?', shop({ costs: { failures: 1 } })],
    ['press.maxRate must be a number, got "12"', shop({ maxRate: "12" })],
    ["press.maxRate must be a finite number, got NaN", shop({ maxRate: Number.NaN })],
    ['got "calender". Did you mean "calendar"?', shop({ ageing: "calender" })],
    [
      "press.ageing must return a finite number of at least 0, got -1 at rate 0",
      shop({ ageing: (rate) => rate - 1 }),
    ],
    ['press.to must name a buffer, got "stok". Did you mean "stock"?', shop({ to: "stok" })],
    ['press.to must name a buffer, got the demand "customers"', shop({ to: "customers" })],
    ["press.from must be the name of a buffer or a list, got 3", shop({ from: 3 })],
    ["press.from must not name a buffer twice", shop({ from: ["raw", "raw"] })],
    ['press.crew must name a crew, got "fitters". Add it to plant.crews.', shop({ crew: "fitters" })],
    [
      "plant.crews.fitters.size must be a whole number, got 1.5",
      shop({}, {}, {}, { crews: { fitters: { size: 1.5 } } }),
    ],
    ["plant.crews.stock has the name of a buffer", shop({}, {}, {}, { crews: { stock: { size: 1 } } })],
    ["cycle in its network: press -> stock -> press.", shop({ from: "stock" })],
    [
      "network: b -> y -> a -> x -> b.",
      {
        machines: {
          tail: { maxRate: 1, from: "y" },
          a: { maxRate: 1, from: "y", to: "x" },
          b: { maxRate: 1, from: "x", to: "y" },
          head: { maxRate: 1, to: "x" },
        },
        buffers: { x: {}, y: {} },
      },
    ],
    ["press has both maxRate and cycle", shop({ cycle: fixed(1) })],
    ["press.lot needs a machine with cycle", shop({ lot: 2 })],
    ["press.to needs a machine with maxRate or cycle", shop({ maxRate: undefined })],
    ["press.repair is needed with life", shop({ repair: undefined })],
    ["press.repair has no effect without life", shop({ life: undefined })],
    ["press has both life and failureRate", shop({ failureRate: [{ upTo: 12, rate: 1 }] })],
    ["reaches maxRate (12), got 5", shop({ life: undefined, failureRate: [{ upTo: 5, rate: 1 }] })],
    [
      "press.life must be a distribution, such as exponential({ mean: 100 }) or fixed(100)",
      shop({ life: 100 }),
    ],
    ["press.life must be a distribution", shop({ life: { mean: 100 } })],
    ["press.life.quantile must be a function", shop({ life: { ...own, quantile: undefined } })],
    ["press.life.variance must be a number", shop({ life: { ...own, variance: undefined } })],
    ["press.life must take time", shop({ life: fixed(0) })],
    [/press\.repair(\.min| must not take negative values)/, shop({ repair: uniform({ min: -1, max: 3 }) })],
    ["press.cycle must take time", shop({ maxRate: undefined, cycle: fixed(0) })],
    [
      'loop that takes no time, through "b", "c"',
      withModes({
        a: mode(1, 1, { next: { b: 1 } }),
        b: mode(0, 0, { next: { c: 1 } }),
        c: mode(1, 0, { next: { b: 1 } }),
      }),
    ],
    [
      "modes.a.next is needed with more than two modes",
      withModes({ a: mode(1, 1), b: mode(0, 1), c: mode(0, 1) }),
    ],
    [
      'modes.up.next.dwn is not a mode. Did you mean "down"?',
      withModes({ up: mode(1, 1, { next: { dwn: 1 } }), down: mode(0, 1) }),
    ],
    [
      "modes.up.next must add up to 1, got 0.9",
      withModes({ up: mode(1, 1, { next: { down: 0.9 } }), down: mode(0, 1) }),
    ],
    [
      "start probabilities must add up to 1, got 0.5",
      withModes({ up: mode(1, 1, { start: 0.5 }), down: mode(0, 1) }),
    ],
    ["modes.up.capacity must be at most 1, got 12", withModes({ up: mode(12, 1) })],
    [
      "condition.afterCycle[1] must add up to 1, got 1.1",
      withCondition({
        afterCycle: [
          [1, 0],
          [0.6, 0.5],
        ],
      }),
    ],
    ["condition.afterCycle[1] must have 2 entries", withCondition({ afterCycle: [[1, 0], [1]] })],
    ["condition.yield must have 1 entries", withCondition({ afterCycle: [[1]], yield: [1, 0.5] })],
    [
      "condition.initial must be a condition from 0 to 0, got 1",
      withCondition({ afterCycle: [[1]], initial: 1 }),
    ],
    ["press.lot must be a whole number", withCondition({ afterCycle: [[1]], yield: [0.5] }, 2.5)],
    [
      "plant.buffers.stock.initial must be at most the capacity (5), got 6",
      shop({}, { capacity: 5, initial: 6 }),
    ],
    [
      "stock.initial must be at least 0 in a buffer without backlogCost",
      shop({}, { backlogCost: undefined, initial: -1 }),
    ],
    ["plant.machines.c can never start: it takes a lot of 3", pair({ cycle: fixed(1) }, 1, 3)],
    ["plant.machines.c can never start: it takes a lot of 1", pair({ maxRate: 1 }, 0, 1)],
    ["customers.lostSaleCost has no effect", shop({}, {}, { lostSaleCost: 1 })],
    ["customers needs a rate, arrivals, or a due time", shop({}, {}, noRate)],
    ["customers has both rate and due", shop({}, {}, { due: 1 })],
    ["customers.shortageCost has no effect on a demand with rate", shop({}, {}, { shortageCost: 1 })],
    [
      "customers.quantity must be a number or a distribution, got nothing",
      shop({}, {}, { ...noRate, due: 1 }),
    ],
    ["customers.arrivals must take time", shop({}, {}, { ...noRate, arrivals: fixed(0) })],
    ["customers.rate cannot be a distribution", shop({}, {}, { rate: life })],
    [
      "customers.rate[1].start must be after the step before it",
      shop(
        {},
        {},
        {
          rate: [
            { start: 2, rate: 1 },
            { start: 1, rate: 1 },
          ],
        },
      ),
    ],
  ])("%s", (message, plant) => {
    expect(() => describePlant(plant)).toThrow(InputError);
    expect(() => describePlant(plant)).toThrow(message);
  });

  test.each([
    ["objective.horizon must be above 0, got 0", () => totalCost({ horizon: 0 })],
    [
      'objective.warmUp is not a known field. Did you mean "warmup"?',
      () => averageCost({ horizon: 1, warmUp: 0 }),
    ],
    ["objective.warmup must be below the horizon (10)", () => averageCost({ horizon: 10, warmup: 10 })],
    [
      'objective.warmup must be a number or "auto", got "mser"',
      () => averageCost({ horizon: 10, warmup: "mser" }),
    ],
    ["objective.warmup must be at least 0, got -1", () => averageCost({ horizon: 10, warmup: -1 })],
    ["objective.rate must be a number, got nothing", () => discountedCost({ horizon: 10 })],
    ["objective must be made by averageCost", () => checkObjective(averageCost)],
    ["bernoulliModes.up must be at most 1, got 90", () => bernoulliModes({ up: 90, step: 1 })],
    [
      "componentWear.components must be below 1000",
      () => componentWear({ components: 1e9, fail: 0, restore: 0 }),
    ],
    [
      "runs[1] must be a whole number, got 0.5",
      () => parseInput(z.object({ runs: z.array(field.count) }), { runs: [1, 0.5] }, ""),
    ],
  ])("%s", (message, act) => {
    expect(act).toThrow(message);
  });
});
