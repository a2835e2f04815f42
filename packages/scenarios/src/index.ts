export * from "./papers/index.ts";
export * from "./study/index.ts";
