import { runToFailure } from "@hedgeline/policies";
import { averageCost, definePolicy, fixed } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { defineScenario, samplePath } from "../src/index.ts";

/** Up for 10 and down for `repair`, making 3 against a demand of 1, up to a level of 4. */
function pathOf(repair, warmup, horizon) {
  const scenario = defineScenario({
    plant: {
      machines: {
        press: { maxRate: 3, to: "stock", life: fixed(10), repair: fixed(repair), ageing: "calendar" },
      },
      buffers: { stock: { backlogCost: 1 } },
      demands: { customers: { from: "stock", rate: 1 } },
    },
    objective: averageCost({ horizon, warmup }),
    policies: { hedge: definePolicy((plant) => () => plant.machine("press").produce(3, { upTo: 4 })) },
  });
  return samplePath(scenario, { policy: "hedge", settings: {} }, 1);
}

test("a path begins after the warm-up, with the level, stop and threshold that stand then", () => {
  expect(pathOf(2, 11, 20)).toEqual({
    policy: "hedge",
    start: 11,
    end: 9,
    levels: [
      {
        buffer: "stock",
        points: [
          [0, 3],
          [1, 2],
          [2, 4],
          [9, 4],
        ],
      },
    ],
    stops: [{ machine: "press", state: "repair", start: 0, end: 1 }],
    rests: [],
    thresholds: [{ buffer: "stock", time: 0, level: 4, slope: 0 }],
  });
});

test("a path begins at 0 if the warm-up is too long to wait for, and stays short", () => {
  const { start, end, levels } = pathOf(2, 1e12, 2e12);
  expect([start, end, levels[0].points[0]]).toEqual([0, 15 * 12 + 10, [0, 0]]);
});

test("a repair that takes no time is a stop", () => {
  expect(pathOf(0, 0, 25).stops.map(({ start, end }) => [start, end])).toEqual([
    [10, 10],
    [20, 20],
  ]);
});

const pathIn = (plant, horizon) =>
  samplePath(
    defineScenario({ plant, objective: averageCost({ horizon }), policies: { push: runToFailure() } }),
    { policy: "push", settings: {} },
    1,
  );

test("a part that passes straight through a buffer leaves no mark, and a night is no stop", () => {
  const { levels, stops, rests } = pathIn(
    {
      shifts: { day: { period: 10, on: [[0, 7.5]] } },
      machines: {
        saw: { cycle: fixed(2), to: "rack", shift: "day" },
        drill: { cycle: fixed(1), from: "rack" },
      },
      buffers: { rack: {} },
    },
    15,
  );
  expect(levels[0].points.flat()).toEqual([0, 0, 15, 0]);
  expect([stops, rests]).toEqual([[], [{ machine: "saw", state: "off", start: 7.5, end: 10 }]]);
});

test("a queue of jobs is a level", () => {
  // Jobs come at 2, 4 and 6, and the first leaves at 7.
  const { levels } = pathIn(
    {
      machines: { lathe: {} },
      products: { gear: { route: [{ at: "lathe", cycle: fixed(5) }] } },
      sources: { orders: { arrivals: fixed(2), product: "gear" } },
    },
    7.5,
  );
  expect(levels.map(({ buffer, points }) => [buffer, points.join(" ")])).toEqual([
    ["lathe", "0,0 4,0 4,1 6,1 6,2 7,2 7,1 7.5,1"],
  ]);
});
