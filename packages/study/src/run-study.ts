import { type Candidate, type SearchSummary, type Solution, solveProblem } from "@hedgeline/optimizers";
import { InputError, parseInput, plantWarnings } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { assess } from "./assess.ts";
import { compare, sample } from "./compare.ts";
import { figure } from "./doubts/index.ts";
import { gapsTo, quickOptimum } from "./gap.ts";
import { Ledger } from "./ledger.ts";
import { type StudyOptions, studyFields } from "./options.ts";
import { outlineOf } from "./outline.ts";
import { type Plan, planStudy } from "./plan.ts";
import { policySlips } from "./policy-slips.ts";
import { checkMetrics } from "./probe.ts";
import { rankingSurvival } from "./ranking-survival.ts";
import { policyOf } from "./replicator.ts";
import type { PolicyResult, Results } from "./results.ts";
import { checkScenario, problemOf, type Scenario } from "./scenario.ts";
import { tune } from "./tune.ts";
import { findWarmup } from "./warmup.ts";
import { warnOfBrokenConstraints, warnOfDoubts, warnOfRuns } from "./warn.ts";

const DEFAULT_TITLE = "Untitled scenario";
const optionsSchema = z.strictObject(studyFields);

/** A policy that is ready to run, and how it was found. */
interface Entrant {
  candidate: Candidate;
  search?: SearchSummary;
  solution?: Solution;
}

/**
 * Solves, tunes, simulates and compares a scenario's policies. The results depend on the scenario and the
 * options alone, never on how the evaluator divides the work.
 */
export async function runStudy(scenario: Scenario, options: StudyOptions = {}): Promise<Results> {
  checkScenario(scenario);
  parseInput(optionsSchema, options, "");
  const planned = planStudy(scenario, options);
  const { model, objective } = planned.problem;
  for (const warning of plantWarnings(planned.problem)) planned.warn(warning);
  await checkMetrics(planned);

  const { plan, entrants, bound } = await resolvePolicies(planned);
  const { warmup, unsettled } = await applyWarmup(plan, entrants);
  const candidates = entrants.map(({ candidate }) => candidate);
  const ledger = new Ledger(plan, candidates);
  const sampled = await sample(plan, ledger);
  const { scores } = sampled;
  const { best, differences, plainDifferences, ranks, verdict } = compare(plan, sampled);
  const uncertainty = await rankingSurvival(plan, ledger, scores, best);
  const assessments = candidates.map((candidate, k) => assess(plan, candidate, ledger.runs[k], scores[k]));
  for (const candidate of candidates) warnOfSlips(plan, candidate);
  await warnOfRuns(plan, ledger);

  const { metric, sign } = plan.criterion;
  const optimal = entrants.find(({ solution }) => solution);
  const optimum = optimal?.solution ?? bound ?? quickOptimum(plan);
  const contenders = entrants.map((entrant, k) => {
    const { mean, halfWidth } = assessments[k].estimates[metric];
    const estimate = { mean: sign * mean, halfWidth };
    return { candidate: entrant.candidate, scores: scores[k], estimate, optimal: entrant === optimal };
  });
  const gaps = optimum && gapsTo(optimum, plan, contenders);
  warnOfDoubts(plan, candidates, assessments, gaps?.length === 0 ? [...plan.policies.keys()] : unsettled);
  for (const [k, candidate] of candidates.entries()) warnOfBrokenConstraints(plan, candidate, assessments[k]);

  const policies = entrants.map(({ candidate, search, solution }, k): PolicyResult => {
    const { estimates, plain, findings } = assessments[k];
    const { cost, ...metrics } = estimates;
    const { cost: plainCost = cost, ...plainMetrics } = plain;
    const isPlain = Object.keys(plain).length === 0 && differences[k] === plainDifferences[k];
    const doubts = findings.filter(({ touchesScore = true }) => touchesScore).map(({ doubt }) => doubt);
    return {
      name: candidate.policy,
      parameters: solution?.parameters ?? candidate.values ?? policyOf(scenario, candidate).parameters,
      rank: ranks[k],
      replications: ledger.runs[k].count,
      cost,
      goal: objective.goal && estimates[metric],
      difference: differences[k],
      ...gaps?.[k],
      metrics,
      plain: isPlain
        ? undefined
        : {
            cost: plainCost,
            goal: objective.goal && (plain[metric] ?? estimates[metric]),
            difference: plainDifferences[k],
            metrics: plainMetrics,
          },
      doubts: doubts.length > 0 ? doubts : undefined,
      search,
    };
  });

  for (const [k, candidate] of candidates.entries()) {
    await options.onFinal?.(candidate.policy, candidate, ledger.runs[k].samples(plan.columns));
  }
  const results: Results = {
    formatVersion: 1,
    title: scenario.title ?? DEFAULT_TITLE,
    seed: plan.seed,
    settings: plan.settings,
    objective: { ...objective, warmup },
    plant: outlineOf(model),
    policies: [],
    verdict: { ...verdict, uncertainty },
    optimum,
    warnings: plan.warnings,
  };
  // All policies at once can be too long for one string.
  return { ...plainData(results), policies: policies.map(plainData) };
}

/**
 * Solvers go first, so that a plant which fits none is refused before any search. One that gives only a bound has no
 * policy to run, and leaves the plan.
 */
async function resolvePolicies(
  planned: Plan,
): Promise<{ plan: Plan; entrants: Entrant[]; bound?: Solution }> {
  const bounds: Solution[] = [];
  const entrants = [...planned.policies].flatMap(([policy, entry]): Entrant[] => {
    const candidate = { policy, settings: planned.settings };
    if (entry.kind !== "solved") return [{ candidate }];
    planned.options.onProgress?.({ phase: "solve", policy, done: 0, total: 0 });
    const { solution, solved } = solveProblem(planned.problem, entry.options);
    for (const warning of solution.warnings) planned.warn(warning);
    if (solved) return [{ candidate: { ...candidate, solved }, solution }];
    bounds.push(solution);
    return [];
  });
  if (entrants.length === 0) {
    throw new InputError(
      `The solver gave only a bound (${figure(bounds[0].cost, 6)}), so there is no policy to run. Add one to hold against it, such as runToFailure().`,
    );
  }
  const names = new Set(entrants.map(({ candidate }) => candidate.policy));
  const plan = { ...planned, policies: new Map([...planned.policies].filter(([name]) => names.has(name))) };
  for (const [k, [policy, entry]] of [...plan.policies].entries()) {
    if (entry.kind !== "tuned") continue;
    entrants[k] = await tune(plan, policy, entry);
    for (const warning of plantWarnings(problemOf(plan.scenario, entrants[k].candidate.settings)))
      plan.warn(warning);
  }
  return { plan, entrants, bound: bounds[0] };
}

/** Gives all policies one warm-up, so that their replications stay paired. */
async function applyWarmup(
  plan: Plan,
  entrants: Entrant[],
): Promise<{ warmup: number; unsettled: string[] }> {
  const given = plan.problem.objective.warmup;
  if (given !== "auto") return { warmup: given, unsettled: [] };
  const candidates = entrants.map(({ candidate }) => candidate);
  const { warmup, unsettled } = await findWarmup(plan, candidates);
  for (const entrant of entrants) entrant.candidate = { ...entrant.candidate, warmup };
  for (const name of unsettled) {
    plan.warn(
      `The ${plan.criterion.metric} of "${name}" had not settled by half the horizon, where the warm-up ends. Lengthen the horizon.`,
    );
  }
  return { warmup, unsettled };
}

function warnOfSlips(plan: Plan, candidate: Candidate): void {
  if (candidate.solved) return;
  const { scenario, seed } = plan;
  const tunedPlant = candidate.values && problemOf(scenario, candidate.settings);
  const slips = policySlips(
    candidate.policy,
    policyOf(scenario, candidate),
    tunedPlant ?? plan.problem,
    seed,
  );
  for (const slip of slips) plan.warn(slip);
}

/** Results as they read back from JSON. A parameter such as an age of Infinity becomes text, not null. */
function plainData<Data>(results: Data): Data {
  return JSON.parse(
    JSON.stringify(results, (_, value) =>
      typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))
        ? String(value)
        : value,
    ),
  );
}
