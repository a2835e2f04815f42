import { ROUNDING } from "../time/rounding.ts";
import { Signal } from "../time/signal.ts";
import type { Gauge } from "./gauge.ts";
import { BACKLOG_FLOOR, CEILING, NOT_ABOVE, SLIDE_BEGINS, SLIDE_ENDS, TRIGGER } from "./mark-kind.ts";
import type { Throttle } from "./throttle.ts";

/** Someone who waits for a change, and looks again when nudged. */
export interface Waiter {
  nudge(): void;
}

/**
 * A level of a gauge at which something happens: `level + slope * (time - at)`.
 *
 * Bounds, `upTo` and sliding rules are one mechanism. While the gauge is on the mark, the mark's throttles slow
 * their flows just enough to keep it from passing to the far side. On the far side those flows stop.
 */
export class Mark {
  kind: number = TRIGGER;
  /** Where the gauge is: -1 below, 0 on the mark, 1 above. Events change it, never a comparison of floats. */
  side: number = 0;
  /** The side that the throttles keep the gauge from. */
  farSide: number = 1;
  /** The gauge is on the mark and the throttles apply. For a question, this is sliding. */
  holds: boolean = false;
  /** Questions and commands that refer to it. At 0 the gauge drops it. */
  users: number = 0;
  /** The next of the gauge's marks. */
  next: Mark | null = null;
  /** The first of its holds on flows. */
  throttles: Throttle | null = null;
  /** Where it is now. A mark that moves must `locate` itself first. */
  position: number = Number.NaN;
  slope: number = Number.NaN;
  /** The rounding in the `position` of a mark that moves. */
  blur: number = Number.NaN;
  /** Those who wait for the gauge to fall below it. */
  waiters: Waiter[] | null = null;

  /** A slide that is not a plain slowing of the gauge's own flows, and has to be solved for by search. */
  steers: boolean = false;
  // The network's notes during one solve.
  listed: boolean = false;
  queued: boolean = false;
  visits: number = 0;
  /** For a mark that steers: how far its flows are from their commands towards their floors, 0 to 1. */
  blend: number = Number.NaN;

  level: number = Number.NaN;
  at: number = Number.NaN;
  /** For a question: 1 when the answer is "below", else 0. */
  readonly below: Signal = new Signal();
  /** The answer has just gone there and back, and the mark holds only to see whether the level then stays. */
  onTrial: boolean = false;
  private flippedAt: number = Number.NaN;
  private flips: number = 0;

  constructor(readonly gauge: Gauge) {}

  /** Brings `position` up to the present. */
  locate(): void {
    const { level, slope } = this;
    const now = this.gauge.calendar.now;
    this.position = level + slope * (now - this.at);
    this.blur = slope === 0 ? 0 : ROUNDING * (Math.abs(level) + Math.abs(slope) * now);
  }

  /** Whether this mark is the given one. */
  is(kind: number, level: number, slope: number, at: number): boolean {
    return this.level === level && this.kind === kind && this.slope === slope && this.at === at;
  }

  /** Takes up its place, given where the gauge is. */
  begin(side: number): void {
    const kind = this.kind;
    this.side = side;
    this.farSide = kind <= BACKLOG_FLOOR ? -1 : 1;
    this.holds = side === 0 && kind <= CEILING;
    this.onTrial = false;
    this.steers = false;
    this.flippedAt = Number.NaN;
    this.below.value = this.answer();
  }

  /** Whether the gauge is past the mark, so that its flows stand still. */
  isClosed(): boolean {
    return this.side === this.farSide && this.kind <= CEILING;
  }

  /** The gauge has run into the mark. Its slope, once the flows are solved, says where it goes next. */
  arrive(): void {
    this.side = 0;
    if (this.kind > CEILING) return;
    this.holds = true;
    this.touchFlows();
  }

  /** The gauge is on the mark, and its slope takes it to `side`, or with 0 nowhere. */
  depart(side: number): void {
    if (this.kind <= CEILING) {
      if (side !== 0) this.moveTo(side);
    } else if (this.holds === false) {
      this.turnTo(side);
    } else if (this.onTrial === false) {
      if (side !== 0) this.moveTo(side);
    } else if (side === 0 && this.throttles !== null) {
      this.slide();
    } else {
      this.dropTrial();
      this.turnTo(side);
    }
  }

  /** The gauge has jumped to `side`. */
  jump(side: number): void {
    this.moveTo(side);
    this.holds = side === 0 && this.kind <= CEILING;
    this.touchFlows();
  }

  touchFlows(): void {
    for (let throttle = this.throttles; throttle !== null; throttle = throttle.nextOfMark)
      throttle.flow.touch();
  }

  /** Makes the other side of a slide the one whose commands stand. */
  turnRound(): void {
    this.farSide = -this.farSide;
    this.below.set(1 - this.below.value);
  }

  dropTrial(): void {
    this.onTrial = false;
    this.holds = false;
    this.below.tell(SLIDE_ENDS);
  }

  private moveTo(side: number): void {
    const held = this.holds;
    this.side = side;
    this.holds = false;
    if (this.kind <= CEILING) {
      if (this.waiters !== null && side < 0) nudgeAll(this.waiters);
      return;
    }
    this.onTrial = false;
    if (held === true) this.below.tell(SLIDE_ENDS);
    if (this.answer() !== this.below.value) this.below.set(1 - this.below.value);
  }

  private answer(): number {
    if (this.side < 0 || (this.side === 0 && this.kind === NOT_ABOVE)) return 1;
    return this.slope > 0 && this.gauge.isOverTop(this) ? 1 : 0;
  }

  /** An answer that goes there and back, and would go there again, would do so for ever: the level slides. */
  private turnTo(side: number): void {
    this.side = side;
    const answer = this.answer();
    if (answer === this.below.value) return;
    const now = this.gauge.calendar.now;
    if (this.flippedAt !== now) {
      this.flippedAt = now;
      this.flips = 0;
    }
    if (++this.flips > 1) {
      this.side = 0;
      this.holds = true;
      this.gauge.touch();
      if (this.flips > 2 && answer === 0) {
        this.farSide = 1;
        this.slide();
        return;
      }
      this.farSide = answer === 1 ? 1 : -1;
      this.onTrial = true;
      this.steers = false;
    }
    this.below.set(answer);
  }

  private slide(): void {
    this.flips = 0;
    this.below.tell(SLIDE_BEGINS);
    this.onTrial = false;
  }
}

export function nudgeAll(waiters: readonly Waiter[]): void {
  for (let i = 0; i < waiters.length; i++) waiters[i].nudge();
}
