export * from "./estimate.ts";
export * from "./find-root.ts";
export * from "./gamma-function.ts";
export * from "./integrate.ts";
export * from "./normal.ts";
export * from "./student.ts";
