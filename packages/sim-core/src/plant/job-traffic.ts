import { Meter } from "../accounts/meter.ts";
import type { Part } from "../accounts/part.ts";
import { PLANT_LIMITS } from "../description/limits.ts";
import { Queue } from "../memory/queue.ts";
import { Job, type JobHolder } from "./job.ts";
import type { Holding, Outflow } from "./outflow.ts";
import type { Product } from "./product.ts";
import { type Decider, Impasse, type Shop } from "./shop.ts";

/** A source that has a job whenever one may be let in. */
export interface Backlog {
  readonly name: string;
  supplyOne(): void;
}

/** Lets jobs into the plant, moves them from step to step, and sees them out. */
export class JobTraffic implements Part, Holding, Decider {
  readonly columns: readonly string[] = ["unreleased"];
  readonly incurs: readonly number[] = [];
  readonly products: Product[] = [];
  readonly backlogs: Backlog[] = [];
  /** Names the place where most jobs wait. */
  longestQueue: () => string = () => "";
  private limit: number = Number.POSITIVE_INFINITY;
  inPlant: number = 0;
  private lastId: number = 0;
  private nextBacklog: number = 0;
  private readonly unreleased: Queue<Job> = new Queue();
  private readonly outside: Meter;
  /** Objects of jobs that have left. A new one costs little to make, but much each time that an old object points to it. */
  private readonly unused: Job[] = [];

  constructor(
    private readonly shop: Shop,
    private readonly outflow: Outflow,
  ) {
    this.outside = new Meter(shop.ledger);
    outflow.holdings.push(this);
  }

  reset(): void {
    this.limit = Number.POSITIVE_INFINITY;
    this.inPlant = 0;
    this.lastId = 0;
    this.nextBacklog = 0;
    this.unreleased.clear();
    this.outside.reset();
    if (this.backlogs.length > 0) this.shop.deciders.push(this);
  }

  restart(): void {
    this.outside.restart();
  }

  /** False if that was the limit already. */
  setLimit(limit: number): boolean {
    if (limit === this.limit) return false;
    this.limit = limit;
    this.shop.deciders.push(this);
    return true;
  }

  /** A job arrives. False if it finds no place and is lost, which one that `waits` never is. */
  arrive(position: number, due: number | undefined, priority: number | undefined, waits: boolean): boolean {
    const product = this.products[position];
    const now = this.shop.calendar.now;
    const dueIn = product.dueIn === null ? Number.POSITIVE_INFINITY : product.dueIn.next();
    const job = this.unused.pop() ?? new Job(product.route[0]);
    job.id = ++this.lastId;
    job.product = position;
    job.arrived = now;
    job.due = due ?? now + dueIn;
    job.priority = priority ?? product.model.priority;
    product.draw(job.fate);
    job.begin();
    if (this.inPlant + this.unreleased.size >= PLANT_LIMITS.jobs) throw this.tooMany();
    if (this.unreleased.size > 0 || this.inPlant + 1 > this.limit) {
      this.unreleased.push(job);
      this.outside.set(this.unreleased.size);
      return true;
    }
    if (!waits && !job.step.place.hasRoom(job.step)) return false;
    this.release(job);
    return true;
  }

  /** The job's step is done, at the machine or crew of this name. False if it must stay with `holder`. */
  moveOn(job: Job, at: string, holder: JobHolder | null): boolean {
    const { exit, path } = job.fate;
    const log = this.shop.log;
    if (log.jobListener !== null)
      this.tellStep(job, at, path[job.position + 1]?.work.name ?? exit?.name ?? "");
    if (job.advance()) return this.send(job, holder);
    const product = this.products[job.product];
    product.finished++;
    product.departures.addJob(job.arrived, job.due);
    this.outflow.leave(1, 0);
    this.outflow.departures.addJob(job.arrived, job.due);
    exit?.count(1);
    exit?.departures.addJob(job.arrived, job.due);
    this.remove(job, exit?.name ?? "");
    return true;
  }

  scrap(job: Job, at: string): void {
    this.tellStep(job, at, "scrap");
    this.remove(job, "scrap");
  }

  /** Lets in as many as the limit allows: first those that have arrived, then from each backlog in turn. */
  decide(): void {
    const { unreleased, backlogs } = this;
    while (this.inPlant + 1 <= this.limit && unreleased.size > 0) {
      this.release(unreleased.shift());
      this.outside.set(unreleased.size);
    }
    if (backlogs.length > 0 && this.limit === Number.POSITIVE_INFINITY) {
      throw new Impasse(
        `plant.sources.${backlogs[0].name} has no arrivals, so it brings jobs without end, and the policy sets no limit on them. Use conwip({ limit }), or give the source arrivals.`,
      );
    }
    while (backlogs.length > 0 && this.inPlant + 1 <= this.limit) {
      backlogs[this.nextBacklog].supplyOne();
      this.nextBacklog = (this.nextBacklog + 1) % backlogs.length;
    }
  }

  heldArea(): number {
    return this.products.reduce((sum, { wip }) => sum + wip.total(), 0);
  }

  write(row: Float64Array, at: number, span: number): void {
    row[at] = this.outside.total() / span;
  }

  private release(job: Job): void {
    const { wip } = this.products[job.product];
    wip.set(wip.height + 1);
    this.inPlant++;
    this.send(job, null);
  }

  private send(job: Job, holder: JobHolder | null): boolean {
    job.since = this.shop.calendar.now;
    return job.step.place.receive(job, holder);
  }

  private remove(job: Job, way: string): void {
    const { wip, name } = this.products[job.product];
    wip.set(wip.height - 1);
    this.inPlant--;
    if (this.shop.log.listener !== null) this.shop.log.tell(name, "leave", job.id, way);
    this.unused.push(job);
    if (this.limit !== Number.POSITIVE_INFINITY) this.decide();
  }

  private tellStep(job: Job, at: string, next: string): void {
    const { calendar, log } = this.shop;
    const { product, name: step } = job.step.work;
    log.jobListener?.({
      job: job.id,
      product,
      step,
      at,
      arrived: calendar.reading(job.arrived),
      queued: calendar.reading(job.since),
      started: calendar.reading(job.started),
      finished: calendar.reading(),
      due: job.due,
      next,
    });
  }

  private tooMany(): Impasse {
    const where =
      this.unreleased.size > this.inPlant ? "outside, for the policy's limit" : this.longestQueue();
    return new Impasse(
      `it holds ${PLANT_LIMITS.jobs} jobs, which is the limit. Jobs come faster than they leave, and most wait ${where}. Add capacity there, or let fewer arrive.`,
    );
  }
}
