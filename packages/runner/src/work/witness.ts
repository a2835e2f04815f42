// Each thread loads a script for itself, and a script that reads stdin, a clock or a command may give each another
// scenario. So a thread says what it ran, and that is compared with the scenario whose names go into the results.
import type { Batch, Settings } from "@hedgeline/optimizers";
import { InputError } from "@hedgeline/sim-core";
import { problemOf, Replicator, type Scenario } from "@hedgeline/study";
import { digest, type ScriptCode, textsOf } from "../script/bundle.ts";

/** What one load of a script makes of a candidate. */
export interface Witness {
  /** Digests. */
  readonly plant: string;
  readonly objective: string;
  /** The policy's, as they would be shown. */
  readonly parameters: string;
  /** A value inside a function shows only in what it does: these are the results after `events` of replication 0. */
  readonly events: number;
  readonly trial: readonly number[];
}

/** Events of a trial. The first of each policy is long if the script has a way to come out differently. */
const EVENTS = { short: 2000, long: 2_000_000 };
const OUTSIDE_WORLD =
  /\b(Date|performance|fetch|crypto|stdin|child_process|worker_threads|Math\.random|process\.(env|argv|hrtime|uptime))\b|read\w*\(0\b|["'](node:)?(os|net|https?|readline)\b/;

/** Another processor or version of Node may change last digits. */
const DIGITS = 9;
const MOST_TRIAL_RESULTS = 200;
const MOST_SHOWN = 200;

/** How many events the first trial of each of a script's policies runs. */
export function firstTrialEvents(script: ScriptCode): number {
  return textsOf(script).some((text) => OUTSIDE_WORLD.test(text)) ? EVENTS.long : EVENTS.short;
}

function textOf(data: unknown): string {
  const seen = new Map<unknown, number>();
  return JSON.stringify(data, (_key, value) => {
    if (typeof value === "number")
      return Number.isFinite(value) ? Number(value.toPrecision(DIGITS)) : `${value}`;
    if (typeof value === "bigint") return `${value}`;
    if (typeof value !== "object" || value === null) return value;
    if (seen.has(value)) return `#${seen.get(value)}`;
    seen.set(value, seen.size);
    // A user's own distribution may keep anything else in its fields.
    return typeof value.sample === "function" ? [value.family, value.mean, value.parameters] : value;
  });
}

/** What a policy prints in a trial belongs to no replication. */
function quietly<Value>(work: () => Value): Value {
  const streams = [process.stdout, process.stderr].map((stream) => ({ stream, write: stream.write }));
  for (const { stream } of streams) stream.write = () => true;
  try {
    return work();
  } finally {
    for (const { stream, write } of streams) stream.write = write;
  }
}

/** Names the batches that one witness serves. A search has too many candidates to try each. */
function subjectOf({ candidate: { policy, settings, values }, columns, slices }: Batch): string {
  return JSON.stringify(columns || slices ? [policy] : [policy, settings, values]);
}

function identityOf({ candidate: { solved, ...candidate }, seed }: Batch): string {
  return JSON.stringify([candidate, seed]);
}

/** Keeps a map to its newest entries. */
function remember<Value>(map: Map<string, Value>, key: string, value: Value): Value {
  map.set(key, value);
  if (map.size > 1000) map.delete(map.keys().next().value as string);
  return value;
}

/** What a trial runs under. */
export interface TrialHooks {
  readonly heartbeat?: (replication: number) => void;
  /** Gives the main thread the files that the workers have, whatever has become of them on the disk. */
  readonly around?: <Value>(trial: () => Value) => Value;
}

/** Gives the witnesses of one load of a script. */
export class Examiner {
  private readonly given = new Map<string, { identity: string; witness: Witness }>();
  private readonly policiesTried = new Set<string>();
  private problem?: { key: string; plant: string; objective: string };

  constructor(
    private readonly scenario: Scenario,
    private readonly replicator: Replicator,
    private readonly hooks: TrialHooks = {},
  ) {}

  /** What a thread sends with a batch's results, if anything. */
  witnessFor(batch: Batch, firstEvents: number): Witness | undefined {
    const [subject, identity] = [subjectOf(batch), identityOf(batch)];
    const earlier = this.given.get(subject);
    if (earlier) return earlier.identity === identity ? earlier.witness : undefined;
    const { policy } = batch.candidate;
    const witness = this.examine(batch, this.policiesTried.has(policy) ? EVENTS.short : firstEvents);
    this.policiesTried.add(policy);
    return remember(this.given, subject, { identity, witness }).witness;
  }

  examine(batch: Batch, events: number): Witness {
    return quietly(() => {
      const { solved, values, settings } = batch.candidate;
      const { plant, objective } = this.digestsAt(settings);
      // A solved policy is a table that came from the main thread.
      if (solved) return { plant, objective, parameters: "", events, trial: [] };
      const parameters = textOf(values ?? this.replicator.prepare(batch.candidate).policy.parameters) ?? "";
      return {
        plant,
        objective,
        parameters:
          parameters.length > MOST_SHOWN ? `${parameters.slice(0, 60)}... ${digest(parameters)}` : parameters,
        events,
        trial: this.hooks.around?.(() => this.trial(batch, events)) ?? this.trial(batch, events),
      };
    });
  }

  private digestsAt(settings: Settings): { plant: string; objective: string } {
    const key = JSON.stringify(settings);
    if (this.problem?.key === key) return this.problem;
    const { model, objective } = problemOf(this.scenario, settings);
    this.problem = { key, plant: digest(textOf(model)), objective: digest(textOf(objective)) };
    return this.problem;
  }

  private trial({ candidate, seed }: Batch, events: number): number[] {
    const { simulation, policy, objective } = this.replicator.prepare(candidate);
    try {
      this.hooks.heartbeat?.(0);
      simulation.start({ policy, seed, replication: 0 });
      for (let played = 0; played < events; played += EVENTS.short) {
        if (simulation.runUntil(objective.horizon, EVENTS.short)) break;
        this.hooks.heartbeat?.(0);
      }
    } catch {
      // The study's own replications report a faulty policy, in their order.
      return [];
    }
    const row = new Float64Array(simulation.columns.length);
    simulation.writeRow(row, 0);
    const own = simulation.ownMetrics().map(({ value }) => value);
    return [simulation.time, ...row.subarray(0, MOST_TRIAL_RESULTS), ...own.slice(0, MOST_TRIAL_RESULTS)];
  }
}

/** True if two lists of results are the same but for rounding. */
export function agree(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  const isClose = (x: number, y: number): boolean =>
    Object.is(x, y) || Math.abs(x - y) <= 1e-9 * (1 + Math.min(Math.abs(x), Math.abs(y)));
  return a.length === b.length && Array.from(a).every((value, k) => isClose(value, b[k]));
}

/** The error for a script that gave a worker something else than it gave the main thread. */
export function loadsDiffer(finding: string): InputError {
  return new InputError(
    `The script does not give the same scenario each time it is loaded: ${finding}. Each worker loads it again, so ` +
      "it must not depend on stdin, the clock, a command, random numbers, or on a cluster the environment. " +
      "Put the value in a file, or declare it in parameters and give it with --set.",
  );
}

/** The warning for a policy that differs from itself within one load. */
export function notRepeatable(policy: string): string {
  return (
    `Policy "${policy}" gives other numbers each time that one replication is run, so its results cannot be ` +
    "repeated. Keep its memory inside its set-up, and draw from plant.random(name)."
  );
}

/** Hears a worker's witness of a batch, and throws if it is of another scenario than the study's. */
export type Judge = (batch: Batch, witness: Witness | undefined) => void;

/** Compares witnesses with `scenario`. It runs a policy only as far as a watched thread has already survived it. */
export function judgeBy(scenario: Scenario, warn: (text: string) => void, hooks: TrialHooks): Judge {
  const examiner = new Examiner(scenario, new Replicator(scenario), hooks);
  const known = new Map<string, Witness>();
  const erratic = new Set<string>();
  return (batch, theirs) => {
    if (!theirs) return;
    const { policy } = batch.candidate;
    const key = `${theirs.events} ${identityOf(batch)}`;
    const ours = known.get(key) ?? remember(known, key, examiner.examine(batch, theirs.events));
    for (const part of ["plant", "objective"] as const) {
      if (theirs[part] !== ours[part]) throw loadsDiffer(`a worker has another ${part}`);
    }
    if (theirs.parameters !== ours.parameters) {
      throw loadsDiffer(
        `policy "${policy}" has ${ours.parameters} here, and ${theirs.parameters} in a worker`,
      );
    }
    if (erratic.has(policy) || agree(theirs.trial, ours.trial)) return;
    if (agree(examiner.examine(batch, theirs.events).trial, ours.trial)) {
      throw loadsDiffer(`policy "${policy}" gives other numbers in a worker than here`);
    }
    erratic.add(policy);
    warn(notRepeatable(policy));
  };
}
