import { invalid, type Problem } from "@hedgeline/sim-core";
import { requireFit } from "../../contract/require-fit.ts";
import { CostCurve } from "./cost-curve.ts";
import { replacementGroups, replacementMisfits } from "./replacement-groups.ts";

function longRunMisfits(problem: Problem): string[] {
  const { kind } = problem.objective;
  return kind === "average" ? replacementMisfits(problem) : [`it needs averageCost, and this is ${kind}Cost`];
}

/**
 * The exact long-run cost of `ageReplacement({ age })` on a plant that the age replacement solver fits.
 * An age of Infinity is running to failure.
 */
export function replacementCost(problem: Problem, age: number): number {
  if (!(typeof age === "number" && age > 0)) throw invalid("replacementCost: age", "must be above 0", age);
  requireFit("replacementCost", problem, longRunMisfits, ["groups"]);
  return replacementGroups(problem).reduce((cost, group) => {
    const curve = new CostCurve(group);
    return cost + curve.costAt(curve.at(age));
  }, 0);
}
