import { conwip, kanban } from "@hedgeline/policies";
import { expect, test } from "vitest";
import { averageCost, fixed, simulate, totalCost } from "../../src/index.ts";
import { exp, near, replicate } from "./replication.ts";

const stock = { stock: { backlogCost: 1 } };
const sales = (rate) => ({ from: "stock", rate });

test.each([
  [
    "two finishers that share a feeder",
    {
      machines: {
        feeder: { maxRate: 10, to: "wip" },
        small: { maxRate: 4, from: "wip", to: "stock" },
        large: { maxRate: 7, from: "wip", to: "stock" },
      },
      buffers: { wip: { capacity: 5 }, ...stock },
      demands: { sales: sales(10) },
    },
  ],
  [
    "0.3 against 0.1 and 0.2",
    {
      machines: { one: { maxRate: 0.3, to: "stock" } },
      buffers: stock,
      demands: { a: sales(0.1), b: sales(0.2) },
    },
  ],
  [
    "three thirds against 1",
    {
      machines: Object.fromEntries(["a", "b", "c"].map((name) => [name, { maxRate: 1 / 3, to: "stock" }])),
      buffers: stock,
      demands: { sales: sales(1) },
    },
  ],
])("a balanced plant meets all its demand: %s", (_, plant) => {
  expect(replicate(plant, 100).metrics).toMatchObject({ fillRate: 1, cost: 0 });
});

test.each([1, 60])("a CONWIP limit of 4 releases no fifth part, in units of %d", (unit) => {
  const plant = {
    machines: {
      saw: { cycle: exp(unit), to: "wip" },
      lathe: { cycle: exp(3 * unit), from: "wip", to: "stock" },
    },
    buffers: { wip: { holdingCost: 1 }, stock: {} },
    demands: { sales: sales(0.7 / unit) },
  };
  const { metrics, events } = replicate(
    plant,
    averageCost({ horizon: 1e5 * unit }),
    conwip({ limit: 4 }).setup,
  );
  // An independent program gives 2.4113, and a run this long has a standard error of 0.004.
  expect(Math.abs(metrics.cost - 2.4113)).toBeLessThan(0.016);
  const levels = events.filter(({ subject, kind }) => subject === "wip" && kind === "level");
  const lasting = levels.filter(({ time }, i) => levels[i + 1]?.time > time);
  expect(lasting.reduce((most, { value }) => Math.max(most, value), 0)).toBe(3);
});

test.each([1, 1 / 60, 1 / 1440, 60])(
  "parts finished at the due time count, with a minute of %d",
  (minute) => {
    const plant = {
      machines: {
        press: { cycle: fixed(minute), to: "pressed" },
        cell: { cycle: fixed(minute), to: "shelf" },
      },
      buffers: { pressed: { capacity: 100 }, shelf: {} },
      demands: {
        order: { from: "pressed", due: 50 * minute, quantity: 50, shortageCost: 100 },
        customers: { from: "shelf", arrivals: fixed(2 * minute), size: 2 },
      },
    };
    const { metrics } = replicate(plant, 4800 * minute, kanban({ cards: { shelf: 2 } }).setup);
    expect(metrics).toMatchObject({ cost: 0, fillRate: 1 });
  },
);

test("ties with failures hold over a hundred thousand lives", () => {
  // Seven cycles and a repair take 10 minutes, and the last part is finished at the horizon.
  const minute = 1 / 60;
  const plant = {
    machines: { press: { cycle: fixed(minute), life: fixed(7 * minute), repair: fixed(3 * minute) } },
  };
  const horizon = (1e6 + 7) * minute;
  const { cost, metrics } = simulate({ plant, objective: totalCost({ horizon }) });
  expect([cost, metrics["press.failures"], Math.round(metrics.throughput * horizon)]).toEqual([
    0, 100_001, 700_007,
  ]);
});

test("a machine that is all but instant still moves all its material", () => {
  const plant = {
    machines: { pump: { maxRate: 1e7, to: "stock", life: fixed(90), repair: fixed(10), ageing: "calendar" } },
    buffers: { stock: { capacity: 20, initial: 20 } },
    demands: { sales: sales(1) },
  };
  // Each repair draws the stock down to 10: 50 units times time in every 100.
  const { metrics } = replicate(plant, 1e5 + 50);
  expect(metrics["pump.throughput"]).toBeCloseTo(1, 5);
  expect(metrics["stock.level"]).toBeCloseTo(20 - (1000 * 50) / (1e5 + 50), 4);
  expect(metrics).toMatchObject(near({ fillRate: 1 }));
});
