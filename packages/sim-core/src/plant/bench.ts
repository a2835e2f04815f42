import type { Part } from "../accounts/part.ts";
import { Alarms } from "../time/alarms.ts";
import { Countdown } from "../time/countdown.ts";
import { SUPPLY, WORK_END } from "../time/rank.ts";
import type { Actor } from "../time/timer.ts";
import { Call, type Client } from "./call.ts";
import type { Crew } from "./crew.ts";
import type { Job, Workplace } from "./job.ts";
import type { JobTraffic } from "./job-traffic.ts";
import type { Shop } from "./shop.ts";

/** One job's call on the crew, and the work that follows. */
class Errand implements Client, Actor {
  readonly call: Call = new Call(this, "", 0);
  /** Null until someone has come. */
  private countdown: Countdown | null = null;

  constructor(
    private readonly bench: Bench,
    readonly job: Job,
  ) {
    this.call.name = job.step.work.product;
    this.call.priority = job.priority;
    this.call.task = "cycle";
  }

  followCall(): void {
    if (this.countdown !== null) this.countdown.setSpeed(this.call.served ? 1 : 0);
    else if (this.call.served) this.countdown = this.bench.begin(this);
  }

  occur(): void {
    this.bench.end(this);
  }
}

/** A timer that serves one errand after another. */
class Seat implements Actor {
  readonly countdown: Countdown;
  errand: Errand | null = null;

  constructor(
    shop: Shop,
    private readonly free: Seat[],
  ) {
    this.countdown = new Countdown(shop.calendar, WORK_END, this);
  }

  occur(): void {
    this.free.push(this);
    this.errand?.occur();
  }
}

/** Where jobs do the steps that need no machine: those that a crew does alone, or with no crew only take time. */
export class Bench implements Part, Workplace {
  readonly columns: readonly string[] = [];
  readonly incurs: readonly number[] = [];
  private readonly delays: Alarms<Job>;
  private readonly seats: Seat[] = [];
  private readonly free: Seat[] = [];

  constructor(
    private readonly shop: Shop,
    private readonly traffic: JobTraffic,
    private readonly crew: Crew | null,
  ) {
    this.delays = new Alarms(shop.calendar, SUPPLY, (job) => this.ask(job));
    // A job may have any priority.
    crew?.expect(0, 1);
  }

  reset(): void {
    this.delays.reset();
    this.free.length = 0;
    for (const seat of this.seats) this.free.push(seat);
  }

  restart(): void {}

  write(): void {}

  hasRoom(): boolean {
    return true;
  }

  receive(job: Job): boolean {
    const { product } = job.step.work;
    this.shop.log.tell(this.crew?.name ?? product, "join", job.id, product);
    job.started = job.since;
    if (job.step.delay === null && this.crew !== null) this.ask(job);
    else this.delays.after(job.step.delay === null ? 0 : job.delay, job);
    return true;
  }

  begin(errand: Errand): Countdown {
    const { job } = errand;
    if (this.free.length === 0)
      this.free.push(this.seats[this.seats.push(new Seat(this.shop, this.free)) - 1]);
    const seat = this.free.pop() as Seat;
    seat.errand = errand;
    seat.countdown.begin(Math.max(0, job.fate.times[job.firstTime]), 1);
    job.started = this.shop.calendar.now;
    this.shop.log.tell((this.crew as Crew).name, "load", job.id, job.step.work.product);
    return seat.countdown;
  }

  end({ call, job }: Errand): void {
    const crew = this.crew as Crew;
    crew.dismiss(call);
    this.traffic.moveOn(job, crew.name, null);
  }

  private ask(job: Job): void {
    if (this.crew === null) this.traffic.moveOn(job, "", null);
    else this.crew.call(new Errand(this, job).call);
  }
}
