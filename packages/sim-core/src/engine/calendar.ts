import { Timer } from "./timer.ts";
import { TimerWheel } from "./timer-wheel.ts";
import { ROUNDING } from "./tolerance.ts";

/** Up to this many timers, looking at each is quicker than keeping them in order. */
const MOST_SCANNED = 24;

/** The clock and the pending events, totally ordered by time, priority and sequence. */
export class Calendar {
  now: number = Number.NaN;
  /** `next` hands out no event later than this. */
  limit: number = Number.NaN;
  /** False when no other event can share the instant of the one that `next` last gave. */
  mayTie: boolean = false;
  private timers: Timer | null = null;
  private count: number = 0;
  private wheel: TimerWheel | null = null;
  private sequence: number = 0;
  private roundEnd: number = 0;
  /** Round decimals are the multiples of one over this, a power of ten. */
  private readonly decimals: number;

  /**
   * With `rounds`, sums of fixed times land on round decimals: ten cycles of 0.1 end at 1, and tie with an
   * order due then. Continuous random times never tie, so a plant that has only those can skip the work.
   */
  constructor(
    horizon: number,
    private readonly rounds: boolean,
  ) {
    this.decimals = Number(`1e${Math.max(0, 10 - Math.ceil(Math.log10(horizon)))}`);
  }

  addTimer(priority: number, owner: unknown): Timer {
    const timer = new Timer(priority, owner);
    // In order of priority, the scan meets the timers that fire most often first, and mispredicts less.
    let before: Timer | null = null;
    timer.next = this.timers;
    while (this.wheel === null && timer.next !== null && timer.next.priority < priority) {
      before = timer.next;
      timer.next = before.next;
    }
    if (before === null) this.timers = timer;
    else before.next = timer;
    if (this.wheel !== null) {
      this.wheel.add(timer);
    } else if (++this.count > MOST_SCANNED) {
      this.wheel = new TimerWheel();
      this.mayTie = true;
      for (let pending = this.timers; pending !== null; pending = pending.next) this.wheel.add(pending);
    }
    return timer;
  }

  reset(): void {
    this.now = 0;
    this.sequence = 0;
    for (let timer = this.timers; timer !== null; timer = timer.next) timer.cancel();
    this.wheel?.rebuild(0);
  }

  /** Makes the timer's `time`, which must not be in the past, its one pending event. */
  schedule(timer: Timer): void {
    timer.sequence = ++this.sequence;
    if (this.rounds === true) this.roundTimer(timer);
    if (this.wheel !== null) this.wheel.update(timer);
  }

  /** The instant at which an event scheduled for `time` happens. */
  round(time: number): number {
    if (this.rounds === false) return time;
    const decimal = Math.round(time * this.decimals) / this.decimals;
    return Math.abs(decimal - time) <= ROUNDING * time ? decimal : time;
  }

  /** Moves the clock to the earliest event and gives its timer, now idle. Null if none is due by `limit`. */
  next(): Timer | null {
    const timer = this.first();
    if (timer === null || timer.time > this.limit) return null;
    this.now = timer.time;
    timer.time = Number.POSITIVE_INFINITY;
    return timer;
  }

  /** Events scheduled from here on, even for this instant, wait until the plant has settled again. */
  closeRound(): void {
    this.roundEnd = this.sequence;
  }

  /** Whether the next event belongs to the same round as the last: due now, and scheduled before it began. */
  hasDue(): boolean {
    const timer = this.first();
    return timer !== null && timer.time === this.now && timer.sequence <= this.roundEnd;
  }

  private first(): Timer | null {
    if (this.wheel !== null) return this.wheel.first();
    let first = this.timers as Timer;
    let time = first.time;
    let tied = false;
    for (let timer = first.next; timer !== null; timer = timer.next) {
      if (timer.time > time) continue;
      tied = timer.time === time;
      if (!tied || precedes(timer, first)) first = timer;
      time = timer.time;
    }
    this.mayTie = tied;
    return first;
  }

  private roundTimer(timer: Timer): void {
    timer.time = Math.max(this.now, this.round(timer.time));
  }
}

function precedes(a: Timer, b: Timer): boolean {
  return a.priority !== b.priority ? a.priority < b.priority : a.sequence < b.sequence;
}
