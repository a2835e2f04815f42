import { type FlowPlan, type OrderCosts, thresholdOf } from "@hedgeline/policies";
import type { PolicyMap } from "../../contract/solver.ts";

const MOST_POINTS = 200;
/** The ages drawn beside a new machine, as quantiles of its life. */
const LIFE_QUANTILES = [0.1, 0.5, 0.9];

/** The stock to reach by the end of each step, where the plan produces at all. */
function curve(order: OrderCosts, plan: FlowPlan, age: number): [number, number][] {
  const reach = order.buffer.initial + order.machine.maxRate * order.due;
  const stride = Math.ceil(plan.steps / MOST_POINTS);
  const points: [number, number][] = [];
  for (let k = plan.steps - 1; k >= age; k -= stride) {
    const level = thresholdOf(plan, k, age);
    if (level > -Infinity) points.push([Math.min((k + 1) * plan.step, plan.due), Math.min(level, reach)]);
  }
  return points.reverse();
}

/** The optimal thresholds over time, for a few ages, beside those of the newsvendor rule. */
export function thresholdCurves(order: OrderCosts, optimal: FlowPlan, newsvendor: FlowPlan): PolicyMap {
  const { life } = order.machine;
  const older = LIFE_QUANTILES.map((p) => Math.round((life?.quantile(p) ?? 0) / optimal.step));
  const ages = [...new Set([0, ...older])].filter((age) => age < optimal.ages);
  const suffix = (age: number): string =>
    optimal.ages > 1 ? `, age ${+(age * optimal.step).toPrecision(3)}` : "";
  const curves = [
    ...ages.map((age) => ({ name: `optimal${suffix(age)}`, points: curve(order, optimal, age) })),
    { name: `newsvendor${suffix(0)}`, points: curve(order, newsvendor, 0) },
  ];
  return {
    kind: "curves",
    title: "Produce while the stock is below the curve",
    xLabel: "time",
    yLabel: order.buffer.name,
    curves: curves.filter(({ points }) => points.length > 0),
  };
}
