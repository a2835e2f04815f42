import type { Buffer } from "./buffer.ts";
import type { Calendar } from "./calendar.ts";
import type { Flow } from "./flow.ts";
import { CAPACITY, CEILING, FLOOR, Mark, TRIGGER } from "./mark.ts";
import { removeFrom } from "./queue.ts";
import type { Shop } from "./shop.ts";
import { CROSSING, type Timer } from "./timer.ts";

/** Flows that balance to within this share of their sum balance exactly. */
const BALANCE = 1e-11;

/** Amounts closer than this are equal, so that ten tenths make a unit. */
export const CRUMB = 1e-9;

/** A quantity that moves in straight lines and jumps, with marks on it: a level, a total or an age. */
export class Gauge {
  /** The value at `since`. */
  value: number = Number.NaN;
  since: number = Number.NaN;
  slope: number = Number.NaN;
  /** The slope that does not come from flows. */
  ownSlope: number = Number.NaN;
  readonly flows: Flow[] = [];
  /** What one unit of each flow adds. */
  readonly weights: number[] = [];
  readonly marks: Mark[] = [];
  private readonly spareMarks: Mark[] = [];
  private readonly calendar: Calendar;
  /** Made on first need, so that a buffer that only ever jumps costs the calendar nothing. */
  private timer: Timer | null = null;
  private target: Mark | null = null;
  private touched: boolean = false;

  /** `buffer` is the one whose level this is, and is told before the gauge moves on. */
  constructor(
    readonly name: string,
    private readonly shop: Shop,
    private readonly buffer: Buffer | null,
  ) {
    this.calendar = shop.calendar;
  }

  connect(flow: Flow, weight: number): void {
    this.flows.push(flow);
    this.weights.push(weight);
    flow.gauges.push(this);
  }

  /** Starts from `value` now, keeping only the marks that are still in use. */
  reset(value: number): void {
    this.value = value;
    this.since = this.calendar.now;
    this.slope = 0;
    this.ownSlope = 0;
    this.touched = false;
    for (let i = this.marks.length - 1; i >= 0; i--) {
      const mark = this.marks[i];
      if (mark.users === 0) this.drop(mark);
      else mark.begin(Math.sign(value - mark.level));
    }
    if (this.flows.length > 0) this.touch();
  }

  /** The value now. Changes nothing. */
  read(): number {
    return this.value + this.slope * (this.calendar.now - this.since);
  }

  /** The mark of this kind and place, made if need be, with one more user. */
  acquire(kind: number, level: number, slope: number, at: number): Mark {
    const marks = this.marks;
    for (let i = 0; i < marks.length; i++) {
      if (kind !== TRIGGER && marks[i].is(kind, level, slope, at)) {
        marks[i].users++;
        return marks[i];
      }
    }
    const mark = this.spareMarks.pop() ?? new Mark(this);
    mark.kind = kind;
    mark.level = level;
    mark.slope = slope;
    mark.at = at;
    mark.users = 1;
    mark.begin(Math.sign(this.read() - mark.levelAt(this.calendar.now)));
    marks.push(mark);
    this.touch();
    if (this.shop.observer !== null) this.announceMark(mark);
    return mark;
  }

  /** An unused mark stays until the next `replan`, so that a rule which asks again finds it as it was. */
  release(mark: Mark): void {
    if (--mark.users === 0) this.touch();
  }

  announceMark(mark: Mark): void {
    if (this.name === "" || mark.kind < CEILING || mark.kind === TRIGGER) return;
    this.shop.log(this.name, "threshold", mark.levelAt(this.calendar.now), mark.slope);
  }

  touch(): void {
    if (this.touched) return;
    this.touched = true;
    this.shop.gauges.push(this);
  }

  /** Brings `value` up to the present. */
  advance(): void {
    const now = this.calendar.now;
    if (now === this.since) return;
    if (this.buffer !== null) this.buffer.accrue();
    this.value += this.slope * (now - this.since);
    this.since = now;
  }

  /** Jumps by `amount`. A result within a crumb of 0 is 0. */
  add(amount: number): void {
    this.advance();
    const value = this.value + amount;
    this.value = Math.abs(value) < CRUMB ? 0 : value;
    if (this.marks.length > 0) this.jumped();
  }

  private jumped(): void {
    const marks = this.marks;
    let moves = this.flows.length > 0 || this.slope !== 0;
    for (let i = 0; i < marks.length; i++) {
      const mark = marks[i];
      const level = mark.levelAt(this.since);
      const side = this.value > level ? 1 : this.value < level ? -1 : 0;
      if (side !== mark.side) mark.jump(side);
      if (mark.slope !== 0) moves = true;
    }
    if (moves) this.touch();
  }

  /** The event: the gauge reaches the mark it was heading for, and is set to it exactly. */
  cross(): void {
    this.advance();
    const level = (this.target as Mark).levelAt(this.since);
    this.value = level;
    const marks = this.marks;
    for (let i = 0; i < marks.length; i++) {
      const mark = marks[i];
      if (mark.side !== 0 && mark.levelAt(this.since) === level) mark.arrive();
    }
    if (this.buffer !== null) this.buffer.reachedMark();
    this.touch();
  }

  /** Takes the slope from the solved flows, leaves the marks that it moves off, and schedules the next crossing. */
  replan(): void {
    this.touched = false;
    this.advance();
    const { flows, weights, marks } = this;
    const now = this.since;
    let slope = this.ownSlope;
    let traffic = 0;
    for (let i = 0; i < flows.length; i++) {
      slope += weights[i] * flows[i].rate;
      traffic += flows[i].rate;
    }

    for (let i = marks.length - 1; i >= 0; i--) {
      const mark = marks[i];
      if (mark.users === 0) {
        this.drop(mark);
      } else if (mark.side === 0) {
        const drift = slope - mark.slope;
        const isWall = mark.kind === FLOOR || mark.kind === CAPACITY;
        if (Math.abs(drift) <= BALANCE * traffic || (isWall && drift * mark.farSide > 0)) slope = mark.slope;
        if (mark.slope !== 0) this.value = mark.levelAt(now);
      }
    }
    const turned = slope !== this.slope;
    this.slope = slope;

    let soonest = Number.POSITIVE_INFINITY;
    for (let i = 0; i < marks.length; i++) {
      const mark = marks[i];
      const drift = slope - mark.slope;
      if (mark.side === 0) {
        mark.depart(drift > 0 ? 1 : drift < 0 ? -1 : 0, now);
        continue;
      }
      const distance = (this.value - mark.levelAt(now)) * mark.side;
      const speed = -drift * mark.side;
      if (distance > 0) {
        if (distance < soonest * speed) {
          soonest = distance / speed;
          this.target = mark;
        }
      } else {
        // It left the mark in this same instant, or rounding has carried it a hair past.
        this.value = mark.levelAt(now);
        if (speed >= 0) this.comeBack(mark);
      }
    }
    if (soonest !== Number.POSITIVE_INFINITY)
      this.calendar.schedule(this.timer ?? this.addTimer(), now + soonest);
    else if (this.timer !== null) this.calendar.cancel(this.timer);
    if (turned && this.shop.observer !== null) this.buffer?.announceLevel();
  }

  private comeBack(mark: Mark): void {
    mark.arrive();
    this.buffer?.reachedMark();
    this.touch();
  }

  private addTimer(): Timer {
    this.timer = this.calendar.addTimer(CROSSING, this);
    return this.timer;
  }

  private drop(mark: Mark): void {
    removeFrom(this.marks, mark);
    this.spareMarks.push(mark);
  }
}
