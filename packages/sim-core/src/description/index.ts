export { PLANT_LIMITS } from "./limits.ts";
export type * from "./model.ts";
export { type Junction, type Network, networkOf } from "./network.ts";
export { averageCost, checkObjective, discountedCost, totalCost } from "./objective.ts";
export { field, memberPath, namedEntries, parseInput } from "./parse-input.ts";
export type * from "./plant.ts";
export { plantWarnings } from "./warnings.ts";
