import { Timer } from "./timer.ts";
import { TimerHeap } from "./timer-heap.ts";

/** Up to this many timers, looking at each is quicker than keeping a heap. */
const MOST_SCANNED = 24;
/** Times this close, relatively, to a round decimal are that decimal. */
const ROUNDING = 1e-13;

/** The clock and the pending events, totally ordered by time, priority and sequence. */
export class Calendar {
  now: number = Number.NaN;
  /** `next` hands out no event later than this. */
  limit: number = Number.NaN;
  /** False when no other event can share the instant of the one that `next` last gave. */
  mayTie: boolean = false;
  private readonly timers: Timer[] = [];
  private heap: TimerHeap | null = null;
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
    this.timers.push(timer);
    if (this.heap === null && this.timers.length > MOST_SCANNED) {
      this.heap = new TimerHeap();
      for (const pending of this.timers) this.heap.update(pending);
    }
    return timer;
  }

  reset(): void {
    this.now = 0;
    this.sequence = 0;
    this.heap?.clear();
    for (const timer of this.timers) timer.time = Number.POSITIVE_INFINITY;
  }

  /** Sets the timer's one pending event. `time` must not be in the past. */
  schedule(timer: Timer, time: number): void {
    timer.time = time;
    timer.sequence = ++this.sequence;
    if (this.rounds) this.roundTimer(timer);
    if (this.heap !== null) this.heap.update(timer);
  }

  cancel(timer: Timer): void {
    timer.time = Number.POSITIVE_INFINITY;
  }

  /** The instant at which an event scheduled for `time` happens. */
  round(time: number): number {
    if (!this.rounds) return time;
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
    if (this.heap !== null) {
      this.mayTie = true;
      return this.heap.first();
    }
    const timers = this.timers;
    let first = timers[0];
    let time = first.time;
    let tied = false;
    for (let i = 1; i < timers.length; i++) {
      const timer = timers[i];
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
