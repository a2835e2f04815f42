export { searchEffort, stageSizes } from "./effort.ts";
export {
  between,
  type OrderedRange,
  ordered,
  type Range,
  type Ranges,
  type ValuesOf,
  wholeBetween,
} from "./range.ts";
export { type Found, type SearchSummary, search } from "./search.ts";
export { Space, type Values } from "./space.ts";
export type { Sampler } from "./trials.ts";
export { checkTuned, type Tuned, type TuneOptions, tuned } from "./tuned.ts";
