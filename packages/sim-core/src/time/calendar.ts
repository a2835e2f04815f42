import FastPriorityQueue from "fastpriorityqueue";
import { ROUNDING } from "./rounding.ts";
import { Tournament } from "./tournament.ts";

/** A part's one pending event. Parts keep their timers for life, so scheduling allocates nothing. */
export type Timer = number;

/** Whoever owns a timer. */
export interface Actor {
  occur(): void;
}

// A timer's numbers.
/** Infinity when nothing is pending. */
const TIME = 0;
/** What rounding took off TIME. Carrying it on keeps a million cycles of 0.1 from drifting. */
const RESIDUE = 1;
/** When it was scheduled, among all timers: the last tie-break. */
const SEQUENCE = 2;
/** Its time in the tournament, at most TIME. One that is put off or cancelled stays there until it wins. */
const FILED = 3;
const TIMER_SIZE = 4;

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
  /** By timer. */
  readonly actors: Actor[] = [];
  readonly ranks: number[] = [];
  private residue: number = Number.NaN;
  private limit: number = Number.NaN;
  private timers: Float64Array = new Float64Array(2 * TIMER_SIZE);
  private readonly tournament: Tournament = new Tournament();
  private readonly due: FastPriorityQueue<Due> = new FastPriorityQueue(precedes);
  private sequence: number = 0;
  private roundEnd: number = 0;
  /** Round decimals are the multiples of one over this, a power of ten. */
  private readonly decimals: number;

  constructor(horizon: number) {
    this.decimals = Number(`1e${Math.min(300, Math.max(0, 10 - Math.ceil(Math.log10(horizon))))}`);
    this.timers.fill(Number.POSITIVE_INFINITY);
  }

  addTimer(rank: number, actor: Actor): Timer {
    if (this.actors.length === this.tournament.leaves) {
      const old = this.timers;
      this.timers = new Float64Array(2 * old.length).fill(Number.POSITIVE_INFINITY);
      this.timers.set(old);
      this.tournament.grow();
    }
    this.ranks.push(rank);
    return this.actors.push(actor) - 1;
  }

  reset(): void {
    this.now = 0;
    this.residue = 0;
    this.sequence = 0;
    this.tied = false;
    const timers = this.timers;
    for (let i = 0; i < timers.length; i++) timers[i] = Number.POSITIVE_INFINITY;
    this.tournament.clear();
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
    const { timers, now } = this;
    const at = timer * TIMER_SIZE;
    const step = delay + this.residue;
    const time = now + step;
    timers[at + TIME] = time;
    timers[at + RESIDUE] = step - (time - now);
    timers[at + SEQUENCE] = ++this.sequence;
    if (time < timers[at + FILED]) this.bringForward(timer);
  }

  /** The same for an event at `time`. */
  scheduleAt(timer: Timer, time: number): void {
    const at = timer * TIMER_SIZE;
    this.timers[at + TIME] = time;
    this.timers[at + RESIDUE] = 0;
    this.timers[at + SEQUENCE] = ++this.sequence;
    if (time < this.timers[at + FILED]) this.bringForward(timer);
  }

  cancel(timer: Timer): void {
    this.timers[timer * TIMER_SIZE + TIME] = Number.POSITIVE_INFINITY;
  }

  /** Infinity when nothing is pending. */
  timeOf(timer: Timer): number {
    return this.timers[timer * TIMER_SIZE + TIME];
  }

  isEmpty(): boolean {
    return this.actors.every((_, timer) => this.timeOf(timer) === Number.POSITIVE_INFINITY);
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

  /** Moves the clock to the next event and gives its timer, now idle. -1 if none is left before the stop. */
  next(): Timer {
    if (this.tied === true && this.firstDue() !== undefined) return this.takeDue();
    const timer = this.earliest();
    const timers = this.timers;
    const at = timer * TIMER_SIZE;
    const time = timers[at + TIME];
    if (time > this.limit) return -1;
    if (this.tournament.isClose(1 + ROUNDING)) return this.beginTie();
    if (time > this.now) {
      this.now = time;
      this.residue = timers[at + RESIDUE];
    }
    timers[at + TIME] = Number.POSITIVE_INFINITY;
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

  private earliest(): Timer {
    const { timers, tournament } = this;
    for (;;) {
      const timer = tournament.winners[1];
      const at = timer * TIMER_SIZE;
      const time = timers[at + TIME];
      const filed = timers[at + FILED];
      if (time === filed || filed === Number.POSITIVE_INFINITY) return timer;
      timers[at + FILED] = time;
      tournament.times[tournament.leaves + timer] = time;
      tournament.replay(timer);
    }
  }

  private bringForward(timer: Timer): void {
    const { timers, tournament } = this;
    const at = timer * TIMER_SIZE;
    timers[at + FILED] = timers[at + TIME];
    tournament.times[tournament.leaves + timer] = timers[at + TIME];
    tournament.promote(timer);
  }

  /** The instant takes the time of its last event in rank, which is the one least worked out from others. */
  private beginTie(): Timer {
    const last = this.collect(this.tournament.times[1]) * TIMER_SIZE;
    if (this.timers[last + TIME] > this.now) {
      this.now = this.timers[last + TIME];
      this.residue = this.timers[last + RESIDUE];
    }
    this.tied = true;
    return this.takeDue();
  }

  /** Moves the timers of the instant `time` from the tournament to `due`, and gives the last in rank. */
  private collect(time: number): Timer {
    const { timers, tournament, ranks } = this;
    let last = -1;
    for (let timer = this.earliest(); tournament.times[1] <= time * (1 + ROUNDING); timer = this.earliest()) {
      const due = { timer, rank: ranks[timer], sequence: timers[timer * TIMER_SIZE + SEQUENCE] };
      this.due.add(due);
      if (last < 0 || this.outlasts(due, last)) last = timer;
      timers[timer * TIMER_SIZE + FILED] = Number.POSITIVE_INFINITY;
      tournament.times[tournament.leaves + timer] = Number.POSITIVE_INFINITY;
      tournament.replay(timer);
    }
    return last;
  }

  private outlasts({ rank, sequence }: Due, other: Timer): boolean {
    const lead = rank - this.ranks[other];
    return lead > 0 || (lead === 0 && sequence > this.timers[other * TIMER_SIZE + SEQUENCE]);
  }

  /** The next event of a tie. When there is none, the tie is over. */
  private firstDue(): Due | undefined {
    const { due, timers } = this;
    for (let first = due.peek(); first !== undefined; first = due.peek()) {
      const at = first.timer * TIMER_SIZE;
      if (timers[at + SEQUENCE] === first.sequence && timers[at + TIME] !== Number.POSITIVE_INFINITY) {
        if (this.hasCome(this.tournament.times[1])) this.collect(this.now);
        return due.peek();
      }
      due.poll();
    }
    this.tied = false;
    return undefined;
  }

  private takeDue(): Timer {
    const { timer } = this.due.poll() as Due;
    this.cancel(timer);
    return timer;
  }
}
