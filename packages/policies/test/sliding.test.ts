import { definePolicy } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import { baseStock, conwip, hedgingPoint, multiThreshold } from "../src/index.ts";
import { exp, line, replicate, unreliable } from "./plants.ts";

const flow = (maxRate, more = {}) => ({ maxRate, ...unreliable, ...more });
const one = line([flow(2)]);
const two = line([flow(2.5), flow(2)]);
const three = line([flow(1.9), flow(2.5), flow(2)]);

/** The rule that everyone writes first. */
const switching = (plant, name, stock, level) => () => {
  const machine = plant.machine(name);
  machine.produce(stock.isBelow(level) ? machine.maxRate : 0);
};
const eachSwitching = (levels) => (plant) =>
  plant.model.machines
    .filter(({ to }) => to in levels)
    .map(({ name, to }) => switching(plant, name, plant.buffer(to), levels[to]));

function expectSame(plant, setup, policy, columns = /^cost$|\.(level|finalLevel|failures|throughput)$/) {
  for (const replication of [0, 1, 2]) {
    const slid = replicate(plant, 1000, definePolicy(setup), replication).metrics;
    const held = replicate(plant, 1000, policy, replication).metrics;
    for (const column of Object.keys(held).filter((name) => columns.test(name))) {
      expect(slid[column], column).toBeCloseTo(held[column], 5);
    }
  }
}

describe("a rule that switches at a level slides along it", () => {
  const switchingDemand = {
    rate: { modes: { low: { rate: 0, sojourn: exp(3) }, mid: { rate: 2.5, sojourn: exp(2) } } },
  };
  const steps = [
    { upTo: 1.2, rate: 0.02 },
    { upTo: 2, rate: 0.1 },
  ];
  test.each([
    ["one machine", one, { b0: 5 }],
    ["at 0", one, { b0: 0 }],
    ["in backlog", one, { b0: -2 }],
    ["ageing by operation", line([flow(2, { ageing: "operating" })]), { b0: 5 }],
    ["ageing by output", line([flow(2, { ageing: "output" })]), { b0: 5 }],
    ["failure steps", line([{ maxRate: 2, failureRate: steps, repair: exp(4) }]), { b0: 5 }],
    ["switching demand", line([flow(2)], switchingDemand), { b0: 5 }],
    ["customers", line([flow(2)], { arrivals: exp(2), size: exp(2) }), { b0: 5 }],
    ["lost sales", { ...one, buffers: { b0: { holdingCost: 1 } } }, { b0: 5 }],
    ["at the capacity", { ...one, buffers: { b0: { capacity: 5, holdingCost: 1 } } }, { b0: 5 }],
    ["two buffers", two, { b0: 3, b1: 5 }],
    ["three buffers", three, { b0: 3, b1: 2, b2: 5 }],
    [
      "cycle machines",
      line([{ cycle: exp(0.4) }, { cycle: exp(0.5) }], { arrivals: exp(1) }),
      { b0: 3, b1: 5 },
    ],
  ])("%s", (_, plant, levels) => {
    expectSame(plant, eachSwitching(levels), hedgingPoint({ levels }));
  });

  test("asked as isAbove", () => {
    const setup = (plant) => () =>
      plant.buffer("b0").isAbove(5) ? plant.machine("m0").idle() : plant.machine("m0").produce();
    expectSame(one, setup, hedgingPoint({ level: 5 }));
  });

  test("one rule for several buffers", () => {
    const levels = { b0: 3, b1: 2, b2: 5 };
    const setup = (plant) => {
      const rules = eachSwitching(levels)(plant);
      return () => rules.map((rule) => rule());
    };
    expectSame(three, setup, hedgingPoint({ levels }));
  });

  test("parallel machines", () => {
    const plant = { ...one, machines: { a: flow(0.8, { to: "b0" }), b: flow(1.5, { to: "b0" }) } };
    expectSame(plant, eachSwitching({ b0: 4 }), hedgingPoint({ level: 4 }), /^cost$|\.level$/);
  });

  test("echelon totals", () => {
    const setup = (plant) => [
      switching(plant, "m0", plant.total(["b0", "b1"]), 8),
      switching(plant, "m1", plant.buffer("b1"), 5),
    ];
    expectSame(two, setup, baseStock({ levels: { b0: 8, b1: 5 } }));
  });

  test("a total without backlog", () => {
    const plant = { ...two, buffers: { b0: { holdingCost: 1 }, b1: { capacity: 4, holdingCost: 2 } } };
    expectSame(
      plant,
      (control) => switching(control, "m0", control.total(["b0", "b1"]), 7),
      conwip({ limit: 7 }),
    );
  });

  test.each([0.3, -0.3, -1.5])("a level that moves at %d", (slope) => {
    const upTo = { level: 5, slope, at: 2 };
    const holding = definePolicy((plant) => () => plant.machine("m0").produce(2, { upTo }));
    expectSame(one, eachSwitching({ b0: upTo }), holding);
  });

  test("a machine that keeps a reserve in its input", () => {
    // Keeping 2 in reserve is the same line with 2 fewer in the buffer.
    const plant = {
      machines: { a: flow(1, { to: "wip" }), b: flow(2, { from: "wip" }) },
      buffers: { wip: { capacity: 8, initial: 2 } },
    };
    const reserving = definePolicy(
      (control) => () => control.machine("b").produce(control.buffer("wip").isAbove(2) ? 2 : 0),
    );
    const slid = replicate(plant, 1000, reserving).metrics;
    const free = replicate(
      { ...plant, buffers: { wip: { capacity: 6 } } },
      1000,
      definePolicy(() => []),
    ).metrics;
    expect(slid["wip.level"]).toBeCloseTo(free["wip.level"] + 2, 6);
    expect(slid["b.throughput"]).toBeCloseTo(free["b.throughput"], 6);
  });

  test("a machine that controls a buffer through the next machine", () => {
    const plant = { ...two, buffers: { ...two.buffers, b0: { capacity: 0 } } };
    expectSame(
      plant,
      (control) => switching(control, "m0", control.buffer("b1"), 5),
      hedgingPoint({ level: 5 }),
    );
  });

  test("between two rates", () => {
    // Above 3 the machine makes less than the demand, so it never gets there.
    const policy = multiThreshold({
      steps: [
        { below: 6, rate: 0.5 },
        { below: 3, rate: 2 },
      ],
    });
    expectSame(one, policy.setup, hedgingPoint({ level: 3 }));
  });
});
