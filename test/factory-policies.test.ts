// The ready-made policies of a factory, each on a plant that can be followed on paper.
import {
  ageReplacement,
  blockReplacement,
  clearing,
  combine,
  conwip,
  cyclic,
  definePolicy,
  dispatch,
  fixed,
  groupMaintenance,
  hedgingCorridor,
  opportunisticMaintenance,
  reorder,
} from "hedgeline";
import { describe, expect, test } from "vitest";
import { trace } from "./support/trace.ts";

describe("changeovers", () => {
  const each = (part) => Object.fromEntries(["a", "b", "c"].map(part));
  const plant = (work, initial) => ({
    machines: { m: { ...work, setup: fixed(1), operations: each((name) => [name, { to: `${name}Stock` }]) } },
    buffers: each((name, i) => [`${name}Stock`, { initial: initial[i] }]),
  });
  const changes = ({ events }) =>
    events.filter(({ kind }) => kind === "operation").map(({ time, detail }) => `${detail} at ${time}`);

  // The buffers lack 2, 1 and 4 of their levels.
  describe.each([
    ["flows", { maxRate: 1 }],
    ["parts", { cycle: fixed(1) }],
  ])("of %s", (_kind, work) => {
    test.each([
      ["clearing", clearing({ levels: 5 }), ["c at 2", "b at 7"], [5, 5, 5]],
      ["cyclic", cyclic({ levels: 5 }), ["b at 2", "c at 4"], [5, 5, 5]],
      [
        "cyclic in an order",
        cyclic({ levels: 5, order: ["bStock", "aStock", "cStock"] }),
        ["b at 0", "a at 2", "c at 5"],
        [5, 5, 5],
      ],
      ["hedgingCorridor", hedgingCorridor({ levels: 5, width: 2 }), ["c at 2"], [5, 4, 5]],
    ])("%s", (_, policy, expected, levels) => {
      const run = trace(plant(work, [3, 4, 1]), 20, policy);
      expect(changes(run)).toEqual(expected);
      expect(["a", "b", "c"].map((name) => run.metrics[`${name}Stock.finalLevel`])).toEqual(levels);
    });
  });

  test("a corridor holds its level until another buffer leaves its own", () => {
    const drained = { ...plant({ maxRate: 2 }, [5, 5, 5]), demands: { d: { from: "bStock", rate: 0.5 } } };
    // The set-up ends at 5 with 2.5 in stock, which gains 1.5 in each unit of time.
    const run = trace(drained, 6, hedgingCorridor({ levels: 5, width: 2 }));
    expect([changes(run), run.metrics["bStock.finalLevel"]]).toEqual([["b at 4"], 4]);
  });
});

describe("jobs", () => {
  const route = [{ at: "m" }];
  const plant = {
    machines: { m: { cycle: fixed(2), setup: fixed(1) } },
    products: { p: { route }, q: { route } },
    sources: { orders: { arrivals: ["p", "q", "p", "q"].map((product) => ({ time: 0, product })) } },
  };

  test.each([
    ["arrival", ["1 at 2", "2 at 5", "3 at 8", "4 at 11"]],
    ["sameSetup", ["1 at 2", "3 at 4", "2 at 7", "4 at 9"]],
  ])("dispatch by %s", (by, ends) => {
    expect(
      trace(plant, 20, dispatch({ by })).steps.map(({ job, finished }) => `${job} at ${finished}`),
    ).toEqual(ends);
  });

  test("the wait that conwip imposes is in the lead time, and not in wip", () => {
    expect(trace(plant, 20, conwip({ limit: 1 })).metrics).toMatchObject({
      leadTime: (2 + 5 + 8 + 11) / 4,
      wip: 11 / 20,
      unreleased: (2 + 5 + 8) / 20,
    });
  });
});

describe("reorder", () => {
  const plant = (demand) => ({
    buffers: { shelf: { initial: 6, backlogCost: 1 } },
    demands: { d: { from: "shelf", ...demand } },
    suppliers: { maker: { to: "shelf", leadTime: 2.5, orderCost: 10, unitCost: 1 } },
  });
  const orders = ({ events }) =>
    events.filter(({ kind }) => kind === "order").map(({ time, value }) => `${value} at ${time}`);

  test.each([
    [{ below: 4, upTo: 6 }, { arrivals: fixed(1) }, ["3 at 3", "3 at 6", "3 at 9"]],
    [{ below: 4, upTo: 6 }, { rate: 1 }, ["2 at 2", "2 at 4", "2 at 6", "2 at 8"]],
    [{ below: 4, upTo: 6, every: 4 }, { rate: 1 }, ["4 at 4", "4 at 8"]],
    [{ below: 4, quantity: 2 }, { arrivals: fixed(4), size: 5 }, ["4 at 4", "4 at 8"]],
    [{ below: 4, quantity: 3 }, { rate: 1 }, ["3 at 2", "3 at 5", "3 at 8"]],
  ])("%j counts what is on order", (options, demand, expected) => {
    const run = trace(plant(demand), 9.5, reorder(options));
    expect(orders(run)).toEqual(expected);
    expect(run.metrics.orderCost).toBe(
      expected.reduce((sum, order) => sum + 10 + Number.parseFloat(order), 0),
    );
  });

  test("replaces a spare that another rule takes in the instant of an order", () => {
    const stops = { ageing: "calendar", spare: "shelf", repair: fixed(1) };
    const pair = {
      machines: { fails: { ...stops, life: fixed(5) }, kept: { ...stops, life: fixed(50) } },
      buffers: { shelf: { initial: 2 } },
      suppliers: { maker: { to: "shelf", leadTime: 2 } },
    };
    const together = definePolicy(
      (view) => () => !view.machine("fails").isUp() && view.machine("kept").maintain(),
    );
    const { times } = trace(pair, 20, combine(reorder({ below: 2, upTo: 2 }), together));
    expect(times("maker", "order")).toEqual([5, 5, 11, 11, 17, 17]);
  });
});

describe("maintenance", () => {
  const wear = { life: fixed(100), repair: fixed(9), maintenance: fixed(1), ageing: "calendar" };
  const jam = { life: fixed(7), repair: fixed(2), ageing: "calendar" };
  const stops = (plant, policy, name = "m") => trace(plant, 20, policy).times(name, "maintenance");

  test.each([
    // The jam from 7 to 9 stands still during a stop, and so comes later.
    ["by age", ageReplacement({ age: 5, cause: "wear" }), [5, 13]],
    ["by age, after the cycle", ageReplacement({ age: 5, cause: "wear", afterCycle: true }), [6, 15]],
    ["by the calendar, once a jam is over", blockReplacement({ interval: 8, cause: "wear" }), [9, 16]],
    ["from a first date", blockReplacement({ interval: 12, first: 2, cause: "wear" }), [2, 14]],
  ])("of one cause, %s", (_, policy, expected) => {
    const plant = { machines: { m: { cycle: fixed(3), causes: { jam, wear } } } };
    expect(trace(plant, 17.5, policy).times("m", "maintenance")).toEqual(expected);
  });

  test("an overhaul renews every cause", () => {
    const plant = { machines: { m: { causes: { jam, wear }, maintenance: fixed(1) } } };
    const { times } = trace(plant, 20, ageReplacement({ age: 6 }));
    expect([times("m", "maintenance"), times("m", "failure")]).toEqual([[6, 13], []]);
  });

  const opportune = (when, more = {}) => opportunisticMaintenance({ age: 4, when, ...more });
  const shifts = { day: { period: 10, on: [[0, 7]] } };

  test.each([
    ["flow", { maxRate: 1 }, [7, 17]],
    ["paused cycle", { cycle: fixed(4) }, [7, 17]],
    ["cycle that ends in overtime", { cycle: fixed(4), atShiftEnd: "finish" }, [8, 18]],
  ])("opportunistic, off shift, for a %s", (_, work, expected) => {
    expect(stops({ shifts, machines: { m: { ...work, ...wear, shift: "day" } } }, opportune("off"))).toEqual(
      expected,
    );
  });

  test("opportunistic, while starved or blocked", () => {
    const m = { ...wear, cycle: fixed(2), ageing: "operating", from: "before", to: "after" };
    const plant = (initial, capacity) => ({
      machines: { m },
      buffers: { before: { initial }, after: { capacity } },
    });
    expect(stops(plant(3, 9), opportune("starved"))).toEqual([6]);
    expect(stops(plant(1, 9), opportune("starved"))).toEqual([]);
    expect(stops(plant(9, 3), opportune("blocked"))).toEqual([8]);
    expect(stops(plant(9, 3), opportune("starved"))).toEqual([]);
    expect(stops(plant(99, 99), opportune("starved", { latest: 7 }))).toEqual([7, 15]);
  });

  test("opportunistic, beside another stop, loses no time", () => {
    const { metrics } = trace(
      { machines: { m: { causes: { jam, wear } } } },
      20,
      opportune("stopped", { cause: "wear" }),
    );
    expect(metrics).toMatchObject({
      "m.wear.maintenances": 2,
      "m.wear.downtime": 0.1,
      "m.availability": 0.8,
    });
  });

  test("a group stops when one of it fails, or is due", () => {
    const plant = { machines: { weak: { ...wear, life: fixed(6), repair: fixed(1) }, m: wear } };
    expect(stops(plant, groupMaintenance({ age: 4 }))).toEqual([6, 13]);
    expect(stops(plant, groupMaintenance({ age: 8 }))).toEqual([13]);
    expect(stops(plant, groupMaintenance({ age: 4, latest: 5 }))).toEqual([5, 11, 17]);
  });
});
