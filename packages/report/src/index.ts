export { contrasted } from "./findings/measure.ts";
export * from "./page/report.ts";
export * from "./replay/page.ts";
export * from "./terminal/format.ts";
