import type { Batch, Samples } from "@hedgeline/optimizers";
import type { JobStep, PlantEvent } from "@hedgeline/sim-core";
import {
  Replicator,
  recordStretch,
  type SamplePath,
  type Scenario,
  type Stretch,
  samplePath,
  type Watch,
} from "@hedgeline/study";
import type { Draft } from "../disk/storage.ts";
import { RowWriter } from "../output/row-writer.ts";
import type { ChunkRunner } from "./chunk-runner.ts";
import { Examiner } from "./witness.ts";

/** Everything that runs a user's policy. Each is plain data, so that a watched thread can do it. */
export type Task = { readonly batch: Batch } & (
  | { readonly kind: "chunk" | "path" | "stretch" }
  /** Appends the batch's events and jobs to these files, each row beginning with the cells `prefix`. */
  | {
      readonly kind: "log";
      readonly events: Draft;
      readonly jobs: Draft;
      readonly prefix: readonly unknown[];
    }
);

/** What a task gives back. */
export type Outcome<Kind extends Task["kind"]> = {
  chunk: Samples;
  path: SamplePath;
  stretch: Stretch;
  log: undefined;
}[Kind];

/** A runner on this machine, which can therefore also draw paths and write logs. */
export interface LocalRunner extends ChunkRunner {
  perform<Kind extends Task["kind"]>(task: Task & { kind: Kind }): Promise<Outcome<Kind>>;
}

/** Hears a batch as it runs again. */
export interface Observer {
  onEvent(event: PlantEvent, replication: number): void;
  onJob?(step: JobStep, replication: number): void;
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
    if (task.kind === "log") return void (await this.log(task));
    const record = task.kind === "path" ? samplePath : recordStretch;
    return record(this.scenario, batch.candidate, batch.seed, this.watch);
  }

  /** Runs a batch again for its events. They are those of the reported run, since a run depends on its seed alone. */
  observe(batch: Batch, { onEvent, onJob }: Observer): void {
    const { simulation } = this.replicator.prepare(batch.candidate);
    let replication = batch.first;
    const relayEvent = (event: PlantEvent): void => onEvent(event, replication);
    const relayJob = (step: JobStep): void => onJob?.(step, replication);
    simulation.on("event", relayEvent).on("job", relayJob);
    try {
      for (; replication < batch.first + batch.count; replication++) {
        this.replicator.run({ ...batch, first: replication, count: 1, columns: ["cost"] });
      }
    } finally {
      simulation.off("event", relayEvent).off("job", relayJob);
    }
  }

  private async log({ batch, prefix, ...files }: Task & { kind: "log" }): Promise<void> {
    const rows = new (await import("../output/logs.ts")).LogRows(prefix);
    const writers: RowWriter[] = [];
    try {
      for (const file of [files.events, files.jobs]) writers.push(new RowWriter(file));
      const [events, jobs] = writers;
      this.observe(batch, {
        onEvent: (event, replication) => events.add(rows.ofEvent(event, replication)),
        onJob: (step, replication) => jobs.add(rows.ofJob(step, replication)),
      });
      for (const writer of writers) writer.flush();
    } finally {
      for (const writer of writers) writer.close();
    }
  }
}
