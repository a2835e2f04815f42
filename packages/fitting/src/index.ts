export { fitFile } from "./fit-file.ts";
export { fittedDistribution } from "./likelihood/fit-family.ts";
export { fitLifetimes, type Lifetime } from "./likelihood/fit-lives.ts";
export { formatFit } from "./output/format-fit.ts";
export { FIT_LIMITS } from "./terms/limits.ts";
export type { FitOptions } from "./terms/options.ts";
export type * from "./terms/results.ts";
