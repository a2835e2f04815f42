export { mser } from "./mser.ts";
export { differencesFrom, meanAndError, pairedDifference } from "./paired.ts";
export { runToPrecision } from "./precision.ts";
export { type CostSource, selectBest } from "./selection.ts";
