import { checkObjective, describePlant, type Objective, type Plant } from "../description/index.ts";
import { type ReplicationOptions, type ReplicationResult, Simulation } from "./simulation.ts";

/** A plant, its objective, and the replication to run. */
export interface SimulateOptions extends ReplicationOptions {
  readonly plant: Plant;
  readonly objective: Objective;
}

/** Runs one replication in this thread. */
export function simulate({ plant, objective, ...replication }: SimulateOptions): ReplicationResult {
  const simulation = new Simulation({ model: describePlant(plant), objective: checkObjective(objective) });
  simulation.start(replication);
  simulation.run();
  return simulation.result();
}
