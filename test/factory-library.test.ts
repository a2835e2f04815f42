// Each value is exact, or was computed by an independent program and comes with the half-width of its 95% interval.
import { averageCost, problemOf, simulate } from "hedgeline";
import { expect, test } from "vitest";
import callOut from "../packages/scenarios/library/call-out.ts";
import cell from "../packages/scenarios/library/cell-on-shifts.ts";
import changeovers from "../packages/scenarios/library/changeovers.ts";
import jobShop from "../packages/scenarios/library/job-shop.ts";
import miniFab from "../packages/scenarios/library/mini-fab.ts";
import reorder from "../packages/scenarios/library/reorder.ts";
import rework from "../packages/scenarios/library/rework.ts";
import spares from "../packages/scenarios/library/spares.ts";
import twoShifts from "../packages/scenarios/library/two-shifts.ts";
import { simulatedMetrics } from "./support/simulated-metrics.ts";

function checksOf(scenario, policy, replications, settings = {}, times = {}) {
  const { model, objective } = problemOf(scenario, settings);
  const { policies, parameters } = scenario;
  const named = typeof policies === "function" ? policies({ ...parameters, ...settings }) : policies;
  return simulatedMetrics({ model, objective: { ...objective, ...times } }, named[policy], replications);
}

test.each([
  [2, 2, 1, 0.797662],
  [1, 0, 0, 0.654145],
  [1, 1, 0, 0.697088],
  [4, 1, 1, 0.851751],
])(
  "spares: %i places, %i belts and %i seals give Sachs's chain a throughput of %f",
  (places, belts, seals, exact) => {
    checksOf(
      spares,
      "oneForOne",
      20,
      { places, belts, seals },
      { horizon: 4e4 },
    )("throughput", exact, 0.0035);
  },
);

test("reorder: Law and Kelton's stock", () => {
  const check = checksOf(reorder, "today", 1000);
  check("cost", 118.85, 0.002, 0.13);
  check("orderCost", 88.45, 0.002, 0.13);
  check("holdingCost", 17.52, 0.005, 0.13);
  check("backlogCost", 12.87, 0.008, 0.13);
});

test("call-out: a fitter on site, and one called when both machines are down", () => {
  const availability = (metrics) => (metrics["north.availability"] + metrics["south.availability"]) / 2;
  checksOf(callOut, "onSite", 20, {}, { horizon: 5000 })(availability, 0.6, 0.0035);
  const check = checksOf(callOut, "whenBothAreDown", 20, {}, { horizon: 1e4 });
  check(availability, 5 / 11, 0.0035);
  check("cost", 100 / 11, 0.0035);
  check("visitLength", 1.25, 0.005);
});

test("job-shop: Law and Kelton's three products", () => {
  const check = checksOf(jobShop, "inTurn", 60);
  check("gear.leadTime", 4.451, 0.015, 0.042);
  check("plate.leadTime", 3.422, 0.005, 0.012);
  check("shaft.leadTime", 6.354, 0.012, 0.04);
  for (const [group, working, queue, halfWidth] of [
    ["cast", 0.72, 0.834, 0.02],
    ["lathe", 0.66, 0.643, 0.02],
    ["plane", 0.725, 0.885, 0.02],
    ["drill", 0.73, 0.984, 0.02],
    ["shape", 0.8, 2.444, 0.074],
  ]) {
    check(`${group}.working`, working, 0.003);
    check(`${group}.queue`, queue, 0.03, halfWidth);
  }
});

test("rework: Pritsker's inspection", () => {
  const check = checksOf(rework, "asIs", 5000);
  check((metrics) => 480 * metrics["packed.throughput"], 81.32, 0.001, 0.04);
  check("leadTime", 21.18, 0.004, 0.07);
  check("inspect.working", 0.9052, 0.001, 0.0004);
  check("adjust.working", 0.7487, 0.004, 0.0021);
});

test("changeovers: a round of 10 with two set-ups", () => {
  const { cost, metrics } = simulate({
    plant: changeovers.plant({ fails: false }),
    objective: averageCost({ horizon: 2000, warmup: 1000 }),
    policy: changeovers.policies.today,
  });
  expect(cost).toBeCloseTo(26.5, 8);
  expect(metrics).toMatchObject({
    "redTank.stock": expect.closeTo(10.5, 8),
    "blueTank.stock": expect.closeTo(12, 8),
    "mixer.setups": 200,
    backlogCost: expect.closeTo(0, 8),
  });
});

test("two-shifts: jams come by cutting time, and are cleared in 3 minutes", () => {
  const check = checksOf(twoShifts, "today", 10, {}, { horizon: 50 * 1440, warmup: 0 });
  check((metrics) => (metrics["fill.working"] * 50 * 1440) / metrics["fill.jam.failures"], 45, 0.02);
  check((metrics) => (metrics["fill.jam.downtime"] * 50 * 1440) / metrics["fill.jam.failures"], 3, 0.02);
});

test("cell-on-shifts: lead time, good parts and inspections", () => {
  const day = 1440;
  const check = checksOf(cell, "today", 12, {}, { horizon: 147 * day, warmup: 7 * day });
  check("leadTime", 35.98, 0.04, 0.76);
  check((metrics) => day * metrics["good.throughput"], 540, 0.002);
  check((metrics) => day * metrics["inspector.throughput"], 600, 0.002);
});

test("mini-fab: lead times, set-ups and ovens", () => {
  const check = checksOf(miniFab, "inTurn", 20);
  check("leadTime", 1732.8, 0.006, 5.1);
  check("a.leadTime", 1670.1, 0.006, 5.1);
  check("b.leadTime", 1839.7, 0.006, 5.1);
  check((metrics) => metrics["litho.setup"] / metrics.throughput, 7.379, 0.004, 0.016);
  check("oven.working", 2 / 3, 0.003);
});
