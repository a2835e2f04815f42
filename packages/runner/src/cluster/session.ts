import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { deserialize, serialize } from "node:v8";
import type { PolicyTable } from "@hedgeline/optimizers";
import { InputError } from "@hedgeline/sim-core";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { VERSION } from "../disk/installation.ts";
import { type Answer, type Brief, keysOf, type Order, PREFIX, type WorkerCard } from "./protocol.ts";
import { eraseStudy, studies, workers } from "./roster.ts";

/** A job fails only if its worker cannot use Redis. A policy's error is an answer. */
const JOB_OPTIONS = { removeOnComplete: true, attempts: 5 };
/** Beats for which chunks may be awaited while the queue is empty, as it is when the last answer is on its way. */
const MOST_EMPTY_BEATS = 20;

/** Who is there to work, as of one beat. */
export interface Attendance {
  readonly cards: readonly WorkerCard[];
  /** Jobs are waiting, none is running, and none was answered since the last beat. */
  readonly isUnserved: boolean;
}

/** A study's presence in Redis, for as long as its two connections last and its keys are left alone. */
export class Session {
  readonly id: string = `study-${randomUUID()}`;
  private readonly keys = keysOf(this.id);
  private readonly queue: Queue<string>;
  private readonly tables = new Map<PolicyTable, number>();
  private readonly awaited = new Map<number, PolicyTable | undefined>();
  private emptyBeats = 0;
  private wasAnswered = false;

  /** @param listener A connection of its own, since waiting for an answer blocks it. */
  constructor(
    private readonly redis: Redis,
    private readonly listener: Redis,
  ) {
    this.queue = new Queue(this.id, {
      connection: redis,
      prefix: PREFIX,
      streams: { events: { maxLen: 100 } },
    });
    // The same faults reach whoever awaits the command.
    this.queue.on("error", () => undefined);
  }

  async begin(brief: Brief): Promise<void> {
    // Sent together: no worker finds the study without its brief, and the brief is never left without an entry.
    await Promise.all([
      this.redis.set(this.keys.brief, serialize(brief)),
      studies.sign(this.redis, this.id, { version: VERSION }),
    ]);
    await this.redis.publish(studies.key, "");
    await studies.read(this.redis);
  }

  async send(chunk: number, { candidate: { solved, ...candidate }, ...rest }: Order["batch"]): Promise<void> {
    this.awaited.set(chunk, solved);
    const stored = solved && !this.tables.has(solved) ? this.store(solved, chunk) : undefined;
    const order: Order = { chunk, batch: { ...rest, candidate }, table: solved && this.tables.get(solved) };
    // JSON would turn Infinity into null. One connection keeps the job behind its table.
    await Promise.all([stored, this.queue.add("chunk", serialize(order).toString("base64"), JOB_OPTIONS)]);
  }

  /** Hands over each answer as it comes, until the connection ends. */
  async listen(onAnswer: (answer: Answer) => void): Promise<never> {
    for (;;) {
      const popped = await this.listener.blpopBuffer(this.keys.answers, 5);
      if (!popped) continue;
      const answer: Answer = deserialize(popped[1]);
      this.awaited.delete(answer.chunk);
      this.wasAnswered = true;
      onAnswer(answer);
    }
  }

  /** Signs again and gives the workers present. Throws if Redis has lost any of the study. */
  async beat(): Promise<Attendance> {
    const [present, cards, counts] = await Promise.all([
      studies.sign(this.redis, this.id, { version: VERSION }, "again"),
      workers.read(this.redis),
      this.queue.getJobCounts("wait", "active", "failed"),
    ]);
    const isStill = this.awaited.size > 0 && counts.active === 0 && !this.wasAnswered;
    this.wasAnswered = false;
    this.emptyBeats = isStill && counts.wait === 0 ? this.emptyBeats + 1 : 0;
    if (!present || this.emptyBeats > MOST_EMPTY_BEATS) throw new Error("it no longer holds the study");
    const [failed] = counts.failed > 0 ? await this.queue.getFailed(0, 0) : [];
    if (failed) throw new InputError(`The workers could not finish a job: ${failed.failedReason}`);
    return { cards: [...cards.values()], isUnserved: isStill && counts.wait > 0 };
  }

  /** Erases the study, once its workers have let go of it or have had a second to. */
  async erase(): Promise<void> {
    await studies.leave(this.redis, this.id);
    await this.redis.publish(studies.key, "");
    for (let tries = 0; tries < 50; tries++) {
      const cards = [...(await workers.read(this.redis)).values()];
      if (!cards.some((card) => card.studies.includes(this.id))) break;
      await sleep(20);
    }
    await eraseStudy(this.redis, this.id);
  }

  disconnect(): void {
    this.queue.close().catch(() => undefined);
    this.redis.disconnect();
    this.listener.disconnect();
  }

  /** Stores a solved policy, and removes those that no chunk needs any more: a long sweep has many. */
  private store(solved: PolicyTable, number: number): Promise<unknown> {
    const needed = new Set(this.awaited.values());
    const spent = [...this.tables].filter(([table]) => !needed.has(table));
    for (const [table] of spent) this.tables.delete(table);
    this.tables.set(solved, number);
    return Promise.all([
      ...spent.map(([, old]) => this.redis.unlink(this.keys.table(old))),
      this.redis.set(this.keys.table(number), serialize(solved)),
    ]);
  }
}
