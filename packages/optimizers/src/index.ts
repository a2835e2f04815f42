export * from "./comparison/index.ts";
export type * from "./evaluator.ts";
export * from "./exact/index.ts";
export * from "./search/index.ts";
export type * from "./solver.ts";
