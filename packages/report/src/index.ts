export * from "./page/report.ts";
export * from "./terminal/format.ts";
