import { hedgingPoint } from "@hedgeline/policies";
import { fixed, simulate, totalCost } from "@hedgeline/sim-core";
import { expect, test } from "vitest";

// Who goes first at a shared buffer, as docs/reference/scenario.md states it. The values were worked out on paper.
const metricsOf = (plant, policy) =>
  simulate({ plant, policy, objective: totalCost({ horizon: 10 }) }).metrics;

test.each([
  ["before a machine, if it can be backlogged", { backlogCost: 1 }, 1],
  ["in proportion with a machine, if it is lost", {}, 4 / 3],
])("demand is served %s", (_, stock, packed) => {
  const metrics = metricsOf({
    machines: { saw: { maxRate: 2, to: "stock" }, packer: { maxRate: 2, from: "stock" } },
    buffers: { stock },
    demands: { trade: { from: "stock", rate: 1 } },
  });
  expect(metrics["packer.throughput"]).toBeCloseTo(packed, 12);
});

test.each([
  ["a full buffer", { capacity: 0 }, undefined],
  ["a held level", {}, hedgingPoint({ level: 0 })],
])("flow machines share the room in %s in proportion", (_, stock, policy) => {
  const machines = { slow: { maxRate: 1, to: "stock" }, fast: { maxRate: 3, to: "stock" } };
  const metrics = metricsOf(
    { machines, buffers: { stock }, demands: { trade: { from: "stock", rate: 2 } } },
    policy,
  );
  expect(metrics["fast.throughput"]).toBeCloseTo(1.5, 12);
});

test("of two waiting cycle machines, the one listed first gets the part", () => {
  const drill = { cycle: fixed(0.5), from: "wip" };
  const machines = { saw: { cycle: fixed(1), to: "wip" }, west: drill, east: drill };
  const metrics = metricsOf({ machines, buffers: { wip: {} } });
  expect([metrics["west.throughput"], metrics["east.throughput"]]).toEqual([0.9, 0]);
});

test("orders due together are served as listed, and salvage empties the buffer", () => {
  const firm = { from: "stock", due: 5, quantity: 2, price: 20 };
  const last = { from: "stock", due: 5, quantity: 2, price: 10, salvage: 1 };
  const plant = { machines: { saw: { maxRate: 1, to: "stock" } }, buffers: { stock: {} } };
  expect(metricsOf({ ...plant, demands: { firm, last } }).revenue).toBe(-61);
  expect(metricsOf({ ...plant, demands: { last, firm } }).revenue).toBe(-23);
});

test("a backlogged unit counts as sold when it is demanded, and not as filled", () => {
  const metrics = metricsOf({
    machines: { saw: { maxRate: 1, to: "stock" } },
    buffers: { stock: { backlogCost: 0 } },
    demands: { trade: { from: "stock", rate: 2, price: 1 } },
  });
  expect([metrics.revenue, metrics.fillRate]).toEqual([-20, 0]);
});
