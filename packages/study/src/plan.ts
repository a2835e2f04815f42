import type { Evaluator, Settings } from "@hedgeline/optimizers";
import { InputError, invalid, MOST_CONTROLS, type Problem, Simulation } from "@hedgeline/sim-core";
import { STUDY_LIMITS } from "./limits.ts";
import type { StudyOptions } from "./options.ts";
import { isUncertain } from "./point-fit.ts";
import { localEvaluator } from "./replicator.ts";
import { Criterion } from "./samples/index.ts";
import { type PolicyEntry, policiesOf, policyNamed, problemOf, type Scenario } from "./scenario.ts";
import { resolveSettings } from "./settings.ts";

/** The seed of a study whose scenario and options give none. */
export const DEFAULT_SEED = 1;
const DEFAULT_REPLICATIONS = 20;
/** A sequential procedure takes its variances from the first replications, so it needs this many. */
const LEAST_FIRST_STAGE = 10;

/** Where each use of replications starts counting, so that no two uses share random numbers. */
export const FIRST_REPLICATION = { search: 1e9, probe: 1.9e9, warmup: 2e9 } as const;

/** A study with its options checked and its defaults filled in. */
export interface Plan {
  readonly scenario: Scenario;
  readonly options: StudyOptions;
  readonly settings: Settings;
  readonly problem: Problem;
  /** Of the plant's results, without any policy's own. */
  readonly columns: readonly string[];
  readonly criterion: Criterion;
  /** Whether each replication draws its own parameters for a fitted distribution. */
  readonly isUncertain: boolean;
  /** Whether replications bring their control variates. */
  readonly controls: boolean;
  /** The policies to run, in the scenario's order. */
  readonly policies: ReadonlyMap<string, PolicyEntry>;
  readonly seed: number;
  /** Of each policy, to begin with. */
  readonly replications: number;
  readonly maxReplications: number;
  readonly evaluator: Evaluator;
  readonly warnings: readonly string[];
  warn(warning: string): void;
}

/** Finds every mistake that can be found without running a policy. */
export function planStudy(scenario: Scenario, options: StudyOptions): Plan {
  const settings = resolveSettings(scenario.parameters, options.settings);
  const problem = problemOf(scenario, settings);
  const all = policiesOf(scenario, settings);
  for (const name of options.policies ?? []) policyNamed(all, name);
  const policies = new Map([...all].filter(([name]) => options.policies?.includes(name) ?? true));
  const { columns } = new Simulation(problem);
  checkSize({ columns, policies });

  const sequential = options.precision !== undefined || options.select !== undefined;
  const asked = options.replications ?? scenario.replications ?? DEFAULT_REPLICATIONS;
  const replications = sequential ? Math.max(LEAST_FIRST_STAGE, asked) : asked;
  const roomFor = (width: number): number => Math.floor(STUDY_LIMITS.storedValues / (width * policies.size));
  const room = roomFor(columns.length);
  const maxReplications =
    options.maxReplications ??
    Math.min(room, STUDY_LIMITS.replications, Math.max(10_000, 100 * replications));
  for (const [path, count] of Object.entries({ replications, maxReplications })) {
    if (count <= room) continue;
    const size = `${policies.size} policies with ${columns.length} result columns each`;
    throw invalid(path, `must be at most ${room} for ${size} to fit in memory`, count);
  }
  if (maxReplications < replications) {
    throw invalid(
      "maxReplications",
      `must be at least the first replications (${replications})`,
      maxReplications,
    );
  }

  const warnings: string[] = [];
  return {
    scenario,
    options,
    settings,
    problem,
    columns,
    criterion: new Criterion(problem.objective),
    isUncertain: isUncertain(problem.model),
    controls:
      options.controlVariates !== false &&
      (sequential ? maxReplications : replications) <= roomFor(columns.length + 2 * MOST_CONTROLS),
    policies,
    seed: options.seed ?? scenario.seed ?? DEFAULT_SEED,
    replications,
    maxReplications,
    evaluator: options.evaluator ?? localEvaluator(scenario),
    warnings,
    warn(warning: string): void {
      if (warnings.includes(warning)) return;
      warnings.push(warning);
      options.onWarning?.(warning);
    },
  };
}

/** Throws if so many studies like this one would give more estimates than memory holds. */
export function checkSize({ columns, policies }: Pick<Plan, "columns" | "policies">, points = 1): void {
  const estimates = columns.length * policies.size * points;
  if (estimates <= STUDY_LIMITS.estimates) return;
  const sweep = points > 1 ? ` at each of ${points} points` : "";
  throw new InputError(
    `${policies.size} policies with ${columns.length} result columns each${sweep} give ${estimates} estimates, and the limit is ${STUDY_LIMITS.estimates}. Run fewer at a time.`,
  );
}
