/** A machine, buffer, crew or anything else in a plant, as a run handles them all. */
export interface Part {
  /** The names of what `write` gives, in order. */
  readonly columns: readonly string[];
  /** The costs that it can incur, as positions in COST_PARTS. */
  readonly incurs: readonly number[];
  /** Goes back to time 0. */
  reset(): void;
  /** Forgets the statistics so far, and nothing else. */
  restart(): void;
  /** Tells the log where the part stands. */
  announce?(): void;
  /** Adds the costs that accrue over time, by position in COST_PARTS. Changes nothing in the part. */
  addCosts?(costs: Float64Array): void;
  /** Writes the statistics of the last `span` of time from `row[at]` on. Changes nothing in the part. */
  write(row: Float64Array, at: number, span: number): void;
}

/** The columns `<name>.<statistic>`. */
export function columnsOf(name: string, statistics: readonly string[]): string[] {
  return statistics.map((statistic) => `${name}.${statistic}`);
}

/** The positions in COST_PARTS whose price is not 0. */
export function priced(...prices: readonly (readonly [part: number, price: unknown])[]): number[] {
  return prices.filter(([, price]) => price).map(([part]) => part);
}
