import { meanWear } from "./gears.ts";
import type { StageMode } from "./shop.ts";

/** Pairs of production rates, as the speeds that each gives the four parts of the state. */
export interface Moves {
  readonly wip: Float64Array;
  readonly stock: Float64Array;
  readonly firstWear: Float64Array;
  readonly lastWear: Float64Array;
  /** The most wear that these mean rates allow, where the other two are the least. */
  readonly firstHarsh: Float64Array;
  readonly lastHarsh: Float64Array;
  /** False if the machines age alike under all of them. */
  readonly wearVaries: boolean;
}

/**
 * Every pair of rates that can be best. The upwind cost of a pair is piecewise linear, with kinks at the gears,
 * where the stock stands still and where the buffer between the machines does, so its least is at a corner of those.
 */
function ratePairs(first: StageMode | undefined, last: StageMode, demand: number): number[][] {
  const ratesOf = ({ gears, harsh = [] }: StageMode): number[] => [
    ...new Set([...gears, ...harsh].map(({ rate }) => rate)),
  ];
  const lastTop = Math.max(...ratesOf(last));
  const outputs = [...new Set([...(demand < lastTop ? [demand] : []), ...ratesOf(last)])];
  if (!first) return outputs.map((rate) => [rate, rate]);
  const feeds = ratesOf(first);
  const commonTop = Math.min(lastTop, Math.max(...feeds));
  const together = [...new Set([...outputs, ...feeds])].filter((rate) => rate <= commonTop);
  const apart = feeds.flatMap((feed) => outputs.filter((rate) => rate !== feed).map((rate) => [feed, rate]));
  return [...together.map((rate) => [rate, rate]), ...apart];
}

/** The moves open to machines in these modes. */
export function movesOf(first: StageMode | undefined, last: StageMode, demand: number): Moves {
  const pairs = ratePairs(first, last, demand);
  const wearsOf = (side: number, gears?: StageMode["gears"]): Float64Array =>
    Float64Array.from(pairs, (pair) => (gears ? meanWear(gears, pair[side]) : 0));
  const wears = {
    firstWear: wearsOf(0, first?.gears),
    lastWear: wearsOf(1, last.gears),
    firstHarsh: wearsOf(0, first?.harsh ?? first?.gears),
    lastHarsh: wearsOf(1, last.harsh ?? last.gears),
  };
  return {
    wip: Float64Array.from(pairs, ([feed, output]) => feed - output),
    stock: Float64Array.from(pairs, ([, output]) => output - demand),
    ...wears,
    wearVaries: Object.values(wears).some((byMove) => byMove.some((wear) => wear !== byMove[0])),
  };
}
