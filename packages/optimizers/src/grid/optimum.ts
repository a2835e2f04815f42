import { Bellman } from "./bellman.ts";
import { Grid, type Mesh } from "./grid.ts";
import { type LevelSlice, levelsOf } from "./levels.ts";
import type { Phase } from "./phases.ts";
import { discountedTime, type Scales } from "./scales.ts";
import { feederOf, type Shop } from "./shop.ts";

/** The best policy on one grid. */
export interface Optimum {
  readonly grid: Grid;
  readonly mesh: Mesh;
  /** Before the revenue from all demand is taken off. */
  readonly cost: number;
  /** An estimate of what stopping the iterations left in `cost`. */
  readonly iterationError: number;
  readonly passes: number;
  /** At time 0. */
  readonly values: Float64Array;
  /** In order of time. */
  readonly slices: readonly LevelSlice[];
}

/** When an iteration stops. */
export interface Effort {
  /** The residual to reach, in cost per time. */
  readonly tolerance: number;
  /** For the long run. */
  readonly mostPasses: number;
  /** True if only the cost is wanted. */
  readonly skipsPolicy?: boolean;
}

/** The solution on another mesh, as plain data. */
export interface Guess {
  readonly mesh: Mesh;
  readonly cost: number;
  readonly values: Float64Array;
}

/** A stretch of time with one demand rate. */
interface TimeStep {
  readonly start: number;
  readonly length: number;
  readonly demand: number;
}

/** The implicit share of Alexander's two-stage method, which is of second order and damps fast modes. */
const GAMMA = 1 - Math.SQRT1_2;
const PASSES_PER_STAGE = 60;

/** From the horizon backward. The value changes fastest just before demand does, so steps start short there. */
export function timeSteps({ demand, objective }: Shop, scales: Scales, density: number): TimeStep[] {
  const steps: TimeStep[] = [];
  const { horizon } = objective;
  for (let i = demand.length - 1; i >= 0; i--) {
    const { start, rate } = demand[i];
    const end = demand[i + 1]?.start ?? horizon;
    const shortest = Math.min(2 * scales.outageTime, scales.duration, horizon / 4);
    const lengths: number[] = [];
    let covered = 0;
    while (covered < end - start) {
      lengths.push(Math.min(shortest + covered, horizon / 4) / density);
      covered += lengths[lengths.length - 1];
    }
    let time = end;
    for (const [k, planned] of lengths.entries()) {
      const length = (planned * (end - start)) / covered;
      time = k === lengths.length - 1 ? start : time - length;
      steps.push({ start: time, length, demand: rate });
    }
  }
  return steps;
}

/** What a unit of demand costs at the bottom of the grid: a lost sale, or backlog until the shop catches up. */
function costBelow(grid: Grid, { throughput }: Scales, demand: number, timeLeft: number): number {
  const { last, lostSaleCost, objective } = grid.shop;
  if (last.buffer.backlogCost === undefined) return lostSaleCost;
  const catchUp = throughput > demand ? -grid.stock.nodes[0] / (throughput - demand) : Infinity;
  return (
    last.buffer.backlogCost * discountedTime(objective.discountRate, Math.min(Math.max(0, catchUp), timeLeft))
  );
}

/** The values of a coarser grid, interpolated in the levels and taken from the nearest age. */
function refined({ mesh, values }: Guess, grid: Grid): Float64Array {
  const coarse = new Grid(grid.shop, mesh);
  const nearest = (phases: readonly Phase[], { mode, meanAge }: Phase): number => {
    const distances = phases.map((phase) =>
      phase.mode === mode ? Math.abs(phase.meanAge - meanAge) : Infinity,
    );
    return distances.indexOf(Math.min(...distances));
  };
  const rows = Array.from(grid.wip.nodes, (level) => coarse.wip.weightsAt(level));
  const columns = Array.from(grid.stock.nodes, (level) => coarse.stock.weightsAt(level));
  const result = new Float64Array(grid.states);
  let state = 0;
  for (const first of grid.firstPhases) {
    for (const last of grid.lastPhases) {
      const plane =
        nearest(coarse.firstPhases, first) * coarse.lastPhases.length + nearest(coarse.lastPhases, last);
      for (const across of rows) {
        for (const along of columns) {
          for (const [row, rowWeight] of across) {
            const base = plane * coarse.planeSize + row * coarse.stock.size;
            for (const [column, weight] of along) result[state] += rowWeight * weight * values[base + column];
          }
          state++;
        }
      }
    }
  }
  return result;
}

function longRun(
  grid: Grid,
  scales: Scales,
  { tolerance, mostPasses, skipsPolicy }: Effort,
  guess?: Guess,
): Optimum {
  const [{ rate }] = grid.shop.demand;
  const bellman = new Bellman(grid, scales, 6);
  bellman.sweep.setDemand(rate);
  grid.chargeBelow(costBelow(grid, scales, rate, Infinity));
  const values = guess ? refined(guess, grid) : new Float64Array(grid.states);
  const { gain, residual } = bellman.solve(values, 0, tolerance, mostPasses, guess?.cost);
  const slices = skipsPolicy
    ? []
    : [{ ...levelsOf(grid, values, 0), stops: bellman.sweep.stops?.regions(values) }];
  return {
    grid,
    mesh: grid.mesh,
    cost: gain,
    iterationError: 10 * residual,
    passes: bellman.passes,
    values,
    slices,
  };
}

function overHorizon(grid: Grid, scales: Scales, { tolerance, skipsPolicy }: Effort): Optimum {
  const { shop, states } = grid;
  const { horizon, discountRate } = shop.objective;
  const bellman = new Bellman(grid, scales, 3);
  const { source } = bellman;
  const values = new Float64Array(states);
  const later = new Float64Array(states);
  // The value's growth per time, from which each stage is first guessed.
  const growth = new Float64Array(states);
  const slices: LevelSlice[] = [];
  let iterationError = 0;
  for (const { start, length, demand } of timeSteps(shop, scales, grid.mesh.timeDensity)) {
    const implicit = GAMMA * length;
    const solveStage = (time: number, advance: number): void => {
      grid.chargeBelow(costBelow(grid, scales, demand, horizon - time));
      for (let state = 0; state < states; state++) values[state] += advance * growth[state];
      const { residual } = bellman.solve(values, discountRate + 1 / implicit, tolerance, PASSES_PER_STAGE);
      iterationError +=
        (residual / 2) * Math.exp(-discountRate * start) * discountedTime(discountRate, length);
      for (let state = 0; state < states; state++) growth[state] = values[state] / implicit - source[state];
    };
    bellman.sweep.setDemand(demand);
    later.set(values);
    for (let state = 0; state < states; state++) source[state] = later[state] / implicit;
    solveStage(start + length - implicit, implicit);
    const stops = skipsPolicy ? undefined : bellman.sweep.stops?.regions(values);
    for (let state = 0; state < states; state++) source[state] += ((1 - GAMMA) / GAMMA) * growth[state];
    solveStage(start, length - implicit);
    if (skipsPolicy) continue;
    for (let state = 0; state < states; state++) later[state] = (later[state] + values[state]) / 2;
    slices.push({ ...levelsOf(grid, later, start), stops });
  }
  const cost = grid.valueAtStart(values, feederOf(shop)?.buffer.initial ?? 0, shop.last.buffer.initial);
  return {
    grid,
    mesh: grid.mesh,
    cost,
    iterationError,
    passes: bellman.passes,
    values,
    slices: slices.reverse(),
  };
}

/** Solves a shop on one mesh. A long-run solve starts from `guess`. */
export function optimumOn(shop: Shop, mesh: Mesh, scales: Scales, effort: Effort, guess?: Guess): Optimum {
  const grid = new Grid(shop, mesh);
  return shop.objective.kind === "average"
    ? longRun(grid, scales, effort, guess)
    : overHorizon(grid, scales, effort);
}
