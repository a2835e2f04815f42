export { fitFile } from "./fit-file.ts";
export { fitLifetimes, type Lifetime } from "./fit-lifetimes.ts";
export { fittedDistribution, uncertain } from "./model/uncertain.ts";
export { formatFit } from "./output/format-fit.ts";
export { isOfRepairs, scenarioScript } from "./output/script.ts";
export { FIT_LIMITS } from "./terms/limits.ts";
export type { FitOptions } from "./terms/options.ts";
export type * from "./terms/results.ts";
