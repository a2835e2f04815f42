export { fitFile } from "./fit-file.ts";
export { fitLifetimes, type Lifetime } from "./fit-lives.ts";
export { formatFit } from "./format-fit.ts";
export { fittedDistribution } from "./likelihood/fit-family.ts";
export { FIT_LIMITS } from "./limits.ts";
export type { FitOptions } from "./options.ts";
export type * from "./results.ts";
