/** A failure after one age, which may be 0, and by another. */
export type Interval = readonly [after: number, by: number];

/** Observed lives as lists of positive ages, which is all that the likelihood and the curve depend on. */
export interface Lives {
  readonly failures: number[];
  readonly censored: number[];
  /** Ages above 0 at which observation began. */
  readonly entries: number[];
  readonly intervals?: Interval[];
}

/** The same lists in rising order. */
export interface SortedLives {
  readonly failures: Float64Array;
  readonly censored: Float64Array;
  readonly entries: Float64Array;
  readonly intervals: readonly Interval[];
}

export function noLives(): Required<Lives> {
  return { failures: [], censored: [], entries: [], intervals: [] };
}

export function sorted({ failures, censored, entries, intervals = [] }: Lives): SortedLives {
  const sort = (ages: number[]): Float64Array => new Float64Array(ages).sort();
  return {
    failures: sort(failures),
    censored: sort(censored),
    entries: sort(entries),
    intervals: intervals.toSorted((a, b) => a[1] - b[1] || a[0] - b[0]),
  };
}

/** The time that all units together were under observation. A failure in an interval counts from its middle. */
export function exposure({ failures, censored, entries, intervals }: SortedLives): number {
  const total = (ages: Float64Array): number => ages.reduce((sum, age) => sum + age, 0);
  const middles = intervals.reduce((sum, [after, by]) => sum + (after + by) / 2, 0);
  return total(failures) + total(censored) + middles - total(entries);
}
