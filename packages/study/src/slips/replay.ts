import { partsOf } from "@hedgeline/policies";
import {
  definePolicy,
  type PlantControl,
  type Policy,
  type Rule,
  type Simulation,
} from "@hedgeline/sim-core";
import type { Command, Commands } from "./commands.ts";
import { type Method, Notes, type RawValue, StandIn } from "./stand-in.ts";

/** A piece of the user's code that the plant calls. */
export interface Actor {
  /** The same in each replay. */
  readonly id: number;
  kind: "setup" | "rule" | "process" | "choice";
  /** Which of the combined policies it belongs to. */
  readonly policy: number;
  runs: number;
  /** Of its last real run. */
  time: number;
  notes: Notes;
  /** What would run if it were woken. Absent where that cannot be tried, as between a process's waits. */
  sleeper?: () => unknown;
}

/** Stands among the commands of a wait that ends, and of a choice that picks someone. */
const GO: Command = { subject: "", action: "go" };

function isProcess(value: unknown): value is Generator<unknown> {
  return Object.prototype.toString.call(value) === "[object Generator]";
}

/** Replication 0 of a policy, run through a stand-in for the plant. */
export class Replay {
  readonly actors: Actor[] = [];
  private standIn!: StandIn;
  private running?: Actor;
  private readonly callbacks = new Map<string, Actor>();

  constructor(
    private readonly simulation: Simulation,
    policy: Policy,
    seed: number,
    private readonly onRun: (actor: Actor) => void = () => undefined,
  ) {
    simulation.start({ policy: definePolicy((plant) => this.setUp(plant, policy)), seed });
  }

  get commands(): Commands {
    return this.standIn.commands;
  }

  /** What the actor would do if it were woken now. Its commands are muted, but it may change its own memory. */
  dryRun({ kind, sleeper }: Actor, frozen?: ReadonlyMap<string, RawValue>): Notes | undefined {
    const notes = new Notes(true, frozen);
    this.standIn.notes = notes;
    try {
      if (sleeper?.() && kind !== "rule") notes.commands.push(GO);
      return notes;
    } catch {
      return undefined;
    } finally {
      this.standIn.notes = new Notes();
    }
  }

  private setUp(plant: PlantControl, whole: Policy): Rule[] {
    this.standIn = new StandIn(plant, (part, method, callback) => this.callback(part, method, callback));
    return partsOf(whole).flatMap(({ setup }, policy) => {
      const made = this.run(this.add("setup", policy), () => setup(this.standIn.plant));
      return [made]
        .flat()
        .map((rule) => this.rule(this.add("rule", policy), isProcess(rule) ? () => rule : rule));
    });
  }

  private add(kind: Actor["kind"], policy: number): Actor {
    const actor = { id: this.actors.length, kind, policy, runs: 0, time: 0, notes: new Notes() };
    this.actors.push(actor);
    return actor;
  }

  /** A real run. `sleeps` tells from its result whether it now waits to be woken. */
  private run<Result>(actor: Actor, body: () => Result, sleeps?: (result: Result) => boolean): Result {
    const { standIn, running } = this;
    const outer = standIn.notes;
    const notes = new Notes();
    standIn.notes = notes;
    this.running = actor;
    const result = body();
    standIn.notes = outer;
    this.running = running;
    actor.runs++;
    actor.time = this.simulation.time;
    actor.notes = notes;
    actor.sleeper = sleeps?.(result) ? body : undefined;
    this.onRun(actor);
    return result;
  }

  private rule(actor: Actor, rule: Rule): Rule {
    return () => {
      const result = this.run(actor, rule, (returned) => !isProcess(returned));
      return isProcess(result) ? this.process(actor, result) : result;
    };
  }

  private *process(actor: Actor, steps: Generator<unknown>): Generator<unknown> {
    actor.kind = "process";
    for (;;) {
      const { done, value } = this.run(actor, () => steps.next());
      if (done) return;
      yield typeof value === "function" ? () => this.run(actor, value as Rule, (isOver) => !isOver) : value;
    }
  }

  private callback(part: string, method: string, callback: Method): Method {
    const policy = this.running?.policy ?? 0;
    const key = `${policy} ${method} ${part}`;
    const actor = this.callbacks.get(key) ?? this.add("choice", policy);
    this.callbacks.set(key, actor);
    actor.sleeper = undefined;
    if (method === "orderBy") return (job) => this.run(actor, () => callback(job));
    return (waiting, server) => {
      const queue = [...(waiting as unknown[])];
      const view = server as { name: string };
      const seen = this.standIn.proxyOf(view, view.name);
      return this.run(
        actor,
        () => callback([...queue], seen),
        (picked) => !picked,
      );
    };
  }
}
