import type { Cycle } from "./cycle.ts";
import type { Gauge } from "./gauge.ts";
import { BACKLOG_FLOOR, CEILING, NOT_ABOVE, TRIGGER } from "./mark-kind.ts";
import { Signal } from "./signal.ts";
import type { Throttle } from "./throttle.ts";

/**
 * A level of a gauge at which something happens: `level + slope * (time - at)`.
 *
 * Bounds, `upTo` and sliding rules are one mechanism. While the gauge is on the mark, the mark's throttles slow
 * their flows just enough to keep it from passing to the far side. On the far side those flows stop.
 */
export class Mark {
  kind: number = TRIGGER;
  level: number = Number.NaN;
  slope: number = Number.NaN;
  at: number = Number.NaN;
  /** Where it is now. A mark that moves must `locate` itself first. */
  position: number = Number.NaN;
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
  /** Cycle machines that start only below it. */
  cycles: Cycle[] | null = null;
  /** For a question: 1 when the answer is "below", else 0. */
  readonly below: Signal = new Signal(this);

  /** The rules on this question slid when the gauge last came here, so they are expected to again. */
  slid: boolean = false;
  /** A slide that is not a plain slowing of the gauge's own flows, and has to be solved for by search. */
  steers: boolean = false;
  private flippedAt: number = Number.NaN;
  private flips: number = 0;

  // The network's notes during one solve.
  listed: boolean = false;
  queued: boolean = false;
  visits: number = 0;
  /** For a mark that steers: how far its flows are from their commands towards their floors, 0 to 1. */
  blend: number = Number.NaN;

  constructor(readonly gauge: Gauge) {}

  /** Brings `position` up to the present. */
  locate(): void {
    this.position = this.level + this.slope * (this.gauge.calendar.now - this.at);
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
    this.slid = false;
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
    const from = this.side;
    this.side = 0;
    if (this.kind <= CEILING) {
      this.holds = true;
      this.touchFlows();
    } else if (this.slid === true && from !== this.farSide) {
      this.slide();
    }
  }

  /** The gauge is on the mark, and its slope takes it to `side`, or with 0 nowhere. */
  depart(side: number): void {
    if (this.kind <= CEILING) {
      if (side !== 0) this.moveTo(side);
    } else if (this.holds === true) {
      if (side === 0) return;
      this.slid = side !== this.farSide;
      this.moveTo(side);
    } else {
      this.side = side;
      if (this.answer() !== this.below.value) this.flip();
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

  private moveTo(side: number): void {
    this.side = side;
    this.holds = false;
    if (this.kind <= CEILING) {
      if (this.cycles !== null && side < 0) nudgeAll(this.cycles);
    } else if (this.answer() !== this.below.value) {
      this.below.set(1 - this.below.value);
    }
  }

  private answer(): number {
    if (this.side < 0 || (this.side === 0 && this.kind === NOT_ABOVE)) return 1;
    return this.slope > 0 && this.gauge.isOverflow(this) ? 1 : 0;
  }

  /** An answer that has gone there and back in one instant would do so for ever: the level slides. */
  private flip(): void {
    const now = this.gauge.since;
    if (this.flippedAt !== now) {
      this.flippedAt = now;
      this.flips = 0;
    }
    if (++this.flips > 2 && this.below.value === 1) {
      this.flips = 0;
      this.side = 0;
      this.farSide = 1;
      this.slide();
    } else {
      this.below.set(this.answer());
    }
  }

  private slide(): void {
    this.holds = true;
    this.below.slide();
    this.gauge.touch();
  }
}

function nudgeAll(cycles: readonly Cycle[]): void {
  for (let i = 0; i < cycles.length; i++) cycles[i].nudge();
}
