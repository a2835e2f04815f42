import type { Calendar } from "../time/calendar.ts";
import type { Ledger } from "./ledger.ts";
import type { Ramp } from "./ramp.ts";

/** The integral over time of a quantity that changes in steps. Reading it changes nothing. */
export class Meter {
  height: number = Number.NaN;
  private since: number = Number.NaN;
  private sum: number = Number.NaN;
  private discountedSum: number = Number.NaN;
  private readonly calendar: Calendar;
  private readonly ramp: Ramp | null;

  constructor({ calendar, ramp }: Ledger) {
    this.calendar = calendar;
    this.ramp = ramp;
  }

  /** Back to 0 at time 0. */
  reset(): void {
    this.height = 0;
    this.restart();
  }

  /** Forgets the past and keeps the height. */
  restart(): void {
    this.since = this.calendar.now;
    this.sum = 0;
    this.discountedSum = 0;
  }

  set(height: number): void {
    const now = this.calendar.now;
    if (this.ramp !== null) this.discountedSum = this.presentValue();
    this.sum += this.height * (now - this.since);
    this.since = now;
    this.height = height;
  }

  total(): number {
    return this.sum + this.height * (this.calendar.now - this.since);
  }

  presentValue(): number {
    const ramp = this.ramp;
    if (ramp === null) return this.total();
    if (this.height === 0) return this.discountedSum;
    ramp.from = this.since;
    ramp.span = this.calendar.now - this.since;
    ramp.height = this.height;
    ramp.slope = 0;
    ramp.discount();
    return this.discountedSum + ramp.presentValue;
  }
}
