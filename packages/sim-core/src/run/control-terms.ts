import type { Distribution } from "../random/distribution.ts";
import { fillOf } from "../random/family.ts";

/** However large a plant is, it has no more control variates than this. Like sources then share them. */
export const MOST_CONTROLS = 48;

/**
 * What is summed over a source's draws, the most useful first. With u for a draw less its mean, in standard
 * deviations: u; u times the level that the source fills, the one that it empties, and the backlog; u² - 1, by itself
 * and times the level filled; and whether the draw is a short one, less the chance of that.
 */
export const TERMS = [
  "plain",
  "byFilled",
  "byEmptied",
  "byBacklog",
  "square",
  "squareByFilled",
  "short",
] as const;

export type Term = (typeof TERMS)[number];

/** A source of randomness, as far as its share of the controls goes. */
export interface Claimant {
  /** Such as "life" or "arrivals". Only sources of one kind share a control. */
  readonly kind: string;
  readonly terms: readonly Term[];
}

/**
 * For each claimant the control that each of its terms adds to, and the number of controls. Every kind first gets
 * one for each term. What is left goes to the most useful terms, until each source has its own; short of that,
 * neighbours share.
 */
export function allot(claimants: readonly Claimant[]): { places: Map<Term, number>[]; count: number } {
  const kinds = [...new Set(claimants.map(({ kind }) => kind))];
  const pools = TERMS.flatMap((term) =>
    kinds.map((kind) => {
      const members = [...claimants.keys()].filter(
        (k) => claimants[k].kind === kind && claimants[k].terms.includes(term),
      );
      return { term, members, controls: 1 };
    }),
  )
    .filter(({ members }) => members.length > 0)
    .slice(0, MOST_CONTROLS);
  let left = MOST_CONTROLS - pools.length;
  for (const term of TERMS) {
    for (; left > 0; left--) {
      const crowded = pools.filter((pool) => pool.term === term && pool.members.length > pool.controls);
      if (crowded.length === 0) break;
      crowded.reduce((a, b) => (b.members.length / b.controls > a.members.length / a.controls ? b : a))
        .controls++;
    }
  }
  const places = claimants.map(() => new Map<Term, number>());
  let count = 0;
  for (const { term, members, controls } of pools) {
    for (const [i, member] of members.entries())
      places[member].set(term, count + Math.floor((i * controls) / members.length));
    count += controls;
  }
  return { places, count };
}

const moments = new WeakMap<Distribution, number>();

/**
 * How many of a distribution's moments a control may rest on: 0, 1 or 2. A user's own has none, since nothing
 * checks the mean that it states. Nor does a moment count that is infinite, or owes much to draws too rare to be met.
 */
export function trustedMoments(distribution: Distribution): number {
  const { mean, variance } = distribution;
  if (fillOf(distribution) === undefined || !(variance > 1e-18 * mean ** 2 && variance < Infinity)) return 0;
  let trusted = moments.get(distribution);
  if (trusted !== undefined) return trusted;
  trusted = 2;
  for (let chance = 1e-3; chance > 1e-11 && trusted > 0; chance /= 4) {
    const square = (distribution.quantile(1 - chance) - mean) ** 2 / variance;
    if (!(chance * square < 0.15)) trusted = 0;
    else if (chance * square ** 2 > 20) trusted = 1;
  }
  moments.set(distribution, trusted);
  return trusted;
}
