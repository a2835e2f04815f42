export * from "./terminal/format.ts";
