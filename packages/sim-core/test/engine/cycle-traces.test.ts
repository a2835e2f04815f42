import { describe, expect, test } from "vitest";
import { fixed } from "../../src/index.ts";
import { near, replicate, upTo } from "./replication.ts";

const pair = (a, b, wip) => ({
  machines: { a: { to: "wip", ...a }, b: { from: "wip", ...b } },
  buffers: { wip },
});
const stopAt =
  (time, name = "m") =>
  (plant) =>
  () =>
    plant.isBefore(time) || plant.machine(name).maintain();

describe("two stations", () => {
  test("blocking after service", () => {
    const { metrics, times } = replicate(pair({ cycle: fixed(1) }, { cycle: fixed(3) }, { capacity: 1 }), 10);
    expect(times("a", "cycle")).toEqual([1, 2, 3, 5, 8]);
    expect(times("b", "cycle")).toEqual([4, 7, 10]);
    expect(metrics).toMatchObject(
      near({ "a.blocked": 0.5, "b.starved": 0.1, "b.throughput": 0.3, "wip.level": 0.8 }),
    );
  });

  test("a buffer of capacity 0", () => {
    const { metrics, times } = replicate(pair({ cycle: fixed(1) }, { cycle: fixed(3) }, { capacity: 0 }), 10);
    expect(times("a", "cycle")).toEqual([1, 2, 5, 8]);
    expect(times("b", "cycle")).toEqual([4, 7, 10]);
    expect(metrics["wip.level"]).toBe(0);
  });

  test("a large lot is delivered as room appears", () => {
    // At 1, b takes one unit, the buffer one, and a keeps two until b takes at 3 and 5.
    const { times } = replicate(pair({ cycle: fixed(1), lot: 4 }, { cycle: fixed(2) }, { capacity: 1 }), 10);
    expect(times("a", "cycle")).toEqual([1, 6]);
    expect(times("b", "cycle")).toEqual([3, 5, 7, 9]);
  });

  test("a lot is made up from the buffer and its blocked feeder", () => {
    const { times } = replicate(pair({ cycle: fixed(1) }, { cycle: fixed(1), lot: 3 }, { capacity: 2 }), 10);
    expect(times("b", "cycle")).toEqual([4, 7, 10]);
  });

  test("flow fills a lot", () => {
    const { metrics, times } = replicate(
      pair({ maxRate: 1 }, { cycle: fixed(3), lot: 2 }, { capacity: 2 }),
      9,
    );
    expect(times("b", "cycle")).toEqual([5, 8]);
    expect(metrics).toMatchObject(near({ "a.blocked": 2 / 9, "wip.finalLevel": 1 }));
  });

  test("flow drains a lot", () => {
    // Each lot of 3 leaves 2 in the machine, which are gone 2 later. The buffer's 1 then lasts until the next.
    const { metrics, times } = replicate(
      pair({ cycle: fixed(2), lot: 3 }, { maxRate: 1 }, { capacity: 1 }),
      11,
    );
    expect(times("a", "cycle")).toEqual(near([2, 6, 10]));
    expect(metrics).toMatchObject(near({ "a.blocked": 5 / 11, "b.starved": 4 / 11, "b.throughput": 7 / 11 }));
  });
});

test("an assembly waits for a unit of each input", () => {
  const plant = {
    machines: {
      a: { cycle: fixed(1), to: "x" },
      b: { cycle: fixed(3), to: "y" },
      join: { cycle: fixed(1), from: ["x", "y"] },
    },
    buffers: { x: {}, y: {} },
  };
  const { metrics, times } = replicate(plant, 10.5);
  expect(times("join", "cycle")).toEqual([4, 7, 10]);
  expect(metrics).toMatchObject({ "x.finalLevel": 7, "y.finalLevel": 0 });
});

test("a slow mode stretches the cycle under way", () => {
  const modes = { fast: { capacity: 1, sojourn: fixed(3) }, slow: { capacity: 0.5, sojourn: fixed(4) } };
  expect(replicate({ machines: { m: { cycle: fixed(2), modes } } }, 10).times("m", "cycle")).toEqual([
    2, 5, 8, 10,
  ]);
});

test("a cycle starts only below upTo, and a blocked lot serves a customer", () => {
  const plant = (stock) => ({
    machines: { m: { cycle: fixed(1), lot: 2, to: "stock" } },
    buffers: { stock },
    demands: { d: { from: "stock", arrivals: fixed(4), size: 2 } },
  });
  expect(replicate(plant({}), 10, upTo(3, "m")).times("m", "cycle")).toEqual([1, 2, 5, 9]);
  expect(replicate(plant({ capacity: 0 }), 10).metrics).toMatchObject({ "d.short": 0, "d.demanded": 4 });
});

test("yield follows the condition at the start of a cycle, and costs fall at the start", () => {
  const condition = {
    afterCycle: [
      [0, 1, 0],
      [0, 0, 1],
      [0, 0, 1],
    ],
    yield: [1, 1, 0],
    endValue: [30, 20, 10],
  };
  const m = {
    cycle: fixed(1),
    lot: 5,
    to: "good",
    maintenance: fixed(2),
    condition,
    costs: { cycle: 1, maintenance: 7, downtime: 3 },
  };
  // Good, good, bad, a stop from 3 to 5, good.
  expect(replicate({ machines: { m }, buffers: { good: {} } }, 6, stopAt(3)).metrics).toMatchObject(
    near({
      "good.finalLevel": 15,
      cycleCost: 4,
      maintenanceCost: 7,
      downtimeCost: 6,
      endValue: -20,
      cost: -3,
      "m.maintenances": 1,
    }),
  );
});

test("a planned stop interrupts a cycle and renews the life", () => {
  const m = { cycle: fixed(3), life: fixed(5), repair: fixed(10), maintenance: fixed(1) };
  const { times } = replicate({ machines: { m } }, 12, stopAt(4));
  expect(times("m", "cycle").slice(0, 2)).toEqual([3, 7]);
  expect(times("m", "failure")).toEqual([10]);
});

test("fitters serve in order of arrival, whether for repair or maintenance", () => {
  const pump = (life) => ({ life: fixed(life), repair: fixed(4), crew: "fitters" });
  const plant = { machines: { c: pump(3), b: pump(100), a: pump(1) }, crews: { fitters: { size: 1 } } };
  const { times } = replicate(plant, 14, stopAt(2, "b"));
  expect([times("a", "repair"), times("b", "maintenance"), times("c", "repair")]).toEqual([
    [1, 13],
    [5],
    [9],
  ]);
});
