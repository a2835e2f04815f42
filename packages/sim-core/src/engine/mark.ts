import type { Cycle } from "./cycle.ts";
import type { Flow } from "./flow.ts";
import type { Gauge } from "./gauge.ts";
import { removeFrom } from "./queue.ts";
import { Signal } from "./signal.ts";

// What a mark is for. The first four slow flows; the last three only tell someone.
/** Zero, where machines starve and sales are lost. */
export const FLOOR = 0;
/** Zero in a buffer that allows backlog: machines starve, and demand goes on. */
export const BACKLOG_FLOOR = 1;
/** A buffer's capacity. */
export const CAPACITY = 2;
/** A policy's `upTo`. */
export const CEILING = 3;
/** The question `isBelow`. */
export const BELOW = 4;
/** The question `isAbove`, negated. It differs from BELOW only while the level rests on the mark. */
export const NOT_ABOVE = 5;
/** A level at which a cycle machine can take a lot or be rid of one. */
export const TRIGGER = 6;

/** A mark's hold on one flow. */
export class Throttle {
  /** The flow's rate on the far side of the mark. */
  floor: number = Number.NaN;
  /** The most that the mark lets through at present. */
  cap: number = Number.POSITIVE_INFINITY;
  /** Null while not in use. */
  mark: Mark | null = null;

  constructor(public flow: Flow) {}

  attach(mark: Mark, floor: number): void {
    this.mark = mark;
    this.floor = floor;
    mark.throttles.push(this);
    this.flow.throttles.push(this);
  }

  detach(): void {
    const mark = this.mark;
    if (mark === null) return;
    // The flows that shared the mark with this one get its share.
    mark.touchFlows();
    removeFrom(mark.throttles, this);
    removeFrom(this.flow.throttles, this);
    this.mark = null;
  }
}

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
  /** Where the gauge is: -1 below, 0 on the mark, 1 above. Events change it, never a comparison of floats. */
  side: number = 0;
  /** The side that the throttles keep the gauge from. */
  farSide: number = 1;
  /** The gauge is on the mark and the throttles apply. For a question, this is sliding. */
  holds: boolean = false;
  /** Questions and commands that refer to it. At 0 the gauge drops it. */
  users: number = 0;
  readonly throttles: Throttle[] = [];
  /** Cycle machines that start only below it. */
  readonly cycles: Cycle[] = [];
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

  levelAt(time: number): number {
    return this.level + this.slope * (time - this.at);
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
    } else if (this.slid && from !== this.farSide) {
      this.slide();
    }
  }

  /** The gauge is on the mark, and its slope takes it to `side`, or with 0 nowhere. */
  depart(side: number, now: number): void {
    if (this.kind <= CEILING) {
      if (side !== 0) this.moveTo(side);
    } else if (this.holds) {
      if (side === 0) return;
      this.slid = side !== this.farSide;
      this.moveTo(side);
    } else {
      this.side = side;
      if (this.answer() !== this.below.value) this.flip(now);
    }
  }

  /** The gauge has jumped to `side`. */
  jump(side: number): void {
    this.moveTo(side);
    this.holds = side === 0 && this.kind <= CEILING;
    this.touchFlows();
  }

  touchFlows(): void {
    const throttles = this.throttles;
    for (let i = 0; i < throttles.length; i++) throttles[i].flow.touch();
  }

  /** Makes the other side of a slide the one whose commands stand. */
  turnRound(): void {
    this.farSide = -this.farSide;
    this.below.set(1 - this.below.value);
  }

  private moveTo(side: number): void {
    this.side = side;
    this.holds = false;
    if (this.kind > CEILING) this.below.set(this.answer());
    else if (side < 0) for (let i = 0; i < this.cycles.length; i++) this.cycles[i].nudge();
  }

  private answer(): number {
    return this.side < 0 || (this.side === 0 && this.kind === NOT_ABOVE) ? 1 : 0;
  }

  /** An answer that has gone there and back in one instant would do so for ever: the level slides. */
  private flip(now: number): void {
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
    const watchers = this.below.watchers;
    for (let i = 0; i < watchers.length; i++) watchers[i].slide();
    this.gauge.touch();
  }
}
