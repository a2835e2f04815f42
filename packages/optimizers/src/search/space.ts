import type { Range, Ranges } from "./range.ts";
import type { TuneOptions } from "./tuned.ts";

/** The numbers being tuned, in their own units, with ordered lists laid out flat. */
export type Point = readonly number[];

/** One choice from each range, by name. */
export type Values = Record<string, number | readonly number[]>;

/** The share of a range, at each end, over which `fold` bends. */
const BEND = 0.05;

/** A value this near an end, as a share of its range, is also tried at the end itself. */
const NEAR_EDGE = 0.05;

/** Only `snapped` goes nearer to a lower end of 0: a tiny age or interval would make a replication endless. */
const LEAST_SHARE = 1e-4;

/** Maps the real line smoothly onto [0, 1], so that an optimum on an edge looks like any other dip. */
function fold(coordinate: number): number {
  const width = 1 + 2 * BEND;
  const phase = Math.abs(coordinate + BEND) % (2 * width);
  const x = Math.min(phase, 2 * width - phase) - BEND;
  if (x < BEND) return (x + BEND) ** 2 / (4 * BEND);
  if (x > 1 - BEND) return 1 - (1 + BEND - x) ** 2 / (4 * BEND);
  return x;
}

/** The inverse of `fold`, from -BEND to 1 + BEND. */
function unfold(share: number): number {
  if (share < BEND) return Math.sqrt(4 * BEND * share) - BEND;
  if (share > 1 - BEND) return 1 + BEND - Math.sqrt(4 * BEND * (1 - share));
  return share;
}

/** Where an axis begins and how long it is. Each whole number takes up one unit, those at the ends too. */
function extentOf({ min, max, whole }: Range): { start: number; length: number } {
  return whole ? { start: min - 0.5, length: max - min + 1 } : { start: min, length: max - min };
}

const clamp = (value: number, { min, max }: Range): number => Math.min(max, Math.max(min, value));

/** Turns free coordinates, about 0 to 1 across each range, into points that obey the ranges, order and total. */
export class Space {
  /** The range of each number. */
  readonly axes: readonly Range[];
  private readonly entries: { name: string; start: number; count: number; list: boolean }[] = [];
  /** Positions of the numbers that add up to `total`. */
  private readonly shares: readonly number[];
  private readonly total: number;

  constructor(ranges: Ranges, total?: TuneOptions["total"]) {
    const axes: Range[] = [];
    for (const [name, range] of Object.entries(ranges)) {
      const list = range.kind === "ordered";
      const count = list ? range.count : 1;
      this.entries.push({ name, start: axes.length, count, list });
      axes.push(...new Array<Range>(count).fill(list ? range.range : range));
    }
    this.axes = axes;
    this.shares = this.entries.filter(({ name }) => total?.of.includes(name)).map(({ start }) => start);
    this.total = total?.equals ?? 0;
  }

  pointAt(coordinates: readonly number[]): Point {
    const point = this.axes.map((axis, i) => {
      const { start, length } = extentOf(axis);
      return start + length * Math.max(start === 0 ? LEAST_SHARE : 0, fold(coordinates[i]));
    });
    this.shareOut(point);
    return this.sorted(point.map((x, i) => clamp(this.axes[i].whole ? Math.round(x) + 0 : x, this.axes[i])));
  }

  coordinatesOf(point: Point): number[] {
    return this.axes.map(extentOf).map(({ start, length }, i) => unfold((point[i] - start) / length));
  }

  /** How far a local search strays from a coordinate: less near an edge, where a small value has a small scale. */
  surroundings(coordinate: number): number {
    return Math.min(0.05, Math.max(0.003, (BEND + Math.min(coordinate, 1 - coordinate)) / 3));
  }

  /** `point` with its number `i` at this share of its range. */
  moved(point: Point, i: number, share: number): Point {
    return this.pointAt(this.coordinatesOf(point).with(i, unfold(share)));
  }

  valuesOf(point: Point): Values {
    return Object.fromEntries(
      this.entries.map(({ name, start, count, list }) => [
        name,
        list ? point.slice(start, start + count) : point[start],
      ]),
    );
  }

  /** The points one whole step away. Within the total, a step moves one unit from one share to another. */
  neighbours(point: Point): Point[] {
    const moved = (up: number, down: number): number[] =>
      point.map((x, i) => x + Number(i === up) - Number(i === down));
    return this.axes
      .flatMap(({ whole }, i) => {
        if (!whole) return [];
        if (!this.shares.includes(i)) return [moved(i, -1), moved(-1, i)];
        return this.shares.filter((j) => j !== i).map((j) => moved(i, j));
      })
      .filter((next) => next.every((x, i) => x === clamp(x, this.axes[i])))
      .map((next) => this.sorted(next));
  }

  /** `point` with its continuous number `i` moved to the edge that it is near, if there is one. */
  snapped(point: Point, i: number): Point | undefined {
    const { min, max, whole } = this.axes[i];
    const edge = point[i] - min < max - point[i] ? min : max;
    if (whole || point[i] === edge || Math.abs(point[i] - edge) > NEAR_EDGE * (max - min)) return undefined;
    // Only the outermost of a list may go to the edge, so that its numbers stay distinct.
    const outermost = ({ start, count }: { start: number; count: number }): boolean =>
      i === (edge === min ? start : start + count - 1);
    if (!this.entries.some(outermost)) return undefined;
    const next = point.with(i, edge);
    if (!this.shares.includes(i)) return next;
    const surplus = point[i] - edge;
    const inside = (j: number, x: number): boolean => x > this.axes[j].min && x < this.axes[j].max;
    const taker = this.shares.find((j) => j !== i && inside(j, point[j]) && inside(j, point[j] + surplus));
    return taker === undefined ? undefined : next.with(taker, point[taker] + surplus);
  }

  /** The names of the ranges at whose edge `point` lies. */
  onEdge(point: Point): string[] {
    return this.entries
      .filter(({ start, count }) => {
        const { min, max } = this.axes[start];
        return point[start] === min || point[start + count - 1] === max;
      })
      .map(({ name }) => name);
  }

  private sorted(point: number[]): Point {
    return this.entries.flatMap(({ start, count }) =>
      point.slice(start, start + count).sort((a, b) => a - b),
    );
  }

  /** Shifts all shares by one amount until they make the total; whole ones are rounded by largest remainder. */
  private shareOut(point: number[]): void {
    const { shares, axes, total } = this;
    if (shares.length === 0) return;
    const shifted = (shift: number): number[] => shares.map((i) => clamp(point[i] + shift, axes[i]));
    const sum = (amounts: number[]): number => amounts.reduce((a, b) => a + b);
    let high = 1 + Math.max(...shares.map((i) => axes[i].max - axes[i].min));
    let low = -high;
    for (let halving = 0; halving < 60; halving++) {
      const middle = (low + high) / 2;
      if (sum(shifted(middle)) < total) low = middle;
      else high = middle;
    }
    let amounts = shifted(high);
    if (axes[shares[0]].whole) {
      const remainders = amounts.map((x) => x - Math.floor(x));
      const claims = [...shares.keys()].sort((a, b) => remainders[b] - remainders[a]);
      amounts = amounts.map(Math.floor);
      for (const k of claims.slice(0, total - sum(amounts))) amounts[k]++;
    }
    for (const [k, i] of shares.entries()) point[i] = amounts[k];
  }
}
