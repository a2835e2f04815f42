import { type Gear, meanWear } from "./gears.ts";

/** A pair of production rates, as the speeds that it gives the four parts of the state. */
export interface Move {
  readonly wip: number;
  readonly stock: number;
  readonly firstWear: number;
  readonly lastWear: number;
}

/**
 * Every pair of rates that can be best. The upwind cost of a pair is piecewise linear, with kinks at the gears,
 * where the stock stands still and where the buffer between the machines does, so its least is at a corner of those.
 */
export function movesOf(first: readonly Gear[] | undefined, last: readonly Gear[], demand: number): Move[] {
  const ratesOf = (gears: readonly Gear[]): number[] => gears.map(({ rate }) => rate);
  const lastTop = last[last.length - 1].rate;
  const lastRates = new Set([...(demand < lastTop ? [demand] : []), ...ratesOf(last)]);
  const move = (feed: number, output: number): Move => ({
    wip: feed - output,
    stock: output - demand,
    firstWear: first ? meanWear(first, feed) : 0,
    lastWear: meanWear(last, output),
  });
  if (!first) return [...lastRates].map((rate) => move(rate, rate));
  const commonTop = Math.min(lastTop, first[first.length - 1].rate);
  const together = [...new Set([...lastRates, ...ratesOf(first)])].filter((rate) => rate <= commonTop);
  const apart = ratesOf(first).flatMap((feed) =>
    [...lastRates].filter((output) => output !== feed).map((output) => move(feed, output)),
  );
  return [...together.map((rate) => move(rate, rate)), ...apart];
}
