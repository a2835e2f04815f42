/** Observed lives as three lists of positive ages, which is all that the likelihood and the curve depend on. */
export interface Lives {
  readonly failures: number[];
  readonly censored: number[];
  /** Ages above 0 at which observation began. */
  readonly entries: number[];
}

/** The same lists in rising order. */
export type SortedLives = Readonly<Record<keyof Lives, Float64Array>>;

export function noLives(): Lives {
  return { failures: [], censored: [], entries: [] };
}

export function pooled(parts: readonly Lives[]): Lives {
  const join = (list: keyof Lives): number[] => ([] as number[]).concat(...parts.map((part) => part[list]));
  return { failures: join("failures"), censored: join("censored"), entries: join("entries") };
}

export function sorted({ failures, censored, entries }: Lives): SortedLives {
  const sort = (ages: number[]): Float64Array => new Float64Array(ages).sort();
  return { failures: sort(failures), censored: sort(censored), entries: sort(entries) };
}
