export { ControlVariates } from "./control-variates.ts";
export { mser } from "./mser.ts";
export {
  differencesFrom,
  isSharperInPairs,
  type MeanAndError,
  meanAndError,
  pairedDifference,
} from "./paired.ts";
export { runToPrecision } from "./precision.ts";
export type { Series } from "./regression.ts";
export { type CostSource, selectBest } from "./selection.ts";
