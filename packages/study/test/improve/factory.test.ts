import { runToFailure } from "@hedgeline/policies";
import { averageCost, definePolicy, fixed, maximise, minimise } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { defineScenario, runImprove } from "../../src/index.ts";
import { longRunMean } from "./chains.ts";
import { exp, expectGains, gainsOf, missed } from "./exact-gains.ts";

const improved = (plant, objective, policy = runToFailure(), options = {}) =>
  runImprove(defineScenario({ plant, objective, policies: { policy } }), options);

test("each cause's gains in throughput are exact to 2%, for flows and for cycles", async () => {
  const throughput = ({ rate, jam, clear, wear, mend }) => rate / (1 + clear / jam + mend / wear);
  const exact = gainsOf(
    throughput,
    { rate: 0.1, jam: 4, clear: 1, wear: 10, mend: 2 },
    {
      "filler speed": { rate: 0.11 },
      "filler jam life": { jam: 4.4 },
      "filler jam repair": { clear: 0.9 },
      "filler wear life": { wear: 11 },
      "filler wear repair": { mend: 1.8 },
    },
  );
  const causes = { jam: { life: exp(4), repair: exp(1) }, wear: { life: exp(10), repair: exp(2) } };
  const objective = (horizon) => maximise("throughput", { horizon, warmup: 20 });
  const flow = await improved({ machines: { filler: { maxRate: 0.1, causes } } }, objective(2e5));
  expectGains(flow, exact);
  for (const bend of [0.98, 1.02]) {
    const bent = Object.fromEntries(Object.entries(exact).map(([key, gain]) => [key, gain * bend]));
    expect(missed(flow, bent)).toEqual(expect.arrayContaining(["filler speed", "filler jam repair"]));
  }
  const stages = [{ time: exp(4) }, { time: fixed(6) }];
  expectGains(await improved({ machines: { filler: { stages, causes } } }, objective(1e4)), exact);
});

test("a group on a route gains in lead time as a queue with two servers does", async () => {
  const leadTime = ({ turn, drill }) => -(turn / (1 - (turn / 2) ** 2) + drill / (1 - drill));
  const plant = {
    machines: { lathe: { count: 2 }, drill: { cycle: exp(0.4) } },
    products: { gear: { route: [{ at: "lathe", cycle: exp(1.2) }, { at: "drill" }] } },
    sources: { orders: { arrivals: exp(1), product: "gear" } },
  };
  const results = await improved(plant, minimise("leadTime", { horizon: 4000, warmup: 50 }));
  const changes = { "lathe speed": { turn: 1.2 / 1.1 }, "drill speed": { drill: 0.4 / 1.1 } };
  expectGains(results, gainsOf(leadTime, { turn: 1.2, drill: 0.4 }, changes));
  expect(results.levers.map(({ distinct }) => distinct)).toEqual([true, true]);
});

test("a place in a queue gains what the chain of that queue says", async () => {
  const throughput = ({ cycle, places }) =>
    longRunMean(
      0,
      (jobs) => [...(jobs <= places ? [[1, jobs + 1]] : []), ...(jobs > 0 ? [[1 / cycle, jobs - 1]] : [])],
      (jobs) => (jobs > 0 ? 1 / cycle : 0),
    );
  const plant = {
    machines: { drill: { queue: 1 } },
    products: { gear: { route: [{ at: "drill", cycle: exp(1) }] } },
    sources: { orders: { arrivals: exp(1), product: "gear" } },
  };
  const changes = { "drill speed": { cycle: 1 / 1.1 }, "drill space": { places: 2 } };
  const results = await improved(plant, maximise("throughput", { horizon: 3000, warmup: 20 }));
  expectGains(results, gainsOf(throughput, { cycle: 1, places: 1 }, changes));
});

test("one more spare stays on the shelf, although the policy orders by the stock", async () => {
  const policy = definePolicy((plant) => {
    const maker = plant.supplier("maker");
    return () => maker.position.isBelow(1) && maker.order(1 - maker.position.level);
  });
  // The state is the number on order. With one more than the shelf holds, the machine waits.
  const throughput = ({ rate, life, lead, spares }) =>
    longRunMean(
      0,
      (due) => [...(due <= spares ? [[1 / life, due + 1]] : []), ...(due > 0 ? [[due / lead, due - 1]] : [])],
      (due) => (due <= spares ? rate : 0),
    );
  const plant = {
    machines: { pump: { maxRate: 1, life: exp(10), repair: fixed(0), spare: "seals" } },
    buffers: { seals: { initial: 1 } },
    suppliers: { maker: { to: "seals", leadTime: exp(10) } },
  };
  const exact = gainsOf(
    throughput,
    { rate: 1, life: 10, lead: 10, spares: 1 },
    {
      "pump speed": { rate: 1.1 },
      "pump life": { life: 11 },
      "seals spare": { spares: 2 },
      "maker leadTime": { lead: 9 },
    },
  );
  const results = await improved(plant, maximise("throughput", { horizon: 1e4, warmup: 100 }), policy);
  expectGains(results, exact);
  expect(results.levers[0]).toMatchObject({ subject: "seals", distinct: true });
});

test.each([
  ["a time", fixed(1)],
  ["a function", () => 1],
])("a set-up given as %s is shortened", async (_, setup) => {
  // Each round makes one of each, in 2 units of time and two set-ups.
  const alternate = definePolicy(
    (plant) =>
      function* () {
        const mixer = plant.machine("mixer");
        for (let made = 1; ; made++) {
          yield () => mixer.hasMade(made);
          mixer.switchTo(made % 2 === 1 ? "blue" : "red");
        }
      },
  );
  const plant = {
    machines: { mixer: { operations: { red: { cycle: fixed(1) }, blue: { cycle: fixed(1) } }, setup } },
  };
  const { levers } = await improved(plant, maximise("throughput", { horizon: 1000 }), alternate, {
    replications: 2,
  });
  expect(levers.map(({ lever, gain }) => [lever, gain.mean])).toEqual([
    ["setup", expect.closeTo(1 / 1.9 - 1 / 2, 2.7)],
    ["speed", expect.closeTo(1 / (1 + 1 / 1.1) - 1 / 2, 2.7)],
  ]);
});

test("a crew gets one more person on each of its shifts in turn, and a planned stop is a lever", async () => {
  // Two benches need a person each. Nights are twice as long as days, and one bench is serviced once.
  const bench = { cycle: fixed(0.25), operator: "hands" };
  const plant = {
    shifts: { day: { period: 30, on: [[0, 10]] }, night: { period: 30, on: [[10, 30]] } },
    machines: { left: bench, right: bench, fan: { maxRate: 4, maintenance: fixed(30) } },
    crews: { hands: { size: { day: 1, night: 1 } } },
  };
  const service = definePolicy((plant) => () => plant.machine("fan").maintain());
  const { levers } = await improved(plant, maximise("throughput", { horizon: 60 }), service, {
    subjects: ["hands", "fan"],
  });
  expect(levers.map(({ description, gain }) => [description, gain.mean])).toEqual([
    ["one more person (night)", expect.closeTo((4 * 2) / 3, 9)],
    ["one more person (day)", expect.closeTo(4 / 3, 9)],
    [expect.any(String), expect.closeTo(0.2, 9)],
    [expect.any(String), expect.closeTo(0.2, 9)],
  ]);
});

test("a metric of the policy's own can be improved", async () => {
  const timed = definePolicy(
    (plant) =>
      function* () {
        const pump = plant.machine("pump");
        for (;;) {
          yield () => !pump.isUp();
          const start = plant.time;
          yield () => pump.isUp();
          plant.record("outage", plant.time - start);
        }
      },
  );
  const plant = { machines: { pump: { life: fixed(10), repair: fixed(2) } } };
  const { levers } = await improved(plant, minimise("outage", { horizon: 100 }), timed);
  expect(levers).toMatchObject([
    { lever: "repair", gain: { mean: expect.closeTo(0.2, 9) }, distinct: true },
    { lever: "life", gain: { mean: 0 }, distinct: false },
  ]);
});

test("a plant with no cost, or no lever, is told so", async () => {
  const objective = averageCost({ horizon: 10 });
  const { warnings } = await improved({ machines: { saw: { cycle: fixed(1) } } }, objective);
  expect(warnings).toContainEqual(expect.stringContaining("There is no cost for a lever to lower"));
  const bare = await improved({ machines: { fan: {} } }, objective);
  expect(bare).toMatchObject({
    levers: [],
    warnings: expect.arrayContaining([expect.stringContaining("no lever")]),
  });
});
