import {
  newsvendorThreshold,
  type Policy,
  problemOf,
  produceRepair,
  type Scenario,
  Simulation,
} from "hedgeline";
import produceOrRepair from "../../../packages/scenarios/library/produce-or-repair.ts";
import season from "../../../packages/scenarios/library/season.ts";
import { cpuSeconds } from "../../cpu.ts";
import { compete, type Model } from "./protocol.ts";

/** Runs `count` replications: whole, or only through time 0, where the policy is set up and the first draws made. */
function replications(scenario: Scenario, policy: Policy, whole: boolean): Model {
  const simulation = new Simulation(problemOf(scenario));
  const row = new Float64Array(simulation.columns.length);
  return (count, seed) => {
    const start = cpuSeconds();
    let cost = 0;
    for (let replication = 0; replication < count; replication++) {
      simulation.start({ policy, seed, replication });
      simulation.runUntil(whole ? Number.POSITIVE_INFINITY : 0);
      if (whole) simulation.writeRow(row);
      cost += row[0];
    }
    return { seconds: cpuSeconds() - start, units: count, answer: cost / count };
  };
}

await compete({
  season: replications(season, newsvendorThreshold(), true),
  seasonSetUp: replications(season, newsvendorThreshold(), false),
  produceOrRepair: replications(produceOrRepair, produceRepair(), true),
  produceOrRepairSetUp: replications(produceOrRepair, produceRepair(), false),
});
