export { STUDY_LIMITS } from "./limits.ts";
export type { Progress, StudyOptions } from "./options.ts";
export { localEvaluator, Replicator, type Watch } from "./replicator.ts";
export type * from "./results.ts";
export { runStudy } from "./run-study.ts";
export { runSweep, type SweepOptions } from "./run-sweep.ts";
export { samplePath } from "./sample-path.ts";
export { checkScenario, defineScenario, type PolicyEntry, problemOf, type Scenario } from "./scenario.ts";
export { solveScenario } from "./solve-scenario.ts";
