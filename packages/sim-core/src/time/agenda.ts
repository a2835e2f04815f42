import { ROUNDING } from "./rounding.ts";
import type { Timer } from "./timer.ts";

const TIMERS_PER_BUCKET = 2;
/** This many are quicker to look through than buckets are to turn. */
const MOST_IN_ONE_BUCKET = 10;
/** The steps of long walks, for each bucket, that pay for choosing the width anew. */
const PATIENCE_PER_BUCKET = 64;
const LEAST_PATIENCE = 16384;

/**
 * Finds the earliest timer, after Brown's calendar queue: a ring of buckets, each for a stretch of time, of which
 * only the present one is looked through. A small plant has just one. A timer that is put off or cancelled stays
 * where it is until its bucket is left. The buckets' width decides only the speed, never the order.
 */
export class Agenda {
  /** The first timer of the present bucket. */
  private present: Timer | null = null;
  /** Where the present bucket ends, a multiple of the width. */
  private edge: number = Number.POSITIVE_INFINITY;
  /** Whether another timer may share the instant of the one that `earliest` gave. */
  mayTie: boolean = false;
  /** The first timer of each bucket but the present one. */
  private buckets: (Timer | null)[] = [null];
  private position: number = 0;
  /** A power of two, as is the number of buckets, so that a time's bucket is free of rounding. */
  private perWidth: number = Number.NaN;
  /** The steps that long walks may still take before the width is chosen anew. */
  private patience: number = LEAST_PATIENCE;

  /** Null if nothing is pending. */
  earliest(): Timer | null {
    for (let turns = 0; ; turns++) {
      let first: Timer | null = null;
      let least = this.edge;
      let instantEnd = least;
      let mayTie = false;
      let steps = 0;
      for (let timer = this.present; timer !== null; timer = timer.next, steps++) {
        const { time } = timer;
        if (time > instantEnd) continue;
        const end = time * (1 + ROUNDING);
        mayTie = least <= end;
        if (time >= least) continue;
        first = timer;
        least = time;
        instantEnd = end;
      }
      this.mayTie = mayTie;
      if (steps > 10 || turns > 10) this.patience -= turns > this.buckets.length ? 1 << 29 : steps + 1;
      if (this.patience < 0) {
        this.refile();
        turns = 0;
      } else if (first !== null || this.buckets.length === 1) {
        return first;
      } else {
        this.turn();
      }
    }
  }

  /** Files a timer by its time. This is a must once that lies before its `filedFrom`. */
  move(timer: Timer): void {
    if (timer.bucket >= 0) this.unlink(timer);
    this.place(timer);
  }

  /** The chain that has all timers up to `time`, and others. */
  upTo(time: number): Timer | null {
    while (this.edge <= time) this.turn();
    return this.present;
  }

  /** Cancels every timer, and goes back to time 0. */
  clear(): void {
    const { buckets } = this;
    for (let i = 0; i < buckets.length; i++) {
      for (let timer = i === this.position ? this.present : buckets[i]; timer !== null; timer = timer.next) {
        timer.cancel();
        if (buckets.length > 1) this.place(timer);
      }
      buckets[i] = null;
    }
    if (buckets.length === 1) return;
    this.present = null;
    this.position = 0;
    this.edge = 1 / this.perWidth;
  }

  /** Goes on to the next bucket that has a timer, and sends those of this one where they now belong. */
  private turn(): void {
    const { buckets, perWidth } = this;
    const mask = buckets.length - 1;
    let timer = this.present;
    this.position = (this.position + 1) & mask;
    this.edge += 1 / perWidth;
    this.present = buckets[this.position];
    buckets[this.position] = null;
    while (timer !== null) {
      const { next } = timer;
      this.place(timer);
      timer = next;
    }
  }

  /** Files everything again, in buckets that suit the spacing of the earliest quarter. */
  private refile(): void {
    const timers: Timer[] = [];
    for (const first of [this.present, ...this.buckets])
      for (let timer = first; timer !== null; timer = timer.next) timers.push(timer);
    const times = Float64Array.from(timers.map(({ time }) => time).filter(Number.isFinite)).sort();
    this.present = null;
    this.buckets = [null];
    this.position = 0;
    this.edge = Number.POSITIVE_INFINITY;
    if (timers.length > MOST_IN_ONE_BUCKET && times.length > 2) {
      // Times that all but coincide say nothing of the spacing.
      const least = Math.max(1e-9 * times[0], 1e-300);
      let last = Math.max(times.length >> 2, Math.min(4, times.length - 1));
      while (last < times.length - 1 && times[last] <= times[0] + least) last++;
      const width = Math.max(least, (TIMERS_PER_BUCKET * (times[last] - times[0])) / last);
      this.perWidth = 2 ** -Math.round(Math.log2(width));
      while (this.buckets.length < 2 * timers.length) this.buckets = this.buckets.concat(this.buckets);
      const stretch = Math.floor(times[0] * this.perWidth);
      this.position = stretch & (this.buckets.length - 1);
      this.edge = (stretch + 1) / this.perWidth;
    }
    for (const timer of timers) this.place(timer);
    this.patience = Math.max(LEAST_PATIENCE, PATIENCE_PER_BUCKET * this.buckets.length);
  }

  private place(timer: Timer): void {
    const { time } = timer;
    if (time === Number.POSITIVE_INFINITY) {
      timer.filedFrom = time;
      timer.bucket = -1;
      return;
    }
    const { buckets, position } = this;
    let bucket = position;
    timer.filedFrom = 0;
    if (time >= this.edge) {
      const stretch = Math.floor(time * this.perWidth);
      bucket = stretch & (buckets.length - 1);
      timer.filedFrom = stretch / this.perWidth;
    }
    timer.bucket = bucket;
    if (bucket === position) {
      timer.next = this.present;
      this.present = timer;
    } else {
      timer.next = buckets[bucket];
      buckets[bucket] = timer;
    }
  }

  private unlink(timer: Timer): void {
    const { bucket, next } = timer;
    let other = (bucket === this.position ? this.present : this.buckets[bucket]) as Timer;
    if (other !== timer) {
      while (other.next !== timer) other = other.next as Timer;
      other.next = next;
    } else if (bucket === this.position) {
      this.present = next;
    } else {
      this.buckets[bucket] = next;
    }
  }
}
