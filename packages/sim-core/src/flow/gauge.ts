import type { Ramp } from "../accounts/ramp.ts";
import type { Actor, Calendar, Timer } from "../time/calendar.ts";
import { CROSSING } from "../time/rank.ts";
import { ROUNDING } from "../time/rounding.ts";
import { clearAreas, extendAreas, extendDiscounted } from "./area.ts";
import {
  BLUR,
  END,
  GAUGE_SIZE,
  OWN_SLOPE,
  SINCE,
  SLACK,
  SLOPE,
  TOP,
  TRAFFIC,
  VALUE,
} from "./gauge-numbers.ts";
import type { Link } from "./link.ts";
import { Mark } from "./mark.ts";
import { CAPACITY, CEILING, FLOOR, TRIGGER } from "./mark-kind.ts";
import type { Pending } from "./pending.ts";

/**
 * A quantity that moves in straight lines and jumps, with marks on it: a level, a total or an age.
 * It alone says whether two of its values are the same amount, through `crumb`.
 */
export class Gauge implements Actor {
  readonly numbers: Float64Array;
  readonly at: number;
  readonly calendar: Calendar;
  /** The first of the flows that move it. */
  links: Link | null = null;
  /** The first of its marks. */
  marks: Mark | null = null;
  /** Null unless its areas are discounted. */
  protected readonly ramp: Ramp | null;
  protected readonly pending: Pending;
  /** The next in the chain of gauges to replan. */
  nextTouched: Gauge | null = null;
  private touched: boolean = false;
  /** Made on first need, so that a gauge that only ever jumps costs the calendar nothing. */
  private timer: Timer = -1;
  private target: Mark | null = null;
  private spareMarks: Mark | null = null;
  /** The log hears nothing of a gauge with no name. */
  readonly name: string;

  constructor(name: string, pending: Pending, ramp: Ramp | null = null) {
    this.at = pending.memory.claim(GAUGE_SIZE);
    this.numbers = pending.memory.numbers;
    this.numbers[this.at + TOP] = Number.POSITIVE_INFINITY;
    this.calendar = pending.calendar;
    this.ramp = ramp;
    this.pending = pending;
    this.name = name;
  }

  /** Starts from `value` now, keeping only the marks that are still in use. */
  begin(value: number): void {
    const { numbers, at } = this;
    numbers[at + VALUE] = value;
    numbers[at + SINCE] = this.calendar.now;
    numbers[at + SLOPE] = 0;
    numbers[at + OWN_SLOPE] = 0;
    numbers[at + TRAFFIC] = 0;
    numbers[at + SLACK] = ROUNDING * Math.abs(value);
    numbers[at + BLUR] = 0;
    clearAreas(numbers, at);
    this.touched = false;
    this.dropUnused();
    for (let mark = this.marks; mark !== null; mark = mark.next) this.place(mark);
    if (this.links !== null) this.touch();
  }

  /** The value now. Changes nothing. */
  read(): number {
    const { numbers, at } = this;
    return numbers[at + VALUE] + numbers[at + SLOPE] * (this.calendar.now - numbers[at + SINCE]);
  }

  /** Values of this gauge that differ by no more than this are the same amount. */
  crumb(): number {
    const { numbers, at } = this;
    const passed = numbers[at + TRAFFIC] * (this.calendar.now - numbers[at + SINCE]);
    return numbers[at + SLACK] + numbers[at + BLUR] + ROUNDING * passed;
  }

  /** Follows `begin` in the middle of a run: moves with its flows as they are, and at `ownSlope` besides. */
  setOff(ownSlope: number): void {
    let slope = ownSlope;
    for (let link = this.links; link !== null; link = link.nextOfGauge) slope += link.weight * link.flow.rate;
    this.numbers[this.at + SLOPE] = slope;
    this.moveAt(ownSlope);
  }

  /** For a gauge with no flows: moves at `slope` from now on. */
  moveAt(slope: number): void {
    this.numbers[this.at + OWN_SLOPE] = slope;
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
    this.place(mark);
    mark.next = this.marks;
    this.marks = mark;
    this.touch();
    if (this.pending.log.listener !== null) this.announceMark(mark);
    return mark;
  }

  /** Tells a mark that is new, or has been moved, where the gauge is. */
  place(mark: Mark): void {
    mark.locate();
    const gap = this.read() - mark.position;
    const crumb = this.crumb() + mark.blur;
    mark.begin(gap > crumb ? 1 : gap < -crumb ? -1 : 0);
  }

  /** An unused mark stays until the next `replan`, so that a rule which asks again finds it as it was. */
  release(mark: Mark): void {
    if (--mark.users === 0) this.touch();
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

  /** Brings VALUE up to the present. */
  advance(): void {
    this.numbers[this.at + END] = this.read();
    this.reachEnd();
  }

  /** Jumps by `amount`. A result within a crumb of 0, of the top or of a mark is exactly that. */
  add(amount: number): void {
    this.advance();
    const { numbers, at } = this;
    numbers[at + SLACK] += ROUNDING * Math.abs(amount);
    const crumb = numbers[at + SLACK] + numbers[at + BLUR];
    const value = numbers[at + VALUE] + amount;
    const top = numbers[at + TOP];
    numbers[at + VALUE] = Math.abs(value) <= crumb ? 0 : Math.abs(value - top) <= crumb ? top : value;
    if (this.marks !== null) this.jumped();
  }

  /** The event: the gauge reaches the mark it was heading for, and is set to it exactly. */
  occur(): void {
    const { numbers, at } = this;
    const target = this.target as Mark;
    if (target.slope !== 0) target.locate();
    const level = target.position;
    numbers[at + END] = level;
    this.reachEnd();
    numbers[at + BLUR] = 0;
    const crumb = numbers[at + SLACK];
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.slope !== 0) mark.locate();
      if (mark.side !== 0 && Math.abs(mark.position - level) <= crumb + mark.blur) mark.arrive();
    }
    this.reachedMark();
    this.touch();
  }

  /** Takes the slope from the solved flows, leaves the marks that it moves off, and schedules the next crossing. */
  replan(): void {
    const { numbers, at, calendar } = this;
    this.touched = false;
    if (calendar.now !== numbers[at + SINCE]) this.advance();
    let slope = numbers[at + OWN_SLOPE];
    let traffic = slope;
    for (let link = this.links; link !== null; link = link.nextOfGauge) {
      const rate = link.weight * link.flow.rate;
      slope += rate;
      traffic += Math.abs(rate);
    }
    if (Math.abs(slope) <= ROUNDING * traffic) slope = 0;

    const crumb = numbers[at + SLACK] + numbers[at + BLUR];
    let value = Math.abs(numbers[at + VALUE]) <= crumb ? 0 : numbers[at + VALUE];
    let unused = false;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.slope !== 0) mark.locate();
      if (mark.users === 0) {
        unused = true;
      } else if (mark.side === 0) {
        const drift = slope - mark.slope;
        if (Math.abs(drift) <= ROUNDING * traffic) slope = mark.slope;
        else if (mark.kind === FLOOR ? drift < 0 : mark.kind === CAPACITY && drift > 0) slope = 0;
        value = mark.position;
      }
    }
    if (unused) this.dropUnused();
    const turns = slope !== numbers[at + SLOPE];
    const blur = 4 * Number.EPSILON * calendar.now * Math.abs(slope);
    if (blur > numbers[at + BLUR]) numbers[at + BLUR] = blur;
    numbers[at + VALUE] = value;
    numbers[at + SLOPE] = slope;
    numbers[at + TRAFFIC] = traffic;

    let soonest = Number.POSITIVE_INFINITY;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      const drift = slope - mark.slope;
      const side = mark.side;
      if (side === 0) {
        mark.depart(drift > 0 ? 1 : drift < 0 ? -1 : 0);
        continue;
      }
      const distance = (value - mark.position) * side;
      const speed = -drift * side;
      if (distance <= crumb + mark.blur) {
        // It left the mark in this same instant, or only rounding lies between them.
        numbers[at + VALUE] = mark.position;
        if (speed >= 0) this.comeBack(mark);
      } else if (distance < soonest * speed) {
        soonest = distance / speed;
        this.target = mark;
      }
    }
    if (soonest !== Number.POSITIVE_INFINITY) {
      if (this.timer < 0) this.timer = calendar.addTimer(CROSSING, this);
      calendar.scheduleIn(this.timer, soonest);
    } else if (this.timer >= 0) {
      calendar.cancel(this.timer);
    }
    if (turns && this.pending.log.listener !== null) this.announceLine();
  }

  /** Puts it back on the bounds that it left in this very instant. */
  regainBounds(): void {
    const { numbers, at } = this;
    if (numbers[at + SINCE] !== this.calendar.now) return;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.kind > CEILING || mark.side === 0) continue;
      if (Math.abs(mark.position - numbers[at + VALUE]) <= numbers[at + SLACK]) this.comeBack(mark);
    }
  }

  /** Its flows have brought it to a mark. */
  protected reachedMark(): void {}

  /** Its slope has changed, and someone listens to the log. */
  protected announceLine(): void {}

  /** Moves to END now, and counts the stretch. */
  private reachEnd(): void {
    const { numbers, at, calendar } = this;
    extendAreas(numbers, at, calendar);
    if (this.ramp !== null) extendDiscounted(numbers, at, calendar, this.ramp);
    numbers[at + SLACK] += ROUNDING * numbers[at + TRAFFIC] * (calendar.now - numbers[at + SINCE]);
    numbers[at + VALUE] = numbers[at + END];
    numbers[at + SINCE] = calendar.now;
  }

  private jumped(): void {
    const { numbers, at } = this;
    let moves = this.links !== null || numbers[at + SLOPE] !== 0;
    for (let mark = this.marks; mark !== null; mark = mark.next) {
      if (mark.slope !== 0) {
        mark.locate();
        moves = true;
      }
      const crumb = numbers[at + SLACK] + numbers[at + BLUR] + mark.blur;
      const gap = numbers[at + VALUE] - mark.position;
      const side = gap > crumb ? 1 : gap < -crumb ? -1 : 0;
      if (side === 0) numbers[at + VALUE] = mark.position;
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
