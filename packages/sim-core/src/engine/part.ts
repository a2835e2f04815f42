/** A machine, buffer, crew or demand, as the simulation handles them all. */
export interface Part {
  readonly name: string;
  /** The statistics that `write` gives, in order. Each becomes the column `<name>.<statistic>`. */
  readonly statistics: readonly string[];
  /** Goes back to time 0. */
  reset(): void;
  /** Forgets the statistics so far, and nothing else. */
  restart(): void;
  /** Tells the observer where the part stands. */
  announce(): void;
  /** Adds the costs that accrue over time, by position in COST_PARTS. Changes nothing in the part. */
  addCosts(costs: Float64Array): void;
  /** Writes the statistics of the last `span` of time from `row[at]` on. Changes nothing in the part. */
  write(row: Float64Array, at: number, span: number): void;
}
