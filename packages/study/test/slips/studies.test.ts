// Mistakes that users made, as whole studies: each gets its message, or the right number.
import { combine, conwip, hedgingPoint, kanban } from "@hedgeline/policies";
import { averageCost, definePolicy, fixed, totalCost } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { defineScenario, runStudy } from "../../src/index.ts";

const study = (plant, objective, policies) =>
  runStudy(defineScenario({ plant, objective, policies, replications: 2 }));
const meanOf = ({ policies }, policy, metric) =>
  policies.find(({ name }) => name === policy).metrics[metric].mean;

test("two timers that go dead are named, and the same rest as a process works", async () => {
  const machines = {
    press: { maxRate: 1, life: fixed(100), repair: fixed(20) },
    fan: { life: fixed(1e4), repair: fixed(1), costs: { maintenance: 1 } },
  };
  const results = await study({ machines }, totalCost({ horizon: 1500 }), {
    yearly: definePolicy((plant) => {
      let next = 150;
      return () => {
        if (plant.isBefore(next)) return;
        plant.machine("fan").maintain();
        next += 365;
      };
    }),
    rawTime: definePolicy((plant) => {
      const press = plant.machine("press");
      let [wasUp, until] = [true, 0];
      return () => {
        const up = press.isUp();
        if (up && !wasUp) until = plant.time + 30;
        wasUp = up;
        if (plant.time < until) press.idle();
        else press.produce();
      };
    }),
    generator: definePolicy(
      (plant) =>
        function* () {
          plant.machine("press").idle();
          yield 30;
          plant.machine("press").produce();
        },
    ),
  });
  expect(results.warnings).toEqual([
    expect.stringMatching(/^A timer of "yearly" goes dead.*isBefore\(515\)/),
    expect.stringMatching(/^A rule of "rawTime" reads plant\.time/),
  ]);
  // After the rest, 12 rounds of 100 up and 20 down, and 30 more.
  expect(meanOf(results, "generator", "press.throughput")).toBeCloseTo(1230 / 1500, 9);
});

test("too few cards for a lot, and a limit that another overrides, are each warned of", async () => {
  const plant = {
    machines: { saw: { cycle: fixed(1), to: "wip" }, oven: { cycle: fixed(10), lot: 5, from: "wip" } },
    buffers: { wip: { holdingCost: 1 } },
  };
  const { warnings } = await study(plant, averageCost({ horizon: 1000 }), {
    stuck: kanban({ cards: 3 }),
    five: kanban({ cards: 5 }),
    both: combine(kanban({ cards: 5 }), conwip({ limit: 50 })),
  });
  expect(warnings.toSorted()).toEqual([
    expect.stringMatching(/^In "both", policy 2 \(limit = 50\) of combine\(\) overrides policy 1.*"saw"/),
    expect.stringMatching(/^Under "stuck".*standstill at time 3.*"oven" needs 5 from "wip", which holds 3/),
  ]);
});

test.each([
  ["drill", "isStarved"],
  ["saw", "isWorking"],
])("a rule that idles the %s when %s() flips for ever, and is told so", async (name, question) => {
  const plant = {
    machines: { saw: { maxRate: 1, to: "wip" }, drill: { cycle: fixed(1), from: "wip" } },
    buffers: { wip: {} },
  };
  const saver = definePolicy((view) => {
    const machine = view.machine(name);
    return () => (machine[question]() ? machine.idle() : machine.produce());
  });
  await expect(study(plant, totalCost({ horizon: 100 }), { saver })).rejects.toThrow(
    `The answer to ${name}.${question}() keeps changing`,
  );
});

test("a rule that commands only when its answer changes holds the level, with no warning", async () => {
  const plant = {
    machines: { press: { maxRate: 2, to: "stock", life: fixed(40), repair: fixed(3), ageing: "calendar" } },
    buffers: { stock: { holdingCost: 1, backlogCost: 1 } },
    demands: { sales: { from: "stock", rate: 1 } },
  };
  const onChange = definePolicy((view) => {
    const [press, stock] = [view.machine("press"), view.buffer("stock")];
    let on = null;
    return () => {
      const wanted = stock.isBelow(10);
      if (wanted === on) return;
      on = wanted;
      if (on) press.produce();
      else press.idle();
    };
  });
  const results = await study(plant, averageCost({ horizon: 200 }), {
    onChange,
    builtIn: hedgingPoint({ level: 10 }),
  });
  expect(results.warnings).toEqual([]);
  // An area of 2,000, less 50 for the ramp and 4 dips of 9.
  for (const policy of ["onChange", "builtIn"])
    expect(meanOf(results, policy, "stock.level")).toBeCloseTo(1914 / 200, 9);
});
