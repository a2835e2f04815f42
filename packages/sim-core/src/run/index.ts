export { COST_PARTS } from "../accounts/ledger.ts";
export { OWN_COST, type OwnMetric } from "../accounts/own-metrics.ts";
export * from "../accounts/plant-event.ts";
export { MOST_CONTROLS } from "./control-terms.ts";
export { type SimulateOptions, simulate } from "./simulate.ts";
export { type ReplicationOptions, type ReplicationResult, Simulation } from "./simulation.ts";
export type { RunWarning } from "./standstill.ts";
