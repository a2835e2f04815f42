import { describePlant, exponential, Simulation, totalCost } from "@hedgeline/sim-core";
import { expect } from "vitest";

export const exp = (mean) => exponential({ mean });
export const near = (values) => values.map((value) => expect.closeTo(value, 8));

export const unreliable = { life: exp(20), repair: exp(4), ageing: "calendar" };

/** Machines m0, m1, ... that feed the buffers b0, b1, ... in turn. Demand draws from the last. */
export function line(machines, demand = { rate: 1 }) {
  const plant = { machines: {}, buffers: {}, demands: { d: { from: `b${machines.length - 1}`, ...demand } } };
  for (const [i, machine] of machines.entries()) {
    plant.machines[`m${i}`] = { ...machine, from: i > 0 ? `b${i - 1}` : undefined, to: `b${i}` };
    plant.buffers[`b${i}`] = { holdingCost: 1 + i, backlogCost: i + 1 === machines.length ? 10 : undefined };
  }
  return plant;
}

export function simulationOf(plant, horizon) {
  return new Simulation({ model: describePlant(plant), objective: totalCost({ horizon }) });
}

/** One replication: its metrics, and the times of one kind of event. */
export function replicate(plant, horizon, policy, replication = 0) {
  const simulation = simulationOf(plant, horizon);
  const events = [];
  simulation.on("event", (event) => events.push({ ...event }));
  simulation.start({ policy, seed: 1, replication });
  simulation.run();
  const { cost, metrics } = simulation.result();
  const times = (subject, kind) =>
    events.filter((event) => event.subject === subject && event.kind === kind).map(({ time }) => time);
  return { metrics: { ...metrics, cost }, times };
}
