export { columnOf, joined, namesAfter, PREFIX, rowsIn, withColumns } from "./columns.ts";
export { Criterion } from "./criterion.ts";
export { isCost, READ_REPLICATIONS, SLICES } from "./readings.ts";
export { type Prepared, runBatch } from "./run-batch.ts";
export { Runs } from "./runs.ts";
export { Slices, skewnessOfMean } from "./slices.ts";
