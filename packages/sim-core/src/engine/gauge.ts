import type { Buffer } from "./buffer.ts";
import type { Calendar } from "./calendar.ts";
import type { Link } from "./link.ts";
import { Mark } from "./mark.ts";
import { CAPACITY, CEILING, FLOOR, TRIGGER } from "./mark-kind.ts";
import type { Shop } from "./shop.ts";
import type { StockRecord } from "./stock-record.ts";
import { CROSSING, type Timer } from "./timer.ts";
import { BALANCE, CRUMB, JITTER } from "./tolerance.ts";

/** A quantity that moves in straight lines and jumps, with marks on it: a level, a total or an age. */
export class Gauge {
  /** The value at `since`. */
  value: number = Number.NaN;
  since: number = Number.NaN;
  slope: number = Number.NaN;
  /** The slope that does not come from flows. */
  ownSlope: number = Number.NaN;
  /** The first of the flows that move it. */
  links: Link | null = null;
  /** The first of its marks. */
  marks: Mark | null = null;
  /** Keeps the integrals of a buffer's level. */
  record: StockRecord | null = null;
  /** The next in the shop's chain of gauges to replan. */
  nextTouched: Gauge | null = null;
  private touched: boolean = false;
  readonly calendar: Calendar;
  /** Made on first need, so that a buffer that only ever jumps costs the calendar nothing. */
  private timer: Timer | null = null;
  private target: Mark | null = null;
  private spareMarks: Mark | null = null;

  /** `buffer` is the one whose level this is. */
  constructor(
    readonly name: string,
    private readonly shop: Shop,
    private readonly buffer: Buffer | null,
  ) {
    this.calendar = shop.calendar;
  }

  /** Starts from `value` now, keeping only the marks that are still in use. */
  reset(value: number): void {
    this.value = value;
    this.since = this.calendar.now;
    this.slope = 0;
    this.ownSlope = 0;
    this.touched = false;
    this.dropUnused();
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      mark.locate();
      mark.begin(Math.sign(value - mark.position));
    }
    if (this.links !== null) this.touch();
  }

  /** The value now. Changes nothing. */
  read(): number {
    return this.value + this.slope * (this.calendar.now - this.since);
  }

  /** The mark of this kind and place, made if need be, with one more user. */
  acquire(kind: number, level: number, slope: number, at: number): Mark {
    for (let mark = kind === TRIGGER ? null : this.marks; mark !== null; mark = mark.next) {
      if (mark.is(kind, level, slope, at)) {
        mark.users++;
        return mark;
      }
    }
    const mark = this.spareMarks ?? new Mark(this);
    this.spareMarks = mark.next;
    mark.kind = kind;
    mark.level = level;
    mark.slope = slope;
    mark.at = at;
    mark.users = 1;
    mark.locate();
    const gap = this.read() - mark.position;
    // Sums of jumps carry rounding, so for them a crumb is no gap.
    const margin = this.links === null && this.slope === 0 ? CRUMB : 0;
    mark.begin(gap > margin ? 1 : gap < -margin ? -1 : 0);
    mark.next = this.marks;
    this.marks = mark;
    this.touch();
    if (this.shop.observer !== null) this.announceMark(mark);
    return mark;
  }

  /** An unused mark stays until the next `replan`, so that a rule which asks again finds it as it was. */
  release(mark: Mark): void {
    if (--mark.users === 0) this.touch();
  }

  /** Whether the mark lies where only the units held by blocked machines reach, and the buffer's level does not. */
  isOverflow(mark: Mark): boolean {
    return this.buffer?.overflows === true && mark.position >= this.buffer.capacity - CRUMB;
  }

  announceMark(mark: Mark): void {
    if (this.name === "" || mark.kind < CEILING || mark.kind === TRIGGER) return;
    mark.locate();
    this.shop.log(this.name, "threshold", mark.position, mark.slope);
  }

  touch(): void {
    if (this.touched === true) return;
    const shop = this.shop;
    this.touched = true;
    this.nextTouched = shop.gauges;
    shop.gauges = this;
  }

  /** Brings `value` up to the present. */
  advance(): void {
    const now = this.calendar.now;
    const value = this.value + this.slope * (now - this.since);
    const record = this.record;
    if (record !== null) {
      record.end = value;
      record.extend();
    }
    this.value = value;
    this.since = now;
  }

  /** Jumps by `amount`. A result within a crumb of 0 or of a mark is exactly that. */
  add(amount: number): void {
    this.advance();
    const value = this.value + amount;
    this.value = Math.abs(value) < CRUMB ? 0 : value;
    if (this.marks !== null) this.jumped();
  }

  private jumped(): void {
    let moves = this.links !== null || this.slope !== 0;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.slope !== 0) {
        mark.locate();
        moves = true;
      }
      const gap = this.value - mark.position;
      const side = gap > CRUMB ? 1 : gap < -CRUMB ? -1 : 0;
      if (side === 0) this.value = mark.position;
      if (side !== mark.side) mark.jump(side);
    }
    if (moves) this.touch();
  }

  /** The event: the gauge reaches the mark it was heading for, and is set to it exactly. */
  cross(): void {
    const now = this.calendar.now;
    const target = this.target as Mark;
    if (target.slope !== 0) target.locate();
    const level = target.position;
    const record = this.record;
    if (record !== null) {
      record.end = level;
      record.extend();
    }
    this.value = level;
    this.since = now;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.slope !== 0) mark.locate();
      if (mark.side !== 0 && mark.position === level) mark.arrive();
    }
    if (this.buffer !== null) this.buffer.reachedMark();
    this.touch();
  }

  /** Takes the slope from the solved flows, leaves the marks that it moves off, and schedules the next crossing. */
  replan(): void {
    this.touched = false;
    const now = this.calendar.now;
    if (now !== this.since) this.advance();
    let slope = this.ownSlope;
    let traffic = 0;
    for (let link = this.links; link !== null; link = link.nextOfGauge) {
      const rate = link.flow.rate;
      slope += link.weight * rate;
      traffic += rate;
    }

    let unused = false;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.slope !== 0) mark.locate();
      if (mark.users === 0) {
        unused = true;
      } else if (mark.side === 0) {
        const drift = slope - mark.slope;
        if (Math.abs(drift) <= BALANCE * traffic) slope = mark.slope;
        else if (mark.kind === FLOOR ? drift < 0 : mark.kind === CAPACITY && drift > 0) slope = 0;
        if (mark.slope !== 0) this.value = mark.position;
      }
    }
    if (unused) this.dropUnused();
    const before = this.slope;
    this.slope = slope;
    const hair = JITTER * now * Math.abs(before);
    if (Math.abs(this.value) < hair) this.value = 0;

    let soonest = Number.POSITIVE_INFINITY;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      const drift = slope - mark.slope;
      const side = mark.side;
      if (side === 0) {
        mark.depart(drift > 0 ? 1 : drift < 0 ? -1 : 0);
        continue;
      }
      const distance = (this.value - mark.position) * side;
      const speed = -drift * side;
      if (distance <= hair) {
        // It left the mark in this same instant, or only rounding lies between them.
        this.value = mark.position;
        if (speed >= 0) this.comeBack(mark);
      } else if (distance < soonest * speed) {
        soonest = distance / speed;
        this.target = mark;
      }
    }
    if (soonest !== Number.POSITIVE_INFINITY) {
      this.timer ??= this.calendar.addTimer(CROSSING, this);
      this.timer.time = now + soonest;
      this.calendar.schedule(this.timer);
    } else if (this.timer !== null) {
      this.timer.cancel();
    }
    if (this.shop.observer !== null && slope !== before) this.buffer?.announceLevel();
  }

  /** Puts it back on the bounds that it left in this very instant. */
  regainBounds(): void {
    if (this.since !== this.calendar.now) return;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.kind <= CEILING && mark.side !== 0 && mark.position === this.value) this.comeBack(mark);
    }
  }

  private comeBack(mark: Mark): void {
    mark.arrive();
    this.buffer?.reachedMark();
    this.touch();
  }

  private dropUnused(): void {
    let kept: Mark | null = null;
    for (let mark = this.marks; mark !== null; ) {
      const next: Mark | null = mark.next;
      if (mark.users > 0) {
        kept = mark;
      } else {
        if (kept === null) this.marks = next;
        else kept.next = next;
        mark.next = this.spareMarks;
        this.spareMarks = mark;
      }
      mark = next;
    }
  }
}
