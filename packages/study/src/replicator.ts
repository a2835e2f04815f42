import {
  type Batch,
  type Candidate,
  type Evaluator,
  policyFromTable,
  type Samples,
} from "@hedgeline/optimizers";
import { InputError, memberPath, type Policy, PolicyError, Simulation } from "@hedgeline/sim-core";
import { changedPolicy, showChange } from "./improve/index.ts";
import { atPointFit } from "./point-fit.ts";
import { type Prepared, runBatch } from "./samples/index.ts";
import { checkPolicy, checkScenario, policiesOf, policyNamed, problemOf, type Scenario } from "./scenario.ts";
import { showValues } from "./settings.ts";

/** A search meets thousands of candidates, and returns only to the recent ones. */
const CACHED = 32;
/** Large plants are kept only as long as their columns, which measure their size, add up to no more. */
const CACHED_COLUMNS = 50_000;

/** A plant ready to run, with the policies made for it, which may hold data of its size. */
interface Built extends Omit<Prepared, "policy"> {
  readonly policies: Map<string, Policy>;
}

/** Keeps the values used last, up to a number and a total size. Room is made first, as if for one more of the last size. */
function remember<Value>(
  cache: Map<string, Value>,
  parts: unknown[],
  sizeOf: (value: Value) => number,
  make: () => Value,
): Value {
  const key = JSON.stringify(parts);
  let value = cache.get(key);
  cache.delete(key);
  if (value === undefined) {
    const sizes = [...cache.values()].map(sizeOf);
    let total = sizes.reduce((sum, size) => sum + size, sizes.at(-1) ?? 0);
    for (const [k, oldest] of [...cache.keys()].entries()) {
      if (total <= CACHED_COLUMNS && cache.size < CACHED) break;
      cache.delete(oldest);
      total -= sizes[k];
    }
    value = make();
  }
  cache.set(key, value);
  return value;
}

/** The policy that a candidate stands for. */
export function policyOf(scenario: Scenario, { policy: name, settings, values, solved }: Candidate): Policy {
  const entry = policyNamed(policiesOf(scenario, settings), name);
  const path = memberPath("policies", name);
  if (entry.kind === "policy") return entry;
  if (entry.kind === "solved" && solved) return policyFromTable(solved);
  if (entry.kind === "solved" || !values) {
    throw new InputError(`${path} is ${entry.kind}(), so it has no policy until a study has found one`);
  }
  let made: unknown;
  try {
    made = entry.factory(structuredClone(values) as never);
  } catch (error) {
    const reason = error instanceof InputError ? error.message : String(error);
    throw new InputError(`${path} could not be made from ${showValues(values)}: ${reason}`, { cause: error });
  }
  return checkPolicy(made, `What the factory of ${path} returns`);
}

/** Lets a supervisor tell a long replication from a policy that hangs. */
export interface Watch {
  /** Called before each replication, and then every few thousand events. */
  readonly heartbeat?: (replication: number) => void;
  /** Each policy passes through this once, when it is made. */
  readonly wrap?: (policy: Policy) => Policy;
}

/** Runs batches of one scenario in this thread, reusing its simulations and policies. */
export class Replicator {
  private readonly scenario: Scenario;
  private readonly watch: Watch;
  private readonly plants = new Map<string, Built>();

  constructor(scenario: Scenario, watch: Watch = {}) {
    this.watch = watch;
    this.scenario = checkScenario(scenario);
  }

  /** What is needed to run a candidate. The simulation is shared with other candidates of the same plant. */
  prepare(candidate: Candidate): Prepared {
    const { settings, values, warmup, horizon, change, pointFit } = candidate;
    const { simulation, objective, policies } = remember(
      this.plants,
      [settings, warmup, horizon, change, pointFit],
      (plant) => plant.simulation.columns.length,
      (): Built => {
        const { model, objective: given } = problemOf(this.scenario, settings, change);
        const objective = { ...given, warmup: warmup ?? given.warmup, horizon: horizon ?? given.horizon };
        const simulation = new Simulation({ model: pointFit ? atPointFit(model) : model, objective });
        return { simulation, objective, policies: new Map() };
      },
    );
    const policy = remember(
      policies,
      [candidate.policy, values],
      () => simulation.columns.length,
      () => {
        const made = changedPolicy(policyOf(this.scenario, candidate), change);
        return this.watch.wrap?.(made) ?? made;
      },
    );
    return { simulation, objective, policy };
  }

  run(batch: Batch): Samples {
    try {
      return runBatch(batch, this.prepare(batch.candidate), this.watch.heartbeat);
    } catch (error) {
      // The name of a tuned policy does not say which of its candidates failed.
      const { values, change } = batch.candidate;
      if (values && error instanceof PolicyError) error.message += ` (with ${showValues(values)})`;
      if (change && error instanceof InputError) error.message += ` (with ${showChange(change)})`;
      throw error;
    }
  }
}

/** An evaluator that runs everything in the calling thread. */
export function localEvaluator(scenario: Scenario): Evaluator {
  const replicator = new Replicator(scenario);
  return async (batches) => batches.map((batch) => replicator.run(batch));
}
