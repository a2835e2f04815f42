// Small plants whose every event can be followed on paper.
import { dispatch, fixed } from "hedgeline";
import { describe, expect, test } from "vitest";
import { trace } from "./support/trace.ts";

describe("ManPy's examples", () => {
  test.each([
    ["pause", [3, 11, 14], 0.5],
    ["finish", [3, 6, 13, 16], 0.6],
  ])("at the end of a shift, %s", (atShiftEnd, ends, working) => {
    const plant = {
      shifts: { day: { period: 10, on: [[0, 5]] } },
      machines: { m: { cycle: fixed(3), shift: "day", atShiftEnd } },
    };
    const { metrics, times } = trace(plant, 20);
    expect(times("m", "cycle")).toEqual(ends);
    expect(metrics).toMatchObject({
      "m.working": expect.closeTo(working, 12),
      "m.off": expect.closeTo(1 - working, 12),
      "m.availability": 1,
    });
  });

  test.each([
    [false, 732],
    [true, 752],
  ])("with unloadsWhenDown %s, two machines and one fitter make %i parts", (unloadsWhenDown, parts) => {
    const both = { ageing: "calendar", crew: "fitter", unloadsWhenDown };
    const plant = {
      sources: { parts: { arrivals: fixed(0.5), to: "waiting" } },
      buffers: { waiting: { initial: 1 }, between: { capacity: 1 } },
      machines: {
        first: {
          ...both,
          cycle: fixed(0.25),
          from: "waiting",
          to: "between",
          life: fixed(60),
          repair: fixed(5),
        },
        second: { ...both, cycle: fixed(1.5), from: "between", life: fixed(40), repair: fixed(10) },
      },
      crews: { fitter: { size: 1 } },
    };
    expect(trace(plant, 1440).metrics.throughput * 1440).toBeCloseTo(parts, 5);
  });

  test.each([
    ["dueDate", [8, 12, 16]],
    ["priority", [19, 23, 13]],
  ])("three jobs, by %s at the first machine", (rule, ends) => {
    const route = (...steps) => ({ route: steps.map(([at, time]) => ({ at, cycle: fixed(time) })) });
    const arrivals = [
      { time: 0, product: "one", due: 100 },
      { time: 0, product: "two", due: 90 },
      { time: 0, product: "three", due: 110, priority: 1 },
    ];
    const plant = {
      machines: { m1: {}, m2: {}, m3: {} },
      products: {
        one: route(["m1", 1], ["m3", 3], ["m2", 2]),
        two: route(["m1", 2], ["m2", 4], ["m3", 6]),
        three: route(["m1", 10], ["m3", 3]),
      },
      sources: { orders: { arrivals } },
    };
    const { times } = trace(plant, 30, dispatch({ by: { m1: rule } }));
    expect(["one", "two", "three"].flatMap((product) => times(product, "leave"))).toEqual(ends);
  });
});

describe("what simulators differ on", () => {
  const day = (to) => ({ period: 10, on: [[0, to]] });

  test.each([
    // Both repairs take 5. The one begun at 2 has had 2 when the crew shrinks at 4, and goes on at 6.
    ["pause", 9],
    ["finish", 7],
  ])("when a crew shrinks, the work begun last is what must %s", (atShiftEnd, mended) => {
    const failsAt = (age) => ({ life: fixed(age), repair: fixed(5), crew: "fitters", ageing: "calendar" });
    const plant = {
      shifts: { short: day(4), long: day(10) },
      crews: { fitters: { size: { short: 1, long: 1 }, atShiftEnd } },
      machines: { late: failsAt(2), early: failsAt(1) },
    };
    const { times } = trace(plant, 9.5);
    expect([times("early", "working")[1], times("late", "working")[1]]).toEqual([6, mended]);
  });

  test.each([
    // The second cycle has had 2 of its 4 when the machine fails at 6, for 1.
    ["resume", [4, 9], []],
    ["restart", [4, 11], []],
    ["scrap", [4, 11], [6]],
  ])("interrupted work can %s", (interrupted, ends, scrapped) => {
    const m = { cycle: fixed(4), life: fixed(6), repair: fixed(1), interrupted };
    const { times } = trace({ machines: { m } }, 12);
    expect([times("m", "cycle"), times("m", "scrap")]).toEqual([ends, scrapped]);
  });

  test.each([
    [[[0, 10]]],
    [[[6, 16]]],
    [
      [
        [0, 0.1 + 0.2],
        [0.3, 7],
        [7, 10],
      ],
    ],
    [
      [
        [2, 8],
        [8, 2],
      ],
    ],
  ])("a shift round the clock never stops: %j", (on) => {
    const plant = { shifts: { all: { period: 10, on } }, machines: { m: { cycle: fixed(4), shift: "all" } } };
    const { times } = trace(plant, 22);
    expect([times("m", "cycle"), times("m", "off")]).toEqual([[4, 8, 12, 16, 20], []]);
  });

  test.each([
    [4.999, "pause", 12.999],
    [4.999, "finish", 7.999],
    [5, "finish", 13],
  ])("work that comes at %f, with the bell at 5 and %s, ends at %f", (time, atShiftEnd, end) => {
    const plant = {
      shifts: { day: day(5) },
      sources: { late: { arrivals: [{ time }], to: "rack" } },
      buffers: { rack: {} },
      machines: { m: { cycle: fixed(3), from: "rack", shift: "day", atShiftEnd } },
    };
    expect(trace(plant, 20).times("m", "cycle")).toEqual([end]);
  });

  test("a repair renews only its cause, and the other clocks stand meanwhile", () => {
    const causes = { jam: { life: fixed(3), repair: fixed(1) }, wear: { life: fixed(10), repair: fixed(2) } };
    const { times } = trace({ machines: { m: { causes, ageing: "calendar" } } }, 20);
    expect([times("m", "failure", "jam"), times("m", "failure", "wear")]).toEqual([[3, 7, 11, 17], [13]]);
  });

  test.each([
    ["a change of step or of product", fixed(1), 4],
    [
      "a change of product alone, if the function says so",
      (last, next) => +(last.product !== next.product),
      1,
    ],
  ])("a set-up follows %s, and none comes first", (_, setup, count) => {
    // The order of work is a, a#2, a, a#2, b.
    const arrivals = ["a", "a", "b"].map((product, i) => ({ time: 10 * i, product }));
    const plant = {
      machines: { m: { cycle: fixed(1), setup } },
      products: { a: { route: [{ at: "m" }, { at: "m" }] }, b: { route: [{ at: "m" }] } },
      sources: { orders: { arrivals } },
    };
    expect(trace(plant, 30).metrics["m.setups"]).toBe(count);
  });
});
