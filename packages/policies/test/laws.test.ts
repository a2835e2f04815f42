import { componentWear, InputError, weibull } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import {
  ageReplacement,
  baseStock,
  blockReplacement,
  combine,
  conditionThreshold,
  conwip,
  hedgingPoint,
  kanban,
  multiThreshold,
  runToFailure,
} from "../src/index.ts";
import { exp, line, replicate, simulationOf } from "./plants.ts";

const ages = { life: weibull({ mean: 20, cv: 0.4 }), repair: exp(3), maintenance: exp(0.5), crew: "fitters" };
const flows = { maxRate: 2, ...ages };
const wears = {
  cycle: exp(0.4),
  ...ages,
  condition: componentWear({ components: 3, fail: 0.05, restore: 0.8 }),
};
const crews = { fitters: { size: 1 } };
const plants = [
  { ...line([wears, wears], { arrivals: exp(1) }), crews },
  { ...line([flows, wears]), crews },
  { ...line([wears, flows, flows]), crews },
];

describe.each([
  ["hedgingPoint", hedgingPoint, { level: 4 }],
  ["hedgingPoint", hedgingPoint, { levels: { b0: 2, b1: 4 } }],
  [
    "multiThreshold",
    multiThreshold,
    {
      steps: [
        { below: 4, rate: 1.5 },
        { below: 0, rate: 2 },
      ],
    },
  ],
  ["kanban", kanban, { cards: 3 }],
  ["conwip", conwip, { limit: 6 }],
  ["baseStock", baseStock, { levels: { b0: 6, b1: 4 } }],
  ["ageReplacement", ageReplacement, { age: 10 }],
  ["blockReplacement", blockReplacement, { interval: { m0: 10, m1: 15 } }],
  ["conditionThreshold", conditionThreshold, { condition: 2 }],
])("%s %#", (name, factory, options) => {
  test("shows its options as JSON parameters, and keeps a copy of its own", () => {
    const given = structuredClone(options);
    const policy = factory(given);
    for (const value of Object.values(given))
      if (typeof value === "object") value[Object.keys(value)[0]] = -1;
    expect(JSON.parse(JSON.stringify(policy.parameters))).toEqual(options);
  });

  test("refuses missing, misspelt and NaN options by name", () => {
    const [key] = Object.keys(options);
    expect(() => factory()).toThrow(InputError);
    expect(() => factory({})).toThrow(name);
    expect(() => factory({ [key.toUpperCase()]: options[key] })).toThrow(`Did you mean "${key}"?`);
    expect(() => factory({ [key]: Number.NaN })).toThrow(new RegExp(`${name}\\.${key} must .* got NaN`));
  });

  test("has an effect, and remembers nothing from other replications or plants", () => {
    const policy = factory(options);
    for (const plant of plants) {
      const simulation = simulationOf(plant, 200);
      for (const replication of [5, 0]) {
        simulation.start({ policy, seed: 1, replication });
        simulation.run();
      }
      const { cost } = simulation.result();
      expect(cost).toBe(replicate(plant, 200, factory(options)).metrics.cost);
      expect(cost).not.toBe(replicate(plant, 200, runToFailure()).metrics.cost);
    }
  });

  test("is unchanged by being combined with no commands", () => {
    const policy = factory(options);
    expect(replicate(plants[1], 200, combine(runToFailure(), policy)).metrics).toEqual(
      replicate(plants[1], 200, policy).metrics,
    );
  });

  test("says what it needs of a plant that it cannot run", () => {
    expect(() => replicate({ machines: { m: {} } }, 1, factory(options))).toThrow(
      new RegExp(`${name}.* needs a`),
    );
  });
});

test.each([
  [hedgingPoint({ level: Infinity }), { level: "unlimited" }],
  [kanban({ cards: { b0: Infinity } }), { cards: { b0: "unlimited" } }],
  [ageReplacement({ age: Infinity }), { age: "never" }],
  [blockReplacement({ interval: Infinity }), { interval: "never" }],
])("a limit of Infinity is no limit %#", (policy, parameters) => {
  expect(policy.parameters).toEqual(parameters);
  expect(replicate(plants[1], 200, policy).metrics).toEqual(
    replicate(plants[1], 200, runToFailure()).metrics,
  );
});

test.each([
  [
    'levels.B1 is not a buffer that a machine feeds. Did you mean "b1"?',
    () => replicate(plants[0], 1, hedgingPoint({ levels: { B1: 1 } })),
  ],
  ["Name buffers in levels.", () => replicate({ ...plants[0], demands: {} }, 1, hedgingPoint({ level: 1 }))],
  ["takes either", () => hedgingPoint({ level: 1, levels: { b0: 1 } })],
  [
    "condition.m0 is not a machine with a condition",
    () => replicate(plants[1], 1, conditionThreshold({ condition: { m0: 1 } })),
  ],
  [
    "multiThreshold.steps[0].rate must be at least 0, got -1",
    () => multiThreshold({ steps: [{ below: 1, rate: -1 }] }),
  ],
  ["argument 2 must be a policy", () => combine(runToFailure(), runToFailure)],
  ["argument 1 cannot be solved()", () => combine({ kind: "solved" })],
])("%s", (message, act) => {
  expect(act).toThrow(message);
});
