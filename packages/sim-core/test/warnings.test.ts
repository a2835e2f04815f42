import { describe, expect, test } from "vitest";
import {
  averageCost,
  bernoulliModes,
  describePlant,
  exponential,
  fixed,
  plantWarnings,
  totalCost,
} from "../src/index.ts";

const exp = (mean) => exponential({ mean });
const failing = { life: exp(90), repair: exp(10) };
const stock = { backlogCost: 1 };
const warn = (plant, objective = averageCost({ horizon: 1000 })) =>
  plantWarnings({ model: describePlant(plant), objective });
const alone = (machine) => ({ machines: { m: { to: "stock", ...machine } } });
const selling = ({ machines, buffers, ...rest }, demand) => ({
  machines,
  buffers: { stock, ...buffers },
  demands: { d: { from: "stock", ...demand } },
  ...rest,
});
const threeModes = {
  good: { capacity: 1, sojourn: exp(6), next: { worn: 0.5, down: 0.5 } },
  worn: { capacity: 0.5, sojourn: exp(4), next: { down: 1 } },
  down: { capacity: 0, sojourn: exp(2), next: { good: 1 } },
};
const wearing = {
  afterCycle: [
    [0.5, 0.5],
    [0, 1],
  ],
  yield: [0.9, 0.6],
};

describe("rule 9: demand above the long-run capacity gets a warning with both rates, and demand below it none", () => {
  test.each([
    ["one machine", 9, alone({ maxRate: 10, ...failing })],
    ["a cycle machine", 1.8, alone({ cycle: exp(2), lot: 4, ...failing })],
    ["Bernoulli steps", 4, alone({ maxRate: 5, modes: bernoulliModes({ up: 0.8, step: 0.1 }) })],
    // Per round: 6 at full speed, 2 at half speed, 2 down.
    ["three modes", 7, alone({ maxRate: 10, modes: threeModes })],
    // Half speed makes the worn mode last twice as long: 8 of 12.
    ["three modes that age by output", 8, alone({ maxRate: 12, modes: threeModes, ageing: "output" })],
    // 6 / (1 + 0.2) beats 10 / (1 + 2).
    [
      "a machine that does best at part speed",
      5,
      alone({
        maxRate: 10,
        repair: exp(2),
        failureRate: [
          { upTo: 6, rate: 0.1 },
          { upTo: 10, rate: 1 },
        ],
      }),
    ],
    // A stop of 1 just before each failure.
    [
      "quick planned stops",
      9,
      alone({ maxRate: 10, life: fixed(9), repair: fixed(9), maintenance: fixed(1) }),
    ],
    ["yield that wears for good", 6, alone({ cycle: fixed(1), lot: 10, condition: wearing })],
    [
      "yield that maintenance restores",
      9,
      alone({ cycle: fixed(1), lot: 10, condition: wearing, maintenance: fixed(0) }),
    ],
    [
      "a parallel group",
      12,
      { machines: { a: { maxRate: 10, to: "stock", ...failing }, b: { maxRate: 3, to: "stock" } } },
    ],
    [
      "a parallel group behind a bottleneck",
      4,
      {
        machines: {
          a: { maxRate: 3, from: "wip", to: "stock" },
          b: { maxRate: 3, from: "wip", to: "stock" },
          first: { maxRate: 4, to: "wip" },
        },
        buffers: { wip: {} },
      },
    ],
    [
      "an assembly",
      2,
      {
        machines: {
          a: { maxRate: 3, to: "x" },
          b: { maxRate: 2, to: "y" },
          join: { maxRate: 9, from: ["x", "y"], to: "stock" },
        },
        buffers: { x: {}, y: {} },
      },
    ],
  ])("%s", (_, capacity, plant) => {
    expect(warn(selling(plant, { rate: capacity * 0.999 }))).toEqual([]);
    expect(warn(selling(plant, { rate: capacity + 0.25 }))).toEqual([
      expect.stringContaining(
        `must deliver ${capacity + 0.25} per unit of time, and at most ${capacity} can be made`,
      ),
    ]);
  });

  test("ageing that grows with speed", () => {
    // u / (1 + u^2) is greatest at u = 1.
    const plant = alone({ maxRate: 4, life: exp(1), repair: exp(1), ageing: (rate) => rate ** 2 });
    expect(warn(selling(plant, { rate: 0.4999 }))).toEqual([]);
    expect(warn(selling(plant, { rate: 0.51 }))[0]).toMatch(/at most 0\.50/);
  });

  test.each([
    ["arrivals", 12, { arrivals: exp(0.25), size: 3 }],
    [
      "a schedule",
      11,
      {
        rate: [
          { start: 0, rate: 1 },
          { start: 10, rate: 11 },
        ],
      },
    ],
    [
      "switching",
      13,
      { rate: { modes: { low: { rate: 4, sojourn: exp(1) }, high: { rate: 16, sojourn: exp(3) } } } },
    ],
  ])("demand as %s", (_, rate, demand) => {
    expect(warn(selling(alone({ maxRate: 10 }), demand))[0]).toContain(`must deliver ${rate} `);
    expect(warn(selling(alone({ maxRate: 14 }), demand))).toEqual([]);
  });

  test("two products that share a first stage", () => {
    const plant = {
      machines: {
        first: { maxRate: 5, to: "wip" },
        a: { maxRate: 4, from: "wip", to: "x" },
        b: { maxRate: 4, from: "wip", to: "y" },
      },
      buffers: { wip: {}, x: stock, y: stock },
      demands: { forX: { from: "x", rate: 3 }, forY: { from: "y", rate: 3 } },
    };
    expect(warn(plant)).toEqual([
      expect.stringMatching(/"wip" must deliver 6 .* at most 5 .*limited by "first"/),
    ]);
  });

  test("no slack is enough only without randomness", () => {
    expect(warn(selling(alone({ maxRate: 9 }), { rate: 9 }))).toEqual([]);
    expect(warn(selling(alone({ maxRate: 10, ...failing }), { rate: 9 }))).toHaveLength(1);
  });

  test("a crew of size 0 ends production", () => {
    const plant = { ...alone({ maxRate: 10, ...failing, crew: "none" }), crews: { none: { size: 0 } } };
    expect(warn(selling(plant, { rate: 1 }))[0]).toContain("at most 0 ");
  });

  test("lost sales and a finite horizon keep the cost bounded", () => {
    const plant = alone({ maxRate: 1 });
    expect(warn(selling({ ...plant, buffers: { stock: {} } }, { rate: 2 }))[0]).toContain("The rest is lost");
    expect(warn(selling(plant, { rate: 2 }), totalCost({ horizon: 10 }))).toEqual([]);
  });
});

test("an order due after the horizon is pointed out, and one due at it is not", () => {
  const plant = selling(alone({ maxRate: 1 }), { due: 10, quantity: 5 });
  expect(warn(plant, totalCost({ horizon: 10 }))).toEqual([]);
  expect(warn(plant, totalCost({ horizon: 9 }))).toEqual([
    expect.stringContaining("due at 10, after the horizon (9)"),
  ]);
});

test("loose ends are pointed out", () => {
  const plant = {
    machines: { a: { maxRate: 1, to: "full" }, b: { maxRate: 1, from: "empty" } },
    buffers: { full: { capacity: 1 }, empty: {}, spare: {} },
    crews: { fitters: { size: 1 } },
  };
  expect(warn(plant)).toEqual(
    ["full only fills", "empty starts empty", "spare is not connected", "fitters has no work"].map((text) =>
      expect.stringContaining(text),
    ),
  );
});
