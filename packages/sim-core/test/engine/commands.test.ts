import { describe, expect, test } from "vitest";
import { fixed, PolicyError } from "../../src/index.ts";
import { near, replicate } from "./replication.ts";

const shop = {
  machines: {
    press: {
      maxRate: 2,
      to: "stock",
      life: fixed(10),
      repair: fixed(6),
      ageing: "calendar",
      crew: "fitters",
    },
  },
  buffers: { stock: { backlogCost: 1 } },
  crews: { fitters: { size: 1 } },
  demands: {
    d: {
      from: "stock",
      rate: [
        { start: 0, rate: 1 },
        { start: 25, rate: 0.5 },
      ],
    },
  },
};

describe("a rule runs at 0, and again when its answer changes", () => {
  // The level passes through (0, 0), (10, 10), (16, 4), (25, 13), (26, 14.5) and (28, 13.5).
  test.each([
    ["isBelow", (plant) => plant.buffer("stock").isBelow(5), [5, 15, 17]],
    [
      "isAbove a moving level",
      (plant) => plant.buffer("stock").isAbove({ level: 4, slope: 0.5 }),
      [8, 32 / 3],
    ],
    ["isUp", (plant) => plant.machine("press").isUp(), [10, 16, 26]],
    ["currentMode", (plant) => plant.machine("press").currentMode(), [10, 16, 26]],
    ["isOlderThan", (plant) => plant.machine("press").isOlderThan(7), [7, 16, 23]],
    ["isIdle", (plant) => plant.crew("fitters").isIdle(), [10, 16, 26]],
    ["currentRate", (plant) => plant.demand("d").currentRate(), [25]],
    ["isBefore", (plant) => plant.isBefore(3), [3]],
    ["reviewEvery", (plant) => plant.reviewEvery(9), [9, 18, 27]],
    ["raw values", (plant) => [plant.time, plant.buffer("stock").level, plant.machine("press").age], []],
    [
      "only what its last run asked",
      (plant) => plant.isBefore(12) && plant.machine("press").isUp(),
      [10, 12],
    ],
  ])("%s", (_, ask, later) => {
    const woken = [];
    replicate(shop, 28, (plant) => () => {
      woken.push(plant.time);
      ask(plant);
    });
    expect(woken).toEqual(near([0, ...later]));
  });

  test("a review every 0.1 counts every period", () => {
    const counts = [];
    replicate(shop, 9.95, (plant) => () => counts.push(plant.reviewEvery(0.1)));
    expect(counts).toEqual([...Array(100).keys()]);
  });
});

test("a command stands through a failure, and a rate above maxRate means flat out", () => {
  const producing = (rate) =>
    replicate(shop, 20, (plant) => () => plant.machine("press").produce(rate)).metrics["press.throughput"];
  expect([producing(1), producing(50)]).toEqual(near([0.7, 1.4]));
});

test("a rule with memory gives hysteresis", () => {
  const { times } = replicate(shop, 9.5, (plant) => () => {
    if (!plant.buffer("stock").isAbove(1)) plant.machine("press").produce();
    else if (!plant.buffer("stock").isBelow(3)) plant.machine("press").idle();
  });
  expect(times("press", "idle")).toEqual(near([3, 7]));
});

describe("a faulty policy is named, with the time, seed and replication", () => {
  const from3 = (act) => (plant) => () => plant.isBefore(3) || act(plant, plant.machine("press"));
  const messageOf = (setup, plant = shop) => {
    try {
      replicate(plant, 20, setup, { policyName: "mine", seed: 41, replication: 17 });
    } catch (error) {
      expect(error).toBeInstanceOf(PolicyError);
      return error.message;
    }
    return "no error";
  };

  test.each([
    ["throws", () => JSON.parse("{"), /JSON/],
    ["commands NaN", (_, press) => press.produce(Number.NaN), /NaN/],
    ["commands a negative rate", (_, press) => press.produce(-1), /-1/],
    ["gives options for the rate", (_, press) => press.produce({ upTo: 5 }), /upTo/],
    ["holds NaN", (_, press) => press.produce(1, { upTo: Number.NaN }), /upTo.*NaN/],
    ["misspells upTo", (_, press) => press.produce(1, { upto: 5 }), /Did you mean "upTo"/],
    ["asks about NaN", (plant) => plant.buffer("stock").isBelow(Number.NaN), /NaN/],
    ["asks about nothing", (_, press) => press.isOlderThan(undefined), /nothing/],
    ["misspells a name", (plant) => plant.buffer("stok"), /Did you mean "stock"/],
    ["reviews without pause", (plant) => plant.reviewEvery(0), /above 0/],
  ])("one that %s", (_, act, cause) => {
    const message = messageOf(from3(act));
    for (const part of [/mine/, /time 3\b/, /seed 41/, /replication 17/, cause])
      expect(message).toMatch(part);
  });

  test("a setup that returns no rule", () => {
    expect(messageOf(() => {})).toMatch(/mine.*rule/s);
  });

  test("switching with no resolution points to upTo", () => {
    const message = messageOf(from3((_, press) => (press.isWorking() ? press.idle() : press.produce())));
    for (const part of [/mine/, /time 3\b/, /upTo/]) expect(message).toMatch(part);
  });

  test("a rule that answers one level differently each time does not hang", () => {
    let calls = 0;
    const narrowing = (plant) => () => {
      const width = 2 ** -++calls;
      const stock = plant.buffer("stock");
      if (calls % 2) plant.machine("press").produce(stock.isBelow(1 + width) ? 2 : 0);
      else plant.machine("press").produce(stock.isAbove(1 - width) ? 0 : 2);
    };
    expect(messageOf(narrowing)).toMatch(/upTo|no error/);
    expect(calls).toBeGreaterThan(20);
  });

  test("instant stops without end", () => {
    const plant = { machines: { press: { life: fixed(9), repair: fixed(0) } } };
    expect(
      messageOf(
        from3((_, press) => press.isUp() && press.maintain()),
        plant,
      ),
    ).toMatch(/mine.*time 3\b/s);
  });
});

test("a slide holds through a buffer that the switching itself would fill", () => {
  // The stock reaches 6 at time 6, overshoots to 9 on what lies between, and is back at 6 by time 12.
  const plant = {
    machines: { a: { maxRate: 3, to: "between" }, b: { maxRate: 2, from: "between", to: "stock" } },
    buffers: { between: {}, stock: { backlogCost: 1 } },
    demands: { customers: { from: "stock", rate: 1 } },
  };
  const { metrics } = replicate(plant, 20, (control) => () => {
    control.machine("a").produce(control.buffer("stock").isBelow(6) ? 3 : 0);
  });
  expect(metrics["stock.level"]).toBeCloseTo((18 + 45 + 48) / 20, 9);
  expect(metrics["between.level"]).toBeCloseTo(27 / 20, 9);
  expect(metrics["a.throughput"]).toBeCloseTo((18 + 8) / 20, 9);
});

test("a buffer that is compared as a number says what to ask", () => {
  expect(() => replicate(shop, 10, (control) => () => control.buffer("stock") < 3)).toThrow(/ask isBelow/);
});
