export { changedPlant } from "./changed-plant.ts";
export { changedPolicy } from "./changed-policy.ts";
export { planEffort, workOf } from "./effort.ts";
export { type Change, type Lever, type LeverGain, showChange } from "./lever.ts";
export { chosenLevers } from "./list-levers.ts";
export { rankLevers, type Scorer } from "./rank-levers.ts";
