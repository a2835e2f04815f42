import type { Gauge } from "./gauge.ts";
import type { Shop } from "./shop.ts";

/** Exact integrals of a buffer's level over time, split where it passes 0 so that passing needs no event. */
export class StockRecord {
  /** Units times time above 0. */
  stock: number = Number.NaN;
  /** Units times time below 0. */
  backlog: number = Number.NaN;
  backlogTime: number = Number.NaN;
  discountedStock: number = Number.NaN;
  discountedBacklog: number = Number.NaN;

  constructor(
    private readonly shop: Shop,
    private readonly gauge: Gauge,
    private readonly capacity: number,
  ) {}

  clear(): void {
    this.stock = 0;
    this.backlog = 0;
    this.backlogTime = 0;
    this.discountedStock = 0;
    this.discountedBacklog = 0;
  }

  copy(other: StockRecord): void {
    this.stock = other.stock;
    this.backlog = other.backlog;
    this.backlogTime = other.backlogTime;
    this.discountedStock = other.discountedStock;
    this.discountedBacklog = other.discountedBacklog;
  }

  /** Adds the stretch from the gauge's `since` to now. An event separates overflow from the rest. */
  extend(): void {
    const { value, slope, since } = this.gauge;
    const span = this.shop.calendar.now - since;
    const end = value + slope * span;
    if (value >= 0 && end >= 0) {
      this.stock += (value > this.capacity ? this.capacity : 0.5 * (value + end)) * span;
    } else if (value <= 0 && end <= 0) {
      this.backlog -= 0.5 * (value + end) * span;
      this.backlogTime += span;
    } else {
      const under = Math.min(value, end);
      const timeUnder = -under / Math.abs(slope);
      this.stock += 0.5 * Math.max(value, end) * (span - timeUnder);
      this.backlog -= 0.5 * under * timeUnder;
      this.backlogTime += timeUnder;
    }
    if (this.shop.ledger.discounts) this.extendDiscounted();
  }

  private extendDiscounted(): void {
    const { calendar, ledger } = this.shop;
    const { value, slope, since } = this.gauge;
    const span = calendar.now - since;
    if (value > this.capacity) {
      this.discountedStock += ledger.presentValue(since, span, this.capacity, 0);
    } else if (value * (value + slope * span) >= 0) {
      this.book(ledger.presentValue(since, span, value, slope));
    } else {
      const first = -value / slope;
      this.book(ledger.presentValue(since, first, value, slope));
      this.book(ledger.presentValue(since + first, span - first, 0, slope));
    }
  }

  private book(area: number): void {
    if (area > 0) this.discountedStock += area;
    else this.discountedBacklog -= area;
  }
}
