import { hostname } from "node:os";
import { deserialize, serialize } from "node:v8";
import type { PolicyTable } from "@hedgeline/optimizers";
import { InputError } from "@hedgeline/sim-core";
import { type Job, WaitingError, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { StorageError } from "../disk/storage.ts";
import { packError } from "../threads/messages.ts";
import { ThreadPool } from "../threads/pool.ts";
import { within } from "./connection.ts";
import { type Answer, type Brief, keysOf, type Order, PREFIX } from "./protocol.ts";

/** A job whose worker has been silent this long goes to another. Replications run on other threads than the lock. */
const LOCK_MS = 4000;
/** Workers that may die under one job before it is taken to be the cause. */
const MOST_DEATHS = 3;
const TABLES_KEPT = 4;

/** A worker's part in one study: it takes jobs from the study's queue and runs them on threads of their own. */
export class Assignment {
  /** Replications that were finished here. */
  replications = 0;
  private readonly keys: ReturnType<typeof keysOf>;
  private readonly worker: Worker<string>;
  private readonly tables = new Map<number, Promise<PolicyTable>>();
  private briefing?: Promise<Brief>;
  private pool?: Promise<ThreadPool>;
  private closing = false;

  /** @param redis A connection that it takes over. */
  constructor(
    private readonly redis: Redis,
    study: string,
    private readonly threads: number,
    onFault: (error: unknown) => void,
  ) {
    this.keys = keysOf(study);
    this.worker = new Worker(study, (job, token) => this.process(job, token), {
      connection: redis,
      prefix: PREFIX,
      concurrency: threads,
      lockDuration: LOCK_MS,
      lockRenewTime: LOCK_MS / 4,
      stalledInterval: 500,
      maxStalledCount: MOST_DEATHS + 1,
      runRetryDelay: 1000,
    });
    // A job that meets a fault goes back to the queue, and a broken connection shows in `isBroken`.
    this.worker.on("error", (error) => {
      if (!this.closing && !this.isBroken) onFault(error);
    });
    this.threadPool().catch(() => undefined);
  }

  get isBroken(): boolean {
    return this.redis.status === "end";
  }

  /** Stops at once, and hands back the jobs under way if Redis is there to take them. */
  async close(): Promise<void> {
    this.closing = true;
    const closed = this.worker.close(this.isBroken);
    this.pool?.then((pool) => pool.close()).catch(() => undefined);
    await within(2000, closed).catch(() => undefined);
    this.redis.disconnect();
  }

  private async process(job: Job<string>, token?: string): Promise<void> {
    const { chunk, batch, table }: Order = deserialize(Buffer.from(job.data, "base64"));
    await this.brief();
    const candidate =
      table === undefined ? batch.candidate : { ...batch.candidate, solved: await this.table(table) };
    let answer: Answer;
    try {
      if (job.stalledCounter >= MOST_DEATHS) {
        throw new InputError(
          `Policy "${candidate.policy}" was running each time that ${MOST_DEATHS} workers died, from replication ` +
            `${batch.first} of seed ${batch.seed}. It may end its process or use up a worker's memory.`,
        );
      }
      const pool = await this.threadPool();
      const { value, witness } = await pool.attest({ kind: "chunk", batch: { ...batch, candidate } });
      answer = { chunk, samples: value, witness };
      this.replications += batch.count;
    } catch (error) {
      if (this.closing) {
        await job.moveToWait(token);
        throw new WaitingError();
      }
      answer = { chunk, error: packError(error) };
    }
    // Not the job's return value, which BullMQ would keep as JSON in its stream of events.
    await this.redis.rpush(this.keys.answers, serialize(answer));
  }

  private brief(): Promise<Brief> {
    this.briefing ??= this.fetch<Brief>(this.keys.brief);
    return this.briefing;
  }

  private threadPool(): Promise<ThreadPool> {
    this.pool ??= this.brief().then(async ({ bundle, patience }) => {
      const pool = new ThreadPool({ workers: this.threads, patience });
      try {
        return pool.load(bundle);
      } catch (error) {
        await pool.close();
        throw error instanceof StorageError
          ? new StorageError(`On the worker ${hostname()}: ${error.message}`)
          : error;
      }
    });
    return this.pool;
  }

  private table(number: number): Promise<PolicyTable> {
    const table = this.tables.get(number) ?? this.fetch<PolicyTable>(this.keys.table(number));
    this.tables.set(number, table);
    if (this.tables.size > TABLES_KEPT) this.tables.delete([...this.tables.keys()][0]);
    return table;
  }

  private async fetch<Value>(key: string): Promise<Value> {
    const stored = await this.redis.getBuffer(key);
    if (!stored) throw new Error(`Redis no longer holds ${key}. Its maxmemory-policy must be noeviction.`);
    return deserialize(stored);
  }
}
