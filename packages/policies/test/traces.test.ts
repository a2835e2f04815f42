import { definePolicy, fixed } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import {
  ageReplacement,
  baseStock,
  blockReplacement,
  combine,
  conditionThreshold,
  conwip,
  hedgingPoint,
  kanban,
  multiThreshold,
  perPlant,
  runToFailure,
} from "../src/index.ts";
import { line, near, replicate, simulationOf } from "./plants.ts";

const breaks = (life, repair) => ({ life: fixed(life), repair: fixed(repair), ageing: "calendar" });
const finalLevels = ({ metrics }) =>
  Object.keys(metrics)
    .filter((name) => name.endsWith(".finalLevel"))
    .map((name) => metrics[name]);

describe("production", () => {
  const three = line([{ maxRate: 4 }, { maxRate: 3 }, { maxRate: 2 }]);

  test("level applies where demand draws, or to the only buffer", () => {
    expect(finalLevels(replicate(three, 10, hedgingPoint({ level: 3 })))).toEqual(near([10, 17, 3]));
    const unsold = { machines: { m: { maxRate: 1, to: "stock" } }, buffers: { stock: {} } };
    expect(finalLevels(replicate(unsold, 10, hedgingPoint({ level: 3 })))).toEqual([3]);
  });

  test("multiThreshold slows down step by step", () => {
    // 2 at a slope of 4, 3 more at a slope of 1, then held.
    const policy = multiThreshold({
      steps: [
        { below: 2, rate: 5 },
        { below: 5, rate: 2 },
      ],
    });
    const { metrics, times } = replicate(line([{ maxRate: 5 }]), 5, policy);
    expect(times("m0", "rate")).toEqual(near([0, 0.5, 3.5]));
    expect(metrics.cost).toBeCloseTo(0.5 + 10.5 + 7.5, 9);
  });

  test.each([
    ["kanban", kanban({ cards: { b0: 1, b1: 2, b2: 3 } }), [1, 2, 3], [1, 2, -7]],
    ["conwip", conwip({ limit: 6 }), [0, 0, 6], [0, 6, -4]],
    ["baseStock", baseStock({ levels: { b0: 6, b1: 5, b2: 3 } }), [1, 2, 3], [1, 12, -7]],
  ])("%s in a steady line, and after its last machine has stood for 10", (_, policy, steady, stood) => {
    const plant = line([{ maxRate: 4 }, { maxRate: 3 }, { maxRate: 2, ...breaks(30, 100) }]);
    expect(finalLevels(replicate(plant, 29, policy))).toEqual(near(steady));
    expect(finalLevels(replicate(plant, 40, policy))).toEqual(near(stood));
  });

  test("kanban and conwip count the parts in machines", () => {
    const station = { cycle: fixed(1), to: "done" };
    const parallel = { machines: { a: station, b: station, c: station }, buffers: { done: {} } };
    expect(finalLevels(replicate(parallel, 10, kanban({ cards: { done: 2 } })))).toEqual([2]);
    // One part at a time passes three stations.
    const stations = line([station, station, station]);
    expect(replicate({ ...stations, demands: {} }, 10, conwip({ limit: 1 })).times("m2", "cycle")).toEqual([
      3, 6, 9,
    ]);
  });

  test("conwip gives each branch of an assembly its own limit", () => {
    const plant = {
      machines: {
        a: { maxRate: 3, to: "x" },
        b: { maxRate: 1, to: "y" },
        join: { maxRate: 0.5, from: ["x", "y"] },
      },
      buffers: { x: {}, y: {} },
    };
    expect(finalLevels(replicate(plant, 20, conwip({ limit: 4 })))).toEqual(near([4, 4]));
  });
});

describe("maintenance", () => {
  const pump = { ...breaks(100, 5), maintenance: fixed(2), crew: "fitters" };
  const pumps = (size, a = {}) => ({
    machines: { a: { ...pump, ...a }, b: pump, c: pump },
    crews: { fitters: { size } },
  });
  const stops = ({ times }) => ["a", "b", "c"].map((name) => times(name, "maintenance"));

  test("a machine past its age works on until a fitter is idle", () => {
    const run = replicate(pumps(2), 14, ageReplacement({ age: 5 }));
    expect(stops(run)).toEqual([[5, 12], [5, 12], [7]]);
    expect(run.metrics["fitters.queue"]).toBe(0);
    expect(stops(replicate(pumps(0), 14, ageReplacement({ age: 5 })))).toEqual([[], [], []]);
  });

  test("ages by machine", () => {
    expect(stops(replicate(pumps(1), 10, ageReplacement({ age: { a: Infinity, c: 3 } })))).toEqual([
      [],
      [],
      [3, 8],
    ]);
  });

  test("instant stops recur", () => {
    const plant = { machines: { a: breaks(100, 0) } };
    expect(replicate(plant, 10, ageReplacement({ age: 3 })).times("a", "maintenance")).toEqual([3, 6, 9]);
  });

  test("block replacement keeps to the clock, and skips a machine that is down", () => {
    // a is under repair from 8 to 13.
    const run = replicate(pumps(1, { life: fixed(8) }), 25, blockReplacement({ interval: 10 }));
    expect(stops(run).map((times) => times.length)).toEqual([1, 2, 2]);
    expect(
      stops(run)
        .flat()
        .sort((x, y) => x - y),
    ).toEqual([13, 15, 20, 22, 24]);
  });

  test.each([
    [1, [3, 4, 7, 8]],
    [0, [3, 3, 5, 5, 7, 7]],
  ])("a stop of %d that leaves the machine worn is repeated", (time, expected) => {
    const step = (to) => [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => +(j === to[i])));
    const condition = { afterCycle: step([1, 3, 3, 3]), afterMaintenance: step([0, 0, 0, 2]), initial: 0 };
    const plant = { machines: { a: { cycle: fixed(1), maintenance: fixed(time), condition } } };
    const late = definePolicy((control) => () => control.machine("a").produce(control.isBefore(1) ? 0 : 1));
    expect(
      replicate(plant, 8.5, combine(late, conditionThreshold({ condition: 2 }))).times("a", "maintenance"),
    ).toEqual(expected);
  });

  test("combine runs production and maintenance together", () => {
    const policy = combine(hedgingPoint({ level: 3 }), ageReplacement({ age: 5 }), runToFailure());
    // Up to 3, a stop from 5 to 7, and 1 regained by 8.
    expect(finalLevels(replicate(line([{ maxRate: 2, ...breaks(9, 2) }]), 8, policy))).toEqual(near([2]));
    expect(combine(policy, hedgingPoint({ level: 1 })).parameters).toEqual({ level: 3, age: 5, level2: 1 });
  });
});

test("perPlant computes once for each plant", () => {
  const seen = [];
  const horizonOf = perPlant(({ objective }) => seen.push(objective.horizon));
  const policy = definePolicy((plant) => () => horizonOf(plant));
  const simulations = [1, 2].map((horizon) => simulationOf(line([{ maxRate: 1 }]), horizon));
  for (const simulation of [...simulations, ...simulations]) {
    simulation.start({ policy });
    simulation.run();
  }
  expect(seen).toEqual([1, 2]);
});

describe("a level that falls from its limit", () => {
  test("lets no cycle start if the next machine's start stops the fall", () => {
    // m1 takes the one unit before the customers of b0 can, so nothing leaves until it reaches b1 at 2.
    const plant = {
      machines: { m0: { cycle: fixed(1), to: "b0" }, m1: { cycle: fixed(2), from: "b0", to: "b1" } },
      buffers: { b0: { initial: 1 }, b1: {} },
      demands: { d0: { from: "b0", rate: 1 }, d1: { from: "b1", rate: 1 } },
    };
    expect(replicate(plant, 3.5, baseStock({ levels: { b0: 1 } })).times("m0", "cycle")).toEqual(near([3]));
  });

  test("lets none start if demand ends at that instant, after a repair of no length", () => {
    const rate = [1, 0].map((rate, start) => ({ start, rate }));
    const plant = {
      machines: { m0: { cycle: fixed(0.5), to: "b0" }, other: breaks(1, 0) },
      buffers: { b0: { initial: 2 } },
      demands: { d0: { from: "b0", rate } },
    };
    expect(finalLevels(replicate(plant, 1.8, hedgingPoint({ level: 1 })))).toEqual([1]);
  });

  test("costs the machine no turn at an input that it shares", () => {
    const plant = {
      machines: { first: { cycle: fixed(1), from: "b0", to: "b1" }, second: { cycle: fixed(1), from: "b0" } },
      buffers: { b0: { initial: 1 }, b1: { initial: 1 } },
      demands: { d0: { from: "b0", rate: 1 }, d1: { from: "b1", rate: 1 } },
    };
    const { times } = replicate(plant, 1.5, hedgingPoint({ levels: { b1: 1 } }));
    expect([times("first", "cycle"), times("second", "cycle")]).toEqual([near([1]), []]);
  });
});
