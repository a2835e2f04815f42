import type { Batch, Samples } from "@hedgeline/optimizers";
import type { ChunkRunner } from "../work/chunk-runner.ts";
import { agree, loadsDiffer } from "../work/witness.ts";
import { within } from "./connection.ts";

/** A check that takes longer is not waited for, and is the last: this machine would hold up the cluster. */
const LONGEST_CHECK_MS = 10_000;

const MISSING_FILE = /\bENOENT\b|\bEACCES\b|Cannot find (module|package)|no (such )?file|was not found/i;

/**
 * Guards against what cannot travel with a script: a file whose name is made up as a policy runs, and an environment
 * that shows only later in a replication than a worker's witness reaches.
 * Only what a worker has survived is ever run on this machine.
 */
export class CrossCheck implements ChunkRunner {
  readonly chunkSeconds: number;
  private readonly checked = new Set<string>();
  private hasStopped = false;
  private hasFallenBack = false;

  constructor(
    private readonly cluster: ChunkRunner,
    private readonly local: ChunkRunner,
    private readonly warn: (text: string) => void,
  ) {
    this.chunkSeconds = cluster.chunkSeconds;
  }

  get slots(): number {
    return this.cluster.slots;
  }

  async run(batch: Batch): Promise<Samples> {
    let samples: Samples;
    try {
      samples = await this.cluster.run(batch);
    } catch (error) {
      const message = error instanceof Error ? error.message : "";
      if (!MISSING_FILE.test(message)) throw error;
      return this.fallBack(batch, message);
    }
    const { policy } = batch.candidate;
    if (!this.hasStopped && batch.count > 0 && !this.checked.has(policy)) {
      this.checked.add(policy);
      const isSame = await within(LONGEST_CHECK_MS, this.isSameHere(batch, samples)).catch(() => {
        this.hasStopped = true;
      });
      if (isSame === false) throw loadsDiffer(`policy "${policy}" gives other numbers on a worker than here`);
    }
    return samples;
  }

  close(): Promise<void> {
    this.hasStopped = true;
    return this.cluster.close();
  }

  /** A policy that differs even from itself has had its warning, and is let pass. */
  private async isSameHere(batch: Batch, remote: Samples): Promise<boolean> {
    const firstRow = async (): Promise<Samples> => this.local.run({ ...batch, count: 1 });
    const here = await firstRow();
    const positions = new Map(remote.columns.map((name, position) => [name, position]));
    const there = here.columns.map((name) => remote.values[positions.get(name) ?? -1]);
    return agree(here.values, there) || !agree(here.values, (await firstRow()).values);
  }

  /** If the file is missing here as well, the error is the one that a local run gives. */
  private async fallBack(batch: Batch, fault: string): Promise<Samples> {
    const samples = await this.local.run(batch);
    if (!this.hasFallenBack) {
      this.warn(
        "A worker lacks a file, so the replications that need it run on this machine. " +
          `A file travels if the script reads it as it loads. The worker said: ${fault.split("\n")[0]}`,
      );
    }
    this.hasFallenBack = true;
    return samples;
  }
}
