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
import { definePolicy, InputError, type Problem } from "@hedgeline/sim-core";
import type { Solution, Solver } from "../../solver.ts";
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
function parametersOf(plan: FlowPlan): Solution["parameters"] {
  const levels = Array.from({ length: plan.steps }, (_, k) => thresholdOf(plan, k, 0));
  const first = levels.findIndex((level) => level > -Infinity);
  if (first < 0) return { start: "never" };
  const tidy = (value: number): number => +value.toPrecision(12);
  return { start: tidy(first * plan.step), finalLevel: tidy(Math.max(plan.origin, levels[plan.steps - 1])) };
}

/** One flow machine that produces for one order (Kogan, Lou and Herbon), by backward induction. */
export const deadlineSolver: Solver<FlowPlan> = {
  name: "deadline",
  misfits,
  solve(problem) {
    const order = new OrderCosts(problem);
    const { plan, ...found } = answer(
      order,
      availabilityOf(order.machine) as BernoulliMachine | RenewalMachine,
    );
    const { name, maintenance, repair, modes } = order.machine;
    const warnings: string[] = [];
    if (modes.length > 0 && maintenance !== repair) {
      warnings.push(`The optimum is over production only. Planned stops of "${name}" might lower it.`);
    }
    if (found.errorBound > 0.01 * Math.abs(found.cost) && found.errorBound > 1e-9) {
      const error = found.errorBound.toPrecision(2);
      warnings.push(`The steps are coarse for this order: the optimum is known only to within ${error}.`);
    }
    const maps = [thresholdCurves(order, plan, newsvendorPlan(problem))].filter(
      (map) => map.kind === "curves" && map.curves.length > 0,
    );
    return { solution: { ...found, parameters: parametersOf(plan), warnings, maps }, table: plan };
  },
  policy: (plan) => definePolicy((plant) => followPlan(plant, plan), parametersOf(plan)),
};

/** The exact expected cost of `newsvendorThreshold()` on a Bernoulli machine. */
export function newsvendorCost(problem: Problem): number {
  const found = misfits(problem);
  const machine = found.length === 0 ? availabilityOf(problem.model.machines[0]) : found.join("; ");
  if (typeof machine === "string" || machine.kind !== "bernoulli") {
    const reason = typeof machine === "string" ? machine : "it needs bernoulliModes";
    throw new InputError(`newsvendorCost() does not fit this plant: ${reason}.`);
  }
  return bernoulliPlanCost(new OrderCosts(problem), machine, newsvendorPlan(problem));
}
