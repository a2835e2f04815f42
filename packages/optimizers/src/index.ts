export * from "./comparison/index.ts";
export type * from "./contract/evaluator.ts";
export type * from "./contract/solver.ts";
export * from "./exact/index.ts";
export * from "./search/index.ts";
