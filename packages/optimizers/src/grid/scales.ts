import { InputError } from "@hedgeline/sim-core";
import { Bellman } from "./bellman.ts";
import type { Recovery } from "./drain.ts";
import { Grid } from "./grid.ts";
import { peakDemand, type Shop, type Stage, stagesOf } from "./shop.ts";
import type { Sojourn } from "./sojourn.ts";
import { checkTails, setbackReach } from "./tails.ts";

/** Rough sizes, from which the grid is laid out. They affect the error, never the limit that it converges to. */
export interface Scales {
  /** The length of an outage, or of whatever else moves the stock. */
  readonly outageTime: number;
  /** The distances over which the value bends along each buffer. */
  readonly wip: number;
  readonly stock: number;
  /** The same near 0, where a short planned stop can make it less. */
  readonly finestStock: number;
  /** How many setbacks deep the backlog usually is. */
  readonly crowding: number;
  /** How far the stock is likely to reach on either side of 0. */
  readonly backlogReach: number;
  readonly stockReach: number;
  /** No backlog beyond this can arise while costs still count. */
  readonly countedDepth: number;
  /** The cells between the machines with which a grid would only just keep up with demand in the long run. */
  readonly leastWipCells: number;
  /** Units per time that the shop can keep up. */
  readonly throughput: number;
  /** Absent unless the shop clears a random backlog in the long run. */
  readonly recovery?: Recovery;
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

/** The mean of what is left of a setback under way, kept near the mean so that cells stay fine for the common ones. */
function usualSize({ mean, variance }: Sojourn): number {
  return mean * Math.min(10, Math.max(1, (1 + variance / mean ** 2) / 2));
}

/** The units of a demand that one spell in the stage's worst mode leaves unmade. */
function outageLoss(stage: Stage, demand: number): number {
  const losses = stage.modes.map(({ gears, sojourn }) => {
    const { rate, wear } = gears[gears.length - 1];
    if (!sojourn || rate >= demand || wear === 0 || rate === topRate(stage)) return 0;
    return ((demand - rate) * usualSize(sojourn)) / wear;
  });
  return Math.max(...losses);
}

/** What failures cost for each unit made flat out, as far as resting would avoid them. */
function wearCost({ modes, failureCost }: Stage): number {
  const perUnit = modes.map(({ gears, sojourn }) => {
    const { rate, wear } = gears[gears.length - 1];
    return sojourn && rate > 0 ? (wear - gears[0].wear) / (rate * sojourn.mean) : 0;
  });
  return failureCost * Math.max(0, ...perUnit);
}

/**
 * The most that the shop can make in the long run: top speed, less the least sales lost at that demand with no
 * stock. A grid with n cells between the machines makes `lostToCells` / n less.
 */
function throughputOf(shop: Shop, top: number, loss: number): { throughput: number; lostToCells: number } {
  if (shop.first && shop.isParallel) {
    const alone = (last: Stage): number =>
      throughputOf({ ...shop, first: undefined, last }, topRate(last), loss).throughput;
    return { throughput: alone(shop.first) + alone(shop.last), lostToCells: 0 };
  }
  const free = (stage: Stage): Stage => ({
    ...stage,
    stopCost: 0,
    failureCost: 0,
    downtimeCost: 0,
    buffer: { ...stage.buffer, holdingCost: 0 },
  });
  const rate = topRate(shop.last);
  const saturated = {
    ...shop,
    first: shop.first && free(shop.first),
    last: free(shop.last),
    isParallel: false,
    demand: [{ start: 0, rate }],
    customers: undefined,
  };
  const room = Math.min(shop.first?.buffer.capacity ?? 0, 30 * loss);
  const ageDensity = shop.first ? 6 : 100;
  const lostOn = (cells: number): number => {
    const wip = Float64Array.from({ length: shop.first ? cells + 1 : 1 }, (_, i) => (room * i) / cells);
    const grid = new Grid(saturated, { wip, stock: new Float64Array(1), ageDensity, timeDensity: 0 });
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
  checkTails(shop);
  const peak = peakDemand(shop);
  const top = shop.isParallel ? topRate(stages[0]) + topRate(last) : Math.min(...stages.map(topRate));
  const isAverage = objective.kind === "average";
  const duration = isAverage ? Infinity : discountedTime(objective.discountRate, objective.horizon);
  // The machine beside one that is down covers a part of the demand.
  const uncovered = (stage: Stage): number =>
    shop.isParallel ? Math.max(0.4, 1 - (top - topRate(stage)) / peak) : 1;
  const outage = Math.max(...stages.map((stage) => outageLoss(stage, peak) * uncovered(stage)));
  const jolt = shop.customers ? usualSize(shop.customers.size) : 0;
  const isRandom = outage + jolt > 0;
  const least = peak * (isAverage ? 1e-6 * objective.horizon : 1e-4 * duration);
  const { throughput, lostToCells } =
    outage > 0 ? throughputOf(shop, top, (outage * top) / peak) : { throughput: top, lostToCells: 0 };
  const { holdingCost, backlogCost, initial } = last.buffer;
  if (isAverage && backlogCost !== undefined && (isRandom ? throughput <= peak * (1 + 1e-6) : top < peak)) {
    throw new InputError(
      `The plant can make ${Number(throughput.toPrecision(4))} units per time and demand is ${peak}, so its ` +
        "average cost has no limit. Add capacity, lower the demand, or use discountedCost or totalCost.",
    );
  }
  const loss = Math.min(isRandom ? Math.max(outage, jolt) : least, peak * duration);
  // For one Markov machine the backlog's density falls by a factor of e over loss / (1 - load).
  const load = top > peak ? ((top - throughput) * peak) / (throughput * (top - peak)) : 1;
  const crowding = (busy: number, setbacks: number): number =>
    Math.min(1 / Math.max(1 - busy, backlogCost === undefined ? 0.1 : 1e-3), Math.sqrt(1 + (setbacks || 0)));
  const tail = Math.max(
    (jolt > outage ? outage : loss) * crowding(load, (Math.max(0, top - throughput) * duration) / loss),
    jolt * crowding(peak / throughput, (peak * duration) / jolt) || 0,
  );
  const shortfall = greatestShortfall(shop, throughput, duration);
  const stock = Math.max(Math.sqrt(loss * tail), shortfall / 4, isRandom ? 0 : Math.abs(initial) / 4);
  const urgency = (backlogCost ?? (shop.lostSaleCost * peak) / loss) / holdingCost;
  const demanded = isAverage ? Infinity : peak * objective.horizon;
  const counted =
    Math.min(demanded, (15 * peak) / objective.discountRate) +
    (jolt > 0 ? setbackReach(shop, "tail", 1e-4) : 0);
  // The best level is a quantile of the shortfall, which a rare long setback can set.
  const covered = setbackReach(
    shop,
    "tail",
    (0.3 * Math.max(0.05, 1 - load)) / (1 + Math.min(1e6, urgency || 0)),
  );
  const deepest = setbackReach(shop, "squareTail", shop.first ? 5e-4 : 5e-5);
  const shortestStop = Math.min(
    ...stages.map(({ modes, stopMode }) =>
      stopMode === undefined ? Infinity : (modes[stopMode].sojourn as Sojourn).mean,
    ),
  );
  const drift = throughput - peak;
  const speed = drift + 2 * peak * (jolt > 0 ? 1 : 1 - throughput / top);
  const start = isAverage ? 0 : initial;
  // Demand that falls off the bottom of the grid must cost more than the wear of meeting it.
  const sparing = backlogCost
    ? (2 * top * stages.reduce((sum, stage) => sum + wearCost(stage), 0)) / backlogCost
    : 0;
  return {
    outageTime: stock / peak,
    wip: isRandom ? Math.max(loss, shortfall / 4) : stock,
    stock,
    finestStock: Math.max(stock / 20, Math.min(stock, 2 * peak * shortestStop)),
    crowding: tail / loss,
    backlogReach:
      Math.min(
        Math.max(10 * tail + 1.5 * shortfall + sparing, Math.min(deepest, counted)),
        jolt > 0 ? Infinity : demanded,
      ) + Math.max(0, -start),
    stockReach: Math.max(
      Math.min(
        Math.max((2 + Math.log1p(Math.min(1e6, urgency || 0))) * tail + 1.2 * shortfall, covered),
        counted,
      ),
      start + stock,
    ),
    leastWipCells:
      isAverage && backlogCost !== undefined && outage > 0 ? lostToCells / (throughput - peak) : 0,
    recovery:
      isAverage && isRandom && backlogCost !== undefined
        ? { drift, speed, diffusion: drift * tail, setback: loss }
        : undefined,
    countedDepth: counted,
    throughput,
    duration,
  };
}
