import type { Batch, Samples } from "@hedgeline/optimizers";

/** Somewhere to run replications: this thread, a pool of threads, or a cluster. */
export interface ChunkRunner {
  /** How many chunks to keep under way at once. It may change as work goes on. */
  readonly slots: number;
  /** How long a chunk should last for the cost of sending it not to matter. */
  readonly chunkSeconds: number;
  run(chunk: Batch): Promise<Samples>;
  /** Abandons the chunks under way and releases everything. */
  close(): Promise<void>;
}
