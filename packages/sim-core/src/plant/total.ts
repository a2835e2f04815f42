import type { Flow } from "../flow/flow.ts";
import { Gauge } from "../flow/gauge.ts";
import { Link } from "../flow/link.ts";
import { ROUNDING } from "../time/rounding.ts";
import type { Shop } from "./shop.ts";

/** The chain of totals that count something. */
export class Tally {
  constructor(
    private readonly gauge: Gauge,
    private readonly next: Tally | null,
  ) {}

  add(units: number): void {
    for (let tally: Tally | null = this; tally !== null; tally = tally.next) tally.gauge.add(units);
  }
}

/** An amount that totals can count. It tells `totals` of each jump. */
export interface Counted {
  totals: Tally | null;
  amount(): number;
  /** The flows that move it, each with what one unit of it adds. */
  movers?(): Iterable<readonly [Flow, number]>;
}

/** A sum of buffers, lots in work and the like. It follows them only while a policy has asked for it. */
export class Total {
  readonly gauge: Gauge;
  attached: boolean = false;

  constructor(
    name: string,
    shop: Shop,
    private readonly members: readonly Counted[],
  ) {
    this.gauge = new Gauge(name, shop);
    const weights = new Map<Flow, number>();
    for (const member of members) {
      for (const [flow, weight] of member.movers?.() ?? [])
        weights.set(flow, (weights.get(flow) ?? 0) + weight);
    }
    // A flow from one of the buffers to another does not move the sum.
    for (const [flow, weight] of weights) if (Math.abs(weight) > ROUNDING) new Link(this.gauge, flow, weight);
  }

  attach(): void {
    const gauge = this.gauge;
    let value = 0;
    for (const member of this.members) {
      value += member.amount();
      member.totals = new Tally(gauge, member.totals);
    }
    for (let link = gauge.links; link !== null; link = link.nextOfGauge) link.attach();
    gauge.begin(value);
    gauge.setOff(0);
    this.attached = true;
  }

  /** Totals are detached together, between replications. */
  detach(): void {
    for (const member of this.members) member.totals = null;
    for (let link = this.gauge.links; link !== null; link = link.nextOfGauge) link.detach();
    this.attached = false;
  }
}
