import type { Reproduction } from "./reproduction.ts";

export type * from "./reproduction.ts";

/** The published results that Hedgeline can compute afresh. */
export const reproductions: readonly Reproduction[] = [
  // One paper a line.
];
