import { type Gear, meanWear } from "./gears.ts";
import type { StageMode } from "./shop.ts";

/** Pairs of production rates, as the speeds that each gives the four parts of the state. */
export interface Moves {
  readonly wip: Float64Array;
  readonly stock: Float64Array;
  readonly firstWear: Float64Array;
  readonly lastWear: Float64Array;
  /**
   * A machine whose life has a negative price uses its harsh gears. The moves for that case `k` run from `starts[k]`
   * to `starts[k + 1]`, where k counts 2 for the first machine and 1 for the last.
   */
  readonly starts: Int32Array;
  /** False if the machines age alike under all of them. */
  readonly wearVaries: boolean;
}

/**
 * Every pair of rates that can be best. The upwind cost of a pair is piecewise linear, with kinks at the gears,
 * where the stock stands still and where the buffer between the machines does, so its least is at a corner of those.
 */
function ratePairs(
  first: readonly Gear[] | undefined,
  last: readonly Gear[],
  demand: number,
  isParallel: boolean,
): number[][] {
  const owns = last.map(({ rate }) => rate);
  const lastTop = Math.max(...owns);
  const outputs = [...new Set([...(demand < lastTop ? [demand] : []), ...owns])];
  if (!first) return outputs.map((rate) => [rate, rate]);
  const feeds = first.map(({ rate }) => rate);
  const firstTop = Math.max(...feeds);
  if (isParallel) {
    const holds = [
      ...feeds.map((rate) => [rate, demand - rate]),
      ...owns.map((rate) => [demand - rate, rate]),
    ];
    const isPossible = ([one, other]: number[]): boolean =>
      Math.min(one, other) >= 0 && one <= firstTop && other <= lastTop;
    return [...holds.filter(isPossible), ...feeds.flatMap((rate) => owns.map((own) => [rate, own]))];
  }
  const together = [...new Set([...outputs, ...feeds])].filter((rate) => rate <= Math.min(firstTop, lastTop));
  const apart = feeds.flatMap((feed) => outputs.filter((rate) => rate !== feed).map((rate) => [feed, rate]));
  return [...together.map((rate) => [rate, rate]), ...apart];
}

/** The sum of two rates less the demand, without the speck that rounding leaves where they meet it. */
function surplus(one: number, other: number, demand: number): number {
  return Math.abs(one + other - demand) < 1e-12 * demand ? 0 : one + other - demand;
}

/** The moves open to machines in these modes, while the stock is drawn at the steady rate `demand`. */
export function movesOf(
  first: StageMode | undefined,
  last: StageMode,
  demand: number,
  isParallel: boolean,
): Moves {
  const cases = [first?.gears, first?.harsh ?? first?.gears].flatMap((firstGears) =>
    [last.gears, last.harsh ?? last.gears].map((lastGears) =>
      ratePairs(firstGears, lastGears, demand, isParallel).map(([feed, output]) => ({
        wip: isParallel ? 0 : feed - output,
        stock: surplus(isParallel ? feed : 0, output, demand),
        firstWear: firstGears ? meanWear(firstGears, feed) : 0,
        lastWear: meanWear(lastGears, output),
      })),
    ),
  );
  const all = cases.flat();
  const column = (key: keyof (typeof all)[0]): Float64Array => Float64Array.from(all, (move) => move[key]);
  return {
    wip: column("wip"),
    stock: column("stock"),
    firstWear: column("firstWear"),
    lastWear: column("lastWear"),
    starts: Int32Array.from([0, 1, 2, 3, 4], (k) => cases.slice(0, k).flat().length),
    wearVaries: all.some((move) => move.firstWear !== all[0].firstWear || move.lastWear !== all[0].lastWear),
  };
}
