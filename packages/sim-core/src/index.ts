export * from "./control/policy.ts";
export { PolicyError } from "./control/policy-error.ts";
export * from "./description/index.ts";
export * from "./distributions/index.ts";
export * from "./errors/input-error.ts";
export * from "./random/index.ts";
export * from "./run/index.ts";
export * from "./statistics/index.ts";
