import type { Axis } from "./axis.ts";
import type { Gear } from "./gears.ts";
import type { Grid } from "./grid.ts";
import type { Stage, StageMode } from "./shop.ts";
import type { StopRegions } from "./stops.ts";

/**
 * The hedging levels for a stretch of time. A machine runs in a gear while its own buffer is below the level at
 * `(plane * gears + gear - 1) * nodes + node`, where `node` counts along the other buffer.
 */
export interface LevelSlice {
  readonly start: number;
  readonly first: Float32Array;
  readonly last: Float32Array;
  readonly stops?: StopRegions;
}

/** A mode has a level for each gear but rest, then for each harsh gear, and last the one from which those apply. */
export function levelCount({ gears, harsh }: StageMode): number {
  return gears.length - 1 + (harsh?.length ?? 0);
}

/** The most levels in any of a stage's modes. */
export function gearCount(stage: Stage | undefined): number {
  return stage ? Math.max(...stage.modes.map(levelCount)) : 0;
}

/** What a unit of each machine's life costs across a plane. */
interface Prices {
  readonly firstWear: Float64Array;
  readonly lastWear: Float64Array;
}

/** The extra life that each extra unit costs in a gear. */
function wearPerUnit(gears: readonly Gear[], gear: number): number {
  return (gears[gear].wear - gears[gear - 1].wear) / (gears[gear].rate - gears[gear - 1].rate);
}

/**
 * Where producing stops paying, given the cost of one more unit in each cell. That is where their running sum is
 * least, which noise far from the level cannot move. Wide cells count little: they lie where the plant seldom is, and
 * their error can outweigh the gain of producing. Returns the first node if it pays nowhere.
 */
function switchingLevel({ nodes, size, perWidth }: Axis, costs: Float64Array): number {
  let best = 0;
  let least = 0;
  let sum = 0;
  for (let cell = 0; cell < size - 1; cell++) {
    sum += costs[cell] * (perWidth[cell] * perWidth[cell] * perWidth[cell]);
    if (sum < least) {
      least = sum;
      best = cell + 1;
    }
  }
  // The cost has a kink at 0, so a level near it is on it.
  if (best === 0 || best === size - 1 || nodes[best] === 0) return nodes[best];
  const share = costs[best - 1] / (costs[best - 1] - costs[best]);
  return (nodes[best - 1] + nodes[best] + share * (nodes[best + 1] - nodes[best - 1])) / 2;
}

/** The slope at a node from its two one-sided slopes, of which an edge has only one. */
function slopeAt(
  upward: Float64Array,
  downward: Float64Array,
  node: number,
  index: number,
  size: number,
): number {
  if (size === 1) return 0;
  if (index === 0) return upward[node];
  return index === size - 1 ? downward[node] : (upward[node] + downward[node]) / 2;
}

function writeLastLevels(
  grid: Grid,
  { firstWear, lastWear }: Prices,
  gears: readonly Gear[],
  feeder: readonly Gear[],
  levels: Float32Array,
): void {
  const { wip, stock, wipUp, wipDown, stockUp, stockDown } = grid;
  const costs = new Float64Array(stock.size);
  const extras = new Float64Array(stock.size);
  const never = stock.nodes[0] - (stock.size > 1 ? stock.nodes[1] - stock.nodes[0] : 1);
  for (let gear = 1; gear < gears.length; gear++) {
    const wear = wearPerUnit(gears, gear);
    for (let row = 0; row < wip.size; row++) {
      const start = row * stock.size;
      for (let column = 0, node = start; column < stock.size; column++, node++) {
        let taken = -slopeAt(wipUp, wipDown, node, row, wip.size);
        // The gain from passing work on into a backlog vanishes as the buffer empties, so give it the benefit of the doubt.
        if (stock.nodes[column] < 0 && row < wip.size - 1) taken = Math.min(taken, -wipUp[node]);
        // From an empty buffer a unit is not taken but made by the first machine.
        if (row === 0 && feeder.length > 1) taken = Math.max(taken, firstWear[node] * wearPerUnit(feeder, 1));
        extras[column] = taken + wear * lastWear[node];
      }
      for (let cell = 0, node = start; cell < stock.size - 1; cell++, node++) {
        costs[cell] = (stockUp[node] + stockDown[node + 1] + extras[cell] + extras[cell + 1]) / 2;
      }
      const level = switchingLevel(stock, costs);
      const serves = level > stock.nodes[0] || stockDown[start] + extras[0] < 0;
      const found = serves ? level : never;
      // Where it wears nothing, meeting demand can do no harm.
      const isFree = wear === 0 && (row > 0 || feeder.length < 2 || wearPerUnit(feeder, 1) === 0);
      levels[(gear - 1) * wip.size + row] = isFree ? Math.max(0, found) : found;
    }
    // An empty buffer that nothing feeds says nothing about the level.
    if (feeder.length === 1) levels[(gear - 1) * wip.size] = levels[(gear - 1) * wip.size + 1];
  }
}

function writeFirstLevels(
  grid: Grid,
  { firstWear, lastWear }: Prices,
  gears: readonly Gear[],
  taker: readonly Gear[],
  levels: Float32Array,
): void {
  const { wip, stock, wipUp, wipDown, stockDown } = grid;
  const costs = new Float64Array(wip.size);
  const { size } = stock;
  for (let gear = 1; gear < gears.length; gear++) {
    const wear = wearPerUnit(gears, gear);
    for (let column = 0; column < size; column++) {
      for (let cell = 0, node = column; cell < wip.size - 1; cell++, node += size) {
        costs[cell] =
          (wipUp[node] + wipDown[node + size] + wear * (firstWear[node] + firstWear[node + size])) / 2;
      }
      const level = switchingLevel(wip, costs);
      // A level of 0 feeds the last machine as it draws, which a higher gear should do only if that pays.
      const feeds =
        gear === 1 ||
        (taker.length > 1 &&
          stockDown[column] + wear * firstWear[column] + wearPerUnit(taker, 1) * lastWear[column] < 0);
      levels[(gear - 1) * size + column] = level > 0 || feeds ? level : -wip.nodes[1];
    }
  }
}

/** The level of a machine's `own` buffer from which its life has a negative price, along the other buffer. */
function writeHarshFrom(own: Axis, prices: Float64Array, isLast: boolean, levels: Float32Array): void {
  const others = prices.length / own.size;
  const [stride, otherStride] = isLast ? [1, own.size] : [others, 1];
  const costs = new Float64Array(own.size);
  const top = own.nodes[own.size - 1];
  const never = top + (own.size > 1 ? top - own.nodes[own.size - 2] : 1);
  for (let other = 0; other < others; other++) {
    const start = other * otherStride;
    for (let cell = 0; cell < own.size - 1; cell++) {
      costs[cell] = -(prices[start + cell * stride] + prices[start + (cell + 1) * stride]);
    }
    const level = switchingLevel(own, costs);
    levels[other] = level === top && prices[start + (own.size - 1) * stride] >= 0 ? never : level;
  }
}

const above = (price: number): number => Math.max(0, price);
const below = (price: number): number => Math.min(0, price);

/** Writes the levels of a machine that fills the stock. Its two sets of gears each see only their sign of its price. */
function writeFiller(
  grid: Grid,
  prices: Prices,
  { gears, harsh }: StageMode,
  feeder: readonly Gear[],
  into: Float32Array,
): void {
  const { wip, stock } = grid;
  const { lastWear } = prices;
  writeLastLevels(grid, harsh ? { ...prices, lastWear: lastWear.map(above) } : prices, gears, feeder, into);
  if (!harsh) return;
  const levels = into.subarray((gears.length - 1) * wip.size);
  writeLastLevels(grid, { ...prices, lastWear: lastWear.map(below) }, harsh, feeder, levels);
  writeHarshFrom(stock, lastWear, true, levels.subarray((harsh.length - 1) * wip.size));
}

/** At 0 and at a full buffer two machines side by side get the same level. The one that wears more cheaply must hold it. */
function breakTie(grid: Grid, first: StageMode, last: StageMode, into: Omit<LevelSlice, "start">): void {
  const { nodes } = grid.stock;
  const [level] = into.first;
  const node = nodes.findIndex((each) => Math.fround(each) === level);
  if (first.gears.length === 1 || last.gears.length === 1 || level !== into.last[0] || node < 0) return;
  const lead =
    wearPerUnit(last.gears, 1) * grid.lastWear[node] - wearPerUnit(first.gears, 1) * grid.firstWear[node];
  const [cheaper, dearer] = lead > 0 ? [into.first, into.last] : [into.last, into.first];
  const hair = lead === 0 ? 0 : 1e-5 * nodes[nodes.length - 1];
  if (node < nodes.length - 1) cheaper[0] += hair;
  else dearer[0] -= hair;
}

/** Writes the levels of the plane last read. */
function writePlane(
  grid: Grid,
  first: StageMode | undefined,
  last: StageMode,
  into: Omit<LevelSlice, "start">,
): void {
  const { wip, stock, firstWear, lastWear } = grid;
  if (!first || grid.shop.isParallel) {
    writeFiller(grid, grid, last, [], into.last);
    if (!first) return;
    writeFiller(grid, { firstWear, lastWear: firstWear }, first, [], into.first);
    breakTie(grid, first, last, into);
    return;
  }
  const sparing = {
    firstWear: first.harsh ? firstWear.map(above) : firstWear,
    lastWear: last.harsh ? lastWear.map(above) : lastWear,
  };
  writeFirstLevels(grid, sparing, first.gears, last.gears, into.first);
  writeFiller(grid, { ...sparing, lastWear }, last, first.gears, into.last);
  if (first.harsh) {
    const levels = into.first.subarray((first.gears.length - 1) * stock.size);
    writeFirstLevels(grid, { ...sparing, firstWear: firstWear.map(below) }, first.harsh, last.gears, levels);
    writeHarshFrom(wip, firstWear, false, levels.subarray((first.harsh.length - 1) * stock.size));
  }
}

/** The hedging levels that `values` implies. */
export function levelsOf(grid: Grid, values: Float64Array, start: number): LevelSlice {
  const { shop, planes, firstPhases, lastPhases } = grid;
  const firstStride = gearCount(shop.first) * (shop.isParallel ? 1 : grid.stock.size);
  const lastStride = gearCount(shop.last) * grid.wip.size;
  const first = new Float32Array(planes * firstStride);
  const last = new Float32Array(planes * lastStride);
  for (let plane = 0; plane < planes; plane++) {
    grid.read(values, plane);
    writePlane(
      grid,
      shop.first?.modes[firstPhases[Math.floor(plane / lastPhases.length)].mode],
      shop.last.modes[lastPhases[plane % lastPhases.length].mode],
      { first: first.subarray(plane * firstStride), last: last.subarray(plane * lastStride) },
    );
  }
  return { start, first, last };
}
