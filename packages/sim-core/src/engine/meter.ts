import type { Ramp } from "./ramp.ts";
import type { Shop } from "./shop.ts";

/** The integral over time of a quantity that changes in steps. Reading it changes nothing. */
export class Meter {
  private height: number = Number.NaN;
  private since: number = Number.NaN;
  private sum: number = Number.NaN;
  private discountedSum: number = Number.NaN;

  constructor(private readonly shop: Shop) {}

  /** Back to 0 at time 0. */
  reset(): void {
    this.height = 0;
    this.restart();
  }

  /** Forgets the past and keeps the height. */
  restart(): void {
    this.since = this.shop.calendar.now;
    this.sum = 0;
    this.discountedSum = 0;
  }

  set(height: number): void {
    if (this.height !== 0) {
      const ramp = this.shop.ledger.ramp;
      if (ramp !== null) {
        this.discount(ramp);
        this.discountedSum += ramp.presentValue;
      }
      this.sum += this.height * (this.shop.calendar.now - this.since);
    }
    this.since = this.shop.calendar.now;
    this.height = height;
  }

  total(): number {
    return this.sum + this.height * (this.shop.calendar.now - this.since);
  }

  presentValue(): number {
    const ramp = this.shop.ledger.ramp;
    if (ramp === null) return this.total();
    this.discount(ramp);
    return this.discountedSum + ramp.presentValue;
  }

  private discount(ramp: Ramp): void {
    ramp.from = this.since;
    ramp.span = this.shop.calendar.now - this.since;
    ramp.height = this.height;
    ramp.slope = 0;
    ramp.discount();
  }
}
