/** The largest study that is accepted. */
export const STUDY_LIMITS = {
  policies: 200,
  /** Of one policy. */
  replications: 10_000_000,
  /** Replications times columns, over all policies. Each is kept in memory, at 8 bytes. */
  storedValues: 250_000_000,
  /** Columns times policies times the points of a sweep. Each is an object in the results. */
  estimates: 10_000_000,
  sweepPoints: 10_000,
} as const;
