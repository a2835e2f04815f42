import {
  averageCost,
  checkObjective,
  definePolicy,
  describePlant,
  exponential,
  fixed,
  Simulation,
} from "@hedgeline/sim-core";
import { policySlips } from "../../src/policy-slips.ts";

const exp = (mean) => exponential({ mean });

/** A press that fills a stock, and a fan that serves nothing. */
export const workshop = {
  machines: {
    press: { maxRate: 2, to: "stock", life: exp(100), repair: exp(10), maintenance: fixed(1) },
    fan: { life: fixed(1e5), repair: fixed(1) },
  },
  buffers: { stock: { holdingCost: 1, backlogCost: 10 } },
  demands: { customers: { from: "stock", rate: 1 } },
};

/** The warnings for a policy that runs without an error. */
export function slipsOf(policy, plant: object = workshop, seed = 1) {
  const problem = { model: describePlant(plant), objective: checkObjective(averageCost({ horizon: 3000 })) };
  const simulation = new Simulation(problem);
  simulation.start({ policy, seed });
  simulation.run();
  return policySlips("mine", policy, problem, seed);
}

/** A policy whose setup is handed the workshop's parts. */
export const mine = (setup) =>
  definePolicy((plant) =>
    setup({ plant, press: plant.machine("press"), fan: plant.machine("fan"), stock: plant.buffer("stock") }),
  );
