import type { Calendar } from "../time/calendar.ts";
import type { Link } from "./link.ts";
import type { Pending } from "./pending.ts";
import type { Throttle } from "./throttle.ts";

/** Whoever a flow belongs to. */
export interface FlowOwner {
  /** The network has solved the flow again. Its rate may be the same. */
  followFlow(): void;
}

/** A continuous movement of material. */
export class Flow {
  /** The rate that it would have if no mark held it back. */
  want: number = Number.NaN;
  /** The most that a command could make it want. */
  most: number = Number.NaN;
  rate: number = Number.NaN;
  /** The first of the gauges that it moves. */
  links: Link | null = null;
  /** The first of the marks that can hold it back. */
  throttles: Throttle | null = null;
  /** Whether a mark on one of its gauges has ever throttled another flow. */
  hasNeighbours: boolean = false;

  // The network's notes during one solve.
  /** Touched since the last solve, or part of the present one. */
  listed: boolean = false;
  /** The next in the pending chain of touched flows. */
  nextTouched: Flow | null = null;
  /** `want`, raised by any slide that speeds the flow up. */
  goal: number = Number.NaN;
  /** The rate that the solve has arrived at. */
  solved: number = Number.NaN;

  private moved: number = Number.NaN;
  /** When its rate last changed, or statistics began. */
  since: number = Number.NaN;
  private readonly calendar: Calendar;

  constructor(
    private readonly pending: Pending,
    private readonly owner: FlowOwner | null,
  ) {
    this.calendar = pending.calendar;
  }

  reset(): void {
    this.want = 0;
    this.most = 0;
    this.rate = 0;
    this.listed = false;
    this.restart();
    this.touch();
  }

  restart(): void {
    this.moved = 0;
    this.since = this.calendar.now;
  }

  touch(): void {
    if (this.listed === true) return;
    const pending = this.pending;
    this.listed = true;
    this.nextTouched = pending.flows;
    pending.flows = this;
  }

  /** Units moved since statistics began. */
  total(): number {
    return this.moved + this.rate * (this.calendar.now - this.since);
  }

  /** Makes the solved rate the real one. */
  commit(): void {
    const { solved, rate } = this;
    this.listed = false;
    if (solved !== rate) {
      const now = this.calendar.now;
      this.moved += rate * (now - this.since);
      this.since = now;
      this.rate = solved;
      for (let link = this.links; link !== null; link = link.nextOfFlow) link.gauge.touch();
    }
    if (this.owner !== null) this.owner.followFlow();
  }
}
