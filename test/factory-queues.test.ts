import { conwip, dispatch, exponential, fixed } from "hedgeline";
import { test } from "vitest";
import { longRunChecks } from "./support/simulated-metrics.ts";

const exp = (mean) => exponential({ mean });

/** The mean number at an M/M/c station with this offered load, by Erlang's formulas. */
function meanAt(servers, load) {
  let lost = 1;
  for (let k = 1; k <= servers; k++) lost = (load * lost) / (k + load * lost);
  const waits = lost / (1 - (load / servers) * (1 - lost));
  return load + (waits * load) / (servers - load);
}

// Of 0.8 arrivals, a fifth go round again: the flows are 1 at cut, 0.6 at weld and 1 at check.
const station = { cut: { cycle: exp(0.5) }, weld: { count: 2, cycle: exp(2) }, check: { cycle: exp(0.4) } };
const branch = { cut: { weld: 0.6, check: 0.4 }, check: { done: 0.8, cut: 0.2 } };

test.each([
  [
    "jobs",
    {
      machines: station,
      products: { frame: { route: Object.keys(station).map((at) => ({ at, to: branch[at] })) } },
      sources: { orders: { arrivals: exp(1.25), product: "frame" } },
    },
  ],
  [
    "material",
    {
      machines: {
        cut: { ...station.cut, from: "toCut", to: { toWeld: 0.6, toCheck: 0.4 } },
        weld: { ...station.weld, from: "toWeld", to: "toCheck" },
        check: { ...station.check, from: "toCheck", to: { done: 0.8, toCut: 0.2 } },
      },
      buffers: { toCut: {}, toWeld: {}, toCheck: {} },
      sources: { orders: { arrivals: exp(1.25), to: "toCut" } },
    },
  ],
])("Jackson's open network, written as %s", (_, plant) => {
  const wip = meanAt(1, 0.5) + meanAt(2, 1.2) + meanAt(1, 0.4);
  const check = longRunChecks({ ...plant, exits: { done: {} } }, 4e4);
  check("wip", wip, 0.005);
  check("leadTime", wip / 0.8, 0.005);
  check("weld.working", 0.6, 0.003);
});

test("a closed network under conwip has the throughput of mean value analysis", () => {
  const means = [1, 0.7, 0.4];
  let queues = [0, 0, 0];
  let throughput = 0;
  for (let jobs = 1; jobs <= 4; jobs++) {
    const stays = means.map((mean, i) => mean * (1 + queues[i]));
    throughput = jobs / stays.reduce((sum, stay) => sum + stay);
    queues = stays.map((stay) => stay * throughput);
  }
  const plant = {
    machines: Object.fromEntries(means.map((mean, i) => [`m${i}`, { cycle: exp(mean) }])),
    products: { part: { route: means.map((_, i) => ({ at: `m${i}` })) } },
    sources: { store: { product: "part" } },
  };
  const check = longRunChecks(plant, 1e4, conwip({ limit: 4 }));
  check("throughput", throughput, 0.003);
  check("leadTime", 4 / throughput, 0.003);
});

test.each([
  ["priority", ["long", "middle", "short"]],
  ["shortestCycle", ["short", "middle", "long"]],
])("Cobham's waits, by %s", (by, order) => {
  const kinds = {
    short: { rate: 0.4, cycle: exp(0.5), priority: 0 },
    middle: { rate: 0.2, cycle: fixed(1), priority: 1 },
    long: { rate: 0.1, cycle: exp(2), priority: 2 },
  };
  const each = (part) => Object.fromEntries(Object.entries(kinds).map(([name, kind]) => part(name, kind)));
  const plant = {
    machines: { server: {} },
    products: each((name, { cycle, priority }) => [name, { route: [{ at: "server", cycle }], priority }]),
    sources: each((name, { rate }) => [`${name}Orders`, { arrivals: exp(1 / rate), product: name }]),
  };
  const check = longRunChecks(plant, 8e4, dispatch({ by }));
  const residual = Object.values(kinds).reduce(
    (sum, { rate, cycle }) => sum + (rate * (cycle.variance + cycle.mean ** 2)) / 2,
    0,
  );
  let ahead = 0;
  for (const name of order) {
    const { rate, cycle } = kinds[name];
    const withOwn = ahead + rate * cycle.mean;
    check(`${name}.leadTime`, cycle.mean + residual / (1 - ahead) / (1 - withOwn), 0.008);
    ahead = withOwn;
  }
});

test("operators serve tool changes, resets and errands in one queue (simmer, after Pidd)", () => {
  const stages = [
    { time: exp(1) },
    { time: exp(0.5), operator: "operators", chance: 0.2 },
    { time: exp(1 / 3), operator: "operators" },
  ];
  const plant = {
    machines: { cell: { count: 10, stages } },
    crews: { operators: { size: 5 } },
    products: { job: { route: [{ at: "cell" }] }, errand: { route: [{ at: "operators", cycle: exp(1) }] } },
    sources: {
      jobs: { arrivals: exp(0.2), product: "job" },
      errands: { arrivals: exp(1), product: "errand" },
    },
  };
  const check = longRunChecks(plant, 5000);
  check(
    (metrics) => 10 * (metrics["cell.working"] + metrics["cell.waitingForOperator"]),
    7.463,
    0.004,
    0.033,
  );
  check("cell.queue", 0.879, 0.04, 0.039);
  check("operators.utilisation", 19 / 6 / 5, 0.003);
  check("job.leadTime", 1.67, 0.006, 0.011);
});
