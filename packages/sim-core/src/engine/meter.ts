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
      if (this.shop.ledger.discounts === true) this.discountedSum = this.presentValue();
      this.sum = this.total();
    }
    this.since = this.shop.calendar.now;
    this.height = height;
  }

  total(): number {
    return this.sum + this.height * (this.shop.calendar.now - this.since);
  }

  presentValue(): number {
    const { calendar, ledger } = this.shop;
    if (!ledger.discounts) return this.total();
    return this.discountedSum + ledger.presentValue(this.since, calendar.now - this.since, this.height, 0);
  }
}
