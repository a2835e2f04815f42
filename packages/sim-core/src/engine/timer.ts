// The priorities of events at one instant, first to last. Each also says what kind of part owns the timer.

/** A level reaches a bound or a threshold. */
export const CROSSING = 0;
/** Before a failure, so that a part finished just as life runs out is finished. */
export const CYCLE_END = 1;
/** A failure, the end of a repair or of maintenance, or another change of mode. */
export const MODE_CHANGE = 2;
/** After cycles, so that a lot finished on the due date counts. */
export const DEMAND = 3;
/** A time that a rule asked about. */
export const REVIEW = 4;

/** The slot of a timer that is not on the wheel: later than any. */
export const UNFILED = 0x3fffffff;

/** A part's one pending event. Parts keep their timers for life, so scheduling allocates nothing. */
export class Timer {
  /** Infinity when nothing is pending. */
  time: number = Number.POSITIVE_INFINITY;
  /** When it was scheduled, among all timers: the last tie-break. */
  sequence: number = 0;
  /** Its place in the heap, in a calendar that has one. */
  entry: HeapEntry | null = null;
  /** The next in the calendar's chain of all timers. */
  next: Timer | null = null;
  /** Its place on the wheel, in a calendar that has one. */
  slot: number = UNFILED;
  nextInSlot: Timer | null = null;
  previousInSlot: Timer | null = null;

  constructor(
    readonly priority: number,
    readonly owner: unknown,
  ) {}

  cancel(): void {
    this.time = Number.POSITIVE_INFINITY;
  }
}

/** A timer as it stood when it was put in the heap. */
export class HeapEntry {
  time: number = Number.POSITIVE_INFINITY;
  priority: number = 0;
  sequence: number = 0;

  constructor(public timer: Timer) {}
}
