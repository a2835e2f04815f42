export * from "./binomial.ts";
export type * from "./distribution.ts";
export * from "./draws.ts";
export { distributionProblem } from "./family.ts";
export type { MeanAndCv } from "./parameters.ts";
export { Stream } from "./stream.ts";
