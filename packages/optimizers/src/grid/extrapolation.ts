import { cellOf } from "./axis.ts";
import { type Fineness, type Layout, meshOf } from "./layout.ts";
import type { LevelSlice } from "./levels.ts";
import type { Optimum } from "./optimum.ts";
import type { Solves } from "./solves.ts";
import { entryAt, NOBODY, type StopRegions, stopperAt } from "./stops.ts";

/** What a grid and its coarser copies say about the limit of ever finer ones. */
export interface Limit {
  readonly finest: Optimum;
  /** The solution on every second level of the finest grid. */
  readonly half: Optimum;
  readonly cost: number;
  /** By source. They often have opposite signs, and measured together would hide each other. */
  readonly errors: Readonly<Record<keyof Fineness, number>>;
  readonly iterationError: number;
}

/** By how much the age bins and time steps differ on the grids that measure their errors. */
const RATIO = 1.5;

/**
 * Richardson's extrapolation. The error from the levels is a h + b h² in the cell width h, and three grids remove
 * both terms. Those from ages and time are extrapolated as of second order, but counted as if of first.
 *
 * The three errors hardly depend on each other, so no grid need be fine in all three (the combination technique of
 * Griebel, Schneider and Zenger). With two buffers, half the levels are a quarter of the work, and ages and time are
 * made finer there than on the finest grid. With one buffer that would save nothing, and they are made coarser.
 */
export function limitOf(solves: Solves, layout: Layout, fineness: Fineness, guess?: Optimum): Limit {
  const quarter = solves.on(meshOf(layout, fineness, 4), guess);
  const half = solves.on(meshOf(layout, fineness, 2), quarter);
  const { mesh, shop, firstPhases, lastPhases } = half.grid;
  const factor = layout.spans.length === 2 ? RATIO : 1 / RATIO;
  const hasAges = [firstPhases, lastPhases].some((phases) => phases.some(({ mode }, i) => mode !== i));
  const hasTime = shop.objective.kind !== "average";
  const probed = solves.probe(
    [
      ...(hasAges ? [{ ...mesh, ageDensity: mesh.ageDensity * factor }] : []),
      ...(hasTime ? [{ ...mesh, timeDensity: mesh.timeDensity * factor }] : []),
    ],
    half,
  );
  const finest = solves.on(meshOf(layout, fineness), half);
  const changes = probed().map((cost) => cost - half.cost);
  const ages = hasAges ? changes[0] : 0;
  const time = hasTime ? changes[changes.length - 1] : 0;
  const linear = 2 * finest.cost - half.cost;
  const bend = linear - (2 * half.cost - quarter.cost);
  const correction = Math.abs(linear - finest.cost);
  const roughness = Math.min(1, correction / Math.abs(finest.cost) || 0);
  const asFirstOrder = 1 / (RATIO - 1) - 1 / (RATIO ** 2 - 1);
  return {
    finest,
    half,
    cost: linear + bend / 3 + (ages + time) / (1 - factor ** -2),
    errors: {
      // The bend can vanish by chance, which the size of the whole correction cannot.
      levels: Math.max(Math.abs(bend) / 3, correction * Math.max(1 / 30, roughness / 3)),
      ages: asFirstOrder * Math.abs(ages),
      time: asFirstOrder * Math.abs(time),
    },
    iterationError: 3 * finest.iterationError + 2 * half.iterationError,
  };
}

/** Levels on `own` buffer, tabulated `along` the other, moved on by as much as they moved from the `coarse` ones. */
function extrapolated(
  fine: Float32Array,
  coarse: Float32Array,
  own: Float64Array,
  along: Float64Array,
  coarseAlong: Float64Array,
): Float32Array {
  const [bottom, top] = [own[0], own[own.length - 1]];
  const result = fine.slice();
  for (const [node, place] of along.entries()) {
    const cell = cellOf(coarseAlong, place);
    const share =
      along.length === 1 ? 0 : (place - coarseAlong[cell]) / (coarseAlong[cell + 1] - coarseAlong[cell]);
    for (let at = node, from = cell; at < fine.length; at += along.length, from += coarseAlong.length) {
      const level = fine[at];
      if (level === 0 || level <= bottom || level >= top) continue;
      const before = share === 0 ? coarse[from] : coarse[from] + share * (coarse[from + 1] - coarse[from]);
      const ownCell = cellOf(own, level);
      // A larger move is a jump between two nearly equal policies, not an error of first order.
      const most = 4 * (own[ownCell + 1] - own[ownCell]);
      const moved = level + Math.min(most, Math.max(-most, level - before));
      result[at] = level > 0 ? Math.min(top, Math.max(0, moved)) : Math.max(bottom, Math.min(0, moved));
    }
  }
  return result;
}

/** Where a `fine` level lies in a region of planned stops, the stock is built for the stop, and must still get there. */
function reachingStops(
  moved: Float32Array,
  fine: Float32Array,
  rows: number,
  stops?: StopRegions,
): Float32Array {
  if (!stops) return moved;
  const perPlane = (fine.length * rows) / (stops.starts.length - 1);
  return moved.map((level, at) => {
    const line = Math.floor(at / perPlane) * rows + (at % rows);
    if (stopperAt(stops, line, fine[at]) === NOBODY) return level;
    return Math.max(level, stops.levels[entryAt(stops, line, fine[at])]);
  });
}

/** The hedging levels in the limit. A grid's chain is noisier than the plant, so by itself it hedges too much. */
export function levelsInLimit({ finest, half }: Limit): LevelSlice[] {
  const { wip, stock } = finest.grid.mesh;
  const coarse = half.grid.mesh;
  return finest.slices.map(({ start, first, last, stops }, i) => {
    const ofStock = (fine: Float32Array, before: Float32Array): Float32Array =>
      reachingStops(extrapolated(fine, before, stock, wip, coarse.wip), fine, wip.length, stops);
    return {
      start,
      stops,
      first: finest.grid.shop.isParallel
        ? ofStock(first, half.slices[i].first)
        : extrapolated(first, half.slices[i].first, wip, stock, coarse.stock),
      last: ofStock(last, half.slices[i].last),
    };
  });
}
