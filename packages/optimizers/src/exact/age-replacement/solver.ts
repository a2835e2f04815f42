import { ageReplacement, runToFailure } from "@hedgeline/policies";
import type { PlantModel, Policy, Problem } from "@hedgeline/sim-core";
import type { PolicyMap, Solution, Solver } from "../../solver.ts";
import { AMONG } from "../claim.ts";
import { type BestAge, bestAge, TOLERANCE } from "./branch-and-bound.ts";
import { CostCurve } from "./cost-curve.ts";
import { costPicture } from "./picture.ts";
import {
  areAlike,
  type ReplacementGroup,
  replacementGroups,
  replacementMisfits,
} from "./replacement-groups.ts";

/** Each machine's name and age, which is Infinity for never. */
type Table = readonly (readonly [name: string, age: number])[];

const MOST_PICTURES = 6;
const EVALUATIONS = { perKind: 400_000, inAll: 4_000_000, leastPerKind: 1_000 };

/** Groups that are alike, and so need solving only once. */
function kindsOf(groups: readonly ReplacementGroup[]): ReplacementGroup[][] {
  const byMeanLife = new Map<number, ReplacementGroup[][]>();
  for (const group of groups) {
    const kinds = byMeanLife.get(group.life.mean) ?? [];
    byMeanLife.set(group.life.mean, kinds);
    const kind = kinds.find(([first]) => areAlike(first, group));
    if (kind) kind.push(group);
    else kinds.push([group]);
  }
  return [...byMeanLife.values()].flat();
}

/** A limit on work that does not depend on the clock. One survival of a phase type costs its phases squared. */
function evaluationsFor({ life }: ReplacementGroup, kinds: number): number {
  const start = life.family === "phaseType" ? life.parameters?.start : undefined;
  const work = Array.isArray(start) ? Math.max(1, (start.length / 6) ** 2) : 1;
  return Math.max(EVALUATIONS.leastPerKind, Math.min(EVALUATIONS.perKind, EVALUATIONS.inAll / kinds) / work);
}

function warningsOf({ names: [name], meanMaintenance, costs }: ReplacementGroup, best: BestAge): string[] {
  const loose = best.cost - best.lowerBound > 1e-6 * best.cost;
  if (meanMaintenance === 0 && costs.maintenance === 0 && (best.youngest || loose)) {
    return [
      `A planned stop of "${name}" is free and instant, so a younger age than any tried may cost less. ` +
        "The error bound includes that. Give the stop a duration or a costs.maintenance.",
    ];
  }
  if (!best.youngest) return [];
  return [
    `"${name}" costs least when it is stopped again at once. Check that its costs.downtime counts lost output.`,
  ];
}

function sharedAge(table: Table): number | undefined {
  return table.every(([, age]) => age === table[0][1]) ? table[0][1] : undefined;
}

function parametersOf(table: Table): Solution["parameters"] {
  const shown = (age: number): number | "never" => (age === Infinity ? "never" : age);
  const age = sharedAge(table);
  return {
    age: age === undefined ? Object.fromEntries(table.map(([name, own]) => [name, shown(own)])) : shown(age),
  };
}

/** A lone machine shows nothing but its age, so only resting could beat one age. A pair can also stagger its stops. */
function amongOf({ machines }: PlantModel, groups: readonly ReplacementGroup[]): string {
  const isBest = groups.length === machines.length && machines.every(({ ageing }) => ageing === "calendar");
  return isBest ? AMONG.all : AMONG.singleAge;
}

function solve({ model }: Problem): { solution: Solution; table: Table } {
  const groups = replacementGroups(model);
  const kinds = kindsOf(groups);
  const table: [string, number][] = [];
  const warnings: string[] = [];
  const maps: PolicyMap[] = [];
  let cost = 0;
  let errorBound = 0;
  let exhausted = false;
  for (const kind of kinds) {
    const curve = new CostCurve(kind[0]);
    const best = bestAge(curve, evaluationsFor(kind[0], kinds.length));
    cost += kind.length * best.cost;
    errorBound += kind.length * Math.max(0, best.cost - best.lowerBound);
    exhausted ||= best.exhausted;
    for (const name of kind.flatMap(({ names }) => names)) table.push([name, best.age]);
    warnings.push(...warningsOf(kind[0], best));
    if (maps.length < MOST_PICTURES) maps.push(costPicture(curve, best));
  }
  const solution = {
    method: groups.some(({ names }) => names.length === 2)
      ? "age replacement with a shared fitter (Noh)"
      : "age replacement (Barlow and Hunter)",
    cost,
    among: amongOf(model, groups),
    errorBound,
    certified: true,
    stopReason: exhausted
      ? "branch and bound used all its evaluations, and the error bound is the gap that it left"
      : `branch and bound ruled out every other age, to a relative tolerance of ${TOLERANCE}`,
    parameters: parametersOf(table),
    warnings,
    maps,
  };
  return { solution, table };
}

/** The best replacement age, for machines that wait for nobody and for pairs that share one fitter. */
export const ageReplacementSolver: Solver<Table> = {
  name: "age-replacement",
  misfits: replacementMisfits,
  solve,
  policy(table: Table): Policy {
    const age = sharedAge(table);
    if (age === Infinity) return runToFailure();
    return ageReplacement({ age: age ?? Object.fromEntries(table.filter(([, own]) => own < Infinity)) });
  },
};
