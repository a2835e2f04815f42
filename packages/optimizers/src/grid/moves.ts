import { type Gear, meanWear } from "./gears.ts";

/** Pairs of production rates, as the speeds that each gives the four parts of the state. */
export interface Moves {
  readonly wip: Float64Array;
  readonly stock: Float64Array;
  readonly firstWear: Float64Array;
  readonly lastWear: Float64Array;
  /** False if the machines age alike under all of them. */
  readonly wearVaries: boolean;
}

/**
 * Every pair of rates that can be best. The upwind cost of a pair is piecewise linear, with kinks at the gears,
 * where the stock stands still and where the buffer between the machines does, so its least is at a corner of those.
 */
function ratePairs(first: readonly Gear[] | undefined, last: readonly Gear[], demand: number): number[][] {
  const ratesOf = (gears: readonly Gear[]): number[] => gears.map(({ rate }) => rate);
  const lastTop = last[last.length - 1].rate;
  const outputs = [...new Set([...(demand < lastTop ? [demand] : []), ...ratesOf(last)])];
  if (!first) return outputs.map((rate) => [rate, rate]);
  const commonTop = Math.min(lastTop, first[first.length - 1].rate);
  const together = [...new Set([...outputs, ...ratesOf(first)])].filter((rate) => rate <= commonTop);
  const apart = ratesOf(first).flatMap((feed) =>
    outputs.filter((rate) => rate !== feed).map((rate) => [feed, rate]),
  );
  return [...together.map((rate) => [rate, rate]), ...apart];
}

/** The moves open to machines with these gears. */
export function movesOf(first: readonly Gear[] | undefined, last: readonly Gear[], demand: number): Moves {
  const pairs = ratePairs(first, last, demand);
  const firstWear = Float64Array.from(pairs, ([feed]) => (first ? meanWear(first, feed) : 0));
  const lastWear = Float64Array.from(pairs, ([, output]) => meanWear(last, output));
  return {
    wip: Float64Array.from(pairs, ([feed, output]) => feed - output),
    stock: Float64Array.from(pairs, ([, output]) => output - demand),
    firstWear,
    lastWear,
    wearVaries: [firstWear, lastWear].some((wears) => wears.some((wear) => wear !== wears[0])),
  };
}
