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
import { OrderCosts, orderMisfits } from "../due-date/order.ts";
import { perPlant } from "../per-plant.ts";
import { type Decisions, followDecisions, TIME_SLACK } from "./decisions.ts";
import { lastPeriods } from "./last-period.ts";
import { bestRepairThreshold } from "./repair-threshold.ts";
import { PRODUCE, REPAIR, WAIT, wearOf } from "./wear.ts";

/** The thresholds of `produceRepair`. They apply until the last period. */
export interface ProduceRepairOptions {
  /** Repair in this condition and in worse ones; past the worst means never. Default: the long-run best. */
  readonly repairAt?: number;
  /** Stop producing at this stock: one level, or one for each condition. Default: the last period's. */
  readonly stopAt?: number | readonly number[];
}

const optionsSchema = z.strictObject({
  repairAt: z.optional(field.limit),
  stopAt: z.optional(z.union([field.limit, z.array(field.limit)])),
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

/** The heuristic's decisions for one plant, and the repair threshold behind them. */
export function heuristicDecisions(
  problem: Problem,
  options: ProduceRepairOptions,
): Decisions & { readonly repairAt: number } {
  const { order, wear, last, repairAt: bestRepairAt } = analyse(problem);
  const { repairAt = bestRepairAt, stopAt } = parseInput(optionsSchema, options, "produceRepair");
  if (typeof stopAt === "object" && stopAt.length !== wear.conditions) {
    const rule = `must be one level, or ${wear.conditions} levels, one for each condition`;
    throw invalid("produceRepair.stopAt", rule, stopAt);
  }
  const stops = last.map(({ waitFrom }, i) =>
    typeof stopAt === "object" ? stopAt[i] : (stopAt ?? waitFrom),
  );
  const slack = TIME_SLACK * wear.cycleTime;
  const lastCycleStart = order.due - wear.cycleTime + slack;
  const lastRepairStart = order.horizon - wear.repairTime + slack;
  return {
    machine: order.machine.name,
    buffer: order.buffer.name,
    offset: 0,
    tick: wear.cycleTime,
    repairAt,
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
