import type { Candidate } from "@hedgeline/optimizers";
import { InputError, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import {
  aroundBottleneck,
  chosenLevers,
  type LeverChoice,
  type LeverGain,
  measureLevers,
  planEffort,
  type Scorer,
  screenLevers,
  workOf,
} from "./improve/index.ts";
import { type StudyOptions, studyFields } from "./options.ts";
import { localEvaluator, Replicator } from "./replicator.ts";
import type { Results } from "./results.ts";
import { runStudy } from "./run-study.ts";
import { Criterion, Runs } from "./samples/index.ts";
import { checkScenario, problemOf, type Scenario } from "./scenario.ts";

/** How to look for improvements. */
export interface ImproveOptions extends StudyOptions {
  /** The policy under which to measure. Default: the best. */
  readonly policy?: string;
  /** The parts whose levers are tried. Default: all. */
  readonly subjects?: readonly string[];
  /** With false, every lever is measured with all the replications, however long that takes. */
  readonly screen?: boolean;
}

/** The ordinary run that chose the policy, and what each lever gains under it. */
export interface ImproveResults extends Results {
  readonly policy: string;
  /** Best first. */
  readonly levers: readonly LeverGain[];
  /** The levers that screening found unpromising, and that were not measured. */
  readonly screenedOut: LeverChoice[];
}

/** The schema of each of the `ImproveOptions`. */
export const improveFields = {
  ...studyFields,
  policy: z.optional(z.string()),
  subjects: z.optional(z.array(z.string()).check(z.minLength(1))),
  screen: z.optional(z.boolean()),
};

/** Runs a scenario, and measures on common random numbers what each of the plant's levers gains in the objective. */
export async function runImprove(scenario: Scenario, options: ImproveOptions = {}): Promise<ImproveResults> {
  checkScenario(scenario);
  parseInput(z.strictObject(improveFields), options, "");
  const { policy: named, subjects, screen = true, evaluator = localEvaluator(scenario), ...shared } = options;
  if (named !== undefined && shared.policies?.includes(named) === false) {
    throw new InputError(`policy is "${named}", which policies leaves out. Give just one of the two.`);
  }
  // A mistaken subject is refused before the run, which may be long.
  chosenLevers(problemOf(scenario, shared.settings).model, subjects);

  const candidates = new Map<string, Candidate>();
  const results = await runStudy(scenario, {
    ...shared,
    evaluator,
    policies: shared.policies ?? (named === undefined ? undefined : [named]),
    onFinal(name, candidate, samples) {
      candidates.set(name, candidate);
      return shared.onFinal?.(name, candidate, samples);
    },
  });
  const policy = named ?? results.verdict.best;
  const candidate = candidates.get(policy);
  const ran = results.policies.find(({ name }) => name === policy);
  if (!candidate || !ran) throw new InputError(`"${policy}" gives a bound and no policy. Name another.`);
  const warnings = [...results.warnings];
  const warn = (warning: string): void => {
    warnings.push(warning);
    shared.onWarning?.(warning);
  };

  const { seed } = results;
  const { simulation, objective, policy: rules } = new Replicator(scenario).prepare(candidate);
  const problem = { model: problemOf(scenario, candidate.settings).model, objective };
  const choices = chosenLevers(problem.model, subjects);
  const { replications, screening } = planEffort(problem, workOf(problem, simulation, rules, seed), {
    levers: choices.length,
    replications: ran.replications,
    isAsked: shared.replications !== undefined || shared.precision !== undefined,
    screen,
  });
  const criterion = new Criterion(objective);
  const { metric } = criterion;
  const score: Scorer = async (phase, trials) => {
    const batches = trials.map(({ change, horizon, first, replications: count }) => ({
      candidate: { ...candidate, change, horizon: horizon < objective.horizon ? horizon : undefined },
      seed,
      first,
      count,
      columns: [metric],
    }));
    const total = batches.reduce((sum, { count }) => sum + count, 0);
    shared.onProgress?.({ phase, done: 0, total });
    const samples = await evaluator(batches);
    shared.onProgress?.({ phase, done: total, total });
    const all = samples.map((rows) => new Runs(objective, rows));
    for (const runs of all) criterion.notice(runs);
    return all.map((runs) => {
      const values = runs.column(metric);
      const known = values.every(Number.isNaN) ? (criterion.valuesOf(runs, metric) ?? values) : values;
      return known.map((value) => -criterion.sign * value);
    });
  };

  const suspects = aroundBottleneck(problem.model, ran.metrics);
  const kept = new Set(screening ? await screenLevers(choices, suspects, screening, score) : choices);
  const levers = await measureLevers([...kept], { replications, horizon: objective.horizon }, score, warn);
  if (choices.length === 0)
    warn("The plant has no lever: no speed, failure, set-up, limited space, crew or spare.");
  else if (metric === "cost" && ran.cost.mean === 0 && levers.every(({ gain }) => gain.mean === 0)) {
    warn(
      'There is no cost for a lever to lower. Give the plant costs, or use an objective such as maximise("throughput", ...).',
    );
  }
  return { ...results, warnings, policy, levers, screenedOut: choices.filter((choice) => !kept.has(choice)) };
}
