export { COST_PARTS } from "./ledger.ts";
export * from "./plant-event.ts";
export { type SimulateOptions, simulate } from "./simulate.ts";
export { type ReplicationOptions, type ReplicationResult, Simulation } from "./simulation.ts";
