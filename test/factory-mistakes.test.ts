// What a user is told of a factory that cannot be meant.
import {
  ageReplacement,
  clearing,
  conwip,
  definePolicy,
  dispatch,
  exponential,
  fixed,
  reorder,
  simulate,
  totalCost,
} from "hedgeline";
import { expect, test } from "vitest";

const m = { cycle: fixed(1) };
const fails = { life: fixed(5), repair: fixed(1) };
const often = exponential({ mean: 1 });
const alone = (more, rest = {}) => ({ machines: { m: { ...m, ...more } }, ...rest });
const shop = (machines, route, source = {}) => ({
  machines,
  products: { p: { route } },
  sources: { s: { arrivals: often, product: "p", ...source } },
  exits: { out: {} },
});
const oneStep = (more = {}, step = {}, source = {}) =>
  shop({ m: { ...m, ...more } }, [{ at: "m", ...step }], source);
const stock = {
  buffers: { b: {} },
  demands: { d: { from: "b", rate: 1 } },
  suppliers: { s: { to: "b", leadTime: 1 } },
};
const run = (plant, policy) => simulate({ plant, policy, objective: totalCost({ horizon: 1000 }) });

test.each([
  [
    "plant.shifts.day is never on",
    alone({ shift: "day" }, { shifts: { day: { period: 24, on: [[6, 6]] } } }),
  ],
  [
    "plant.shifts.day.on[0] must start within the period (24)",
    alone({}, { shifts: { day: { period: 24, on: [[360, 840]] } } }),
  ],
  ["m.atShiftEnd needs a machine with shift", alone({ atShiftEnd: "finish" })],
  [
    "it starts with no spare and nothing supplies it",
    alone({ ...fails, spare: "b" }, { buffers: { b: {} } }),
  ],
  ["m has both causes and life", alone({ ...fails, causes: { jam: fails } })],
  ["m has no lot to scrap", alone({ cycle: undefined, maxRate: 1, ...fails, interrupted: "scrap" })],
  [
    "m.operator needs a machine with cycle",
    alone({ cycle: undefined, maxRate: 1, operator: "c" }, { crews: { c: { size: 1 } } }),
  ],
  [
    "Only machines with a cycle time may form a loop",
    alone({ cycle: undefined, maxRate: 1, from: "b", to: "b" }, { buffers: { b: {} } }),
  ],
  ['b.delay cannot go with the rate of "d"', { ...stock, buffers: { b: { delay: 1 } } }],
  ['route[0].at must name a machine, got "n"', oneStep({}, { at: "n" })],
  ["route[0].to must add up to 1, got 0.9", oneStep({}, { to: { m: 0.2, out: 0.7 } })],
  ['route[0] ("m") has no way out', oneStep({}, { to: "m" })],
  ["m.to cannot be given for a machine on a product's route", oneStep({ to: "out" })],
  ["route[0].delay cannot go with a queue of 0", oneStep({ queue: 0 }, { delay: 1 })],
  ["it takes a lot of 3, but at most 2 jobs can wait", oneStep({ queue: 2, lot: 3 }, { delay: 1 })],
  [
    "oven can never start: it takes a lot of 4, but at most 3",
    shop({ m: { ...m, count: 2 }, oven: { ...m, lot: 4, queue: 1 } }, [{ at: "m" }, { at: "oven" }]),
  ],
  ['a job of "p" would take more than 1000000 steps', oneStep({}, { to: { m: 1 - 1e-12, out: 1e-12 } })],
  [
    'holds 200000 jobs, which is the limit. Jobs come faster than they leave, and most wait for "m"',
    oneStep({}, {}, { size: 1000 }),
  ],
  ["s has no arrivals, so it brings jobs without end", oneStep({}, {}, { arrivals: undefined })],
  [
    /deadlock: (?=.*"a" waits for room in the queue of "b")(?=.*"b" waits for room in the queue of "a")/,
    shop({ a: { cycle: often, queue: 1 }, b: { cycle: often, queue: 1 } }, [
      { at: "a" },
      { at: "b" },
      { at: "a" },
    ]),
  ],
])("%s", (message, plant) => {
  expect(() => run(plant)).toThrow(message);
});

test("an oven may gather its load in the machines before it, and conwip can prevent a deadlock", () => {
  const tight = shop({ m: { ...m, count: 2 }, oven: { ...m, lot: 3, queue: 1 } }, [
    { at: "m" },
    { at: "oven" },
  ]);
  expect(run(tight).metrics.throughput).toBeGreaterThan(0.9);
  const loop = shop({ a: { cycle: often, queue: 1 }, b: { cycle: often, queue: 1 } }, [
    { at: "a" },
    { at: "b" },
    { at: "a" },
  ]);
  expect(run(loop, conwip({ limit: 3 })).metrics.throughput).toBeGreaterThan(0.4);
});

const twoCauses = alone({ causes: { jam: fails, wear: fails } });
const rule = (act) => definePolicy((plant) => () => act(plant));

test.each([
  [
    'cause must name a cause of a machine, got "jma". Did you mean "jam"?',
    twoCauses,
    ageReplacement({ age: 1, cause: "jma" }),
  ],
  ['ageReplacement needs a cause, as "m" has several', twoCauses, ageReplacement({ age: 1 })],
  ['m.maintain() has no cause "belt"', twoCauses, rule((plant) => plant.machine("m").maintain("belt"))],
  [
    'options has no "afterCylce"',
    alone(fails),
    rule((plant) => plant.machine("m").maintain({ afterCylce: true })),
  ],
  [
    '"m" is a group of 2 machines. Ask one of them',
    alone({ count: 2 }),
    rule((plant) => plant.machine("m").isUp()),
  ],
  ["dispatch.by needs a machine on a product's route", alone({}), dispatch({ by: "dueDate" })],
  ["needs a buffer that a machine with several operations fills", alone({}), clearing({ levels: 1 })],
  ["reorder would order without pause", stock, reorder({ below: 1, upTo: 1 })],
  [
    "must return one of those that it is given",
    oneStep(),
    rule((plant) => plant.machine("m").choose(() => 0)),
  ],
])("%s", (message, plant, policy) => {
  expect(() => run(plant, policy)).toThrow(message);
});
