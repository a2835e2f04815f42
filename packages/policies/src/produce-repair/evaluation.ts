import type { OrderCosts } from "../due-date/order.ts";
import type { Decisions } from "./decisions.ts";
import { PRODUCE, REPAIR, repairCost, type Wear } from "./wear.ts";

/**
 * Time as whole ticks, the longest that divide a cycle and a planned stop; in the paper both are one tick.
 * Tick k is at `offset + k * tick`, laid so that the due time is one of them: time that is no use for a whole
 * action is best spent waiting at the start.
 */
export interface Periods {
  readonly offset: number;
  readonly tick: number;
  readonly cycleTicks: number;
  /** Infinity if the machine cannot be maintained. */
  readonly repairTicks: number;
  readonly dueTick: number;
  /** The tick of the horizon. */
  readonly ticks: number;
}

/** A machine and its order, with the time that they have. */
export interface Horizon extends Periods {
  readonly order: OrderCosts;
  readonly wear: Wear;
}

/** The cost of a cycle begun at `time` in a condition, with the holding of its output until the due time. */
export function cycleCost({ order, wear }: Horizon, time: number, condition: number): number {
  const holding = wear.meanOutput[condition] * order.carry(time + wear.cycleTime);
  return order.machine.costs.cycle * order.discount(time) + holding;
}

/**
 * The exact expected cost of `decide`, asked at every tick at which the machine is free, when the initial
 * condition has the chances `start`. It carries the distribution of (condition, stock) forward, so it shares
 * no step with the induction. Actions that cannot finish in time count as waiting.
 */
export function costOfDecisions(
  program: Horizon,
  decide: Decisions["decide"],
  start: readonly number[],
): number {
  const { order, wear, ticks, cycleTicks, repairTicks } = program;
  const { conditions, lot, unit } = wear;
  const { initial } = order.buffer;
  const width = lot * Math.floor(program.dueTick / cycleTicks) + 1;
  const chances = new Map<number, Float64Array>();
  const chancesAt = (k: number): Float64Array => {
    const layer = chances.get(k) ?? new Float64Array(conditions * width);
    chances.set(k, layer);
    return layer;
  };
  const spread = (byStock: Float64Array, moves: readonly number[], k: number): void => {
    const layer = chancesAt(k);
    for (const [j, move] of moves.entries()) {
      if (move > 0) for (let n = 0; n < width; n++) layer[j * width + n] += move * byStock[n];
    }
  };

  for (const [i, chance] of start.entries()) chancesAt(0)[i * width] = chance;
  let cost = initial * order.carry(0);
  const [produced, repaired] = [new Float64Array(width), new Float64Array(width)];
  for (let k = 0; k < ticks; k++) {
    const time = program.offset + k * program.tick;
    const [now, next] = [chancesAt(k), chancesAt(k + 1)];
    for (let i = 0; i < conditions; i++) {
      const output = wear.output[i];
      let [producing, repairing] = [0, 0];
      for (let n = 0; n < width; n++) {
        const chance = now[i * width + n];
        if (chance === 0) continue;
        const action = decide(time, i, initial + n * unit);
        if (action === PRODUCE && k + cycleTicks <= program.dueTick) {
          producing += chance;
          for (let good = 0; good <= lot; good++) produced[n + good] += chance * output[good];
        } else if (action === REPAIR && k + repairTicks <= ticks) {
          repairing += chance;
          repaired[n] = chance;
        } else next[i * width + n] += chance;
      }
      if (producing > 0) {
        cost += producing * cycleCost(program, time, i);
        spread(produced, wear.afterCycle[i], k + cycleTicks);
      }
      if (repairing > 0) {
        cost += repairing * repairCost(order, wear, time);
        spread(repaired, wear.afterMaintenance[i], k + repairTicks);
      }
      produced.fill(0);
      repaired.fill(0);
    }
    chances.delete(k);
  }

  const settlement = order.settlement(initial, unit, width);
  const atEnd = order.discount(order.horizon);
  return chancesAt(ticks).reduce(
    (sum, chance, state) =>
      sum + chance * (settlement[state % width] - atEnd * wear.endValue[Math.floor(state / width)]),
    cost,
  );
}
