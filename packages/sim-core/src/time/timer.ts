/** Whoever owns a timer. */
export interface Actor {
  occur(): void;
}

/** A part's one pending event. Parts keep their timers for life, so scheduling allocates nothing. */
export class Timer {
  /** Infinity when nothing is pending. */
  time: number = Number.POSITIVE_INFINITY;
  /** The earliest time for which its place in the agenda will do. Infinity while it has none. */
  filedFrom: number = Number.POSITIVE_INFINITY;
  /** What rounding took off `time`. Carrying it on keeps a million cycles of 0.1 from drifting. */
  residue: number = Number.NaN;
  /** When it was scheduled, among all timers: the last tie-break. */
  sequence: number = 0;
  /** Its bucket in the agenda, and the next timer there. */
  bucket: number = -1;
  next: Timer | null = null;

  constructor(
    readonly rank: number,
    readonly actor: Actor,
  ) {}

  cancel(): void {
    this.time = Number.POSITIVE_INFINITY;
  }
}
