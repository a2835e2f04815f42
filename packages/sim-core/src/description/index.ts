export type * from "./model.ts";
export type * from "./plant.ts";
