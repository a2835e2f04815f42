import { describe, expect, test } from "vitest";
import { averageCost, definePolicy, describePlant, fixed, Simulation, totalCost } from "../../src/index.ts";
import { begin, exp, flatOut, near, replicate, upTo } from "./replication.ts";

const press = { maxRate: 2, to: "stock", life: exp(10), repair: exp(2), ageing: "calendar" };
const shop = {
  machines: { press },
  buffers: { stock: { holdingCost: 1, backlogCost: 5 } },
  demands: { d: { from: "stock", rate: 1 } },
};
const pair = (a, b, capacity) => ({
  machines: { a: { to: "wip", ...a }, b: { from: "wip", ...b } },
  buffers: { wip: { capacity } },
});
const breaks = (life, repair, ageing) => ({ life: fixed(life), repair: fixed(repair), ageing });

describe("1. events are totally ordered", () => {
  test("at one instant: cycle ends, failures, demand, then the policy", () => {
    const plant = {
      machines: { pump: breaks(2, 5), m: { cycle: fixed(2), to: "stock" } },
      buffers: { stock: {} },
      demands: { d: { from: "stock", arrivals: fixed(2) } },
    };
    let seen = null;
    const { events, metrics } = replicate(plant, 3, (control) => () => {
      if (!control.isBefore(2)) seen = [control.machine("pump").isUp(), control.buffer("stock").level];
    });
    const order = events
      .map(({ kind }) => kind)
      .filter((kind) => ["cycle", "failure", "demand"].includes(kind));
    expect(order).toEqual(["cycle", "failure", "demand"]);
    expect(metrics["d.short"]).toBe(0);
    expect(seen).toEqual([false, 0]);
  });

  test("equal events keep the order in which they were scheduled", () => {
    const names = ["e", "b", "d", "a", "c", "g", "f"];
    const { events } = replicate(
      { machines: Object.fromEntries(names.map((name) => [name, breaks(2, 1)])) },
      9,
    );
    expect(events.filter(({ kind }) => kind === "failure").map(({ subject }) => subject)).toEqual([
      ...names,
      ...names,
      ...names,
    ]);
  });

  test("time cannot be run back", () => {
    const { simulation } = begin(shop, 100);
    simulation.runUntil(50);
    expect(() => simulation.runUntil(20)).toThrow(/50/);
    expect(simulation.time).toBe(50);
  });
});

describe("2. a failure belongs to the machine", () => {
  const slow = { cycle: fixed(100) };
  test.each([
    ["starved", (own) => pair(slow, { cycle: fixed(1), ...own }, 0), "b", flatOut],
    ["blocked", (own) => pair({ cycle: fixed(1), ...own }, slow, 0), "a", flatOut],
    ["idle", (own) => pair({ maxRate: 1, ...own }, slow, 1), "a", (plant) => () => plant.machine("a").idle()],
  ])("while %s it fails by the calendar, and not by operation", (state, plantWith, name, setup) => {
    const { times } = replicate(plantWith(breaks(5, 2, "calendar")), 10, setup);
    expect(times(name, "failure")).toEqual([5]);
    expect(times(name, state).at(-1)).toBe(7);
    expect(replicate(plantWith(breaks(5, 2, "operating")), 10, setup).times(name, "failure")).toEqual([]);
  });

  test("interrupted work resumes", () => {
    const { times } = replicate({ machines: { m: { cycle: fixed(3), ...breaks(4, 2) } } }, 14);
    expect(times("m", "failure")).toEqual([4, 10]);
    expect(times("m", "cycle")).toEqual([3, 8, 13]);
  });
});

describe("3. material is conserved", () => {
  test("a blocked part survives its machine's failure, and is not worked again", () => {
    // a is blocked from 2, and down from 3 to 13. b takes the part at 6.
    const { times } = replicate(
      pair({ cycle: fixed(1), ...breaks(3, 10, "calendar") }, { cycle: fixed(5) }, 0),
      14.5,
    );
    expect(times("a", "cycle")).toEqual([1, 2, 14]);
    expect(times("b", "cycle")).toEqual([6, 11]);
  });

  test("a part finished at the instant of a failure counts once", () => {
    const { times } = replicate(pair({ cycle: fixed(1), ...breaks(2, 1) }, { cycle: fixed(1) }, 0), 6.5);
    expect(times("a", "cycle")).toEqual([1, 2, 4, 5]);
    expect(times("b", "cycle")).toEqual([2, 3, 5, 6]);
  });
});

describe("4. rounding decides nothing", () => {
  test("a level that reaches a bound is exactly on it", () => {
    const unreliable = (maxRate) => ({ maxRate, life: exp(3), repair: exp(3) });
    const { events } = replicate(pair(unreliable(0.7), unreliable(0.6), 0.3), 3000);
    const levels = events.filter(({ kind }) => kind === "level").map(({ value }) => value);
    expect(new Set(levels.filter((level) => level < 1e-9 || level > 0.3 - 1e-9))).toEqual(new Set([0, 0.3]));
  });

  test.each([
    [0.1, 1, 10],
    [0.1, 0.3, 3],
    [0.1, 1000, 10_000],
    [0.7, 7, 10],
  ])("cycles of %d until %d make %d parts", (cycle, horizon, parts) => {
    const plant = {
      machines: { m: { cycle: fixed(cycle), to: "done", costs: { cycle: 1 } } },
      buffers: { done: {} },
    };
    expect(replicate(plant, horizon).metrics).toMatchObject({ "done.finalLevel": parts, cost: parts });
  });

  test("ten cycles of 0.1 meet an order due at 1", () => {
    for (const [due, quantity] of [
      [1, 10],
      [0.3, 3],
    ]) {
      const plant = {
        machines: { m: { cycle: fixed(0.1), to: "done" } },
        buffers: { done: {} },
        demands: { d: { from: "done", due, quantity } },
      };
      expect(replicate(plant, 2).metrics["d.short"]).toBe(0);
    }
  });

  test("a cycle that ends with the life is finished before the repair", () => {
    const { times } = replicate({ machines: { m: { cycle: fixed(40), ...breaks(40, 0.1) } } }, 200);
    expect(times("m", "cycle")).toEqual(near([40, 80.1, 120.2, 160.3]));
    const tenths = replicate({ machines: { m: { cycle: fixed(0.1), ...breaks(0.3, 1) } } }, 2);
    expect(tenths.times("m", "cycle")).toEqual(near([0.1, 0.2, 0.3, 1.4, 1.5, 1.6]));
  });

  test("lots of 0.1 make up a lot of 1", () => {
    const { times } = replicate(pair({ cycle: fixed(1), lot: 0.1 }, { cycle: fixed(1), lot: 1 }, 1), 35);
    expect(times("b", "cycle")).toEqual([11, 21, 31]);
  });
});

describe("5. warm-up resets statistics, never state", () => {
  test("the path is the same, and the cost is that of its later part", () => {
    const total = (horizon) => replicate(shop, horizon, upTo(3, "press"));
    const warmed = replicate(shop, averageCost({ horizon: 300, warmup: 100 }), upTo(3, "press"));
    expect(warmed.times("press", "failure")).toEqual(total(300).times("press", "failure"));
    expect(warmed.metrics.cost * 200).toEqual(near(total(300).metrics.cost - total(100).metrics.cost));
  });

  test("a run paused and read has the events of an unbroken one", () => {
    const { simulation, events } = begin(shop, 300, upTo(3, "press"));
    for (let time = 0; time < 300; time += 0.7) {
      simulation.runUntil(time);
      simulation.result();
    }
    simulation.run();
    expect(events).toEqual(replicate(shop, 300, upTo(3, "press")).events);
  });
});

describe("6. every source of randomness has its own stream", () => {
  const failures = (...given) => replicate(...given).times("press", "failure");
  const alone = () => failures(shop, 300);

  test("policies meet the same failures, even one that draws numbers", () => {
    const dithering = (plant) => () => {
      plant.reviewEvery(1);
      plant.machine("press").produce(2 * plant.random("press").uniform());
    };
    expect(alone().length).toBeGreaterThan(10);
    expect(failures(shop, 300, upTo(3, "press"))).toEqual(near(alone()));
    expect(failures(shop, 300, dithering)).toEqual(near(alone()));
  });

  test("a twin added in front draws its own, and leaves the first alone", () => {
    const { times } = replicate({ ...shop, machines: { twin: press, press } }, 300);
    expect(times("press", "failure")).toEqual(near(alone()));
    expect(times("twin", "failure")[0]).not.toBe(alone()[0]);
  });

  test("seed and replication are not interchangeable", () => {
    const firsts = [
      [1, 2],
      [2, 1],
      [1, 1],
      [2, 2],
      [0, 3],
    ].map(([seed, replication]) => failures(shop, 300, flatOut, { seed, replication })[0]);
    expect(new Set(firsts).size).toBe(5);
  });

  test("first draws of neighbouring replications are independent", () => {
    const plant = { machines: { m: { life: exp(1), repair: fixed(100) } } };
    const simulation = new Simulation({ model: describePlant(plant), objective: totalCost({ horizon: 50 }) });
    const policy = definePolicy(flatOut);
    const count = 10_000;
    const quarters = Array.from({ length: 2 * count }, (_, replication) => {
      simulation.start({ policy, seed: 1, replication });
      simulation.run();
      return Math.floor(4 * Math.exp(-50 * simulation.result().metrics["m.availability"]));
    });
    const cells = Array(16).fill(0);
    for (let i = 0; i < count; i++) cells[4 * quarters[2 * i] + quarters[2 * i + 1]]++;
    // The 99.9% point of chi-squared with 15 degrees of freedom.
    expect(cells.reduce((sum, seen) => sum + (seen - count / 16) ** 2 / (count / 16), 0)).toBeLessThan(37.7);
  });
});

describe("7. waiting for a crew is not repair", () => {
  const pumps = (size) => ({
    machines: {
      a: { ...breaks(2, 4), crew: "fitters" },
      b: { ...breaks(3, 4), crew: "fitters", costs: { downtime: 1 } },
    },
    crews: { fitters: { size } },
  });

  test("with one fitter", () => {
    // a is repaired from 2 to 6 and waits from 8; b waits from 3 and is repaired from 6.
    expect(replicate(pumps(1), 10).metrics).toMatchObject(
      near({
        "a.waiting": 0.2,
        "a.repair": 0.4,
        "b.waiting": 0.3,
        "b.repair": 0.4,
        "fitters.utilisation": 0.8,
        "fitters.queue": 0.5,
        cost: 7,
      }),
    );
  });

  test("with none", () => {
    expect(replicate(pumps(0), 10).metrics).toMatchObject(
      near({
        "a.waiting": 0.8,
        "a.repair": 0,
        "b.failures": 1,
        "fitters.utilisation": 0,
        "fitters.queue": 1.5,
      }),
    );
  });
});
