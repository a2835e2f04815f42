import FastPriorityQueue from "fastpriorityqueue";
import { Agenda } from "./agenda.ts";
import { ROUNDING } from "./rounding.ts";
import type { Timer } from "./timer.ts";

/** A timer that shares the present instant with others. */
interface Due {
  readonly timer: Timer;
  readonly rank: number;
  readonly sequence: number;
}

const precedes = (a: Due, b: Due): boolean => (a.rank !== b.rank ? a.rank < b.rank : a.sequence < b.sequence);

/** The clock and the pending events, ordered by instant, rank and sequence. */
export class Calendar {
  now: number = Number.NaN;
  /** True while the events of an instant that has several are being handed out. */
  tied: boolean = false;
  private residue: number = Number.NaN;
  private limit: number = Number.NaN;
  private readonly agenda: Agenda = new Agenda();
  private readonly due: FastPriorityQueue<Due> = new FastPriorityQueue(precedes);
  private sequence: number = 0;
  private roundEnd: number = 0;
  /** Round decimals are the multiples of one over this, a power of ten. */
  private readonly decimals: number;

  constructor(horizon: number) {
    this.decimals = Number(`1e${Math.min(300, Math.max(0, 10 - Math.ceil(Math.log10(horizon))))}`);
  }

  reset(): void {
    this.now = 0;
    this.residue = 0;
    this.sequence = 0;
    this.tied = false;
    this.agenda.clear();
    while (this.due.size > 0) this.due.poll();
  }

  /** The time as people are shown it: 0.3 after three cycles of 0.1. */
  reading(time: number = this.now): number {
    const decimal = Math.round(time * this.decimals) / this.decimals;
    return Math.abs(decimal - time) <= ROUNDING * time ? decimal : time;
  }

  /** Whether `time` is this instant or an earlier one. */
  hasCome(time: number): boolean {
    return time <= this.now * (1 + ROUNDING);
  }

  /** Whether `time` is an earlier instant. */
  hasPassed(time: number): boolean {
    return time < this.now * (1 - ROUNDING);
  }

  /** Makes an event after `delay` the timer's one pending event. */
  scheduleIn(timer: Timer, delay: number): void {
    const { now } = this;
    const step = delay + this.residue;
    const time = now + step;
    timer.time = time;
    timer.residue = step - (time - now);
    timer.sequence = ++this.sequence;
    if (time < timer.filedFrom || this.tied === true) this.file(timer);
  }

  /** The same for an event at `time`. */
  scheduleAt(timer: Timer, time: number): void {
    timer.time = time;
    timer.residue = 0;
    timer.sequence = ++this.sequence;
    if (time < timer.filedFrom || this.tied === true) this.file(timer);
  }

  /** Cancels a timer that will not be needed for long, so that it is in nobody's way. */
  drop(timer: Timer): void {
    timer.cancel();
    this.agenda.move(timer);
  }

  isEmpty(): boolean {
    return this.agenda.earliest() === null;
  }

  /** `next` hands out no event after this instant. */
  stopAfter(time: number): void {
    this.limit = time * (1 + ROUNDING);
  }

  /** Moves the clock on to `time`, before which nothing is pending, unless it is at that instant already. */
  waitUntil(time: number): void {
    if (this.hasCome(time)) return;
    this.now = time;
    this.residue = 0;
  }

  /** Moves the clock to the next event and gives its timer, now idle. Null if none is left before the stop. */
  next(): Timer | null {
    if (this.isBusy()) return this.takeDue();
    const timer = this.agenda.earliest();
    if (timer === null || timer.time > this.limit) return null;
    if (this.agenda.mayTie === true) return this.beginTie(timer);
    const { time } = timer;
    timer.time = Number.POSITIVE_INFINITY;
    if (time > this.now) {
      this.now = time;
      this.residue = timer.residue;
    }
    return timer;
  }

  /** Events scheduled from here on, even for this instant, wait until the plant has settled again. */
  closeRound(): void {
    this.roundEnd = this.sequence;
  }

  /** While `tied`: whether the next event belongs to the same round as the last. */
  hasDue(): boolean {
    const first = this.firstDue();
    return first !== undefined && first.sequence <= this.roundEnd;
  }

  /** Whether an event that is known of still has to happen at this instant. */
  isBusy(): boolean {
    return this.tied === true && this.firstDue() !== undefined;
  }

  private file(timer: Timer): void {
    if (timer.time < timer.filedFrom) this.agenda.move(timer);
    if (this.tied === true && this.hasCome(timer.time)) this.addDue(timer);
  }

  /** The instant takes the time of its last event in rank, which is the one least worked out from others. */
  private beginTie(first: Timer): Timer {
    const end = first.time * (1 + ROUNDING);
    let last = first;
    for (let timer = this.agenda.upTo(end); timer !== null; timer = timer.next) {
      if (timer.time > end) continue;
      this.addDue(timer);
      if ((timer.rank - last.rank || timer.sequence - last.sequence) > 0) last = timer;
    }
    if (last.time > this.now) {
      this.now = last.time;
      this.residue = last.residue;
    }
    this.tied = true;
    return this.takeDue();
  }

  private addDue(timer: Timer): void {
    this.due.add({ timer, rank: timer.rank, sequence: timer.sequence });
  }

  /** The next event of a tie. When there is none, the tie is over. */
  private firstDue(): Due | undefined {
    const { due } = this;
    for (let first = due.peek(); first !== undefined; first = due.peek()) {
      if (first.timer.sequence === first.sequence && first.timer.time !== Number.POSITIVE_INFINITY)
        return first;
      due.poll();
    }
    this.tied = false;
    return undefined;
  }

  private takeDue(): Timer {
    const { timer } = this.due.poll() as Due;
    timer.cancel();
    return timer;
  }
}
