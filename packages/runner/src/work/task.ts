import type { Batch, Samples } from "@hedgeline/optimizers";
import type { PlantEvent } from "@hedgeline/sim-core";
import { Replicator, type SamplePath, type Scenario, samplePath, type Watch } from "@hedgeline/study";
import type { Draft } from "../disk/storage.ts";
import type { ChunkRunner } from "./chunk-runner.ts";
import { Examiner } from "./witness.ts";

/** Everything that runs a user's policy. Each is plain data, so that a watched thread can do it. */
export type Task = { readonly batch: Batch } & (
  | { readonly kind: "chunk" | "path" }
  /** Appends the batch's events to `events`, each row beginning with the cells `prefix`. */
  | { readonly kind: "log"; readonly events: Draft; readonly prefix: readonly unknown[] }
);

/** What a task gives back. */
export type Outcome<Kind extends Task["kind"]> = { chunk: Samples; path: SamplePath; log: undefined }[Kind];

/** A runner on this machine, which can therefore also draw paths and write logs. */
export interface LocalRunner extends ChunkRunner {
  perform<Kind extends Task["kind"]>(task: Task & { kind: Kind }): Promise<Outcome<Kind>>;
}

/** Does the tasks of one scenario in the calling thread. */
export class Performer {
  readonly examiner: Examiner;
  private readonly replicator: Replicator;

  constructor(
    private readonly scenario: Scenario,
    private readonly watch: Watch = {},
  ) {
    this.replicator = new Replicator(scenario, watch);
    this.examiner = new Examiner(scenario, this.replicator, watch);
  }

  async perform(task: Task): Promise<Outcome<Task["kind"]>> {
    const { batch } = task;
    this.watch.heartbeat?.(batch.first);
    if (task.kind === "chunk") return this.replicator.run(batch);
    if (task.kind !== "log") return samplePath(this.scenario, batch.candidate, batch.seed, this.watch);
    const { EventLog } = await import("../output/event-log.ts");
    const log = new EventLog(task.events, task.prefix);
    try {
      this.replay(batch, (event, replication) => log.write(event, replication));
      log.flush();
    } finally {
      log.close();
    }
    return undefined;
  }

  /** Runs a batch again for its events. They are those of the reported run, since a run depends on its seed alone. */
  replay(batch: Batch, listener: (event: PlantEvent, replication: number) => void): void {
    const { simulation } = this.replicator.prepare(batch.candidate);
    let replication = batch.first;
    const relay = (event: PlantEvent): void => listener(event, replication);
    simulation.on("event", relay);
    try {
      for (; replication < batch.first + batch.count; replication++) {
        this.replicator.run({ ...batch, first: replication, count: 1, columns: ["cost"] });
      }
    } finally {
      simulation.off("event", relay);
    }
  }
}
