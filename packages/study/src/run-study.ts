import {
  type Candidate,
  type Samples,
  type SearchSummary,
  type Solution,
  solveProblem,
} from "@hedgeline/optimizers";
import { type Estimate, estimate, parseInput, plantWarnings } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { compare } from "./compare.ts";
import { gapsTo, quickOptimum } from "./gap.ts";
import { columnOf, Ledger } from "./ledger.ts";
import { type StudyOptions, studyFields } from "./options.ts";
import { outlineOf } from "./outline.ts";
import { type Plan, planStudy } from "./plan.ts";
import { policySlips } from "./policy-slips.ts";
import { policyOf } from "./replicator.ts";
import type { Results } from "./results.ts";
import { checkScenario, problemOf, type Scenario } from "./scenario.ts";
import { tune } from "./tune.ts";
import { findWarmup } from "./warmup.ts";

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
  const plan = planStudy(scenario, options);
  const { model, objective } = plan.problem;
  for (const warning of plantWarnings(plan.problem)) plan.warn(warning);

  const entrants = await resolvePolicies(plan);
  const warmup = objective.warmup === "auto" ? await applyWarmup(plan, entrants) : objective.warmup;
  const candidates = entrants.map(({ candidate }) => candidate);
  const ledger = new Ledger(plan, candidates);
  const { costs, differences, ranks, verdict } = await compare(plan, ledger);
  for (const candidate of candidates) warnOfSlips(plan, candidate);

  const optimal = entrants.find(({ solution }) => solution);
  const optimum = optimal?.solution ?? quickOptimum(plan);
  const runs = entrants.map((entrant, k) => ({ ...entrant, costs: costs[k], optimal: entrant === optimal }));
  const gaps = optimum ? gapsTo(optimum, plan, runs) : [];
  const policies = entrants.map(({ candidate, search, solution }, k) => ({
    name: candidate.policy,
    parameters: solution?.parameters ?? candidate.values ?? policyOf(scenario, candidate).parameters,
    rank: ranks[k],
    replications: costs[k].length,
    cost: intervalOf(costs[k]),
    difference: differences[k],
    gap: gaps[k],
    metrics: metricsOf(ledger.samples[k]),
    search,
  }));
  for (const { name, cost, metrics } of policies) warnOfBrokenConstraints(plan, name, { cost, ...metrics });

  for (const [k, candidate] of candidates.entries()) {
    await options.onFinal?.(candidate.policy, candidate, ledger.samples[k]);
  }
  return plainData({
    formatVersion: 1,
    title: scenario.title ?? DEFAULT_TITLE,
    seed: plan.seed,
    settings: plan.settings,
    objective: { ...objective, warmup },
    plant: outlineOf(model),
    policies,
    verdict,
    optimum,
    warnings: plan.warnings,
  });
}

/** Solvers go first, so that a plant which fits none is refused before any search. */
async function resolvePolicies(plan: Plan): Promise<Entrant[]> {
  const entrants = [...plan.policies].map(([policy, entry]): Entrant => {
    const candidate = { policy, settings: plan.settings };
    if (entry.kind !== "solved") return { candidate };
    plan.options.onProgress?.({ phase: "solve", policy, done: 0, total: 0 });
    const { solution, solved } = solveProblem(plan.problem, entry.options);
    for (const warning of solution.warnings) plan.warn(warning);
    return { candidate: { ...candidate, solved }, solution };
  });
  for (const [k, [policy, entry]] of [...plan.policies].entries()) {
    if (entry.kind !== "tuned") continue;
    entrants[k] = await tune(plan, policy, entry);
    for (const warning of plantWarnings(problemOf(plan.scenario, entrants[k].candidate.settings)))
      plan.warn(warning);
  }
  return entrants;
}

/** Gives all policies one warm-up, so that their replications stay paired. */
async function applyWarmup(plan: Plan, entrants: Entrant[]): Promise<number> {
  const candidates = entrants.map(({ candidate }) => candidate);
  const { warmup, unsettled } = await findWarmup(plan, candidates);
  for (const entrant of entrants) entrant.candidate = { ...entrant.candidate, warmup };
  for (const name of unsettled) {
    plan.warn(
      `The cost of "${name}" had not settled by half the horizon, where the warm-up ends. Lengthen the horizon.`,
    );
  }
  return warmup;
}

function intervalOf(values: ArrayLike<number>): Estimate {
  return values.length === 1 ? { mean: values[0], halfWidth: 0 } : estimate(values);
}

/** A metric is averaged over the replications in which it is defined, and left out if there are none. */
function metricsOf(samples: Samples): Record<string, Estimate> {
  return Object.fromEntries(
    samples.columns.flatMap((name, position) => {
      if (name === "cost") return [];
      const all = columnOf(samples, position);
      const interval = intervalOf(all);
      if (Number.isFinite(interval.mean)) return [[name, interval]];
      const defined = all.filter(Number.isFinite);
      return defined.length > 0 ? [[name, intervalOf(defined)]] : [];
    }),
  );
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

function warnOfBrokenConstraints(plan: Plan, name: string, columns: Record<string, Estimate>): void {
  const entry = plan.policies.get(name);
  if (entry?.kind !== "tuned") return;
  for (const [column, bounds] of Object.entries(entry.options.constraints ?? {})) {
    if (!Object.hasOwn(columns, column)) continue;
    const { mean, halfWidth } = columns[column];
    const { atLeast = -Infinity, atMost = Infinity } = bounds;
    if (mean + halfWidth >= atLeast && mean - halfWidth <= atMost) continue;
    const bound = mean < atLeast ? `at least ${atLeast}` : `at most ${atMost}`;
    plan.warn(
      `"${name}" breaks its constraint: ${column} should be ${bound}, and is ${Number(mean.toPrecision(6))}.`,
    );
  }
}

/** The results as they read back from JSON. A parameter such as an age of Infinity becomes text, not null. */
function plainData(results: Results): Results {
  return JSON.parse(
    JSON.stringify(results, (_, value) =>
      typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))
        ? String(value)
        : value,
    ),
  );
}
