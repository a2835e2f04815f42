import { Meter } from "../accounts/meter.ts";
import type { MachineModel } from "../description/model.ts";
import { nudgeAll, type Waiter } from "../flow/mark.ts";
import { Queue } from "../memory/queue.ts";
import { Alarms } from "../time/alarms.ts";
import { SUPPLY } from "../time/rank.ts";
import type { Blockable } from "./deadlock.ts";
import type { Job, JobHolder, JobView, Step, Workplace } from "./job.ts";
import { OvenWait } from "./oven-wait.ts";
import type { Shop } from "./shop.ts";

/** A machine that takes jobs. */
export interface Server extends Waiter, Blockable {
  isFree(): boolean;
}

/**
 * The jobs that wait for a machine or a group. Those that have found no place are in it too, though still in the
 * machines that finished them. They can be taken from there, which is how jobs pass a queue of no places.
 */
export class JobQueue implements Workplace {
  readonly name: string;
  /** Those that could be started, in order. */
  readonly ready: Queue<Job> = new Queue();
  readonly servers: Server[] = [];
  /** Its height is the jobs that have a place. */
  readonly length: Meter;
  /** Null unless a machine may start with less than a whole load. */
  readonly ovenWait: OvenWait | null;
  private rankOf: ((job: JobView) => number) | null = null;
  private placed: number = 0;
  /** Those with no place, in the order they came. */
  private readonly outside: Queue<Job> = new Queue();
  private readonly places: number;
  private readonly delays: Alarms<Job>;
  private readonly batches: Map<string | object, Step["batch"]> = new Map();

  constructor(
    private readonly model: MachineModel,
    private readonly shop: Shop,
  ) {
    this.name = model.group ?? model.name;
    this.places = model.queue as number;
    this.length = new Meter(shop.ledger);
    this.ovenWait = model.partLoad ? new OvenWait(shop.calendar, model.partLoad.wait) : null;
    this.delays = new Alarms(shop.calendar, SUPPLY, (job) => this.makeReady(job));
  }

  /** The batch of this name, or of this one step. */
  batch(key: string | object): Step["batch"] {
    if (!this.batches.has(key)) this.batches.set(key, { waiting: 0 });
    return this.batches.get(key) as Step["batch"];
  }

  reset(): void {
    this.rankOf = null;
    this.placed = 0;
    this.ready.clear();
    this.outside.clear();
    this.length.reset();
    this.delays.reset();
    this.ovenWait?.clear();
    for (const batch of this.batches.values()) batch.waiting = 0;
  }

  /** All the jobs in it. */
  get size(): number {
    return this.placed + this.outside.size;
  }

  orderBy(rankOf: (job: JobView) => number): void {
    this.rankOf = rankOf;
    const jobs = this.ready.toArray();
    for (const job of jobs) job.rank = rankOf(job.view());
    this.ready.clear();
    for (const job of jobs.sort((a, b) => a.rank - b.rank || a.since - b.since)) this.ready.push(job);
  }

  hasRoom({ delay }: Step): boolean {
    if (this.size < this.places) return true;
    const free = delay === null ? this.servers.filter((server) => server.isFree()).length : 0;
    return this.size < this.places + free * this.model.lot;
  }

  receive(job: Job, holder: JobHolder | null): boolean {
    const log = this.shop.log;
    if (log.listener !== null) log.tell(this.name, "join", job.id, job.step.work.product);
    if (job.step.delay === null) this.makeReady(job);
    job.outside = this.placed >= this.places;
    job.holder = job.outside ? holder : null;
    if (job.outside) this.outside.push(job);
    else this.admit(job);
    return !job.outside;
  }

  /** Gives a machine one of the `ready` jobs. */
  take(job: Job): void {
    this.ready.remove(job);
    job.step.batch.waiting--;
    if (job.outside) {
      this.outside.remove(job);
      letIn(job);
      return;
    }
    this.count(this.placed - 1);
    if (this.outside.size === 0) return;
    const next = this.outside.shift();
    letIn(next);
    this.admit(next);
  }

  /** Hands a job with no place back to its holder. */
  withdraw(job: Job): void {
    this.outside.remove(job);
    if (job.step.delay !== null) return;
    this.ready.remove(job);
    job.step.batch.waiting--;
  }

  announce(): void {
    this.shop.log.tell(this.name, "queue", this.placed);
  }

  private admit(job: Job): void {
    this.count(this.placed + 1);
    if (job.step.delay !== null) this.delays.after(job.delay, job);
  }

  private makeReady(job: Job): void {
    if (this.rankOf === null) {
      this.ready.push(job);
    } else {
      job.rank = this.rankOf(job.view());
      this.ready.pushInRank(job);
    }
    job.step.batch.waiting++;
    nudgeAll(this.servers);
  }

  private count(placed: number): void {
    this.placed = placed;
    this.length.set(placed);
    if (this.shop.log.listener !== null) this.announce();
  }
}

function letIn(job: Job): void {
  job.outside = false;
  job.holder?.release(job);
  job.holder = null;
}
