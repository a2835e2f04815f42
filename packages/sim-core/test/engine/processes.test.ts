import { describe, expect, test } from "vitest";
import { averageCost, discountedCost, fixed } from "../../src/index.ts";
import { begin, near, replicate } from "./replication.ts";

const press = { machines: { press: { cycle: fixed(1), maintenance: fixed(2) } } };
const store = { machines: { fan: {} }, buffers: { stock: { capacity: 5, initial: 1, holdingCost: 1 } } };

test("a process waits for times and for questions, in order", () => {
  const seen = [];
  const { metrics } = replicate(
    press,
    100,
    (plant) =>
      function* () {
        plant.machine("press").idle();
        yield 30;
        plant.machine("press").produce();
        seen.push(plant.time);
        yield () => plant.machine("press").hasMade(5);
        seen.push(plant.time);
        yield () => true;
        yield 0;
        seen.push(plant.time);
      },
  );
  expect([seen, metrics["press.throughput"]]).toEqual([[30, 35, 35], near(0.7)]);
});

test.each([
  ["cycle", { cycle: fixed(1) }],
  ["flow", { maxRate: 1 }],
])("hasMade services a %s machine every 10 units, counted through the warm-up", (_, work) => {
  const plant = { machines: { press: { ...work, maintenance: fixed(2) } } };
  const { times } = replicate(
    plant,
    averageCost({ horizon: 40, warmup: 15 }),
    (view) =>
      function* () {
        for (let next = 10; ; next += 10) {
          yield () => view.machine("press").hasMade(next);
          view.machine("press").maintain();
        }
      },
  );
  expect(times("press", "maintenance")).toEqual([10, 22, 34]);
});

test("one process can wait for another's variable", () => {
  const { times } = replicate(press, 20, (plant) => {
    let go = false;
    return [
      function* () {
        yield () => go;
        plant.machine("press").maintain();
      },
      function* () {
        yield 7;
        go = true;
      },
    ];
  });
  expect(times("press", "maintenance")).toEqual([7]);
});

const ticking = (act) => (plant) =>
  function* () {
    for (;;) {
      yield 4;
      act(plant);
    }
  };

test("one's own costs and values count after the warm-up", () => {
  const setup = ticking((plant) => [plant.charge(3), plant.record("when", plant.time)]);
  // At 12 and 16. The horizon begins nothing.
  const { metrics } = replicate(press, averageCost({ horizon: 20, warmup: 10 }), setup);
  expect(metrics).toMatchObject(near({ cost: 0.6, ownCost: 0.6, when: 14 }));
  const discounted = replicate(press, discountedCost({ horizon: 10, rate: 0.1 }), setup).metrics;
  expect(discounted.cost).toEqual(near(3 * (Math.exp(-0.4) + Math.exp(-0.8))));
});

test("what is added and taken is logged and counted", () => {
  const setup = ticking((plant) => [plant.buffer("stock").add(3), plant.buffer("stock").take(2)]);
  const { metrics, times } = replicate(store, 10, setup);
  expect(metrics).toMatchObject({
    "stock.added": 6,
    "stock.taken": 4,
    "stock.finalLevel": 3,
    cost: 4 + 8 + 6,
  });
  expect([times("stock", "add"), times("stock", "take")]).toEqual([
    [4, 8],
    [4, 8],
  ]);
});

describe("a mistake is named", () => {
  const only = (process) => () => process;
  test.each([
    [
      only(function* spin() {
        for (;;) yield () => true;
      }),
      /the process "spin" never waits/,
    ],
    [
      only(function* zero() {
        for (;;) yield 0;
      }),
      /the process "zero" never waits/,
    ],
    [
      only(function* back() {
        yield -1;
      }),
      /the process "back" must yield a time of at least 0.*got -1/,
    ],
    [
      only(function* ask() {
        yield true;
      }),
      /yield \(\) => machine.isUp\(\), got true/,
    ],
    [
      only(async function* later() {
        yield 1;
      }),
      /a process cannot be async/,
    ],
    [ticking((plant) => plant.buffer("stock").add(5)), /at time 4 .*stock.add\(5\) finds room for only 4/],
    [ticking((plant) => plant.buffer("stock").take(2)), /stock.take\(2\) finds only 1 there/],
    [ticking((plant) => plant.record("cost", 1)), /must not be that of a column/],
    [ticking((plant) => plant.record("mine", Number.NaN)), /must be a finite number/],
    [ticking((plant) => plant.charge("3")), /charge\(amount\): amount must be a finite number/],
  ])("%#", (setup, message) => {
    expect(() => replicate(store, 10, setup)).toThrow(message);
  });

  test("a rule that flips for ever is told which machine and which question", () => {
    const plant = {
      machines: { saw: { cycle: fixed(10), to: "wip" }, drill: { cycle: fixed(1), from: "wip" } },
      buffers: { wip: {} },
    };
    const setup = (view) => () => view.machine("drill").produce(view.machine("drill").isStarved() ? 0 : 1);
    expect(() => replicate(plant, 100, setup)).toThrow(/The answer to drill.isStarved\(\) keeps changing/);
  });
});

describe("a standstill", () => {
  const warningsOf = (plant, setup, objective = averageCost({ horizon: 1000 })) => {
    const { simulation } = begin(plant, objective, setup);
    simulation.run();
    return simulation.result().warnings;
  };
  const line = (saw = {}) => ({
    machines: {
      saw: { cycle: fixed(1), to: "wip", ...saw },
      oven: { cycle: fixed(10), lot: 5, from: "wip" },
    },
    buffers: { wip: {}, ...(saw.spare && { blades: { initial: 1 } }) },
  });
  const cards = (upTo) => (plant) => () => plant.machine("saw").produce(1, { upTo });

  test("names what each machine waits for", () => {
    expect(warningsOf(line(), cards(3))).toEqual([
      'The plant came to a standstill at time 3: "saw" is held by the policy\'s limit of 3 on wip; "oven" needs 5 from "wip", which holds 3.',
    ]);
  });

  test("is found while failures go on, and when the spares have run out", () => {
    const failing = { life: fixed(7), repair: fixed(1), ageing: "calendar" };
    expect(warningsOf(line(failing), cards(3))).toHaveLength(1);
    expect(warningsOf(line({ ...failing, spare: "blades" }))[0]).toContain(
      '"saw" waits for a spare from "blades"',
    );
  });

  test("is a machine that is told to idle early in an average, and never to go on", () => {
    const idleAt = (time) => (plant) => () => plant.isBefore(time) || plant.machine("saw").idle();
    const plant = { machines: { saw: { maxRate: 1 } } };
    expect(warningsOf(plant, idleAt(30))[0]).toContain('at time 30: "saw" is told to idle');
    expect(warningsOf(plant, idleAt(900))).toBeUndefined();
    expect(warningsOf(plant, idleAt(30), 1000)).toBeUndefined();
  });

  test("is not a plant that runs, has made its order, or has finished its jobs", () => {
    expect(warningsOf(line(), cards(5))).toBeUndefined();
    const order = {
      machines: { saw: { cycle: fixed(1), to: "wip" } },
      buffers: { wip: { capacity: 5 } },
      demands: { order: { from: "wip", due: 100, quantity: 5 } },
    };
    expect(warningsOf(order, undefined, 100)).toBeUndefined();
    const jobs = {
      machines: { saw: {} },
      products: { plank: { route: [{ at: "saw", cycle: fixed(1) }] } },
      sources: { list: { arrivals: [{ time: 0 }, { time: 1 }], product: "plank" } },
    };
    expect(warningsOf(jobs)).toBeUndefined();
  });
});
