// Losses and bottlenecks of plants that are really run, against their loads and yields on paper.
import { kanban, runToFailure } from "@hedgeline/policies";
import { exponential, fixed, maximise } from "@hedgeline/sim-core";
import { defineScenario, runStudy } from "@hedgeline/study";
import { expect, test } from "vitest";
import { bottleneckOf } from "../src/findings/bottleneck.ts";
import { effectivenessColumns, lossesOf } from "../src/findings/losses.ts";

async function ran(plant, horizon, policy = runToFailure()) {
  const objective = maximise("throughput", { horizon });
  const results = await runStudy(defineScenario({ plant, objective, replications: 2, policies: { policy } }));
  const losses = lossesOf(results, results.policies[0]);
  const [names, , , quality] = effectivenessColumns(losses);
  return {
    losses,
    quality: Object.fromEntries(names.cells.map((name, i) => [name, Number.parseFloat(quality.cells[i])])),
    bottleneck: bottleneckOf(results, results.policies[0])?.finding,
  };
}

test("the cycle under way at the end is not slow running, and half a load is", async () => {
  expect((await ran({ machines: { saw: { cycle: fixed(30) } } }, 100)).losses[0]).toMatchObject({
    good: 1,
    slow: 0,
  });
  const { losses } = await ran(
    {
      sources: { trays: { arrivals: fixed(2), to: "rack" } },
      machines: { oven: { cycle: fixed(1), lot: { min: 1, max: 2 }, from: "rack" } },
      buffers: { rack: {} },
    },
    1001,
  );
  expect(losses[0].slow).toBeCloseTo(0.25, 2);
});

test("rework and scrap lower the quality of the machine that finds them, and sorting does not", async () => {
  const cycle = fixed(0.1);
  const { quality } = await ran(
    {
      sources: { sets: { arrivals: fixed(1), to: "untested" } },
      machines: {
        inspect: { cycle, from: "untested", to: { passed: 0.8, faulty: 0.15, scrap: 0.05 } },
        adjust: { cycle, from: "faulty", to: "untested" },
        grade: { cycle, from: "passed", to: { large: 0.7, small: 0.3 } },
      },
      buffers: { untested: {}, faulty: {}, passed: {} },
      exits: { scrap: {}, large: {}, small: {} },
    },
    200,
  );
  expect(quality).toEqual({ inspect: 80, adjust: 100, grade: 100 });
});

test("pallets that all come round again are no rework", async () => {
  const cycle = fixed(1);
  const { quality } = await ran(
    {
      machines: {
        load: { cycle, from: "empty", to: { left: 0.5, right: 0.5 } },
        a: { cycle, from: "left", to: "empty" },
        b: { cycle, from: "right", to: "empty" },
      },
      buffers: { empty: { initial: 3 }, left: {}, right: {} },
    },
    50,
  );
  expect(quality).toEqual({ load: 100, a: 100, b: 100 });
});

test("on a route, a machine's quality weighs each step by its visits", async () => {
  // A job is cut and tested twice on average, and packed once: of 3 visits to the bench, 1 is sent back.
  const cycle = fixed(0.1);
  const route = [
    { name: "cut", at: "saw", cycle },
    { name: "test", at: "bench", cycle, to: { cut: 0.5, pack: 0.5 } },
    { name: "pack", at: "bench", cycle },
  ];
  const { quality } = await ran(
    {
      machines: { saw: {}, bench: {} },
      products: { gear: { route } },
      sources: { orders: { arrivals: exponential({ mean: 1 }), product: "gear" } },
    },
    100,
  );
  expect(quality).toEqual({ saw: 100, bench: 66.7 });
});

test("a plant at a standstill has no bottleneck", async () => {
  const plant = {
    machines: { saw: { cycle: fixed(1), to: "wip" }, oven: { cycle: fixed(10), lot: 5, from: "wip" } },
    buffers: { wip: {} },
  };
  expect((await ran(plant, 1000, kanban({ cards: 3 }))).bottleneck).toMatch(/^Nothing leaves the plant/);
  expect((await ran(plant, 1000, kanban({ cards: 10 }))).bottleneck).toBe("The bottleneck is “oven”.");
});
