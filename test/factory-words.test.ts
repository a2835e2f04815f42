// Each word of a factory, with its metrics and events, on a plant that can be followed on paper.
import { definePolicy, fixed, reorder } from "hedgeline";
import { describe, expect, test } from "vitest";
import { trace } from "./support/trace.ts";

const shifts = { day: { period: 10, on: [[0, 5]] } };
const at = (...times) => times.map((time) => ({ time }));
const failsAt = (age, repair, more = {}) => ({
  life: fixed(age),
  repair: fixed(repair),
  ageing: "calendar",
  ...more,
});

describe("shifts", () => {
  test("a flow stops for holidays, and works extra hours", () => {
    const day = { ...shifts.day, holidays: [[10, 20]], extra: [[7, 8]] };
    const { metrics, times } = trace({ shifts: { day }, machines: { m: { maxRate: 2, shift: "day" } } }, 29);
    expect([times("m", "working"), times("m", "off")]).toEqual([
      [0, 7, 20],
      [5, 8, 25],
    ]);
    expect(metrics).toMatchObject({
      "m.availability": 1,
      "m.failures": 0,
      throughput: expect.closeTo(22 / 29, 8),
    });
  });

  test("demand and sources come only on shift", () => {
    const { metrics, times } = trace(
      {
        shifts,
        buffers: { stock: { initial: 50 } },
        demands: {
          steady: { from: "stock", rate: 1, shift: "day" },
          callers: { from: "stock", arrivals: fixed(3), shift: "day" },
        },
        sources: { van: { arrivals: fixed(4), to: "stock", shift: "day" } },
      },
      20,
    );
    expect([metrics["steady.demanded"], times("callers", "demand"), times("van", "arrival")]).toEqual([
      10,
      [3, 11, 14],
      [4, 13],
    ]);
  });

  test.each([
    [undefined, 6],
    ["fitter", 10],
  ])("a machine fails by the calendar off shift, and with the crew %s is mended from %i", (crew, time) => {
    const plant = {
      shifts,
      machines: { m: failsAt(6, 2, { shift: "day", crew }) },
      crews: { fitter: { size: 1, shift: "day" } },
    };
    expect(trace(plant, 13).times("m", "repair")).toEqual([time]);
  });

  test("overtime is measured, for a machine and for a crew", () => {
    const late = { shift: "day", atShiftEnd: "finish" };
    const machines = { m: { cycle: fixed(3), ...late }, pump: failsAt(4, 3, { crew: "fitter" }) };
    expect(trace({ shifts, machines, crews: { fitter: { size: 1, ...late } } }, 10).metrics).toMatchObject({
      "m.overtime": 0.1,
      "fitter.overtime": 0.2,
      "fitter.utilisation": expect.closeTo(3 / 7, 8),
    });
  });
});

describe("crews and spares", () => {
  test("a crew takes the highest priority first, and finishes what it has begun", () => {
    const stop = (age, priority) => failsAt(age, 10, { crew: "fitter", priority });
    const machines = { first: stop(1, -1), low: stop(2, 0), high: stop(3, 1), later: stop(2.5, 0) };
    const { times } = trace({ machines, crews: { fitter: { size: 1 } } }, 45);
    // The urgent one fails again at 24, and so goes ahead of the last once more.
    expect(Object.keys(machines).map((name) => times(name, "repair")[0])).toEqual([1, 21, 11, 41]);
  });

  test("a machine that waits for a spare holds no fitter, and lowers the position", () => {
    const plant = {
      machines: {
        needy: failsAt(10, 2, { crew: "fitter", spare: "shelf", costs: { downtime: 3 } }),
        other: failsAt(11, 4, { crew: "fitter" }),
      },
      crews: { fitter: { size: 1 } },
      buffers: { shelf: {} },
      suppliers: { maker: { to: "shelf", leadTime: 4, orderCost: 5 } },
    };
    const { metrics, times } = trace(plant, 20, reorder({ below: 0, upTo: 0 }));
    expect([times("maker", "delivery"), times("other", "repair"), times("needy", "repair")]).toEqual([
      [14],
      [11],
      [15],
    ]);
    expect(metrics).toMatchObject({
      "needy.waitingForSpare": 0.2,
      "needy.waiting": 0.05,
      "needy.availability": 0.65,
      "maker.onOrder": 0.2,
      cost: 5 + 3 * 7,
    });
  });

  test("an operator is wanted for loading and for repairs", () => {
    const stages = [{ time: fixed(1), operator: "hand" }, { time: fixed(3) }];
    const plant = {
      machines: { m: { stages }, pump: failsAt(3, 7, { crew: "hand" }) },
      crews: { hand: { size: 1 } },
    };
    const { metrics, times } = trace(plant, 15);
    expect([times("m", "cycle"), metrics["m.waitingForOperator"]]).toEqual([
      [4, 14],
      expect.closeTo(7 / 15, 8),
    ]);
  });

  test.each([
    [{ afterCycle: true }, 4],
    [undefined, 1],
  ])("maintain(%j) begins at %i", (options, time) => {
    const policy = definePolicy(
      (plant) =>
        function* () {
          yield 1;
          plant.machine("m").maintain(options);
        },
    );
    const { times } = trace({ machines: { m: { cycle: fixed(4), maintenance: fixed(1) } } }, 10, policy);
    expect(times("m", "maintenance")).toEqual([time]);
  });
});

describe("material", () => {
  test("a group adds up its counts, and averages its shares", () => {
    const plant = {
      machines: { m: { count: 2, cycle: fixed(2), from: "rack", ...failsAt(8, 1) } },
      buffers: { rack: { initial: 3 } },
    };
    expect(trace(plant, 10).metrics).toMatchObject({
      "m.throughput": 0.3,
      "m.failures": 2,
      "m.working": 0.3,
      "m.repair": 0.1,
    });
  });

  test.each([
    ["flows", { maxRate: 1 }],
    ["parts", { cycle: fixed(1) }],
  ])("an assembly of %s takes its ratios", (_, work) => {
    const plant = {
      machines: { m: { ...work, from: { bolts: 4, plates: 1 }, to: "sold" } },
      buffers: { bolts: { initial: 12 }, plates: { initial: 5 } },
      exits: { sold: { price: 10, cost: 1 } },
    };
    expect(trace(plant, 10).metrics).toMatchObject({
      "sold.throughput": 0.3,
      "bolts.finalLevel": 0,
      "plates.finalLevel": 2,
      revenue: -30,
      exitCost: 3,
    });
  });

  test("a flow is split in its shares, and has a lead time by Little's law", () => {
    const plant = {
      machines: {
        fill: { maxRate: 4, to: "tank" },
        m: { maxRate: 4, from: "tank", to: { good: 0.75, bad: 0.25 } },
      },
      buffers: { tank: { initial: 6 } },
      exits: { good: {}, bad: {} },
    };
    expect(trace(plant, 10).metrics).toMatchObject({
      "good.throughput": 3,
      throughput: 4,
      wip: 6,
      leadTime: 1.5,
    });
  });

  test("a delay takes a place, and what finds none is lost", () => {
    const plant = {
      sources: { van: { arrivals: at(0, 1, 2, 4), to: "belt" } },
      buffers: { belt: { capacity: 2, delay: 3 } },
      machines: { m: { cycle: fixed(1), from: "belt" } },
    };
    const { metrics, times } = trace(plant, 10);
    expect([times("m", "cycle"), times("van", "lost")]).toEqual([[4, 5, 8], [2]]);
    expect(metrics).toMatchObject({ "van.arrived": 4, "van.lost": 1, leadTime: 4, wip: 1.2 });
  });

  test.each(["material", "jobs"])("an oven of %s waits from when it is free with its least load", (kind) => {
    // Two are there at 1 and wait until 3. Two more are there at 5, but the oven is free only at 7. Three start at once.
    const arrivals = at(0, 1, 4, 5, 14, 14.5, 15);
    const oven = { cycle: fixed(4), lot: { min: 2, max: 3, wait: 2 } };
    const plant =
      kind === "jobs"
        ? {
            machines: { oven },
            products: { p: { route: [{ at: "oven" }] } },
            sources: { s: { arrivals, product: "p" } },
          }
        : {
            machines: { oven: { ...oven, from: "rack" } },
            buffers: { rack: {} },
            sources: { s: { arrivals, to: "rack" } },
          };
    expect(trace(plant, 20).times("oven", "cycle")).toEqual([7, 13, 19]);
  });

  test("a set-up has its time by the pair, its cost and its operator", () => {
    const setup = (last, next) => (`${last.name} ${next.name}` === "a b" ? 2 : 0);
    const m = {
      cycle: fixed(1),
      operations: { a: {}, b: {} },
      setup,
      setupOperator: "setter",
      costs: { setup: 7 },
    };
    const policy = definePolicy(
      (plant) => () => plant.machine("m").switchTo(plant.reviewEvery(4.5) === 1 ? "b" : "a"),
    );
    const plant = {
      machines: { m },
      shifts: { late: { period: 10, on: [[6, 10]] } },
      crews: { setter: { size: 1, shift: "late" } },
    };
    const { metrics, times } = trace(plant, 10, policy);
    expect(times("m", "cycle")).toEqual([1, 2, 3, 4, 5, 9, 10]);
    expect(metrics).toMatchObject({
      "m.setups": 1,
      "m.setup": 0.2,
      "m.waitingForOperator": 0.1,
      setupCost: 7,
    });
  });
});

describe("jobs", () => {
  test("lead times and lateness, by product and by exit", () => {
    const product = (to, dueIn) => ({ route: [{ at: "m", to }], dueIn });
    const plant = {
      machines: { m: { cycle: fixed(2) } },
      products: { p: product("good", 5), q: product("bad", undefined) },
      sources: { s: { arrivals: ["p", "q", "p", "p"].map((product) => ({ time: 1, product })) } },
      exits: { good: {}, bad: {} },
    };
    const { metrics } = trace(plant, 10);
    expect(metrics).toMatchObject({
      throughput: 0.4,
      leadTime: 5,
      leadTime95: 8,
      "p.leadTimeMedian": 6,
      "p.wip": 1.6,
      "bad.leadTime": 4,
      "m.queue": 1.2,
      onTime: expect.closeTo(1 / 3, 8),
      "good.tardiness": expect.closeTo(4 / 3, 8),
    });
    expect(metrics).not.toHaveProperty(["q.onTime"]);
  });

  test("a job that a failure scraps is in neither throughput nor lead time", () => {
    const plant = {
      machines: { m: { cycle: fixed(4), ...failsAt(6, 1), interrupted: "scrap" } },
      products: { p: { route: [{ at: "m" }] } },
      sources: { s: { arrivals: at(0, 0), product: "p" } },
    };
    const { metrics, steps } = trace(plant, 10);
    expect(metrics).toMatchObject({ throughput: 0.1, leadTime: 4, wip: 1, "m.scrapped": 1 });
    expect(steps.map(({ next }) => next)).toEqual(["", "scrap"]);
  });
});
