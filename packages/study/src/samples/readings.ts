import type { Objective } from "@hedgeline/sim-core";
import { PREFIX } from "./columns.ts";

/** The time after the warm-up is read in this many equal slices. They show drift, and teach the control variates. */
export const SLICES = 16;
/** Only so many of a policy's replications are read in slices. */
export const READ_REPLICATIONS = 32;
/** In a larger plant fewer kinds of column are read. */
const MOST_READ = 96;

const COUNT =
  /\.(failures|maintenances|setups|scrapped|orders|ordered|arrived|lost|demanded|short|added|taken)$/;
const WAITING = /\.(queue|backlog)$/;
const FLOWS_AND_LEVELS = /\.(throughput|fillRate|leadTime|wip|level|stock|queue|backlog)$/;

/** True for the cost and its parts. */
export const isCost = (column: string): boolean => /^(cost|[a-zA-Z]+Cost|revenue|endValue)$/.test(column);

/** True for a column that adds up as a run goes on, and false for a mean. */
export const isTotal = (column: string, { kind }: Objective): boolean =>
  isCost(column) ? kind !== "average" : COUNT.test(column);

export const readingName = (column: string, slice: number): string => `${PREFIX.reading}${slice} ${column}`;

/** Those of `columns` that are read during a run: the goal, the plant's own, and as many others as there is room for. */
export function columnsToRead(columns: readonly string[], { goal }: Objective): string[] {
  const main = (name: string): boolean => !name.includes(".") || name === goal?.metric;
  for (const others of [FLOWS_AND_LEVELS, WAITING]) {
    const read = columns.filter((name) => main(name) || others.test(name));
    if (read.length <= MOST_READ) return read;
  }
  return columns.filter(main);
}

/** The columns whose first slice is read in every replication: with very many, even a slight start shows. */
export function openingsOf(controls: readonly string[], { kind, goal }: Objective): string[] {
  return kind === "average" ? [goal?.metric ?? "cost", ...controls] : [];
}
