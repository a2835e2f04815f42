export { changedPlant } from "./changed-plant.ts";
export { changedPolicy } from "./changed-policy.ts";
export { planEffort, workOf } from "./effort.ts";
export { type Change, type Lever, type LeverChoice, type LeverGain, showChange } from "./lever.ts";
export { chosenLevers } from "./list-levers.ts";
export { measureLevers } from "./measure.ts";
export { aroundBottleneck, screenLevers } from "./screen.ts";
export type { Scorer } from "./trials.ts";
