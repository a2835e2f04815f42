import type { Ramp } from "../accounts/ramp.ts";
import type { Calendar } from "../time/calendar.ts";

/**
 * A value that moves in straight lines, and its exact integrals. They are split where it passes 0, so that passing
 * needs no event. Passing `top` is an event.
 */
export class Course {
  /** As of `since`. */
  value: number = Number.NaN;
  since: number = Number.NaN;
  /** Value times time, between 0 and `top`. */
  stockArea: number = Number.NaN;
  top: number = Number.POSITIVE_INFINITY;
  /** Value times time, above `top`. */
  overflowArea: number = Number.NaN;
  slope: number = Number.NaN;
  /** Where the stretch that `extend` counts ends. As an argument it would be boxed at every event. */
  end: number = Number.NaN;
  /** Value times time below 0, and that time. */
  backlogArea: number = Number.NaN;
  timeInBacklog: number = Number.NaN;
  discountedStock: number = Number.NaN;
  discountedBacklog: number = Number.NaN;

  /** `ramp` is null unless the areas are discounted. */
  constructor(
    readonly calendar: Calendar,
    readonly ramp: Ramp | null,
  ) {}

  /** The value now. Changes nothing. */
  read(): number {
    return this.value + this.slope * (this.calendar.now - this.since);
  }

  clearAreas(): void {
    this.stockArea = 0;
    this.overflowArea = 0;
    this.backlogArea = 0;
    this.timeInBacklog = 0;
    this.discountedStock = 0;
    this.discountedBacklog = 0;
  }

  /** Makes `copy` this course with its areas brought up to the present. */
  copyTo(copy: Course): Course {
    copy.value = this.value;
    copy.since = this.since;
    copy.slope = this.slope;
    copy.top = this.top;
    copy.stockArea = this.stockArea;
    copy.overflowArea = this.overflowArea;
    copy.backlogArea = this.backlogArea;
    copy.timeInBacklog = this.timeInBacklog;
    copy.discountedStock = this.discountedStock;
    copy.discountedBacklog = this.discountedBacklog;
    copy.end = this.read();
    copy.extend();
    return copy;
  }

  /** Moves to `end` now, and counts the stretch. */
  protected extend(): void {
    const { value, end } = this;
    const now = this.calendar.now;
    if (this.ramp !== null) this.discount(this.ramp);
    if (value >= 0 && end >= 0 && value <= this.top)
      this.stockArea += 0.5 * (value + end) * (now - this.since);
    else this.countOutside();
    this.value = end;
    this.since = now;
  }

  private countOutside(): void {
    const { value, end, top } = this;
    const span = this.calendar.now - this.since;
    if (value >= 0 && end >= 0) {
      this.stockArea += top * span;
      this.overflowArea += (0.5 * (value + end) - top) * span;
    } else if (value <= 0 && end <= 0) {
      this.backlogArea -= 0.5 * (value + end) * span;
      this.timeInBacklog += span;
    } else {
      const under = value < 0 ? value : end;
      const over = value < 0 ? end : value;
      const timeUnder = (span * under) / (under - over);
      this.stockArea += 0.5 * over * (span - timeUnder);
      this.backlogArea -= 0.5 * under * timeUnder;
      this.timeInBacklog += timeUnder;
    }
  }

  private discount(ramp: Ramp): void {
    const { value, end, top } = this;
    const span = this.calendar.now - this.since;
    if (span === 0 || (value === 0 && end === 0)) return;
    const beforeZero = value * end >= 0 ? span : (span * value) / (value - end);
    ramp.from = this.since;
    ramp.span = beforeZero;
    ramp.height = value > top ? top : value;
    ramp.slope = value > top ? 0 : this.slope;
    this.book(ramp);
    if (beforeZero === span) return;
    ramp.from += beforeZero;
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
