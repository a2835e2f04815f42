import { expect } from "vitest";
import { definePolicy, describePlant, exponential, Simulation, totalCost } from "../../src/index.ts";

export const exp = (mean) => exponential({ mean });
export const flatOut = () => [];

/** A policy's setup that has the named machines produce up to a level. */
export const upTo =
  (level, ...names) =>
  (plant) =>
    names.map((name) => () => plant.machine(name).produce(undefined, { upTo: level }));

/** A started simulation and the list that its events go to. A number as the objective is a total cost's horizon. */
export function begin(plant, objective, setup = flatOut, options = {}) {
  const simulation = new Simulation({
    model: describePlant(plant),
    objective: typeof objective === "number" ? totalCost({ horizon: objective }) : objective,
  });
  const events = [];
  simulation.on("event", (event) => events.push({ ...event }));
  simulation.start({ policy: definePolicy(setup), seed: 1, ...options });
  return { simulation, events };
}

/** One whole replication: its metrics, its events, and the times of one kind of event. */
export function replicate(...given) {
  const { simulation, events } = begin(...given);
  simulation.run();
  const { cost, metrics } = simulation.result();
  const times = (subject, kind) =>
    events.filter((event) => event.subject === subject && event.kind === kind).map(({ time }) => time);
  return { metrics: { ...metrics, cost }, events, times };
}

/** Matches a number, or each number of a list or object, to within rounding. */
export function near(expected) {
  if (typeof expected === "number") return expect.closeTo(expected, 8);
  if (Array.isArray(expected)) return expected.map(near);
  return Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, near(value)]));
}
