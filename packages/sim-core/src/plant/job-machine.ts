import type { MachineModel } from "../description/model.ts";
import type { Work } from "../description/plant.ts";
import { nudgeAll } from "../flow/mark.ts";
import { removeFrom } from "../memory/queue.ts";
import { Signal } from "../time/signal.ts";
import { CycleMachine } from "./cycle-machine.ts";
import type { Obstacle } from "./deadlock.ts";
import type { Fittings } from "./fittings.ts";
import type { Job, JobHolder, JobView } from "./job.ts";
import type { JobQueue, Server } from "./job-queue.ts";
import type { JobTraffic } from "./job-traffic.ts";
import type { Operation } from "./machine.ts";
import type { Setups } from "./setups.ts";
import type { Chooser, Shop } from "./shop.ts";
import { SKIPPED } from "./stage.ts";
import { FINISHED, IDLE, NO_TASK, STARVED, WORKING } from "./state.ts";

/** A cycle machine on products' routes, which takes jobs from a queue. */
export class JobMachine extends CycleMachine implements Server, JobHolder {
  readonly operations: readonly Operation[] = [];
  chooser: Chooser<JobView> | null = null;
  /** What it last worked on. Null before its first job, for which it needs no set-up. */
  work: Work | null = null;
  /** Changes with `work`. */
  readonly changes: Signal = new Signal();
  /** The load in work is the first `count` of these. */
  private readonly jobs: Job[] = [];
  private count: number = 0;
  /** Finished jobs that have found no place. */
  private readonly finished: Job[] = [];

  constructor(
    model: MachineModel,
    shop: Shop,
    fittings: Fittings,
    setups: Setups | null,
    readonly jobQueue: JobQueue,
    private readonly traffic: JobTraffic,
  ) {
    super(model, shop, fittings, setups);
    jobQueue.servers.push(this);
    jobQueue.ovenWait?.ovens.push(this);
    this.mayDeadlock = true;
  }

  override reset(): void {
    this.chooser = null;
    this.work = null;
    this.finished.length = 0;
    super.reset();
  }

  release(job: Job): void {
    removeFrom(this.finished, job);
    if (this.finished.length === 0) this.free();
  }

  obstacle(): Obstacle | null {
    if (this.holds !== FINISHED) return null;
    const { name, servers } = queueOf(this.finished[0]);
    return { label: `the queue of "${name}"`, relievers: servers };
  }

  protected load(): number {
    const { jobQueue, jobs } = this;
    const { ready, ovenWait } = jobQueue;
    const { lot } = this.model;
    if (ready.size === 0) return STARVED;
    let first = ready.at(0);
    if (lot > 1 || this.chooser !== null) {
      const candidates = this.candidates();
      if (candidates.length === 0) return STARVED;
      const position = this.chooser?.pick(candidates.map((job) => job.view())) ?? 0;
      if (position < 0) return IDLE;
      first = candidates[position];
    }
    jobs[0] = first;
    this.count = 1;
    for (let i = 0; this.count < lot && i < ready.size; i++) {
      const job = ready.at(i);
      if (job !== first && job.step.batch === first.step.batch) jobs[this.count++] = job;
    }
    for (let i = 0; i < this.count; i++) this.takeIn(jobs[i]);
    this.hold(this.count);
    ovenWait?.clear();
    // The queue has changed for those that chose to wait, or wait for a whole load.
    if (ovenWait !== null || this.chooser !== null) nudgeAll(jobQueue.servers);
    this.turnToWork(first.step.work);
    const { stages } = first.step;
    this.cycleTime = first.fate.times[first.firstTime];
    const isPlain = stages.length === 1 && stages[0].operator === null && this.cycleTime !== SKIPPED;
    if (isPlain && this.task === NO_TASK) this.beginPlainCycle();
    else this.beginCycle(stages, first.fate.times, first.firstTime);
    return WORKING;
  }

  protected unload(): boolean {
    this.countMade(this.count, "");
    this.hold(0);
    for (let i = 0; i < this.count; i++) {
      const job = this.jobs[i];
      if (!this.traffic.moveOn(job, this.name, this)) this.finished.push(job);
    }
    return this.finished.length === 0;
  }

  protected scrap(): void {
    for (let i = 0; i < this.count; i++) this.traffic.scrap(this.jobs[i], this.name);
  }

  protected lockIn(): void {
    for (const job of this.finished) queueOf(job).withdraw(job);
  }

  protected unlock(): boolean {
    for (const job of this.finished.splice(0)) if (!queueOf(job).receive(job, this)) this.finished.push(job);
    return this.finished.length === 0;
  }

  /** The jobs with which a load could begin. Without a policy to choose, just the first. */
  private candidates(): Job[] {
    const { lot, partLoad } = this.model;
    const whole = this.inBatchesOf(lot);
    if (partLoad === undefined || (whole.length > 0 && this.chooser === null)) return whole;
    const parts = this.inBatchesOf(partLoad.min);
    return parts.length > whole.length && this.jobQueue.ovenWait?.isOver() ? parts : whole;
  }

  private inBatchesOf(least: number): Job[] {
    const { ready } = this.jobQueue;
    const most = this.chooser === null ? 1 : ready.size;
    const jobs: Job[] = [];
    for (let i = 0; i < ready.size && jobs.length < most; i++) {
      if (ready.at(i).step.batch.waiting >= least) jobs.push(ready.at(i));
    }
    return jobs;
  }

  private takeIn(job: Job): void {
    const log = this.shop.log;
    if (log.listener !== null) log.tell(this.name, "load", job.id, job.step.work.product);
    job.started = this.calendar.now;
    this.jobQueue.take(job);
  }

  private turnToWork(work: Work): void {
    const last = this.work;
    if (work === last) return;
    this.work = work;
    this.changes.set((this.changes.value + 1) & 0xffff);
    if (last !== null) this.setUpFor(last, work);
  }
}

/** Only a queue can lack a place. */
function queueOf(job: Job): JobQueue {
  return job.step.place as JobQueue;
}
