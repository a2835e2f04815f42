import { describe, expect, test } from "vitest";
import { averageCost, discountedCost, fixed } from "../../src/index.ts";
import { near, replicate, upTo } from "./replication.ts";

const breaks = (life, repair, ageing = "calendar") => ({ life: fixed(life), repair: fixed(repair), ageing });
const shop = (machine, stock = { holdingCost: 1, backlogCost: 10 }, demand = {}) => ({
  machines: { m: { maxRate: 2, to: "stock", ...machine } },
  buffers: { stock },
  demands: { d: { from: "stock", rate: 1, ...demand } },
});

describe("one machine that holds a level of 4 and is down from 10 to 16", () => {
  test("with backlog", () => {
    // The level passes through (0, 0), (4, 4), (10, 4), (16, -2) and (20, 2).
    const { metrics } = replicate(shop(breaks(10, 6)), 20, upTo(4, "m"));
    expect(metrics).toMatchObject(
      near({
        cost: 82,
        holdingCost: 42,
        backlogCost: 40,
        fillRate: 0.8,
        "d.demanded": 20,
        "d.short": 4,
        "stock.level": 1.9,
        "stock.stock": 2.1,
        "stock.backlog": 0.2,
        "stock.finalLevel": 2,
        "m.throughput": 1.1,
        "m.availability": 0.7,
        "m.failures": 1,
        "m.working": 0.7,
        "m.repair": 0.3,
      }),
    );
  });

  test("with lost sales", () => {
    // Empty from 14 to 16, and back at 4 by 20.
    const plant = shop(breaks(10, 6), { holdingCost: 1 }, { lostSaleCost: 5, price: 3 });
    expect(replicate(plant, 20, upTo(4, "m")).metrics).toMatchObject(
      near({
        cost: 4,
        holdingCost: 48,
        lostSaleCost: 10,
        revenue: -54,
        fillRate: 0.9,
        "stock.finalLevel": 4,
      }),
    );
  });

  test("averaged after a warm-up of 12", () => {
    const plant = shop({ ...breaks(10, 6), costs: { failure: 100, downtime: 3 } });
    expect(replicate(plant, averageCost({ horizon: 20, warmup: 12 }), upTo(4, "m")).metrics).toMatchObject(
      near({
        cost: (4 + 40 + 12) / 8,
        failureCost: 0,
        "m.availability": 0.5,
        "m.failures": 0,
        "m.throughput": 1,
        fillRate: 0.5,
      }),
    );
  });

  test("discounted", () => {
    const r = 0.1;
    // The integral from a to b of (c + slope (t - a)) exp(-r t).
    const piece = (a, b, c, slope) =>
      Math.exp(-r * a) * (c / r + slope / r ** 2) -
      Math.exp(-r * b) * ((c + slope * (b - a)) / r + slope / r ** 2);
    const plant = shop({ ...breaks(10, 6), costs: { failure: 100, downtime: 3 } }, undefined, { price: 2 });
    expect(replicate(plant, discountedCost({ rate: r, horizon: 20 }), upTo(4, "m")).metrics).toMatchObject(
      near({
        holdingCost: piece(0, 4, 0, 1) + piece(4, 10, 4, 0) + piece(10, 14, 4, -1) + piece(18, 20, 0, 1),
        backlogCost: 10 * (piece(14, 16, 0, 1) + piece(16, 18, 2, -1)),
        failureCost: 100 * Math.exp(-1),
        downtimeCost: piece(10, 16, 3, 0),
        revenue: -piece(0, 20, 2, 0),
        "stock.level": 1.9,
      }),
    );
  });

  test("a tiny discount rate loses no digits", () => {
    const { metrics } = replicate(
      shop(breaks(10, 6)),
      discountedCost({ rate: 1e-13, horizon: 20 }),
      upTo(4, "m"),
    );
    expect(metrics.cost).toEqual(near(82));
  });
});

describe("a life of 10, at full speed until 4, at half speed until 6, at rest until 7, then at half speed", () => {
  const setup = (plant) => () => {
    const machine = plant.machine("m");
    if (plant.isBefore(6) || !plant.isBefore(7)) machine.produce(plant.isBefore(4) ? 2 : 1);
    else machine.idle();
  };
  test.each([
    ["calendar", 10],
    ["operating", 11],
    ["output", 17],
    [(rate) => (rate / 2) ** 2, 29],
    [(rate) => 0.5 + rate / 2, 8.5],
  ])("ageing by %s ends at %d", (ageing, end) => {
    expect(replicate(shop(breaks(10, 100, ageing)), 40, setup).times("m", "failure")).toEqual(near([end]));
  });
});

describe("networks", () => {
  const line = (a, b, capacity = 3) => ({
    machines: { a: { maxRate: 2, to: "wip", ...a }, b: { maxRate: 1, from: "wip", ...b } },
    buffers: { wip: { capacity } },
  });

  test("a full buffer slows its feeder from 3, and blocks it from 5 to 9", () => {
    expect(replicate(line({}, breaks(5, 4)), 10).metrics).toMatchObject(
      near({
        "a.throughput": 0.9,
        "a.blocked": 0.4,
        "a.working": 0.6,
        "b.throughput": 0.6,
        "wip.level": 2.55,
      }),
    );
  });

  test("an empty buffer starves its taker from 4 to 8", () => {
    expect(replicate(line(breaks(2, 6), {}), 9).metrics).toMatchObject(
      near({ "b.starved": 4 / 9, "b.throughput": 5 / 9, "wip.finalLevel": 1 }),
    );
  });

  test("without a buffer two machines run as one", () => {
    expect(replicate(line(breaks(2, 1, "operating"), breaks(3, 2, "operating"), 0), 7).metrics).toMatchObject(
      near({
        "a.throughput": 4 / 7,
        "b.throughput": 4 / 7,
        "a.blocked": 2 / 7,
        "b.starved": 1 / 7,
        "wip.level": 0,
      }),
    );
  });

  test("an assembly runs at its scarcest input, and fills the other by 2", () => {
    const plant = {
      machines: {
        a: { maxRate: 3, to: "x" },
        b: { maxRate: 1, to: "y" },
        join: { maxRate: 2, from: ["x", "y"] },
      },
      buffers: { x: { capacity: 4 }, y: { capacity: 4 } },
    };
    expect(replicate(plant, 10).metrics).toMatchObject(
      near({ "join.throughput": 1, "a.throughput": 1.4, "x.level": 3.6, "y.level": 0 }),
    );
  });

  test("parallel machines hold a level together, and one covers for the other", () => {
    // At 2 by time 1. From 3 to 5 b alone makes 1 of the 1.5 wanted; the level is back at 5.5.
    const plant = {
      machines: { a: { maxRate: 2.5, to: "stock", ...breaks(3, 2) }, b: { maxRate: 1, to: "stock" } },
      buffers: { stock: { holdingCost: 1 } },
      demands: { d: { from: "stock", rate: 1.5 } },
    };
    const { metrics } = replicate(plant, 7, upTo(2, "a", "b"));
    expect(metrics).toMatchObject(near({ cost: 1 + 4 + 3 + 0.75 + 3, "stock.finalLevel": 2 }));
    expect(metrics["a.throughput"] + metrics["b.throughput"]).toEqual(near(12.5 / 7));
  });

  test("a branch takes what a blocked branch leaves", () => {
    const plant = {
      machines: {
        head: { maxRate: 3, to: "wip" },
        a: { maxRate: 5, from: "wip", to: "x" },
        b: { maxRate: 5, from: "wip" },
        tail: { maxRate: 0.5, from: "x" },
      },
      buffers: { wip: { capacity: 0 }, x: { capacity: 0 } },
    };
    const { metrics } = replicate(plant, 10);
    expect(metrics["head.throughput"]).toEqual(near(3));
    expect(metrics["b.throughput"] + metrics["tail.throughput"]).toEqual(near(3));
  });

  test("a machine does not draw from a backlog", () => {
    const plant = {
      machines: { a: { maxRate: 2, to: "stock" }, b: { maxRate: 5, from: "stock" } },
      buffers: { stock: { initial: -3, backlogCost: 1 } },
      demands: { d: { from: "stock", rate: 1 } },
    };
    expect(replicate(plant, 10).metrics).toMatchObject(
      near({ cost: 4.5, "b.throughput": 0.7, "b.starved": 0.3, "stock.finalLevel": 0 }),
    );
  });
});

test("modes scale the rate, and only a mode of capacity 0 is a failure", () => {
  const mode = (capacity, time, next) => ({ capacity, sojourn: fixed(time), next: { [next]: 1 } });
  const modes = { good: mode(1, 3, "worn"), worn: mode(0.25, 4, "down"), down: mode(0, 1, "good") };
  expect(replicate({ machines: { m: { maxRate: 4, modes } } }, 10).metrics).toMatchObject(
    near({ "m.throughput": 2.4, "m.availability": 0.9, "m.failures": 1 }),
  );
});

test("a schedule above the machine's rate loses the difference", () => {
  // Up to 2 by time 1; from 2 the stock lasts 2; then 1 of every 3 is lost until 6.
  const rate = [
    { start: 2, rate: 3 },
    { start: 6, rate: 1 },
  ];
  expect(replicate(shop({}, { capacity: 2, holdingCost: 1 }, { rate }), 8).metrics).toMatchObject(
    near({ holdingCost: 1 + 2 + 2 + 2, "d.demanded": 14, "d.short": 2, "m.blocked": 1 / 8 }),
  );
});

test("a moving level is followed while the machine can keep up", () => {
  // Falling from 6 at 0.5, it meets the stock at (4, 4).
  expect(replicate(shop({}), 10, upTo({ level: 6, slope: -0.5 }, "m")).metrics).toMatchObject(
    near({ cost: 8 + 15, "stock.finalLevel": 1 }),
  );
  // Rising at 3, it passes the stock at (2, -2), and the stock can gain only 1.
  expect(replicate(shop({}), 10, upTo({ level: -2, slope: 3, at: 2 }, "m")).metrics).toMatchObject(
    near({ "m.idle": 0.2, "stock.finalLevel": 6 }),
  );
});

test.each([
  [8, { revenue: -(8 * 3 + 2 * 0.5), surplusCost: 2, shortageCost: 0, "d.fillRate": 1 }],
  [16, { revenue: -30, surplusCost: 0, shortageCost: 42, "d.fillRate": 10 / 16 }],
])("an order of %d due at the horizon meets a stock of 10", (quantity, expected) => {
  const order = {
    rate: undefined,
    due: 5,
    quantity,
    price: 3,
    salvage: 0.5,
    shortageCost: 7,
    surplusCost: 1,
  };
  expect(replicate(shop({}, { holdingCost: 1 }, order), 5).metrics).toMatchObject(
    near({ ...expected, holdingCost: 25, "stock.finalLevel": 0 }),
  );
});

test("a customer who finds too little takes what there is", () => {
  const customers = { rate: undefined, arrivals: fixed(2), size: 5, lostSaleCost: 10 };
  // Stock before each customer: 7, 6, 5, 4.
  expect(replicate(shop({}, { initial: 3 }, customers), 9).metrics).toMatchObject(
    near({ cost: 10, "d.demanded": 20, "d.short": 1, "stock.finalLevel": 2 }),
  );
});
