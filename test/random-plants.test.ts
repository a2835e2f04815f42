import * as api from "hedgeline";
import { expect, test } from "vitest";
import { randomFactory } from "./plants/factory.ts";
import { allAddsUp, limitsHold, outcome, unitsDecideNothing } from "./plants/laws.ts";
import { randomLine } from "./plants/line.ts";

const TIMES = [1 / 60, 1 / 24, 3600].map((T) => ({ T }));

/** The faults that `law` finds in the first `count` cases. */
const faults = (count, law) =>
  Array.from({ length: count }, (_, seed) => law(seed).map((fault) => `seed ${seed}: ${fault}`)).flat();

test("a line of fixed times gives the same answers in any unit of time", () => {
  const line = (seed) => (units) => randomLine(api, seed, { ...units, fixedShare: 1 });
  expect(faults(120, (seed) => unitsDecideNothing(line(seed), TIMES))).toEqual([]);
});

test("a line of flows gives the same answers in any unit of material", () => {
  const line = (seed) => (units) => randomLine(api, seed, { ...units, kinds: ["flow"] });
  expect(
    faults(120, (seed) => unitsDecideNothing(line(seed), [{ M: 1 / 3 }, { M: 1e6, T: 1 / 60 }])),
  ).toEqual([]);
});

test("flows that split and meet again under one limit are shared alike in any units", () => {
  const cases = { 19467: { T: 1 / 60 }, 83294: { T: 1 / 60 }, 97137: { T: 3600, M: 1 / 3 } };
  for (const [seed, units] of Object.entries(cases)) {
    const kinds = units.M && ["flow"];
    const line = (own) => randomLine(api, Number(seed), { ...own, kinds });
    expect(unitsDecideNothing(line, [units]), seed).toEqual([]);
  }
});

test("a factory gives the same answers in any unit of time", () => {
  const factory = (seed) => (units) => randomFactory(api, seed, units);
  expect(faults(90, (seed) => unitsDecideNothing(factory(seed), [TIMES[seed % 3]]))).toEqual([]);
});

test("no limit of a policy is ever passed", () => {
  expect(faults(300, (seed) => limitsHold(randomLine(api, seed, { T: seed % 2 ? 1 : 1 / 60 })))).toEqual([]);
});

test("state times, material, spares, people and jobs add up", () => {
  expect(faults(200, (seed) => allAddsUp(randomFactory(api, seed)))).toEqual([]);
});

test("the random factories run, and between them use every word", () => {
  const outcomes = Array.from({ length: 150 }, (_, seed) => outcome(randomFactory(api, seed)));
  expect(outcomes.filter(({ refused }) => refused).length).toBeLessThan(25);
  const seen = new Set(
    outcomes.flatMap((metrics) => Object.keys(metrics).filter((column) => metrics[column] > 0)),
  );
  const expected = `m0.off m0.overtime m0.setup m0.waitingForOperator m0.waitingForSpare m0.scrapped m0.jam.failures
    m0.wear.maintenances m0.queue hands.overtime maker.orders supply.lost orders.lost unreleased tardiness bad.throughput
    ownCost shelf.added`;
  expect(expected.split(/\s+/).filter((column) => !seen.has(column))).toEqual([]);
});

test("a replication of a factory is the same after other runs, pauses and observers", () => {
  for (let seed = 0; seed < 60; seed++) {
    const given = randomFactory(api, seed);
    const expected = outcome(given);
    if (expected.refused) continue;
    const { plant, objective, policy } = given;
    const simulation = new api.Simulation(api.problemOf({ plant, objective, policies: { policy } }));
    simulation.on("event", () => {}).on("job", () => {});
    try {
      simulation.start({ policy, seed, replication: 5 });
      simulation.runUntil(17.3);
    } catch (error) {
      expect(error.message).toContain("deadlock");
    }
    simulation.start({ policy, seed });
    for (const time of [0, 1, Math.PI, 5, 12.5, 40])
      while (!simulation.runUntil(time, 3)) simulation.result();
    const { cost, metrics } = simulation.result();
    expect({ cost, ...metrics }, `seed ${seed}`).toEqual(expected);
  }
});
