export { changedPlant } from "./changed-plant.ts";
export { changedPolicy } from "./changed-policy.ts";
export { type Change, type Lever, type LeverGain, showChange } from "./lever.ts";
export { leversOf } from "./list-levers.ts";
