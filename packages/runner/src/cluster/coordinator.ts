import type { Batch, Samples } from "@hedgeline/optimizers";
import { InputError } from "@hedgeline/sim-core";
import type { Redis } from "ioredis";
import { unpackError } from "../threads/messages.ts";
import type { ChunkRunner } from "../work/chunk-runner.ts";
import type { Judge } from "../work/witness.ts";
import { type Address, describeFault } from "./address.ts";
import { connect, within } from "./connection.ts";
import { type Answer, BEAT_MS, type Brief } from "./protocol.ts";
import { eraseStudy } from "./roster.ts";
import { type Attendance, Session } from "./session.ts";
import { RESUME, Staff } from "./staff.ts";

/** Seconds without a worker at the start, and without a worker or Redis later, when there is work to lose. */
const WAIT_SECONDS = { first: 10, later: 30 };

/** However short the wait, a Redis or a worker that is there gets this many beats to answer. */
const SLOW_BEATS = 10;

interface Waiting<Value> {
  resolve(value: Value): void;
  reject(error: unknown): void;
}

/**
 * Runs chunks on a cluster. It alone knows which are outstanding and trusts Redis with nothing: after any break it
 * begins a new session and sends them again. A chunk gives the same numbers however often and wherever it runs.
 */
export class Coordinator implements ChunkRunner {
  slots = 1;
  readonly chunkSeconds = 1;
  /** Settles once a worker of this version has been seen. */
  readonly staffed: Promise<void>;
  private readonly outstanding = new Map<number, Waiting<Samples> & { readonly batch: Batch }>();
  private readonly abandoned = new Set<string>();
  private readonly staff: Staff;
  private readonly timer = setInterval(() => this.tick(), BEAT_MS);
  private firstWorker?: Waiting<void>;
  private session?: Session;
  private step?: Promise<void>;
  private failure?: { readonly error: unknown };
  private chunks = 0;
  /** Counted in beats and not by the clock, since a solver can keep this thread busy for minutes. */
  private beatsWithoutRedis = 0;
  private lastFault = "it does not answer";

  constructor(
    private readonly address: Address,
    private readonly brief: Brief,
    private readonly warn: (text: string) => void,
    first: Redis,
    private readonly judge?: Judge,
  ) {
    this.staff = new Staff(address.shown, warn);
    this.staffed = new Promise((resolve, reject) => {
      this.firstWorker = { resolve, reject };
    });
    this.advance(first);
  }

  run(batch: Batch): Promise<Samples> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure.error;
      this.outstanding.set(this.chunks, { batch, resolve, reject });
      this.watch(this.session, this.session?.send(this.chunks, batch));
      this.chunks++;
    });
  }

  /** Fails all chunks, present and future. */
  fail(error: unknown): void {
    this.failure ??= { error };
    clearInterval(this.timer);
    for (const waiting of [this.firstWorker, ...this.outstanding.values()])
      waiting?.reject(this.failure.error);
    this.outstanding.clear();
  }

  async close(): Promise<void> {
    this.fail(new Error("The study has left its cluster."));
    const erase = async (): Promise<void> => {
      await this.step;
      await this.session?.erase();
      if (this.abandoned.size === 0) return;
      const redis = await connect(this.address);
      await within(2000, this.eraseAbandoned(redis)).finally(() => redis.disconnect());
    };
    // What cannot be erased now lapses, and is erased by the next study or worker.
    await within(3000, erase()).catch(() => undefined);
    this.session?.disconnect();
    this.session = undefined;
  }

  private tick(): void {
    const { address, staff } = this;
    const seconds = address.wait ?? WAIT_SECONDS[this.firstWorker ? "first" : "later"];
    const most = Math.max(2, (1000 * seconds) / BEAT_MS);
    if (++this.beatsWithoutRedis > Math.max(most, this.session ? SLOW_BEATS : 0)) {
      this.fail(
        new InputError(`Lost Redis at ${address.shown} for ${seconds} s: ${this.lastFault}. ${RESUME}`),
      );
    } else if (staff.idleBeats > Math.max(most, staff.threads > 0 ? SLOW_BEATS : 0)) {
      const running = [...this.outstanding.values()].map(({ batch }) => batch.candidate.policy);
      this.fail(staff.absence(seconds, running));
    } else if (!this.step) this.advance();
  }

  private advance(first?: Redis): void {
    const step = async (): Promise<void> => {
      const session = this.session ?? (await this.open(first));
      const attendance = await session.beat().catch((error) => this.lose(session, error));
      if (attendance) this.count(attendance);
    };
    this.step = step()
      .catch((error) => this.note(error))
      .finally(() => {
        this.step = undefined;
      });
  }

  private async open(first?: Redis): Promise<Session> {
    const redis = first ?? (await connect(this.address));
    let session: Session | undefined;
    try {
      await this.eraseAbandoned(redis);
      session = new Session(redis, await connect(this.address));
      this.abandoned.add(session.id);
      await session.begin(this.brief);
      if (this.failure) throw this.failure.error;
    } catch (error) {
      session?.disconnect();
      redis.disconnect();
      throw error;
    }
    this.abandoned.delete(session.id);
    this.session = session;
    this.watch(
      session,
      session.listen((answer) => this.receive(answer)),
    );
    for (const [chunk, { batch }] of this.outstanding) this.watch(session, session.send(chunk, batch));
    return session;
  }

  private async eraseAbandoned(redis: Redis): Promise<void> {
    for (const id of this.abandoned) {
      await eraseStudy(redis, id);
      this.abandoned.delete(id);
    }
  }

  private receive(answer: Answer): void {
    const waiting = this.outstanding.get(answer.chunk);
    this.outstanding.delete(answer.chunk);
    if (!waiting) return;
    try {
      if ("error" in answer) throw unpackError(answer.error);
      this.judge?.(waiting.batch, answer.witness);
      waiting.resolve(answer.samples);
    } catch (error) {
      waiting.reject(error);
    }
  }

  private watch(session: Session | undefined, work: Promise<unknown> | undefined): void {
    if (session) work?.catch((error) => this.lose(session, error));
  }

  private lose(session: Session, error: unknown): undefined {
    if (session !== this.session) return;
    if (error instanceof InputError) return void this.fail(error);
    this.session = undefined;
    this.abandoned.add(session.id);
    session.disconnect();
    this.note(error);
    if (!this.failure && this.outstanding.size > 0) {
      this.warn(
        `Lost Redis at ${this.address.shown}. Unfinished replications are sent again when it is back.`,
      );
    }
  }

  /** A refusal by Redis itself, for want of memory or of permission, will not pass by waiting. */
  private note(error: unknown): void {
    this.lastFault = describeFault(this.address, error).replace(/^Cannot reach Redis at \S+ /, "");
    if (/\b(OOM|NOPERM|MISCONF|READONLY|CROSSSLOT|MOVED)\b|version needs/.test(this.lastFault)) {
      this.fail(new InputError(`Redis at ${this.address.shown} refused the study: ${this.lastFault}.`));
    }
  }

  private count(attendance: Attendance): void {
    this.lastFault = "it does not answer";
    this.beatsWithoutRedis = 0;
    this.staff.count(attendance);
    if (this.staff.threads === 0) return;
    // One chunk running and one waiting for each thread.
    this.slots = 2 * this.staff.threads;
    this.firstWorker?.resolve();
    this.firstWorker = undefined;
  }
}
