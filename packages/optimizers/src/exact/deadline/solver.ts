import {
  availabilityOf,
  type BernoulliMachine,
  costMisfits,
  deadlineMisfits,
  type FlowPlan,
  followPlan,
  newsvendorPlan,
  OrderCosts,
  type RenewalMachine,
  thresholdOf,
} from "@hedgeline/policies";
import { definePolicy, type MachineModel, type Problem } from "@hedgeline/sim-core";
import { AMONG } from "../../contract/claim.ts";
import { isMemoryless } from "../../contract/memoryless.ts";
import { requireFit } from "../../contract/require-fit.ts";
import type { Solution, Solver } from "../../contract/solver.ts";
import { bernoulliPlanCost, solveBernoulli } from "./bernoulli.ts";
import { solveRenewal } from "./renewal.ts";
import { thresholdCurves } from "./threshold-curves.ts";

type Answer = Pick<Solution, "method" | "cost" | "errorBound" | "certified" | "stopReason"> & {
  plan: FlowPlan;
};

function misfits(problem: Problem): string[] {
  const found = [...deadlineMisfits(problem), ...costMisfits(problem)];
  if (found.length > 0) return found;
  const { machine, due, horizon } = new OrderCosts(problem);
  const stopsCost = machine.modes.length > 0 && machine.costs.failure + machine.costs.downtime > 0;
  return stopsCost && due < horizon ? ["it needs the order due at the horizon when stops have a cost"] : [];
}

function answer(order: OrderCosts, machine: BernoulliMachine | RenewalMachine): Answer {
  if (machine.kind === "bernoulli") {
    return {
      method: "backward induction, deciding once a step",
      certified: true,
      stopReason: "every step was solved; the bound is what changing the rate within a step could save",
      ...solveBernoulli(order, machine),
    };
  }
  const { steps, settled, ...result } = solveRenewal(order, machine);
  const ending = settled ? "the cost had settled" : "a finer step would take too long";
  return {
    method: "backward induction over time, stock and age",
    certified: false,
    stopReason: `${ending} at ${steps} steps`,
    ...result,
  };
}

/** When a new machine first produces from the initial stock, and the stock it aims for at the end. */
function parametersOf({ buffer, machine, due }: OrderCosts, plan: FlowPlan): Solution["parameters"] {
  const levels = Array.from({ length: plan.steps }, (_, k) => thresholdOf(plan, k, 0));
  const first = levels.findIndex((level) => level > -Infinity);
  if (first < 0) return { start: "never" };
  const tidy = (value: number): number => +value.toPrecision(12);
  const last = Math.max(plan.origin, levels[plan.steps - 1]);
  const reach = buffer.initial + machine.maxRate * due;
  return { start: tidy(first * plan.step), finalLevel: last > reach + plan.unit ? "unlimited" : tidy(last) };
}

/** Whether a policy that also makes planned stops could beat the best one that only sets the rate. */
function stopsMayPay({ life, repair, maintenance, ageing, costs, modes }: MachineModel): boolean {
  if (modes.length === 0 || !maintenance) return false;
  if (maintenance !== repair) return true;
  // A stop as long as a repair can renew an idle machine, forestall a dearer failure, or shelter from one.
  const reasons = [life && !isMemoryless(life), ageing === "calendar", costs.maintenance < costs.failure];
  return reasons.filter(Boolean).length > 1;
}

function warningsOf({ machine }: OrderCosts, { cost, errorBound }: Answer): string[] {
  const warnings: string[] = [];
  if (stopsMayPay(machine)) {
    warnings.push(`The optimum is over production only. Planned stops of "${machine.name}" might lower it.`);
  }
  if (errorBound > 0.01 * Math.abs(cost) && errorBound > 1e-9) {
    const error = errorBound.toPrecision(2);
    warnings.push(`The steps are coarse for this order: the optimum is known only to within ${error}.`);
  }
  return warnings;
}

/** One flow machine that produces for one order (Kogan, Lou and Herbon), by backward induction. */
export const deadlineSolver: Solver<{ plan: FlowPlan; parameters: Solution["parameters"] }> = {
  name: "deadline",
  misfits,
  solve(problem) {
    const order = new OrderCosts(problem);
    const best = answer(order, availabilityOf(order.machine) as BernoulliMachine | RenewalMachine);
    const { plan, ...found } = best;
    const parameters = parametersOf(order, plan);
    const maps = [thresholdCurves(order, plan, newsvendorPlan(problem))].filter(
      (map) => map.kind === "curves" && map.curves.length > 0,
    );
    const among = stopsMayPay(order.machine) ? AMONG.production : AMONG.all;
    const solution = { ...found, among, parameters, warnings: warningsOf(order, best), maps };
    return { solution, table: { plan, parameters } };
  },
  policy: ({ plan, parameters }) => definePolicy((plant) => followPlan(plant, plan), parameters),
};

function bernoulliOnly(problem: Problem): string[] {
  const found = misfits(problem);
  if (found.length > 0) return found;
  const { kind } = availabilityOf(problem.model.machines[0]) as BernoulliMachine | RenewalMachine;
  return kind === "bernoulli" ? [] : ["it needs bernoulliModes"];
}

/** The exact expected cost of `newsvendorThreshold()` on a Bernoulli machine. */
export function newsvendorCost(problem: Problem): number {
  requireFit("newsvendorCost", problem, bernoulliOnly);
  const order = new OrderCosts(problem);
  return bernoulliPlanCost(order, availabilityOf(order.machine) as BernoulliMachine, newsvendorPlan(problem));
}
