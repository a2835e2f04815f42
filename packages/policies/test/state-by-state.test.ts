import { fixed } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { hedgingPoint, stateByState } from "../src/index.ts";
import { exp, line, replicate, simulationOf, unreliable } from "./plants.ts";

/** Down from time 10 to time 16. */
const stops = { life: fixed(10), repair: fixed(6), ageing: "calendar" };

function started(plant, initial, capacity = Infinity) {
  for (const [i, level] of initial.entries()) {
    Object.assign(plant.buffers[`b${i}`], { initial: level }, capacity < Infinity && { capacity });
  }
  return plant;
}

/** The mean level of a buffer from time 0, times the time. */
const area = (plant, horizon, levels, buffer) =>
  horizon * replicate(plant, horizon, stateByState({ levels })).metrics[`${buffer}.level`];

test("while the next machine is down, a machine goes on at the rate of demand until its buffer is full", () => {
  const plant = started(line([{ maxRate: 3 }, { maxRate: 2, ...stops }]), [1, 1], 5);
  // At 1 until time 10, up to 5 by time 14, and full until 16.
  expect(area(plant, 16, 1, "b0")).toBeCloseTo(10 + 12 + 10, 8);
  // It then rests while the second machine draws the buffer down to 1 by time 18.
  expect(area(plant, 19, 1, "b0")).toBeCloseTo(32 + 6 + 1, 8);
});

test("below its level a machine runs flat out, whatever the next one does", () => {
  const plant = started(line([{ maxRate: 1.5 }, { maxRate: 2, ...stops }]), [0, 0]);
  // Up by 0.5 a unit of time to 5, by 1.5 to the level of 8 at time 12, and then by 1.
  expect(area(plant, 16, { b0: 8, b1: 0 }, "b0")).toBeCloseTo(25 + 13 + 40, 8);
});

test("the pace follows a schedule", () => {
  const rate = [
    { start: 0, rate: 1 },
    { start: 12, rate: 0 },
    { start: 14, rate: 2 },
  ];
  const plant = line([{ maxRate: 3 }, { maxRate: 2, ...stops }], { rate });
  expect(area(plant, 16, 0, "b0")).toBeCloseTo(2 + 4 + 8, 8);
});

test("in a long line only the machine before a stopped one passes its level", () => {
  const machines = Array.from({ length: 50 }, (_, i) => ({ maxRate: 2, ...(i === 30 && stops) }));
  const plant = started(line(machines), Array(50).fill(2));
  const areas = [28, 29, 30, 31].map((i) => area(plant, 12, 2, `b${i}`));
  expect(areas).toEqual([24, 26, 22, 24].map((value) => expect.closeTo(value, 8)));
});

test("customers who arrive set the pace by their mean rate", () => {
  const plant = line([{ maxRate: 3 }, { maxRate: 2, ...stops }], { arrivals: exp(4), size: 2 });
  expect(area(plant, 16, 0, "b0")).toBeCloseTo(9, 8);
});

test("it is the hedging point policy if only the first machine fails", () => {
  const plant = line([{ maxRate: 2, ...unreliable }, { maxRate: 1.8 }, { maxRate: 1.6 }]);
  const levels = { b0: 3, b1: 1, b2: 4 };
  const cost = (policy) => replicate(plant, 2000, policy).metrics.cost;
  expect(cost(stateByState({ levels }))).toBeCloseTo(cost(hedgingPoint({ levels })), 6);
});

test("a cycle machine works on until its buffer is full", () => {
  const plant = started(line([{ cycle: fixed(0.5) }, { maxRate: 2, ...stops }]), [0, 0], 5);
  expect(area(plant, 16, 1, "b0") - area(plant, 15, 1, "b0")).toBeCloseTo(5, 8);
});

test("it refuses other layouts, unknown buffers and bad levels", () => {
  const start = (plant, levels) => () =>
    simulationOf(plant, 1).start({ policy: stateByState({ levels }), seed: 1, replication: 0 });
  const parallel = line([{ maxRate: 2 }, { maxRate: 2 }]);
  parallel.machines.twin = parallel.machines.m1;
  expect(start(parallel, 1)).toThrow(/needs one line of machines.*"(twin|m1)"/);
  expect(start(line([{ maxRate: 2 }]), { b9: 1 })).toThrow(/stateByState.levels.b9 is not a buffer/);
  expect(() => stateByState({ levels: Number.NaN })).toThrow(/stateByState.levels must be a number/);
});
