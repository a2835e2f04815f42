import type { Batch, Samples } from "@hedgeline/optimizers";
import { joined } from "@hedgeline/study";
import type { ChunkRunner } from "./chunk-runner.ts";

/** Told of each chunk as it arrives. If it throws, the work stops. */
export type ChunkListener = (chunk: Batch, samples: Samples) => void;

interface Job {
  readonly batch: Batch;
  readonly onChunk: ChunkListener;
  readonly resolve: (samples: Samples) => void;
  sent: number;
  received: number;
  /** All its rows, with the columns of the first chunk to arrive. */
  samples?: Samples;
  /** The chunks with other columns, as when a policy records a metric in some replications only. */
  readonly odd: { readonly row: number; readonly count: number; readonly samples: Samples }[];
}

const SPEEDS_KEPT = 1000;

function isSameList(a: readonly string[], b: readonly string[]): boolean {
  return a === b || (a.length === b.length && a.every((name, k) => name === b[k]));
}

/** Names the batches that run at one speed. A search's candidates count as one, unless they change the plant. */
function speedKeyOf({ candidate: { values, solved, ...candidate }, columns }: Batch): string {
  return JSON.stringify([candidate, columns ? undefined : values]);
}

function assembled({ samples, odd, batch }: Job): Samples {
  const { columns, values } = samples as Samples;
  const usual = (from: number, to: number): Samples => ({
    columns,
    values: values.subarray(from * columns.length, to * columns.length),
  });
  const parts: Samples[] = [];
  let next = 0;
  for (const { row, count, samples: own } of odd.sort((a, b) => a.row - b.row)) {
    parts.push(usual(next, row), own);
    next = row + count;
  }
  return joined([...parts, usual(next, batch.count)]);
}

/** Cuts batches into chunks sized by their measured speed, and keeps a runner's slots full of them. */
export class Dispatcher {
  private readonly queue: Job[] = [];
  private readonly secondsPerReplication = new Map<string, number>();
  private readonly underWay = new Set<number>();
  private readonly rejects = new Set<(error: unknown) => void>();
  /** The last columns heard. A large plant has 100,000 names, which its policies then share. */
  private columns: readonly string[] = [];
  private unsent = 0;
  private chunks = 0;
  private failure?: { readonly order: number; readonly error: unknown };

  constructor(private readonly runner: ChunkRunner) {}

  evaluate(batches: readonly Batch[], onChunk: ChunkListener): Promise<Samples[]> {
    return new Promise((resolveAll, reject) => {
      this.rejects.add(reject);
      const jobs = batches.map(
        (batch) =>
          new Promise<Samples>((resolve) => {
            this.queue.push({ batch, onChunk, resolve, sent: 0, received: 0, odd: [] });
            this.unsent += batch.count;
          }),
      );
      Promise.all(jobs).then((samples) => {
        this.rejects.delete(reject);
        resolveAll(samples);
      });
      this.advance();
    });
  }

  /** Fails all work, present and future, without waiting for the chunks under way. */
  stop(error: unknown): void {
    this.fail(-1, error);
  }

  private fail(order: number, error: unknown): void {
    if (!this.failure || order < this.failure.order) this.failure = { order, error };
    this.advance();
  }

  private advance(): void {
    const { failure } = this;
    if (failure) {
      // Earlier chunks finish first, so the error reported is the same on any number of workers.
      if ([...this.underWay].some((order) => order < failure.order)) return;
      for (const reject of this.rejects) reject(failure.error);
      this.rejects.clear();
      return;
    }
    while (this.queue.length > 0 && this.underWay.size < Math.max(1, this.runner.slots)) {
      this.send(this.queue[0]);
    }
  }

  private chunkSize(speedKey: string): number {
    const seconds = this.secondsPerReplication.get(speedKey);
    if (seconds === undefined) return 1;
    const full = this.runner.chunkSeconds / seconds;
    // Chunks shrink towards the end, so that the workers finish together.
    const share = this.unsent / (2 * Math.max(1, this.runner.slots));
    return Math.max(1, Math.floor(Math.min(full, Math.max(share, full / 50))));
  }

  private send(job: Job): void {
    const { batch } = job;
    const speedKey = speedKeyOf(batch);
    const count = Math.min(batch.count - job.sent, this.chunkSize(speedKey));
    const chunk = { ...batch, first: batch.first + job.sent, count };
    job.sent += count;
    this.unsent -= count;
    if (job.sent === batch.count) this.queue.shift();
    const order = this.chunks++;
    const started = performance.now();
    this.underWay.add(order);
    this.runner
      .run(chunk)
      .finally(() => this.underWay.delete(order))
      .then((samples) => {
        if (count > 0) this.noteSpeed(speedKey, (performance.now() - started) / 1000 / count);
        // The free slot is filled first, so no worker waits while this chunk is recorded.
        this.advance();
        if (this.failure?.order !== -1) this.receive(job, chunk, samples);
      })
      .catch((error) => this.fail(order, error));
  }

  private noteSpeed(speedKey: string, seconds: number): void {
    const speeds = this.secondsPerReplication;
    speeds.delete(speedKey);
    speeds.set(speedKey, seconds);
    if (speeds.size > SPEEDS_KEPT) speeds.delete(speeds.keys().next().value as string);
  }

  private receive(job: Job, chunk: Batch, samples: Samples): void {
    job.onChunk(chunk, samples);
    if (!isSameList(this.columns, samples.columns)) this.columns = samples.columns;
    const { columns } = this;
    const row = chunk.first - job.batch.first;
    job.samples ??= { columns, values: new Float64Array(job.batch.count * columns.length) };
    if (isSameList(job.samples.columns, columns))
      job.samples.values.set(samples.values, row * columns.length);
    else job.odd.push({ row, count: chunk.count, samples });
    job.received += chunk.count;
    if (job.received === job.batch.count) job.resolve(assembled(job));
  }
}
