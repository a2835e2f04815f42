/** The largest plant that `describePlant` accepts. */
export const PLANT_LIMITS = {
  machines: 10_000,
  buffers: 20_000,
  crews: 10_000,
  demands: 10_000,
  /** Of one machine or demand. */
  modes: 200,
  /** Wear states of one machine. */
  conditions: 1_000,
  /** Of one schedule or table of failure rates. */
  steps: 100_000,
} as const;
