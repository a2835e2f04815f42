import { InputError } from "@hedgeline/sim-core";
import { Bellman } from "./bellman.ts";
import { Grid } from "./grid.ts";
import { type Shop, type Stage, stagesOf } from "./shop.ts";

/** Rough sizes, from which the grid is laid out. They affect the error, never the limit that it converges to. */
export interface Scales {
  /** The length of an outage, or of whatever else moves the stock. */
  readonly outageTime: number;
  /** The distances over which the value bends along each buffer. */
  readonly wip: number;
  readonly stock: number;
  /** How far the stock is likely to reach on either side of 0. */
  readonly backlogReach: number;
  readonly stockReach: number;
  /** The cells between the machines with which a grid would only just keep up with demand in the long run. */
  readonly leastWipCells: number;
  /** Units per time that the shop can keep up. */
  readonly throughput: number;
  /** The time over which costs count; Infinity for the long run. */
  readonly duration: number;
}

/** The integral of exp(-rate * t) from 0 to `time`. */
export function discountedTime(rate: number, time: number): number {
  return rate === 0 ? time : -Math.expm1(-rate * time) / rate;
}

function topRate({ modes }: Stage): number {
  return Math.max(...modes.map(({ gears }) => gears[gears.length - 1].rate));
}

/** The units of a demand that one spell in the stage's worst mode leaves unmade. */
function outageLoss(stage: Stage, demand: number): number {
  const losses = stage.modes.map(({ gears, sojourn }) => {
    const { rate, wear } = gears[gears.length - 1];
    if (!sojourn || rate >= demand || wear === 0 || rate === topRate(stage)) return 0;
    const { mean, variance } = sojourn.distribution;
    const spread = Math.min(10, Math.max(1, (1 + variance / mean ** 2) / 2));
    return ((demand - rate) * mean * spread) / wear;
  });
  return Math.max(...losses);
}

/** What failures cost for each unit made flat out, as far as resting would avoid them. */
function wearCost({ modes, failureCost }: Stage): number {
  const perUnit = modes.map(({ gears, sojourn }) => {
    const { rate, wear } = gears[gears.length - 1];
    return sojourn && rate > 0 ? (wear - gears[0].wear) / (rate * sojourn.distribution.mean) : 0;
  });
  return failureCost * Math.max(0, ...perUnit);
}

/**
 * The most that the shop can make in the long run: top speed, less the least sales lost at that demand with no
 * stock. A grid with n cells between the machines makes `lostToCells` / n less.
 */
function throughputOf(shop: Shop, top: number, loss: number): { throughput: number; lostToCells: number } {
  const free = (stage: Stage): Stage => ({
    ...stage,
    failureCost: 0,
    downtimeCost: 0,
    buffer: { ...stage.buffer, holdingCost: 0 },
  });
  const rate = topRate(shop.last);
  const saturated = {
    ...shop,
    first: shop.first && free(shop.first),
    last: free(shop.last),
    demand: [{ start: 0, rate }],
  };
  const room = Math.min(shop.first?.buffer.capacity ?? 0, 30 * loss);
  const lostOn = (cells: number): number => {
    const wip = Float64Array.from({ length: shop.first ? cells + 1 : 1 }, (_, i) => (room * i) / cells);
    const grid = new Grid(saturated, { wip, stock: new Float64Array(1), ageDensity: 6, timeDensity: 0 });
    grid.chargeBelow(1);
    const bellman = new Bellman(grid, { stock: 30 * loss, outageTime: loss / top }, 8);
    bellman.sweep.setDemand(rate);
    return bellman.solve(new Float64Array(grid.states), 0, 1e-7 * rate, 1000).gain;
  };
  const [coarse, fine] = [lostOn(40), lostOn(80)];
  return { throughput: rate - (2 * fine - coarse), lostToCells: 80 * (coarse - fine) };
}

/** The most by which demand gets ahead of `throughput` over any stretch of time. */
function greatestShortfall({ demand, objective }: Shop, throughput: number, duration: number): number {
  if (objective.kind === "average") return 0;
  let behind = 0;
  let most = 0;
  for (const [i, { start, rate }] of demand.entries()) {
    const length = (demand[i + 1]?.start ?? objective.horizon) - start;
    behind = Math.max(0, behind + (rate - throughput) * Math.min(length, 3 * duration));
    most = Math.max(most, behind);
  }
  return most;
}

/** Throws if the backlog, and so the long-run cost, has no limit. */
export function scalesOf(shop: Shop): Scales {
  const { objective, last } = shop;
  const stages = stagesOf(shop);
  const peak = shop.demand.reduce((most, { rate }) => Math.max(most, rate), 0);
  const top = Math.min(...stages.map(topRate));
  const isAverage = objective.kind === "average";
  const duration = isAverage ? Infinity : discountedTime(objective.discountRate, objective.horizon);
  const outage = Math.max(...stages.map((stage) => outageLoss(stage, peak)));
  const least = peak * (isAverage ? 1e-6 * objective.horizon : 1e-4 * duration);
  const { throughput, lostToCells } =
    outage > 0 ? throughputOf(shop, top, (outage * top) / peak) : { throughput: top, lostToCells: 0 };
  const { holdingCost, backlogCost, initial } = last.buffer;
  if (isAverage && backlogCost !== undefined && (outage > 0 ? throughput <= peak * (1 + 1e-6) : top < peak)) {
    throw new InputError(
      `The plant can make ${Number(throughput.toPrecision(4))} units per time and demand is ${peak}, so its ` +
        "average cost has no limit. Add capacity, lower the demand, or use discountedCost or totalCost.",
    );
  }
  const loss = Math.min(outage > 0 ? outage : least, peak * duration);
  // For one Markov machine the backlog's density falls by a factor of e over loss / (1 - load).
  const load = top > peak ? ((top - throughput) * peak) / (throughput * (top - peak)) : 1;
  const outages = (Math.max(0, top - throughput) * duration) / loss;
  const crowding = Math.min(
    1 / Math.max(1 - load, backlogCost === undefined ? 0.1 : 1e-3),
    Math.sqrt(1 + (outages || 0)),
  );
  const tail = loss * crowding;
  const shortfall = greatestShortfall(shop, throughput, duration);
  const stock = Math.max(Math.sqrt(loss * tail), shortfall / 4, outage > 0 ? 0 : Math.abs(initial) / 4);
  const urgency = (backlogCost ?? (shop.lostSaleCost * peak) / loss) / holdingCost;
  const demanded = isAverage ? Infinity : peak * objective.horizon;
  const start = isAverage ? 0 : initial;
  // Demand that falls off the bottom of the grid must cost more than the wear of meeting it.
  const sparing = backlogCost
    ? (2 * top * stages.reduce((sum, stage) => sum + wearCost(stage), 0)) / backlogCost
    : 0;
  return {
    outageTime: stock / peak,
    wip: outage > 0 ? Math.max(loss, shortfall / 4) : stock,
    stock,
    backlogReach: Math.min(10 * tail + 1.5 * shortfall + sparing, demanded) + Math.max(0, -start),
    stockReach: Math.max(
      Math.min((2 + Math.log1p(Math.min(1e6, urgency || 0))) * tail + 1.2 * shortfall, demanded),
      start + stock,
    ),
    leastWipCells:
      isAverage && backlogCost !== undefined && outage > 0 ? lostToCells / (throughput - peak) : 0,
    throughput,
    duration,
  };
}
