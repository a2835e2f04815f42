import { definePolicy, InputError, type Policy, type Problem, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { perPlant } from "../authoring/per-plant.ts";
import { OrderCosts, orderMisfits } from "../due-date/order.ts";
import { availabilityOf } from "./availability.ts";
import { bernoulliMisfits } from "./bernoulli-steps.ts";
import { type FlowPlan, followPlan } from "./plan.ts";
import { bernoulliThresholds, renewalThresholds } from "./thresholds.ts";

/** Options of `newsvendorThreshold`. */
export interface NewsvendorOptions {
  /** Whether the threshold depends on the machine's age, as well as on time. Default true. */
  readonly useAge?: boolean;
}

const optionsSchema = z.strictObject({ useAge: z.optional(z.boolean()) });

/** The broken assumptions of one flow machine that produces for one order. */
export function deadlineMisfits(problem: Problem): string[] {
  const misfits = orderMisfits(problem, "flow");
  if (misfits.length > 0) return misfits;
  const order = new OrderCosts(problem);
  const machine = availabilityOf(order.machine);
  if (order.under + order.over < 0) misfits.push("it needs a unit sold to be worth at least one left over");
  else if (typeof machine === "object" && machine.kind === "bernoulli") {
    misfits.push(...bernoulliMisfits(order, machine));
  }
  return typeof machine === "string" ? [machine, ...misfits] : misfits;
}

/** The thresholds of `newsvendorThreshold` for one plant. */
export function newsvendorPlan(problem: Problem, { useAge = true }: NewsvendorOptions = {}): FlowPlan {
  const misfits = deadlineMisfits(problem);
  const machine = misfits.length === 0 ? availabilityOf(problem.model.machines[0]) : misfits.join("; ");
  if (typeof machine === "string") {
    throw new InputError(`newsvendorThreshold() does not fit this plant: ${machine}.`);
  }
  const order = new OrderCosts(problem);
  if (machine.kind === "bernoulli") return bernoulliThresholds(order, machine);
  return renewalThresholds(order, machine, useAge);
}

/**
 * The rule of Kogan, Lou and Herbon for a flow machine and one order of known or random size. It produces
 * while the chance of falling short, in the up time that is left, is worth the holding and the surplus.
 */
export function newsvendorThreshold(options: NewsvendorOptions = {}): Policy {
  const checked = parseInput(optionsSchema, options, "newsvendorThreshold");
  const planOf = perPlant((problem: Problem) => newsvendorPlan(problem, checked));
  return definePolicy((plant) => followPlan(plant, planOf(plant)), checked);
}
