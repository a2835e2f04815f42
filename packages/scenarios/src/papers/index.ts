export type * from "./reproduction.ts";
