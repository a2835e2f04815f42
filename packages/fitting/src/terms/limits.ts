/** The largest input that `fitFile` reads. Anything larger is refused before it is fitted. */
export const FIT_LIMITS = {
  bytes: 300_000_000,
  rows: 2_000_000,
  machines: 2_000,
  unpackedBytes: 200_000_000,
  cells: 20_000_000,
} as const;
