import type { Objective, PlantModel, Problem } from "@hedgeline/sim-core";
import { AMONG } from "../../contract/claim.ts";
import type { PolicyMap, Solution, Solver } from "../../contract/solver.ts";
import { type BestAge, bestAge, TOLERANCE } from "./branch-and-bound.ts";
import { CostCurve } from "./cost-curve.ts";
import { bestSchedule } from "./horizon.ts";
import { costPicture, schedulePicture } from "./picture.ts";
import { type Replacement, replacementPolicy, scheduledAge, sharedAge } from "./policy.ts";
import {
  areAlike,
  areSame,
  type ReplacementGroup,
  replacementGroups,
  replacementMisfits,
} from "./replacement-groups.ts";

type Table = readonly Replacement[];

/** A horizon is left out if all that could follow it is below this share of the cost. */
const FADED = 1e-5;
const MOST_PICTURES = 6;
const EVALUATIONS = { perKind: 400_000, inAll: 4_000_000, leastPerKind: 1_000 };

function stopAlike(a: ReplacementGroup, b: ReplacementGroup): boolean {
  return areSame(a.repair, b.repair) && areSame(a.maintenance, b.maintenance);
}

/** Groups that are alike, and so need solving only once. */
function kindsOf(groups: readonly ReplacementGroup[], { kind: objective }: Objective): ReplacementGroup[][] {
  const byMeanLife = new Map<number, ReplacementGroup[][]>();
  for (const group of groups) {
    const kinds = byMeanLife.get(group.life.mean) ?? [];
    byMeanLife.set(group.life.mean, kinds);
    const kind = kinds.find(
      ([first]) => areAlike(first, group) && (objective === "average" || stopAlike(first, group)),
    );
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

function parametersOf(table: Table): Solution["parameters"] {
  const shown = (age: number): number | "never" => (age === Infinity ? "never" : age);
  const age = sharedAge(table);
  return {
    age: age === undefined ? Object.fromEntries(table.map((own) => [own.name, shown(own.age)])) : shown(age),
  };
}

/** A lone machine shows nothing but its age, so only resting could beat one age. A pair can also stagger its stops. */
function amongOf({ machines }: PlantModel, hasPairs: boolean, isScheduled: boolean): string {
  if (!hasPairs && machines.every(({ ageing }) => ageing === "calendar")) return AMONG.all;
  return isScheduled ? "policies that keep the machines running" : AMONG.singleAge;
}

/** The optimum of one group. */
interface Answer extends Omit<Replacement, "name"> {
  readonly cost: number;
  readonly error: number;
  readonly maps: () => PolicyMap[];
}

function answerFor(curve: CostCurve, best: BestAge, { kind, horizon, discountRate }: Objective): Answer {
  const { group } = curve;
  const { costs, life, ageingSpeed, names } = group;
  // At the horizon a machine costs at most a failure, and downtime for ever, more than a new one.
  const worst = best.cost + costs.failure + costs.downtime / discountRate;
  const cutOff = kind === "average" ? 0 : Math.exp(-discountRate * horizon) * worst;
  if (kind === "average" || (discountRate > 0 && cutOff <= FADED * best.cost)) {
    const error = Math.max(0, best.cost - best.lowerBound) + cutOff;
    return { age: best.age, cost: best.cost, error, maps: () => [costPicture(curve, best)] };
  }
  const usualAge = best.youngest || best.age > 10 * life.mean ? life.mean : best.age;
  const { cost, error, step, ages } = bestSchedule(group, usualAge, horizon);
  const schedule = { step, ages, ageingSpeed, youngest: ages.reduce((least, age) => Math.min(least, age)) };
  const maps = (): PolicyMap[] => schedulePicture(names, schedule, horizon);
  return { age: scheduledAge(schedule, horizon), cost, error, schedule, maps };
}

function solve(problem: Problem): { solution: Solution; table: Table } {
  const { model, objective } = problem;
  const groups = replacementGroups(problem);
  const kinds = kindsOf(groups, objective);
  const table: Replacement[] = [];
  const warnings: string[] = [];
  const maps: PolicyMap[] = [];
  let cost = 0;
  let errorBound = 0;
  let exhausted = false;
  for (const kind of kinds) {
    const curve = new CostCurve(kind[0]);
    const best = bestAge(curve, evaluationsFor(kind[0], kinds.length));
    const answer = answerFor(curve, best, objective);
    cost += kind.length * answer.cost;
    errorBound += kind.length * answer.error;
    exhausted ||= best.exhausted;
    for (const name of kind.flatMap(({ names }) => names)) {
      table.push({ name, age: answer.age, schedule: answer.schedule });
    }
    warnings.push(...warningsOf(kind[0], best));
    if (maps.length < MOST_PICTURES) maps.push(...answer.maps());
  }
  const hasPairs = groups.some(({ names }) => names.length === 2);
  const isScheduled = table.some(({ schedule }) => schedule);
  const alone = isScheduled ? "age replacement by backward induction" : "age replacement (Barlow and Hunter)";
  const searched = exhausted
    ? "branch and bound used all its evaluations, and the error bound is the gap that it left"
    : `branch and bound ruled out every other age, to a relative tolerance of ${TOLERANCE}`;
  const solution = {
    method: hasPairs ? "age replacement with a shared fitter (Noh)" : alone,
    cost,
    among: amongOf(model, hasPairs, isScheduled),
    errorBound,
    certified: !isScheduled,
    stopReason: isScheduled
      ? "the time step was halved until the cost settled or the work allowed was done"
      : searched,
    parameters: parametersOf(table),
    warnings,
    maps,
  };
  return { solution, table };
}

/** The best replacement age, for machines that wait for nobody and for pairs that share one fitter. */
export const ageReplacementSolver: Solver<Table> = {
  name: "age-replacement",
  models: ["groups"],
  misfits: replacementMisfits,
  solve,
  policy: replacementPolicy,
};
