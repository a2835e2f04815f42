import {
  type Batch,
  type Candidate,
  type Evaluator,
  policyFromTable,
  type Samples,
} from "@hedgeline/optimizers";
import {
  didYouMean,
  InputError,
  memberPath,
  type Objective,
  type Policy,
  PolicyError,
  Simulation,
} from "@hedgeline/sim-core";
import { changedPolicy, showChange } from "./improve/index.ts";
import { checkPolicy, checkScenario, policiesOf, policyNamed, problemOf, type Scenario } from "./scenario.ts";
import { showValues } from "./settings.ts";

/** A search meets thousands of candidates, and returns only to the recent ones. */
const CACHED = 32;
const EVENTS_PER_HEARTBEAT = 4096;

function remember<Value>(cache: Map<string, Value>, parts: unknown[], make: () => Value): Value {
  const key = JSON.stringify(parts);
  const value = cache.get(key) ?? make();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > CACHED) cache.delete(cache.keys().next().value as string);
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
  private readonly plants = new Map<string, { simulation: Simulation; objective: Objective }>();
  private readonly policies = new Map<string, Policy>();

  constructor(scenario: Scenario, watch: Watch = {}) {
    this.watch = watch;
    this.scenario = checkScenario(scenario);
  }

  /** What is needed to run a candidate. The simulation is shared with other candidates of the same plant. */
  prepare(candidate: Candidate): { simulation: Simulation; policy: Policy; objective: Objective } {
    const { settings, values, warmup, horizon, change } = candidate;
    const plant = remember(this.plants, [settings, warmup, horizon, change], () => {
      const { model, objective: given } = problemOf(this.scenario, settings, change);
      const objective = { ...given, warmup: warmup ?? given.warmup, horizon: horizon ?? given.horizon };
      return { simulation: new Simulation({ model, objective }), objective };
    });
    const policy = remember(this.policies, [candidate.policy, settings, values, change], () => {
      const made = changedPolicy(policyOf(this.scenario, candidate), change);
      return this.watch.wrap?.(made) ?? made;
    });
    return { ...plant, policy };
  }

  run(batch: Batch): Samples {
    try {
      return this.replicate(batch);
    } catch (error) {
      // The name of a tuned policy does not say which of its candidates failed.
      const { values, change } = batch.candidate;
      if (values && error instanceof PolicyError) error.message += ` (with ${showValues(values)})`;
      if (change && error instanceof InputError) error.message += ` (with ${showChange(change)})`;
      throw error;
    }
  }

  private replicate(batch: Batch): Samples {
    const { candidate, seed, first, count, slices } = batch;
    const { simulation, policy, objective } = this.prepare(candidate);
    const { heartbeat } = this.watch;
    let replication = first;
    const advance = (time: number): void => {
      while (!simulation.runUntil(time, EVENTS_PER_HEARTBEAT)) heartbeat?.(replication);
    };
    const collect = (
      columns: readonly string[],
      record: (values: Float64Array, offset: number) => void,
    ): Samples => {
      const values = new Float64Array(count * columns.length);
      for (let k = 0; k < count; k++, replication++) {
        heartbeat?.(replication);
        simulation.start({ policy, policyName: candidate.policy, seed, replication });
        record(values, k * columns.length);
      }
      return { columns, values };
    };

    if (slices !== undefined) {
      const names = Array.from({ length: slices }, (_, slice) => String(slice));
      return collect(names, (values, offset) => {
        for (let slice = 0, before = 0; slice < slices; slice++) {
          advance(objective.horizon * ((slice + 1) / slices));
          const cost = simulation.costSoFar();
          values[offset + slice] = cost - before;
          before = cost;
        }
      });
    }
    const { columns = simulation.columns } = batch;
    const positions = columns === simulation.columns ? undefined : positionsOf(columns, simulation.columns);
    const row = new Float64Array(simulation.columns.length);
    return collect(columns, (values, offset) => {
      advance(objective.horizon);
      if (!positions) return simulation.writeRow(values, offset);
      simulation.writeRow(row, 0);
      for (let c = 0; c < positions.length; c++) values[offset + c] = row[positions[c]];
    });
  }
}

function positionsOf(wanted: readonly string[], columns: readonly string[]): number[] {
  return wanted.map((name) => {
    if (columns.includes(name)) return columns.indexOf(name);
    throw new InputError(`The results have no column "${name}". ${didYouMean(name, columns)}`);
  });
}

/** An evaluator that runs everything in the calling thread. */
export function localEvaluator(scenario: Scenario): Evaluator {
  const replicator = new Replicator(scenario);
  return async (batches) => batches.map((batch) => replicator.run(batch));
}
