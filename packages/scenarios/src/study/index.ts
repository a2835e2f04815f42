export { STUDY_LIMITS } from "./limits.ts";
export type { Progress, StudyOptions } from "./options.ts";
export type * from "./results.ts";
export { checkScenario, defineScenario, type PolicyEntry, problemOf, type Scenario } from "./scenario.ts";
export { solveScenario } from "./solve-scenario.ts";
