import {
  definePolicy,
  field,
  InputError,
  invalid,
  type Policy,
  type Problem,
  parseInput,
} from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { perPlant } from "../authoring/per-plant.ts";
import { OrderCosts, orderMisfits } from "../due-date/order.ts";
import { type Decisions, followDecisions, TIME_SLACK } from "./decisions.ts";
import { costOfDecisions, type Horizon } from "./evaluation.ts";
import { lastPeriods } from "./last-period.ts";
import { bestRepairThreshold, conditionShares } from "./repair-threshold.ts";
import { PRODUCE, REPAIR, WAIT, wearOf } from "./wear.ts";

/** The thresholds of `produceRepair`. They apply until the last period. */
export interface ProduceRepairOptions {
  /**
   * Repair in this condition and in worse ones; past the worst means never. Default: the long-run best, or the next
   * if that costs less over this horizon.
   */
  readonly repairAt?: number;
  /** Stop producing at this stock: one level, or one for each condition. Default: the last period's, but never below the last lot. */
  readonly stopAt?: number | readonly number[];
  /** Take the defaults as the paper prints them, with which the machine can wait for ever. Default: false. */
  readonly literal?: boolean;
}

/** Multiplications in costing one threshold: about a second. */
const MOST_WORK = 1e9;

const optionsSchema = z.strictObject({
  repairAt: z.optional(field.limit),
  stopAt: z.optional(z.union([field.limit, z.array(field.limit)])),
  literal: z.optional(z.boolean()),
});

/** What is costly about the heuristic does not depend on its options, so a search pays for it once. */
const analyse = perPlant((problem: Problem) => {
  const misfits = orderMisfits(problem, "cycle");
  if (problem.model.machines[0]?.maintenance?.mean === 0) misfits.push("it needs maintenance to take time");
  if (misfits.length > 0) {
    throw new InputError(`produceRepair() does not fit this plant: ${misfits.join("; ")}.`);
  }
  const order = new OrderCosts(problem);
  const wear = wearOf(order);
  return { order, wear, last: lastPeriods(order, wear), repairAt: bestRepairThreshold(order, wear) };
});

type Analysis = ReturnType<typeof analyse>;

/**
 * Proposition 3 puts every stop level above the order less a lot. A condition in which a lot does not pay for its
 * wear breaks that (assumption A.4), and a machine that waited in it would never reach one that is repaired.
 */
function flooredStops({ order, wear, last }: Analysis): number[] {
  const stops = last.map(({ waitFrom }) => waitFrom);
  if (stops.every((stop) => stop === 0)) return stops;
  const origin = Math.max(0, order.buffer.initial) % wear.unit;
  const lastLotFrom = order.quantity.quantile(0.5) - order.machine.lot;
  const floor = origin + wear.unit * (Math.floor((lastLotFrom - origin) / wear.unit) + 1);
  return stops.map((stop) => stop || Math.max(0, floor));
}

/** The time in whole mean cycles; nothing if following every stock through it would take too long. */
function horizonOf({ order, wear }: Analysis): Horizon | undefined {
  const { cycleTime: tick, conditions, lot } = wear;
  const [dueTick, ticks] = [order.due, order.horizon].map((time) => Math.floor(time / tick + TIME_SLACK));
  if (ticks * conditions * (lot * dueTick + 1) * (lot + 2 * conditions) > MOST_WORK) return undefined;
  const repairTicks = Math.max(1, Math.round(wear.repairTime / tick));
  return { order, wear, offset: 0, tick, cycleTicks: 1, repairTicks, dueTick, ticks };
}

function decisionsBy({ order, wear, last }: Analysis, repairAt: number, stops: readonly number[]): Decisions {
  const slack = TIME_SLACK * wear.cycleTime;
  const lastCycleStart = order.due - wear.cycleTime + slack;
  const lastRepairStart = order.horizon - wear.repairTime + slack;
  return {
    machine: order.machine.name,
    buffer: order.buffer.name,
    offset: 0,
    tick: wear.cycleTime,
    decide(time: number, condition: number, stock: number): number {
      const canRepair = time <= lastRepairStart;
      if (time <= lastCycleStart - wear.cycleTime) {
        if (canRepair && condition >= repairAt) return REPAIR;
        return stock < stops[condition] ? PRODUCE : WAIT;
      }
      const { waitFrom, repairFrom, wait } = last[condition];
      const repairs = canRepair && wait < 0;
      if (time <= lastCycleStart && stock < (repairs ? repairFrom : waitFrom)) return PRODUCE;
      return repairs ? REPAIR : WAIT;
    },
  };
}

/** The heuristic's decisions for one plant, and the chances of the first condition for which they were chosen. */
export function heuristicDecisions(
  problem: Problem,
  options: ProduceRepairOptions,
  start: "initial" | "long-run" = "initial",
): Decisions & { readonly chances: readonly number[] } {
  const analysis = analyse(problem);
  const { wear, last, repairAt: longRunBest } = analysis;
  const { repairAt, stopAt, literal } = parseInput(optionsSchema, options, "produceRepair");
  if (typeof stopAt === "object" && stopAt.length !== wear.conditions) {
    const rule = `must be one level, or ${wear.conditions} levels, one for each condition`;
    throw invalid("produceRepair.stopAt", rule, stopAt);
  }
  const usual = literal ? last.map(({ waitFrom }) => waitFrom) : flooredStops(analysis);
  const stops = typeof stopAt === "object" ? stopAt : usual.map((stop) => stopAt ?? stop);
  const chosenFor = (threshold: number): ReturnType<typeof heuristicDecisions> => ({
    ...decisionsBy(analysis, threshold, stops),
    chances:
      start === "long-run"
        ? conditionShares(wear, repairAt ?? longRunBest)
        : wear.yield.map((_, i) => Number(i === wear.initial)),
  });
  const first = chosenFor(repairAt ?? longRunBest);
  const horizon = horizonOf(analysis);
  if (literal || repairAt !== undefined || longRunBest >= wear.conditions || !horizon) return first;
  // A repair has less time to pay before a deadline than in the long run, so the next threshold can be better.
  const later = chosenFor(longRunBest + 1);
  const [cost, laterCost] = [first, later].map(({ decide, chances }) =>
    costOfDecisions(horizon, decide, chances),
  );
  return laterCost < cost ? later : first;
}

/**
 * The heuristic of Singh, Song, Yano and Moreno-Beltran for a cycle machine that wears and one order. It
 * repairs from one condition on, and in better ones produces up to a stock. The last period is optimal.
 */
export function produceRepair(options: ProduceRepairOptions = {}): Policy {
  const checked = parseInput(optionsSchema, options, "produceRepair");
  const decisionsOf = perPlant((problem: Problem) => heuristicDecisions(problem, checked));
  // JSON has no Infinity.
  const parameters = JSON.parse(
    JSON.stringify(checked, (_, value) => (value === Infinity ? "unlimited" : value)),
  );
  return definePolicy((plant) => followDecisions(plant, decisionsOf(plant)), parameters);
}
