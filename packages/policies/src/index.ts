export { combine } from "./combine.ts";
export { hedgingPoint } from "./hedging-point.ts";
export { baseStock, conwip, kanban } from "./line-control.ts";
export { ageReplacement, blockReplacement, conditionThreshold, runToFailure } from "./maintenance.ts";
export { multiThreshold } from "./multi-threshold.ts";
export { perPlant } from "./per-plant.ts";
export type { Setting } from "./setting.ts";
