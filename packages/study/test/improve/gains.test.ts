import { solved } from "@hedgeline/optimizers";
import { hedgingPoint, runToFailure } from "@hedgeline/policies";
import { averageCost, definePolicy, fixed } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { defineScenario, runImprove } from "../../src/index.ts";
import { pressShop } from "../press-shop.ts";
import { hedgingCost, twoStations } from "./chains.ts";
import { exp, expectGains, missed } from "./exact-gains.ts";

/** The exact gains of a machine's levers, where `value(machine)` is better when higher. */
function machineGains(name, machine, value) {
  const { cycle, maxRate, life, repair } = machine;
  const gain = (change) => value({ ...machine, ...change }) - value(machine);
  return {
    [`${name} speed`]: gain(cycle ? { cycle: cycle / 1.1 } : { maxRate: maxRate * 1.1 }),
    [`${name} life`]: gain({ life: life * 1.1 }),
    [`${name} repair`]: gain({ repair: repair * 0.9 }),
  };
}

const line = {
  saw: { cycle: 1, life: 6, repair: 1 },
  drill: { cycle: 1.25, life: 4, repair: 2 },
  places: 1,
  fitters: 1,
};
const station = ({ cycle, life, repair }) => ({
  cycle: exp(cycle),
  life: exp(life),
  repair: exp(repair),
  crew: "fitters",
  costs: { downtime: 2 },
});
const lineUnder = (objective) =>
  defineScenario({
    plant: {
      machines: {
        saw: { ...station(line.saw), to: "rack" },
        drill: { ...station(line.drill), from: "rack" },
      },
      buffers: { rack: { capacity: 1, holdingCost: 1 } },
      crews: { fitters: { size: 1 } },
    },
    objective,
    policies: { push: runToFailure() },
  });
function lineGains(reward) {
  const value = (change) => twoStations({ ...line, ...change }, reward);
  return {
    ...machineGains("saw", line.saw, (saw) => value({ saw })),
    ...machineGains("drill", line.drill, (drill) => value({ drill })),
    "rack space": value({ places: 2 }) - value({}),
    "fitters crew": value({ fitters: 2 }) - value({}),
  };
}

test("the gains in a line's cost are those of its chain, and a lever that does harm is below 0", async () => {
  const results = await runImprove(lineUnder(averageCost({ horizon: 1e4, warmup: 50 })));
  expectGains(
    results,
    lineGains(({ stored, down }) => -stored - 2 * down),
  );
  expect(results.levers.at(-1)).toMatchObject({ description: "space for 2 in place of 1", distinct: true });
  expect(results).toMatchObject({ formatVersion: 1, policy: "push", warnings: [] });
  expect(JSON.parse(JSON.stringify(results))).toStrictEqual(results);
});

const press = { maxRate: 2, life: 100, repair: 10 };
const pressGains = (level) => machineGains("press", press, (machine) => -hedgingCost(machine, level, 10));

test("a flow machine's gains are Bielecki and Kumar's, under the best policy or the one named", async () => {
  const scenario = pressShop({ none: hedgingPoint({ level: 0 }), some: hedgingPoint({ level: 8 }) });
  const best = await runImprove(scenario, { replications: 100 });
  expect(best.policy).toBe("some");
  expectGains(best, pressGains(8));
  const named = await runImprove(scenario, { policy: "none", replications: 100 });
  expect(named.policies.map(({ name }) => name)).toEqual(["none"]);
  expectGains(named, pressGains(0));
  expect(missed(named, pressGains(8))).toHaveLength(3);
});

test("a policy that names the old top rate uses the new one", async () => {
  const mine = definePolicy((plant) => () => plant.machine("press").produce(2, { upTo: 8 }));
  expectGains(await runImprove(pressShop({ mine }), { replications: 100 }), pressGains(8));
  const { levers } = await runImprove(pressShop({ optimal: solved() }));
  expect(levers.filter(({ distinct, gain }) => distinct && gain.mean > 0)).toHaveLength(3);
});

test("modes and a failure rate have the levers of a life and a repair", async () => {
  const modes = { run: { capacity: 1, sojourn: exp(100) }, stop: { capacity: 0, sojourn: exp(10) } };
  for (const failures of [{ modes }, { failureRate: [{ upTo: 2, rate: 0.01 }], repair: exp(10) }]) {
    const plant = {
      machines: { press: { maxRate: 2, to: "stock", ageing: "calendar", ...failures } },
      buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
      demands: { customers: { from: "stock", rate: 1 } },
    };
    const scenario = pressShop({ hedge: hedgingPoint({ level: 8 }) }, { plant, replications: 100 });
    expectGains(await runImprove(scenario), pressGains(8));
  }
});

test("a lever that changes nothing cannot be told from nothing", async () => {
  const pump = { life: exp(10), repair: fixed(1), crew: "fitters", costs: { downtime: 1 } };
  const plant = { machines: { pump }, crews: { fitters: { size: 1 } } };
  const { levers } = await runImprove(pressShop({ asIs: runToFailure() }, { plant }));
  expect(levers.map(({ lever, distinct }) => [lever, distinct])).toEqual([
    ["repair", true],
    ["life", true],
    ["crew", false],
  ]);
  expect(levers[2].gain).toEqual({ mean: 0, halfWidth: 0 });
});
