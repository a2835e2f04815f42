export * from "../accounts/plant-event.ts";
export { COST_PARTS } from "./ledger.ts";
export { type SimulateOptions, simulate } from "./simulate.ts";
export { type ReplicationOptions, type ReplicationResult, Simulation } from "./simulation.ts";
