export * from "./papers/index.ts";
