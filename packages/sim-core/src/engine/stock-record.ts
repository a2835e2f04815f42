import type { Calendar } from "./calendar.ts";
import type { Gauge } from "./gauge.ts";
import type { Ramp } from "./ramp.ts";
import type { Shop } from "./shop.ts";

/** Exact integrals of a buffer's level over time, split where it passes 0 so that passing needs no event. */
export class StockRecord {
  /** The gauge's value now, which `extend` reads. */
  end: number = Number.NaN;
  /** Units times time above 0. */
  stock: number = Number.NaN;
  private readonly capacity: number = Number.NaN;
  private readonly calendar: Calendar;
  /** Null unless costs are discounted. */
  private readonly ramp: Ramp | null;
  /** Units times time below 0. */
  backlog: number = Number.NaN;
  backlogTime: number = Number.NaN;
  discountedStock: number = Number.NaN;
  discountedBacklog: number = Number.NaN;

  constructor(
    { calendar, ledger }: Shop,
    private readonly gauge: Gauge,
    capacity: number,
  ) {
    this.calendar = calendar;
    this.ramp = ledger.ramp;
    this.capacity = capacity;
  }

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
    const { end, gauge, capacity } = this;
    const start = gauge.value;
    if (start >= 0 && end >= 0) {
      const mean = 0.5 * (start + end);
      this.stock += (mean < capacity ? mean : capacity) * (this.calendar.now - gauge.since);
    } else {
      this.extendBacklog();
    }
    if (this.ramp !== null) this.extendDiscounted(this.ramp);
  }

  private extendBacklog(): void {
    const { value: start, since } = this.gauge;
    const span = this.calendar.now - since;
    const end = this.end;
    if (start <= 0 && end <= 0) {
      this.backlog -= 0.5 * (start + end) * span;
      this.backlogTime += span;
    } else {
      const under = start < 0 ? start : end;
      const over = start < 0 ? end : start;
      const timeUnder = (span * under) / (under - over);
      this.stock += 0.5 * over * (span - timeUnder);
      this.backlog -= 0.5 * under * timeUnder;
      this.backlogTime += timeUnder;
    }
  }

  private extendDiscounted(ramp: Ramp): void {
    const { value, slope, since } = this.gauge;
    const span = this.calendar.now - since;
    if (span === 0 || (value === 0 && slope === 0)) return;
    const overflows = value > this.capacity;
    const beforeZero = value * this.end >= 0 ? span : (span * value) / (value - this.end);
    ramp.from = since;
    ramp.span = beforeZero;
    ramp.height = overflows ? this.capacity : value;
    ramp.slope = overflows ? 0 : slope;
    this.book(ramp);
    if (beforeZero === span) return;
    ramp.from = since + beforeZero;
    ramp.span = span - beforeZero;
    ramp.height = 0;
    this.book(ramp);
  }

  private book(ramp: Ramp): void {
    ramp.discount();
    if (ramp.presentValue > 0) this.discountedStock += ramp.presentValue;
    else this.discountedBacklog -= ramp.presentValue;
  }
}
