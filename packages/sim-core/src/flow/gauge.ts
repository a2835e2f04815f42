import type { Ramp } from "../accounts/ramp.ts";
import { CROSSING } from "../time/rank.ts";
import { ROUNDING } from "../time/rounding.ts";
import { type Actor, Timer } from "../time/timer.ts";
import { Course } from "./course.ts";
import type { Link } from "./link.ts";
import { Mark } from "./mark.ts";
import { CAPACITY, CEILING, FLOOR, TRIGGER } from "./mark-kind.ts";
import type { Pending } from "./pending.ts";

/**
 * A quantity that moves in straight lines and jumps, with marks on it: a level, a total or an age.
 * It alone says whether two of its values are the same amount, through `crumb`.
 */
export class Gauge extends Course implements Actor {
  /** The share ROUNDING of all that has passed through, which is the scale of the errors in `value`. */
  protected slack: number = Number.NaN;
  /** It only ever jumps, its top is a whole number, and its areas are not discounted. */
  protected isStill: boolean = false;
  /** What the clock's last digit amounts to at the steepest slope since it was last on a mark. */
  private blur: number = Number.NaN;
  /** The sum of the rates that move it, whichever way. */
  private traffic: number = Number.NaN;
  /** The slope that does not come from flows. */
  private ownSlope: number = Number.NaN;
  /** The first of the flows that move it. */
  links: Link | null = null;
  /** The first of its marks. */
  marks: Mark | null = null;
  protected readonly pending: Pending;
  /** The next in the chain of gauges to replan. */
  nextTouched: Gauge | null = null;
  private touched: boolean = false;
  /** One of its marks may move, or be out of use. */
  private untidy: boolean = false;
  private readonly timer: Timer = new Timer(CROSSING, this);
  private target: Mark | null = null;
  private spareMarks: Mark | null = null;
  /** The log hears nothing of a gauge with no name. */
  readonly name: string;

  constructor(name: string, pending: Pending, ramp: Ramp | null = null) {
    super(pending.calendar, ramp);
    this.pending = pending;
    this.name = name;
  }

  /** Starts from `value` now, keeping only the marks that are still in use. */
  begin(value: number): void {
    this.value = value;
    this.since = this.calendar.now;
    this.slope = 0;
    this.ownSlope = 0;
    this.traffic = 0;
    this.slack = ROUNDING * Math.abs(value);
    this.blur = 0;
    this.clearAreas();
    this.isStill = this.links === null && this.ramp === null && Math.floor(this.top) === this.top;
    this.touched = false;
    this.dropUnused();
    for (let mark = this.marks; mark !== null; mark = mark.next) this.place(mark);
    if (this.links !== null) this.touch();
  }

  /** Values of this gauge that differ by no more than this are the same amount. */
  crumb(): number {
    const passed = this.traffic * (this.calendar.now - this.since);
    return this.slack + this.blur + ROUNDING * passed;
  }

  /** Follows `begin` in the middle of a run: moves with its flows as they are, and at `ownSlope` besides. */
  setOff(ownSlope: number): void {
    let slope = ownSlope;
    for (let link = this.links; link !== null; link = link.nextOfGauge) slope += link.weight * link.flow.rate;
    this.slope = slope;
    this.moveAt(ownSlope);
  }

  /** For a gauge with no flows: moves at `slope` from now on. */
  moveAt(slope: number): void {
    this.ownSlope = slope;
    if (slope !== 0) this.isStill = false;
    this.touch();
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
    if (slope !== 0) this.untidy = true;
    this.place(mark);
    mark.next = this.marks;
    this.marks = mark;
    this.touch();
    if (this.pending.log.listener !== null) this.announceMark(mark);
    return mark;
  }

  /** Tells a mark that is new, or has been moved, where the gauge is. */
  place(mark: Mark): void {
    mark.begin(this.sideByAmount(mark));
  }

  /** -1 below the mark, 1 above, and 0 if no amount lies between them, whichever side its slope has put it on. */
  sideByAmount(mark: Mark): number {
    mark.locate();
    const gap = this.read() - mark.position;
    const crumb = this.crumb() + mark.blur;
    return gap > crumb ? 1 : gap < -crumb ? -1 : 0;
  }

  /** An unused mark stays until the next `replan`, so that a rule which asks again finds it as it was. */
  release(mark: Mark): void {
    if (--mark.users > 0) return;
    this.untidy = true;
    this.touch();
  }

  isRaisedBy(flow: unknown): boolean {
    for (let link = this.links; link !== null; link = link.nextOfGauge)
      if (link.flow === flow) return link.weight > 0;
    return false;
  }

  /** Whether the mark lies at or above the top, where the gauge may go but what it stands for does not. */
  isOverTop(_mark: Mark): boolean {
    return false;
  }

  announceMark(mark: Mark): void {
    if (this.name === "" || mark.kind < CEILING || mark.kind === TRIGGER) return;
    mark.locate();
    this.pending.log.tellLine(this.name, "threshold", mark.position, mark.slope);
  }

  touch(): void {
    if (this.touched === true) return;
    const pending = this.pending;
    this.touched = true;
    this.nextTouched = pending.gauges;
    pending.gauges = this;
  }

  /** Brings `value` up to the present. */
  advance(): void {
    this.moveTo(this.read());
  }

  /** Jumps by `amount`. A result within a crumb of 0, of the top or of a mark is exactly that. */
  add(amount: number): void {
    const { value, top } = this;
    if (
      this.isStill === false ||
      this.marks !== null ||
      (value | 0) !== value ||
      (amount | 0) !== amount ||
      value < 0
    ) {
      this.addAny(amount);
      return;
    }
    // Whole numbers have no rounding, and since the last jump it has stood still.
    const now = this.calendar.now;
    if (value <= top) {
      this.stockArea += value * (now - this.since);
    } else {
      this.stockArea += top * (now - this.since);
      this.overflowArea += (value - top) * (now - this.since);
    }
    this.since = now;
    this.slack += ROUNDING * Math.abs(amount);
    this.value = value + amount;
  }

  private addAny(amount: number): void {
    this.advance();
    this.slack += ROUNDING * Math.abs(amount);
    const crumb = this.slack + this.blur;
    const value = this.value + amount;
    const top = this.top;
    this.value = Math.abs(value) <= crumb ? 0 : Math.abs(value - top) <= crumb ? top : value;
    if (this.marks !== null) this.jumped();
  }

  /** The event: the gauge reaches the mark it was heading for, and is set to it exactly. */
  occur(): void {
    const target = this.target as Mark;
    if (target.slope !== 0) target.locate();
    const level = target.position;
    this.moveTo(level);
    this.blur = 0;
    const crumb = this.slack;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.slope !== 0) mark.locate();
      if (mark.side !== 0 && Math.abs(mark.position - level) <= crumb + mark.blur) mark.arrive();
    }
    this.reachedMark();
    this.touch();
  }

  /** Takes the slope from the solved flows, leaves the marks that it moves off, and schedules the next crossing. */
  replan(): void {
    const { calendar } = this;
    this.touched = false;
    if (calendar.now !== this.since) this.advance();
    let slope = this.ownSlope;
    let traffic = slope;
    for (let link = this.links; link !== null; link = link.nextOfGauge) {
      const rate = link.weight * link.flow.rate;
      slope += rate;
      traffic += Math.abs(rate);
    }
    if (Math.abs(slope) <= ROUNDING * traffic) slope = 0;

    const crumb = this.slack + this.blur;
    const turnsFrom = this.slope;
    this.slope = slope;
    this.traffic = traffic;
    const pushes = slope < 0 ? Math.abs(this.value) <= crumb : this.value + crumb >= this.top;
    if (Math.abs(this.value) <= crumb) this.value = 0;
    if (this.untidy === true || (pushes && slope !== 0)) this.tidy();
    slope = this.slope;
    const { value } = this;
    const blur = 4 * Number.EPSILON * calendar.now * Math.abs(slope);
    if (blur > this.blur) this.blur = blur;

    let soonest = Number.POSITIVE_INFINITY;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      const drift = slope - mark.slope;
      const { side, position } = mark;
      if (side === 0) {
        this.value = position;
        if (drift !== 0 || mark.kind > CEILING) mark.depart(drift > 0 ? 1 : drift < 0 ? -1 : 0);
        continue;
      }
      const distance = side > 0 ? value - position : position - value;
      const speed = side > 0 ? -drift : drift;
      if (distance <= crumb + mark.blur) {
        // It left the mark in this same instant, or only rounding lies between them.
        this.value = position;
        if (speed >= 0) this.comeBack(mark);
      } else if (distance < soonest * speed) {
        soonest = distance / speed;
        this.target = mark;
      }
    }
    if (soonest !== Number.POSITIVE_INFINITY) calendar.scheduleIn(this.timer, soonest);
    else this.timer.cancel();
    if (this.pending.log.listener !== null && slope !== turnsFrom) this.announceLine();
  }

  /** Puts it back on the bounds that it left in this very instant. */
  regainBounds(): void {
    if (this.since !== this.calendar.now) return;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.kind > CEILING || mark.side === 0) continue;
      if (Math.abs(mark.position - this.value) <= this.slack) this.comeBack(mark);
    }
  }

  /** Its flows have brought it to a mark. */
  protected reachedMark(): void {}

  /** Its slope has changed, and someone listens to the log. */
  protected announceLine(): void {}

  /** Brings marks that move up to date, drops those out of use, and holds the slope to the marks that it is on. */
  private tidy(): void {
    this.dropUnused();
    this.untidy = false;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.slope !== 0) {
        mark.locate();
        this.untidy = true;
      }
      if (mark.side !== 0) continue;
      const drift = this.slope - mark.slope;
      if (Math.abs(drift) <= ROUNDING * this.traffic) this.slope = mark.slope;
      else if (mark.kind === FLOOR ? drift < 0 : mark.kind === CAPACITY && drift > 0) this.slope = 0;
      this.value = mark.position;
    }
  }

  /** Takes this value now, and counts the stretch. The commonest case of `extend` is written out. */
  private moveTo(end: number): void {
    const { value } = this;
    const now = this.calendar.now;
    const span = now - this.since;
    this.slack += ROUNDING * this.traffic * span;
    if (this.ramp === null && value >= 0 && end >= 0 && value <= this.top) {
      this.stockArea += 0.5 * (value + end) * span;
      this.value = end;
      this.since = now;
    } else {
      this.end = end;
      this.extend();
    }
  }

  private jumped(): void {
    let moves = this.links !== null || this.slope !== 0;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.slope !== 0) {
        mark.locate();
        moves = true;
      }
      const crumb = this.slack + this.blur + mark.blur;
      const gap = this.value - mark.position;
      const side = gap > crumb ? 1 : gap < -crumb ? -1 : 0;
      if (side === 0) this.value = mark.position;
      if (side !== mark.side) mark.jump(side);
    }
    if (moves) this.touch();
  }

  private comeBack(mark: Mark): void {
    mark.arrive();
    this.reachedMark();
    this.touch();
  }

  dropUnused(): void {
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
