import { Meter } from "../accounts/meter.ts";
import { columnsOf, type Part } from "../accounts/part.ts";
import type { CrewModel } from "../description/model.ts";
import type { Waiter } from "../flow/mark.ts";
import { Queue } from "../memory/queue.ts";
import { Signal } from "../time/signal.ts";
import type { Call, CallView } from "./call.ts";
import type { Shift, ShiftWorker } from "./shift.ts";
import type { Chooser, Decider, Shop } from "./shop.ts";

/** The rank of work that the end of a shift has broken off. */
const BROKEN_OFF = Number.NEGATIVE_INFINITY;

/**
 * Fitters or operators, as a pool. They serve the highest priority first, then whoever came first. Where that can
 * only be the order of the calls they come at once; otherwise they wait for all the calls of an instant.
 */
export class Crew implements Part, Decider, ShiftWorker, Waiter {
  readonly name: string;
  readonly columns: readonly string[];
  readonly incurs: readonly number[] = [];
  /** 1 while someone is free, and not about to answer a call. */
  readonly idle: Signal = new Signal();
  readonly waiting: Queue<Call> = new Queue();
  chooser: Chooser<CallView> | null = null;
  private present: number = 0;
  private busy: number = 0;
  /** The calls being served, in the order they began. Kept only by a crew that stops at the end of a shift. */
  private readonly serving: Call[] | null;
  private readonly priorities: Set<number> = new Set();
  private inOrder: boolean;
  private queued: boolean = false;
  /** Calls or people have come since it last decided. */
  private hasNews: boolean = false;
  private readonly work: Meter;
  private readonly wait: Meter;
  private readonly attendance: Meter;
  private readonly overtime: Meter;

  constructor(
    readonly model: CrewModel,
    private readonly shop: Shop,
    private readonly shifts: readonly Shift[],
  ) {
    const finishes = shifts.length > 0 && model.atShiftEnd === "finish";
    this.name = model.name;
    this.columns = columnsOf(model.name, ["utilisation", "queue", ...(finishes ? ["overtime"] : [])]);
    this.serving = shifts.length > 0 && !finishes ? [] : null;
    this.inOrder = shifts.length === 0;
    this.work = new Meter(shop.ledger);
    this.wait = new Meter(shop.ledger);
    this.attendance = new Meter(shop.ledger);
    this.overtime = new Meter(shop.ledger);
    for (const shift of shifts) shift.workers.push(this);
  }

  /** Call before the first replication, with each priority that a call can have. */
  expect(...priorities: number[]): void {
    for (const priority of priorities) this.priorities.add(priority);
    if (this.priorities.size > 1) this.inOrder = false;
  }

  reset(): void {
    this.busy = 0;
    this.queued = false;
    this.hasNews = false;
    this.chooser = null;
    this.waiting.clear();
    if (this.serving !== null) this.serving.length = 0;
    this.work.reset();
    this.wait.reset();
    this.attendance.reset();
    this.overtime.reset();
    this.present = this.headcount();
    this.attendance.set(this.present);
    this.count();
  }

  restart(): void {
    this.work.restart();
    this.wait.restart();
    this.attendance.restart();
    this.overtime.restart();
  }

  /** Serves the call at once, without a word to its client, or else in its turn. */
  call(call: Call): void {
    call.since = this.shop.calendar.now;
    call.rank = -call.priority;
    call.served = false;
    if (this.actsAtOnce() && this.busy < this.present) {
      this.begin(call);
    } else {
      this.waiting.pushInRank(call);
      if (!this.actsAtOnce()) this.takeNote();
    }
    this.count();
  }

  /** The call is over, served or not. */
  dismiss(call: Call): void {
    if (call.served) this.end(call);
    else this.waiting.remove(call);
    if (!this.actsAtOnce()) this.takeNote();
    else if (this.waiting.size > 0 && this.busy < this.present) this.answer(this.waiting.shift());
    this.count();
  }

  followShift(): void {
    this.present = this.headcount();
    this.attendance.set(this.present);
    if (this.shop.log.listener !== null) this.announce();
    this.takeNote();
    this.count();
  }

  /** Whether anyone is at work, or off shift and so yet to come. */
  isAtWork(): boolean {
    return this.busy > 0 || (this.present === 0 && this.model.size > 0);
  }

  nudge(): void {
    if (this.queued) return;
    this.queued = true;
    this.shop.deciders.push(this);
  }

  decide(): void {
    const { serving, waiting } = this;
    this.queued = false;
    this.hasNews = false;
    if (serving !== null && this.busy > this.present) {
      for (const call of serving.slice(this.present)) {
        this.end(call);
        call.rank = BROKEN_OFF;
        waiting.pushInRank(call);
        call.client.followCall();
      }
    }
    while (this.busy < this.present && waiting.size > 0) {
      const asks = this.chooser !== null && waiting.at(0).rank !== BROKEN_OFF;
      const position = asks ? this.chooser?.pick(waiting.toArray().map((call) => call.view())) : 0;
      if (position === undefined || position < 0) break;
      const call = waiting.at(position);
      waiting.remove(call);
      this.answer(call);
    }
    this.count();
  }

  announce(): void {
    if (this.shifts.length > 0) this.shop.log.tell(this.name, "staff", this.present);
  }

  write(row: Float64Array, at: number, span: number): void {
    const overtime = this.overtime.total();
    const there = this.attendance.total() + overtime;
    row[at] = there === 0 ? 0 : this.work.total() / there;
    row[at + 1] = this.wait.total() / span;
    if (this.columns.length > 2) row[at + 2] = overtime / span;
  }

  private actsAtOnce(): boolean {
    return this.inOrder === true && this.chooser === null;
  }

  private takeNote(): void {
    this.hasNews = true;
    this.nudge();
  }

  private headcount(): number {
    const { size, shifts } = this.model;
    if (shifts.length === 0) return size;
    return shifts.reduce((sum, shift, i) => sum + (this.shifts[i].isOn() ? shift.size : 0), 0);
  }

  private answer(call: Call): void {
    this.begin(call);
    call.client.followCall();
  }

  private begin(call: Call): void {
    call.served = true;
    this.busy++;
    this.serving?.push(call);
    if (this.shop.log.listener !== null) this.shop.log.tell(this.name, "serve", this.busy, call.name);
  }

  private end(call: Call): void {
    call.served = false;
    this.busy--;
    this.serving?.splice(this.serving.indexOf(call), 1);
    if (this.shop.log.listener !== null) this.shop.log.tell(this.name, "dismiss", this.busy, call.name);
  }

  private count(): void {
    const { busy, present, waiting } = this;
    if (busy !== this.work.height) this.work.set(busy);
    if (waiting.size !== this.wait.height) this.wait.set(waiting.size);
    if (this.shifts.length > 0) this.overtime.set(busy > present ? busy - present : 0);
    this.idle.set(present - busy > (this.hasNews ? waiting.size : 0) ? 1 : 0);
  }
}
