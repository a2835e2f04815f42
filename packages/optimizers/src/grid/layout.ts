import { didYouMean, InputError, invalid, memberPath } from "@hedgeline/sim-core";
import type { SolveOptions } from "../contract/solver.ts";
import type { Mesh } from "./grid.ts";
import type { Scales } from "./scales.ts";
import { type Shop, type Stage, stagesOf } from "./shop.ts";

/** The part of a buffer that the grid covers. */
export interface Span {
  readonly name: string;
  readonly least: number;
  readonly greatest: number;
  /** The buffer's own limits. */
  readonly floor: number;
  readonly capacity: number;
  /** Cells widen in proportion to this plus the distance from 0. */
  readonly scale: number;
  /** A side counts as at least this long, in the measure of `sides`. */
  readonly leastSide: number;
  /** True if the user chose the range, which then stays. */
  readonly given: boolean;
}

/** The spans of a shop's buffers, upstream first, and the user's number of points, if any. */
export interface Layout {
  readonly spans: readonly Span[];
  readonly points?: number;
}

function spanOf(shop: Shop, stage: Stage, scales: Scales, range?: readonly [number, number]): Span {
  const { name, capacity, backlogCost, initial } = stage.buffer;
  const isStock = stage === shop.last;
  const floor = isStock && backlogCost !== undefined ? -Infinity : 0;
  const scale = isStock ? scales.finestStock : scales.wip;
  const leastSide = Math.max(Math.LN2, isStock ? 0 : Math.min(10, 2 * scales.leastWipCells));
  const start = shop.objective.kind === "average" ? 0 : initial;
  if (range) {
    const least = Math.max(range[0], floor);
    const greatest = Math.min(range[1], capacity);
    if (!(least <= Math.min(0, start) && greatest >= Math.max(0, start) && least < greatest)) {
      throw invalid(
        memberPath("gridRange", name),
        `must be a range that includes 0 and the initial level`,
        range,
      );
    }
    return { name, least, greatest, floor, capacity, scale, leastSide, given: true };
  }
  const reach = isStock ? scales.stockReach : Math.max(scales.stockReach + 2 * scale, start + scale);
  const least = Math.max(floor, -scales.backlogReach);
  return {
    name,
    least,
    greatest: capacity < 1.5 * reach ? capacity : reach,
    floor,
    capacity,
    scale,
    leastSide,
    given: false,
  };
}

/** The first guess at a layout. */
export function layoutOf(shop: Shop, scales: Scales, { gridRange = {}, gridPoints }: SolveOptions): Layout {
  const stages = shop.isParallel ? [shop.last] : stagesOf(shop);
  const names = stages.map(({ buffer }) => buffer.name);
  const ranges = new Map(Object.entries(gridRange));
  for (const name of ranges.keys()) {
    if (!names.includes(name)) {
      throw new InputError(`${memberPath("gridRange", name)} is not a buffer. ${didYouMean(name, names)}`);
    }
  }
  return {
    spans: stages.map((stage) => spanOf(shop, stage, scales, ranges.get(stage.buffer.name))),
    points: gridPoints,
  };
}

/** The lengths of a span below and above 0, in the stretched measure in which cells are equal. */
function sides({ least, greatest, scale, leastSide }: Span): number[] {
  return [-least, greatest].map((reach) => (reach > 0 ? Math.max(Math.log1p(reach / scale), leastSide) : 0));
}

/** How finely the grid cuts each kind of state. `ages` and `time` are as in `Mesh`. */
export interface Fineness {
  /** Cells for each factor of e in the distance from 0. Unused if the user gave the number of points. */
  readonly levels: number;
  readonly ages: number;
  readonly time: number;
}

/** Cells below and above 0, each `merged` cells of the finest grid wide. */
function cellCounts(span: Span, { points }: Layout, density: number, merged: number): number[] {
  const [below, above] = sides(span);
  if (points === undefined || below + above === 0) {
    return [below, above].map((side) => (4 / merged) * Math.ceil((side * density) / 4));
  }
  const cells = Math.round((points - 1) / merged);
  const quarter = (points - 1) / 4;
  const share = Math.min(quarter - 1, Math.max(1, Math.round((quarter * below) / (below + above))));
  const lower = below === 0 ? 0 : above === 0 ? cells : Math.round((share * 4) / merged);
  return [lower, cells - lower];
}

/** The number of levels on each axis of the finest grid, upstream first, without building them. */
export function axisSizes(layout: Layout, density: number): number[] {
  return layout.spans.map((span) => cellCounts(span, layout, density, 1).reduce((sum, n) => sum + n, 1));
}

function nodesOf(span: Span, [below, above]: readonly number[], isEven: boolean): Float64Array {
  const { least, greatest, scale } = span;
  const cells = below + above;
  const stretch = (reach: number, share: number): number =>
    share === 1 ? reach : scale * Math.expm1(share * Math.log1p(reach / scale));
  return Float64Array.from({ length: cells + 1 }, (_, node) => {
    if (isEven && cells > 0) return (least * (cells - node) + greatest * node) / cells;
    if (node === below) return 0;
    return node < below ? -stretch(-least, 1 - node / below) : stretch(greatest, (node - below) / above);
  });
}

/** The density of levels that the user's number of points amounts to. */
export function densityOf({ spans }: Layout, points: number): number {
  return points / (sides(spans[spans.length - 1]).reduce((sum, side) => sum + side) || 1);
}

/** The finest mesh, or with `merged` 2 or 4, the one that keeps every second or fourth of its levels. */
export function meshOf(layout: Layout, { levels, ages, time }: Fineness, merged = 1): Mesh {
  const axes = layout.spans.map((span) =>
    nodesOf(span, cellCounts(span, layout, levels, merged), span.given && layout.points !== undefined),
  );
  return {
    wip: axes.length === 2 ? axes[0] : new Float64Array(1),
    stock: axes[axes.length - 1],
    ageDensity: ages,
    timeDensity: time,
  };
}

/** One edge of the grid that is not a limit of its buffer. */
export interface Edge {
  readonly span: number;
  readonly side: "least" | "greatest";
}

/** The edges that cut a buffer short. */
export function openEdges({ spans }: Layout): Edge[] {
  return spans.flatMap(({ least, greatest, floor, capacity }, span): Edge[] => [
    ...(least > floor ? [{ span, side: "least" } as const] : []),
    ...(greatest < capacity ? [{ span, side: "greatest" } as const] : []),
  ]);
}

/** The layout with some edges about three times as far out. */
export function widened(layout: Layout, edges: readonly Edge[]): Layout {
  const spans = [...layout.spans];
  for (const { span, side } of edges) {
    const { least, greatest, floor, capacity, scale } = spans[span];
    const moved =
      side === "least"
        ? Math.max(floor, 3 * least - 2 * scale)
        : Math.min(capacity, 3 * greatest + 2 * scale);
    spans[span] = { ...spans[span], [side]: moved };
  }
  return { ...layout, spans };
}

/** The same mesh with cells added out to the edges of `wider`, so that any change in cost is due to the edges. */
export function extended(mesh: Mesh, { spans }: Layout): Mesh {
  const extend = (nodes: Float64Array, { least, greatest, scale }: Span): Float64Array => {
    const beyond = (from: number, to: number, width: number): number[] => {
      const added: number[] = [];
      for (let level = from, step = width; level < to; added.push(level)) {
        step *= 1.3;
        level = level + 1.5 * step > to ? to : level + step;
      }
      return added;
    };
    const top = nodes.length - 1;
    const lower = beyond(-nodes[0], -least, top > 0 ? nodes[1] - nodes[0] : scale);
    const upper = beyond(nodes[top], greatest, top > 0 ? nodes[top] - nodes[top - 1] : scale);
    return Float64Array.from([...lower.map((level) => -level).reverse(), ...nodes, ...upper]);
  };
  const wip = spans.length === 2 ? extend(mesh.wip, spans[0]) : mesh.wip;
  return { ...mesh, wip, stock: extend(mesh.stock, spans[spans.length - 1]) };
}
