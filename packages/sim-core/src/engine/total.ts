import type { Buffer } from "./buffer.ts";
import type { Cycle } from "./cycle.ts";
import type { Flow } from "./flow.ts";
import { Gauge } from "./gauge.ts";
import { Link } from "./link.ts";
import type { Shop } from "./shop.ts";

/** The chain of totals that count a buffer or a lot in work. */
export class Tally {
  constructor(
    private readonly gauge: Gauge,
    private readonly next: Tally | null,
  ) {}

  add(units: number): void {
    for (let tally: Tally | null = this; tally !== null; tally = tally.next) tally.gauge.add(units);
  }
}

/** A sum of buffers and of lots in work. It follows them only while a policy has asked for it. */
export class Total {
  readonly gauge: Gauge;
  attached: boolean = false;

  constructor(
    name: string,
    shop: Shop,
    readonly buffers: readonly Buffer[],
    private readonly cycles: readonly Cycle[],
  ) {
    this.gauge = new Gauge(name, shop, null);
    const weights = new Map<Flow, number>();
    for (const { gauge } of buffers) {
      for (let link = gauge.links; link !== null; link = link.nextOfGauge) {
        weights.set(link.flow, (weights.get(link.flow) ?? 0) + link.weight);
      }
    }
    // A flow from one of the buffers to another does not move the sum.
    for (const [flow, weight] of weights) if (weight !== 0) new Link(this.gauge, flow, weight);
  }

  attach(): void {
    const gauge = this.gauge;
    let value = 0;
    for (const buffer of this.buffers) {
      value += buffer.gauge.read();
      buffer.totals = new Tally(gauge, buffer.totals);
    }
    for (const cycle of this.cycles) {
      value += cycle.inWork();
      cycle.totals = new Tally(gauge, cycle.totals);
    }
    for (let link = gauge.links; link !== null; link = link.nextOfGauge) link.attach();
    gauge.reset(value);
    this.attached = true;
  }

  /** Totals are detached together, between replications. */
  detach(): void {
    for (const buffer of this.buffers) buffer.totals = null;
    for (const cycle of this.cycles) cycle.totals = null;
    for (let link = this.gauge.links; link !== null; link = link.nextOfGauge) link.detach();
    this.attached = false;
  }
}
