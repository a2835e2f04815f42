import type { Spread } from "../accounts/spread.ts";
import { PLANT_LIMITS } from "../description/limits.ts";
import type { Calendar } from "../time/calendar.ts";
import { ROUNDING } from "../time/rounding.ts";

/** Parcels in order, oldest first, as the position of the last. They form a ring. 0 is none. */
export type Chain = number;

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
  /** By parcel. */
  private born: Float64Array = new Float64Array(16);
  private units: Float64Array = new Float64Array(16);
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
    this.born[parcel] = this.calendar.now;
    this.units[parcel] = units;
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
    if (chain === 0 || this.units[oldest] !== units) return this.splitUnevenly(chain, units);
    next[chain] = next[oldest];
    next[oldest] = oldest;
    this.rest = oldest === chain ? 0 : chain;
    return oldest;
  }

  /** Makes the chain one parcel of `units`, as old as its oldest. */
  merge(chain: Chain, units: number): Chain {
    if (chain === 0) return 0;
    const { born, next } = this;
    for (let parcel = next[chain]; parcel !== chain; parcel = next[chain]) {
      born[chain] = Math.min(born[chain], born[parcel]);
      next[chain] = next[parcel];
      next[parcel] = parcel;
      this.discard(parcel);
    }
    this.units[chain] = units;
    return chain;
  }

  /** Adds the time that each parcel has been in the plant to `leadTimes`. */
  measure(chain: Chain, leadTimes: Spread): void {
    if (chain === 0) return;
    const { born, next } = this;
    let parcel = chain;
    do {
      parcel = next[parcel];
      leadTimes.add(this.calendar.now - born[parcel], this.units[parcel]);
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
      const { born, units, next } = this;
      this.born = new Float64Array(2 * next.length);
      this.born.set(born);
      this.units = new Float64Array(2 * next.length);
      this.units.set(units);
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
      const held = this.units[oldest];
      if (held <= wanted + crumb) {
        taken = this.join(taken, this.split(this.rest, held));
      } else {
        const part = this.make(wanted);
        this.born[part] = this.born[oldest];
        this.units[oldest] = held - wanted;
        taken = this.join(taken, part);
      }
      wanted -= held;
    }
    return taken;
  }
}
