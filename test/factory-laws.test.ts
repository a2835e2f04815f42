// Words in combination against closed forms, and laws that hold of every plant.
import * as api from "hedgeline";
import { combine, conwip, dispatch, exponential, fixed, lognormal, reorder, uniform } from "hedgeline";
import { expect, test } from "vitest";
import { randomFactory } from "./plants/factory.ts";
import { longRunChecks } from "./support/simulated-metrics.ts";
import { trace } from "./support/trace.ts";

const exp = (mean) => exponential({ mean });
const server = (m, arrivals, more = {}) => ({
  machines: { m },
  products: { p: { route: [{ at: "m" }] } },
  sources: { s: { arrivals, product: "p" } },
  ...more,
});

test("jobs at a machine with two causes wait as Pollaczek and Khinchine say of their completion times", () => {
  const causes = { jam: { life: exp(2), repair: fixed(0.2) }, wear: { life: exp(10), repair: exp(1) } };
  // A cycle of 1 meets a Poisson number of each repair.
  const mean = 1 + 0.2 / 2 + 1 / 10;
  const square = mean ** 2 + 0.2 ** 2 / 2 + 2 / 10;
  const check = longRunChecks(server({ cycle: fixed(1), causes }, exp(2.4)), 4e4);
  check("leadTime", mean + square / 2.4 / (2 * (1 - mean / 2.4)), 0.004);
  check("m.wear.downtime", 0.1 / 2.4, 0.01);
});

test.each([
  ["restart", 1 / ((2 + 0.5) * (Math.exp(0.5) - 1))],
  ["scrap", Math.exp(-0.5) / ((2 + 0.5) * (1 - Math.exp(-0.5)))],
])("with %s, a cycle must outlast a memoryless life", (interrupted, rate) => {
  const m = { cycle: fixed(1), life: exp(2), repair: exp(0.5), interrupted };
  longRunChecks({ machines: { m } }, 1e4)("throughput", rate, 0.003);
});

test("a restart repeats the time that was drawn", () => {
  // The mean of exp(cycle / 2), for a cycle that is uniform from 0 to 2.
  const m = { cycle: uniform({ min: 0, max: 2 }), life: exp(2), repair: fixed(0), interrupted: "restart" };
  longRunChecks({ machines: { m } }, 1e4)("throughput", 1 / (2 * (Math.E - 2)), 0.003);
});

test("a group with no queue loses what Erlang says, on a shift and whatever its cycle", () => {
  const plant = server({ count: 3, queue: 0, cycle: lognormal({ mean: 2, cv: 1 }), shift: "day" }, exp(1), {
    shifts: { day: { period: 24, on: [[22, 10]] } },
  });
  plant.sources.s.shift = "day";
  const lost = 8 / 6 / (1 + 2 + 2 + 8 / 6);
  const check = longRunChecks(plant, 100 + 24 * 1000);
  check((metrics) => metrics["s.lost"] / metrics["s.arrived"], lost, 0.006);
  check("throughput", (1 - lost) / 2, 0.003);
});

test("an oven that takes what there is has the queue of bulk service", () => {
  // Arrivals of 2 for loads of up to 3: the root below 1 of r^4 - 3r + 2.
  let root = 0.5;
  for (let i = 0; i < 500; i++) root = (2 + root ** 4) / 3;
  const busy = 2 / (2 + 1 - root);
  const check = longRunChecks(server({ cycle: exp(1), lot: { max: 3 } }, exp(0.5)), 2e4);
  check("m.working", busy, 0.002);
  check("m.queue", (busy * root) / (1 - root), 0.015);
});

test("one for one, the orders on their way are Poisson whatever their lead times (Palm)", () => {
  const plant = {
    buffers: { shelf: { initial: 3, backlogCost: 1 } },
    demands: { d: { from: "shelf", arrivals: exp(1) } },
    suppliers: { maker: { to: "shelf", leadTime: lognormal({ mean: 2, cv: 1.5 }) } },
  };
  const check = longRunChecks(plant, 1e4, reorder({ below: 3, upTo: 3 }));
  check("shelf.stock", Math.exp(-2) * (3 + 2 * 2 + 2), 0.005);
  check("fillRate", Math.exp(-2) * (1 + 2 + 2), 0.004);
});

test("a schedule of rates gives each part of the day its arrivals", () => {
  const rates = [
    { start: 6, rate: 4 },
    { start: 12, rate: 1 },
    { start: 18, rate: 0 },
  ];
  const days = 1000;
  const times = trace(server({ cycle: fixed(0.1) }, { period: 24, rates }), 24 * days).times("s", "arrival");
  for (const [quarter, rate] of [0, 4, 1, 0].entries()) {
    const count = times.filter((time) => Math.floor((time % 24) / 6) === quarter).length;
    expect(Math.abs(count - 6 * days * rate)).toBeLessThan(4 * Math.sqrt(6 * days * rate) + 1e-9);
  }
});

test("Little's law holds exactly in every random plant that empties", () => {
  const checked = { jobs: 0, lots: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const kind = seed % 4 ? "lots" : "jobs";
    const { plant, policy } = randomFactory(api, seed, { kind });
    const [source] = Object.values(plant.sources);
    if (
      !source ||
      Object.values(plant.machines).some(({ from, operations }) => operations || from instanceof Object)
    )
      continue;
    Object.assign(source, {
      arrivals: [0, 0, 1, 2.5, 3, 7].map((time) => ({ time, size: 2 })),
      shift: undefined,
    });
    for (const machine of Object.values(plant.machines))
      for (const cause of [machine, ...Object.values(machine.causes ?? {})]) cause.interrupted &&= "resume";
    const [before, after] = [200, 400].map((horizon) => {
      try {
        return api.simulate({ plant, policy, seed, objective: api.totalCost({ horizon }) }).metrics;
      } catch (error) {
        if (!(error instanceof api.InputError)) throw error;
        return {};
      }
    });
    if (!(Math.abs(before.wip - 2 * after.wip) < 1e-9)) continue;
    checked[kind]++;
    expect(after.wip + (after.unreleased ?? 0), `seed ${seed}`).toBeCloseTo(
      after.throughput * after.leadTime,
      9,
    );
  }
  expect(Math.min(checked.jobs, checked.lots)).toBeGreaterThan(25);
});

test("a job keeps its product, its due date, its times and its luck under every order of service", () => {
  const route = (mean) => [
    { at: "cut", cycle: exp(mean) },
    {
      at: "check",
      stages: [{ time: exp(0.2) }, { time: exp(0.3), chance: 0.5 }],
      to: { good: 0.7, cut: 0.2, bad: 0.1 },
    },
  ];
  const plant = {
    machines: { cut: { count: 2 }, check: {} },
    products: { p: { route: route(1), dueIn: exp(5) }, q: { route: route(1.8), dueIn: exp(5), priority: 1 } },
    sources: { s: { arrivals: exp(1), product: { p: 0.6, q: 0.4 } } },
    exits: { good: {}, bad: {} },
  };
  const policies = [
    dispatch(),
    dispatch({ by: "priority" }),
    combine(dispatch({ by: "dueDate" }), conwip({ limit: 5 })),
  ];
  const [first, ...others] = policies.map((policy) =>
    trace(plant, 600, policy).steps.filter(({ job }) => job <= 200),
  );
  const fates = (steps) =>
    steps
      .toSorted((a, b) => a.job - b.job)
      .map(({ job, product, due, started, finished, next }) =>
        [job, product, due, (finished - started).toFixed(7), next].join(),
      );
  for (const steps of others) {
    expect(steps.map(({ job }) => job)).not.toEqual(first.map(({ job }) => job));
    expect(fates(steps)).toEqual(fates(first));
  }
});
