import { type Grid, WALL } from "./grid.ts";
import { priceOf } from "./phases.ts";

/** Who makes a planned stop. */
export const NOBODY = 0;
export const FIRST = 1;
export const LAST = 2;

/**
 * Where planned stops begin. Line `plane * rows + row` has the entries from `starts[line]` to the next line's start.
 * From each of their `levels` of stock up to the next, `stoppers` says who stops. Below the first, nobody does.
 */
export interface StopRegions {
  readonly starts: Int32Array;
  readonly levels: Float32Array;
  readonly stoppers: Uint8Array;
}

/** The choice between going on and beginning a planned stop. */
export class Stops {
  /** By state: 1 where the last pass chose a stop. */
  readonly taken: Uint8Array;
  private readonly byFirst: Float64Array;
  private readonly byLast: Float64Array;

  constructor(private readonly grid: Grid) {
    this.taken = new Uint8Array(grid.states);
    this.byFirst = new Float64Array(grid.planeSize);
    this.byLast = new Float64Array(grid.planeSize);
  }

  /** Finds what each machine's stop leads to across a plane, its cost included. Returns false if neither can stop. */
  private price(values: Float64Array, plane: number): boolean {
    const { planeSize, firstPhases, lastPhases } = this.grid;
    const last = plane % lastPhases.length;
    const [firstStop, lastStop] = [
      firstPhases[(plane - last) / lastPhases.length].stop,
      lastPhases[last].stop,
    ];
    if (!firstStop && !lastStop) return false;
    if (firstStop) priceOf(firstStop, values, last * planeSize, lastPhases.length * planeSize, this.byFirst);
    else this.byFirst.fill(WALL);
    if (lastStop) priceOf(lastStop, values, (plane - last) * planeSize, planeSize, this.byLast);
    else this.byLast.fill(WALL);
    return true;
  }

  /** Writes how the better stop would change each value of a plane, and returns its part of `taken`, if any can stop. */
  offer(values: Float64Array, plane: number, changes: Float64Array): Uint8Array | undefined {
    if (!this.price(values, plane)) return undefined;
    const { byFirst, byLast } = this;
    const base = plane * changes.length;
    for (let node = 0; node < changes.length; node++) {
      changes[node] = Math.min(byFirst[node], byLast[node]) - values[base + node];
    }
    return this.taken.subarray(base, base + changes.length);
  }

  /** The regions that the last pass chose. Their edges lie half-way between nodes. */
  regions(values: Float64Array): StopRegions {
    const { planes, planeSize, wip, stock } = this.grid;
    const starts = [0];
    const levels: number[] = [];
    const stoppers: number[] = [];
    for (let plane = 0; plane < planes; plane++) {
      const columns = this.price(values, plane) ? stock.size : 0;
      for (let row = 0; row < wip.size; starts.push(levels.length), row++) {
        for (let column = 0, before = NOBODY; column < columns; column++) {
          const node = row * stock.size + column;
          const better = this.byFirst[node] < this.byLast[node] ? FIRST : LAST;
          const stopper = this.taken[plane * planeSize + node] ? better : NOBODY;
          if (stopper === before) continue;
          levels.push(column === 0 ? -Infinity : (stock.nodes[column - 1] + stock.nodes[column]) / 2);
          stoppers.push(stopper);
          before = stopper;
        }
      }
    }
    return {
      starts: Int32Array.from(starts),
      levels: Float32Array.from(levels),
      stoppers: Uint8Array.from(stoppers),
    };
  }
}

/** True if two lines have other stoppers, or edges apart by enough to matter. Beyond `scale` that takes more. */
export function linesDiffer(
  a: StopRegions,
  lineOfA: number,
  b: StopRegions,
  lineOfB: number,
  scale: number,
): boolean {
  const [from, other] = [a.starts[lineOfA], b.starts[lineOfB]];
  const count = a.starts[lineOfA + 1] - from;
  if (count !== b.starts[lineOfB + 1] - other) return true;
  for (let k = 0; k < count; k++) {
    const [level, rival] = [a.levels[from + k], b.levels[other + k]];
    const slack = 0.003 * scale + 0.05 * Math.max(0, Math.min(Math.abs(level), Math.abs(rival)) - 2 * scale);
    if (a.stoppers[from + k] !== b.stoppers[other + k] || Math.abs(level - rival) > slack) return true;
  }
  return false;
}

/** The entry of a line that holds at a level of stock. It is before the line's start below the first. */
export function entryAt({ starts, levels }: StopRegions, line: number, level: number): number {
  let entry = starts[line + 1] - 1;
  while (entry >= starts[line] && level < levels[entry]) entry--;
  return entry;
}

/** Who stops at a level of stock. */
export function stopperAt(regions: StopRegions, line: number, level: number): number {
  const entry = entryAt(regions, line, level);
  return entry < regions.starts[line] ? NOBODY : regions.stoppers[entry];
}
