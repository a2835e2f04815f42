export { AMONG, isExact } from "../contract/claim.ts";
export { helpSolver, lendThreads, type ThreadLender } from "../grid/threads.ts";
export { replacementCost } from "./age-replacement/replacement-cost.ts";
export { newsvendorCost } from "./deadline/solver.ts";
export { type Thresholds, thresholdCost } from "./hedging/threshold-cost.ts";
export { produceRepairCosts } from "./produce-repair/solver.ts";
export { policyFromTable, type Solved, solved, solveProblem } from "./solve.ts";
