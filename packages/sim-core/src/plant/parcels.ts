import type { Spread } from "../accounts/spread.ts";
import { PLANT_LIMITS } from "../description/limits.ts";
import type { Calendar } from "../time/calendar.ts";
import { ROUNDING } from "../time/rounding.ts";

/** Parcels in order, oldest first, as the position of the last. They form a ring. 0 is none. */
export type Chain = number;

// A parcel's numbers.
const BORN = 0;
const UNITS = 1;

/**
 * Remembers when material came into the plant, for its lead time. A parcel is units that came together. Levels
 * decide what happens, and parcels only follow them, so where nothing is followed every chain is empty.
 */
export class Parcels {
  /** False in a plant with flows, whose material has no units to follow. */
  follows: boolean = false;
  /** False once there have been too many parcels at once, and following has stopped. */
  complete: boolean = true;
  /** What the last `split` left. */
  rest: Chain = 0;
  private numbers: Float64Array = new Float64Array(2 * 16);
  private next: Int32Array = new Int32Array(16);
  private spare: Chain = 0;
  private used: number = 1;

  constructor(private readonly calendar: Calendar) {}

  reset(): void {
    this.complete = true;
    this.spare = 0;
    this.used = 1;
  }

  /** Units that come into the plant now. */
  make(units: number): Chain {
    const parcel = this.follows === true ? this.take() : 0;
    this.numbers[2 * parcel + BORN] = this.calendar.now;
    this.numbers[2 * parcel + UNITS] = units;
    return parcel;
  }

  join(first: Chain, second: Chain): Chain {
    if (first === 0) return second;
    if (second === 0) return first;
    const next = this.next;
    const oldest = next[first];
    next[first] = next[second];
    next[second] = oldest;
    return second;
  }

  /** Gives the oldest `units` of the chain, and leaves the others in `rest`. */
  split(chain: Chain, units: number): Chain {
    const next = this.next;
    const oldest = next[chain];
    if (chain === 0 || this.numbers[2 * oldest + UNITS] !== units) return this.splitUnevenly(chain, units);
    next[chain] = next[oldest];
    next[oldest] = oldest;
    this.rest = oldest === chain ? 0 : chain;
    return oldest;
  }

  /** Makes the chain one parcel of `units`, as old as its oldest. */
  merge(chain: Chain, units: number): Chain {
    if (chain === 0) return 0;
    const { numbers, next } = this;
    for (let parcel = next[chain]; parcel !== chain; parcel = next[chain]) {
      numbers[2 * chain + BORN] = Math.min(numbers[2 * chain + BORN], numbers[2 * parcel + BORN]);
      next[chain] = next[parcel];
      next[parcel] = parcel;
      this.discard(parcel);
    }
    numbers[2 * chain + UNITS] = units;
    return chain;
  }

  /** Adds the time that each parcel has been in the plant to `leadTimes`. */
  measure(chain: Chain, leadTimes: Spread): void {
    if (chain === 0) return;
    const { numbers, next } = this;
    let parcel = chain;
    do {
      parcel = next[parcel];
      leadTimes.add(this.calendar.now - numbers[2 * parcel + BORN], numbers[2 * parcel + UNITS]);
    } while (parcel !== chain);
  }

  discard(chain: Chain): void {
    this.spare = this.join(chain, this.spare);
  }

  private take(): Chain {
    const last = this.spare;
    if (last === 0) return this.takeNew();
    const next = this.next;
    const parcel = next[last];
    next[last] = next[parcel];
    next[parcel] = parcel;
    if (parcel === last) this.spare = 0;
    return parcel;
  }

  private takeNew(): Chain {
    if (this.used > PLANT_LIMITS.jobs) {
      this.complete = false;
      return 0;
    }
    if (this.used === this.next.length) {
      const { numbers, next } = this;
      this.numbers = new Float64Array(2 * numbers.length);
      this.numbers.set(numbers);
      this.next = new Int32Array(2 * next.length);
      this.next.set(next);
    }
    this.next[this.used] = this.used;
    return this.used++;
  }

  private splitUnevenly(chain: Chain, units: number): Chain {
    const crumb = ROUNDING * units;
    let taken = 0;
    this.rest = chain;
    for (let wanted = units; wanted > crumb && this.rest !== 0; ) {
      const oldest = this.next[this.rest];
      const held = this.numbers[2 * oldest + UNITS];
      if (held <= wanted + crumb) {
        taken = this.join(taken, this.split(this.rest, held));
      } else {
        const part = this.make(wanted);
        this.numbers[2 * part + BORN] = this.numbers[2 * oldest + BORN];
        this.numbers[2 * oldest + UNITS] = held - wanted;
        taken = this.join(taken, part);
      }
      wanted -= held;
    }
    return taken;
  }
}
