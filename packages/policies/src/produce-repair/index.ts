export { type Decisions, followDecisions, TIME_SLACK } from "./decisions.ts";
export { costOfDecisions, cycleCost, type Horizon, type Periods } from "./evaluation.ts";
export { heuristicDecisions, type ProduceRepairOptions, produceRepair } from "./heuristic.ts";
export { type LastPeriod, lastPeriods } from "./last-period.ts";
export { expectation, PRODUCE, REPAIR, repairCost, WAIT, type Wear, wearOf } from "./wear.ts";
