/** The largest plant that `describePlant` accepts, and the most that a run holds. */
export const PLANT_LIMITS = {
  /** Each member of a group counts. */
  machines: 10_000,
  buffers: 20_000,
  crews: 10_000,
  demands: 10_000,
  shifts: 1_000,
  suppliers: 10_000,
  sources: 10_000,
  products: 10_000,
  exits: 10_000,
  /** Of one machine or demand. */
  modes: 200,
  /** Wear states of one machine. */
  conditions: 1_000,
  /** Of one machine. */
  causes: 100,
  /** Of one machine. */
  operations: 1_000,
  /** Of one cycle. */
  stages: 100,
  /** Of one schedule, table of failure rates or list of spans, and of all routes together. */
  steps: 100_000,
  /** In one source's list. */
  arrivals: 1_000_000,
  /** The steps that one job takes, each return to a step included. */
  visits: 1_000_000,
  /** In the plant at one time. A run that passes it stops with a message. */
  jobs: 200_000,
} as const;
