import { MACHINE_STATES } from "@hedgeline/sim-core";

export const exactly = (mean) => ({ mean, halfWidth: 0 });

/** A line of `length` machines that feeds one demand. */
export function line(length, name = (kind, i) => `${kind}${i}`) {
  const places = [...Array(length).keys()];
  return {
    machines: places.map((i) => ({
      name: name("m", i),
      kind: "flow",
      maxRate: 2,
      from: i > 0 ? [name("b", i - 1)] : [],
      to: name("b", i),
    })),
    buffers: places.map((i) => ({ name: name("b", i), capacity: 5 })),
    crews: [],
    demands: [{ name: "customers", from: name("b", length - 1) }],
  };
}

/** Results with the given costs, by policy name. Each cost is ± 2, and each difference from the best ± 0.5. */
export function resultsOf(costs, { plant = line(1), ...rest } = {}) {
  const order = Object.keys(costs).sort((a, b) => costs[a] - costs[b]);
  const metrics = Object.fromEntries([
    ["fillRate", exactly(0.9876)],
    ["holdingCost", exactly(40)],
    ...plant.buffers.map(({ name }) => [`${name}.level`, exactly(3)]),
    ...plant.machines.flatMap(({ name }, i) => [
      [`${name}.throughput`, exactly(i + 1)],
      ...MACHINE_STATES.map((state) => [`${name}.${state}`, exactly(1 / 7)]),
    ]),
  ]);
  return {
    formatVersion: 1,
    title: "Made up",
    seed: 1,
    settings: {},
    objective: { kind: "average", horizon: 1000, warmup: 0, discountRate: 0 },
    plant,
    policies: Object.entries(costs).map(([name, mean]) => ({
      name,
      parameters: {},
      rank: order.indexOf(name) + 1,
      replications: 40,
      cost: { mean, halfWidth: 2 },
      difference: { mean: mean - costs[order[0]], halfWidth: name === order[0] ? 0 : 0.5 },
      metrics,
    })),
    verdict: { best: order[0], tied: order.slice(1).filter((name) => costs[name] - costs[order[0]] <= 0.5) },
    warnings: [],
    ...rest,
  };
}

/** The same results with every policy changed. */
export const withEach = (results, change) => ({
  ...results,
  policies: results.policies.map((policy) => ({ ...policy, ...change(policy) })),
});

export const solution = {
  method: "a formula",
  cost: 99.1234567,
  errorBound: 0.0121,
  certified: true,
  stopReason: "converged",
  parameters: { level: 358.3519, steps: [{ below: 2, rate: 1 }] },
  warnings: [],
  maps: [],
};
