import type { Gauge } from "./gauge.ts";
import type { Throttle } from "./mark.ts";
import type { Shop } from "./shop.ts";

/** The machine or demand behind a flow. */
export interface FlowOwner {
  /** The network has solved the flow again. Its rate may be the same. */
  followFlow(): void;
}

/** A continuous movement of material: a flow machine's, or a demand's. */
export class Flow {
  /** The rate that it would have if no mark held it back. */
  want: number = Number.NaN;
  /** Its machine's command, which `want` meets as far as the machine's mode allows. */
  command: number = Number.NaN;
  /** The most that a command could make it want. */
  most: number = Number.NaN;
  rate: number = Number.NaN;
  /** Every gauge that it moves. */
  readonly gauges: Gauge[] = [];
  readonly throttles: Throttle[] = [];

  // The network's notes during one solve.
  /** Queued for the next solve, or part of the present one. */
  listed: boolean = false;
  /** `want`, raised by any slide that speeds the flow up. */
  goal: number = Number.NaN;
  /** The rate that the solve has arrived at. */
  solved: number = Number.NaN;

  private moved: number = Number.NaN;
  private since: number = Number.NaN;

  constructor(
    private readonly shop: Shop,
    private readonly owner: FlowOwner,
  ) {}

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
    this.since = this.shop.calendar.now;
  }

  touch(): void {
    if (this.listed) return;
    this.listed = true;
    this.shop.flows.push(this);
  }

  /** Units moved since statistics began. */
  total(): number {
    return this.moved + this.rate * (this.shop.calendar.now - this.since);
  }

  /** Makes the solved rate the real one. */
  commit(): void {
    this.listed = false;
    if (this.solved !== this.rate) {
      const now = this.shop.calendar.now;
      this.moved += this.rate * (now - this.since);
      this.since = now;
      this.rate = this.solved;
      const gauges = this.gauges;
      for (let i = 0; i < gauges.length; i++) gauges[i].touch();
    }
    this.owner.followFlow();
  }
}
