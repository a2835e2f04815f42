import { describe, expect, test } from "vitest";
import {
  averageCost,
  describePlant,
  exponential,
  fixed,
  plantWarnings,
  simulate,
  totalCost,
} from "../src/index.ts";

const exp = (mean) => exponential({ mean });
const objective = averageCost({ horizon: 24_000 });
const warn = (plant, judged = objective) => plantWarnings({ model: describePlant(plant), objective: judged });
const shifts = { day: { period: 24, on: [[6, 12]] } };
const owed = { backlogCost: 1 };
const alone = (m, rest = {}) => ({ machines: { m: { to: "stock", ...m } }, ...rest });
const selling = (plant, demand) => ({
  ...plant,
  buffers: { stock: owed, ...plant.buffers },
  demands: { d: { from: "stock", ...demand } },
});
const twoCauses = { jam: { life: exp(10), repair: fixed(1) }, wear: { life: exp(100), repair: fixed(15) } };

describe("demand that cannot be met", () => {
  test.each([
    ["a shift", 2, alone({ maxRate: 8, shift: "day" }, { shifts })],
    [
      "holidays",
      1,
      alone({ maxRate: 8, shift: "day" }, { shifts: { day: { ...shifts.day, holidays: [[0, 12_000]] } } }),
    ],
    ["two causes", 8, alone({ maxRate: 10, causes: twoCauses })],
    ["a group", 6, alone({ count: 3, cycle: fixed(0.5) })],
    ["stages", 0.5, alone({ stages: [{ time: fixed(1) }, { time: fixed(4), chance: 0.25 }] })],
    ["a branch", 3, alone({ maxRate: 4, to: { stock: 0.75, scrap: 0.25 } }, { exits: { scrap: {} } })],
    ["a source", 2, { sources: { lorry: { arrivals: fixed(5), size: 10, to: "stock" } } }],
    [
      "a ratio",
      2,
      {
        machines: {
          bolter: { maxRate: 8, to: "bolts" },
          join: { maxRate: 9, from: { bolts: 4 }, to: "stock" },
        },
        buffers: { bolts: {} },
      },
    ],
    [
      "a rework loop",
      0.5,
      {
        sources: { parts: { arrivals: fixed(2), to: "rack" } },
        machines: { m: { cycle: fixed(1), from: "rack", to: { stock: 0.8, rack: 0.2 } } },
        buffers: { rack: { capacity: 9 } },
      },
    ],
  ])("allows for %s, and the plant then makes just that", (_, capacity, plant) => {
    expect(warn(selling(plant, { rate: capacity * 0.999 }))).toEqual([]);
    expect(warn(selling(plant, { rate: capacity * 1.01 }))).toEqual([
      expect.stringContaining(`at most ${capacity} can be made`),
    ]);
    const { metrics } = simulate({
      plant: selling({ ...plant, buffers: { ...plant.buffers, stock: {} } }, { rate: 99 }),
      objective,
    });
    const sold = metrics.throughput - (metrics["scrap.throughput"] ?? 0);
    expect(Math.abs(sold / capacity - 1)).toBeLessThan(0.015);
  });

  test.each([
    ["repairs that run on after the bell", { maxRate: 1, life: exp(4), repair: exp(1) }],
    ["overtime", { cycle: fixed(5), atShiftEnd: "finish" }],
  ])("on a shift with %s, the bound is above what is made, and near it", (_, machine) => {
    const plant = alone({ ...machine, shift: "day" }, { shifts });
    const made = simulate({ plant: { ...plant, buffers: { stock: {} } }, objective }).metrics.throughput;
    expect(warn(selling(plant, { rate: made * 0.99 }))).toEqual([]);
    expect(warn(selling(plant, { rate: made * 1.12 }))).toHaveLength(1);
  });

  test("demand on a shift draws only then", () => {
    expect(warn(selling(alone({ maxRate: 2 }, { shifts }), { rate: 7.9, shift: "day" }))).toEqual([]);
    expect(warn(selling(alone({ maxRate: 2 }, { shifts }), { rate: 10, shift: "day" }))[0]).toContain(
      "must deliver 2.5 ",
    );
  });

  test("a supplier has no limit, and spares that only arrive do", () => {
    expect(warn(selling({ suppliers: { s: { to: "stock", leadTime: 1 } } }, { rate: 1e9 }))).toEqual([]);
    const plant = alone(
      { maxRate: 1, life: fixed(10), repair: fixed(0), spare: "belts" },
      { buffers: { belts: {} }, sources: { van: { arrivals: fixed(20), to: "belts" } } },
    );
    expect([0.5, 0.51].map((rate) => warn(selling(plant, { rate })).length)).toEqual([0, 1]);
  });

  test("operations share their machine's time", () => {
    const mixing = (red, blue) => ({
      machines: {
        mixer: {
          operations: { r: { maxRate: 10, to: "red" }, b: { maxRate: 5, to: "blue" } },
          setup: fixed(1),
        },
      },
      buffers: { red: owed, blue: owed },
      demands: { forRed: { from: "red", rate: red }, forBlue: { from: "blue", rate: blue } },
    });
    expect(warn(mixing(5.9, 2))).toEqual([]);
    expect(warn(mixing(6, 2))).toEqual([expect.stringContaining('"mixer" together need 100%')]);
  });

  test("two grades from one branch need their input once", () => {
    const plant = {
      machines: {
        first: { maxRate: 10, to: "wip" },
        sort: { maxRate: 20, from: "wip", to: { a: 0.5, b: 0.5 } },
      },
      buffers: { wip: {}, a: owed, b: owed },
      demands: { forA: { from: "a", rate: 4.9 }, forB: { from: "b", rate: 4.9 } },
    };
    expect(warn(plant)).toEqual([]);
  });
});

describe("a queue that must grow", () => {
  const shop =
    (m, route = [{ at: "m" }], rest = {}) =>
    (gap) => ({
      machines: { m: { cycle: exp(1), ...m } },
      products: { p: { route } },
      sources: { s: { arrivals: exp(gap), product: "p" } },
      ...rest,
    });
  const material =
    (machines, buffers = {}) =>
    (gap) => ({
      machines,
      buffers: { rack: {}, ...buffers },
      sources: { s: { arrivals: exp(gap), to: "rack" } },
    });

  test.each([
    ["a machine", '"m"', 1, shop({})],
    ["a group", '"m"', 0.25, shop({ count: 4 })],
    ["an oven", '"m"', 0.5, shop({ lot: 2 })],
    ["two visits", '"m"', 3, shop({}, [{ at: "m" }, { at: "m", cycle: fixed(2) }])],
    ["rework", '"m"', 1.25, shop({}, [{ at: "m", to: { m: 0.2, good: 0.8 } }], { exits: { good: {} } })],
    ["a shift", '"m"', 4, shop({ shift: "day" }, undefined, { shifts })],
    ["failures", '"m"', 1.25, shop({ causes: twoCauses })],
    [
      "operators",
      '"c"',
      2,
      shop({ count: 9, operator: "c" }, undefined, { shifts, crews: { c: { size: { day: 2 } } } }),
    ],
    [
      "material",
      '"b"',
      2,
      material(
        { a: { maxRate: 9, from: "rack", to: "x" }, b: { cycle: fixed(2), from: "x" } },
        { x: { capacity: 1 } },
      ),
    ],
    [
      "unlike machines",
      'from "rack"',
      0.2,
      material({ a: { maxRate: 3, from: "rack" }, b: { cycle: exp(0.5), from: "rack" } }),
    ],
  ])("at %s, from a load of 1", (_, who, gap, plant) => {
    expect(warn(plant(gap * 1.001))).toEqual([]);
    expect(warn(plant(gap))).toEqual([
      expect.stringContaining(`${who} cannot keep up: what arrives brings it 100% `),
    ]);
    expect(warn(plant(gap / 2), totalCost({ horizon: 10 }))).toEqual([]);
  });

  test("not where arrivals are lost, or all is clockwork", () => {
    expect(warn(shop({ queue: 5 })(0.1))).toEqual([]);
    expect(warn(material({ a: { maxRate: 1, from: "rack" } }, { rack: { capacity: 5 } })(0.1))).toEqual([]);
    expect(
      warn({ ...shop({ cycle: fixed(1) })(1), sources: { s: { arrivals: fixed(1), product: "p" } } }),
    ).toEqual([]);
  });
});

test("loose ends of a factory are pointed out", () => {
  const plant = {
    machines: { m: { cycle: fixed(1), life: exp(9), repair: exp(1), spare: "belts" }, idle: { count: 2 } },
    buffers: { belts: { initial: 2 } },
    shifts: { night: { period: 1e6, on: [[5e5, 6e5]] } },
    products: { p: { route: [{ at: "m", to: "good" }, { at: "m" }] }, q: { route: [{ at: "m" }] } },
    sources: { s: { arrivals: [{ time: 1e6, product: "p" }] } },
    exits: { good: {}, scrap: {} },
  };
  expect(warn(plant)).toEqual(
    [
      "night first comes on at 500000",
      "s has 1 of its arrivals after the horizon",
      "belts holds spares that nothing supplies",
      "q is never made",
      "scrap is never taken",
      "night is not worked",
      "idle is on no product's route",
      'route[1] ("m#2") is never reached',
    ].map((text) => expect.stringContaining(text)),
  );
});
