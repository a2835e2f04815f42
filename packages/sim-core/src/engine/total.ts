import type { Buffer } from "./buffer.ts";
import type { Cycle } from "./cycle.ts";
import type { Flow } from "./flow.ts";
import { Gauge } from "./gauge.ts";
import { removeFrom } from "./queue.ts";
import type { Shop } from "./shop.ts";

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
      for (const [i, flow] of gauge.flows.entries())
        weights.set(flow, (weights.get(flow) ?? 0) + gauge.weights[i]);
    }
    // A flow from one of the buffers to another does not move the sum.
    for (const [flow, weight] of weights) {
      if (weight === 0) continue;
      this.gauge.flows.push(flow);
      this.gauge.weights.push(weight);
    }
  }

  attach(): void {
    const gauge = this.gauge;
    let value = 0;
    for (const buffer of this.buffers) {
      value += buffer.gauge.read();
      buffer.totals.push(gauge);
    }
    for (const cycle of this.cycles) {
      value += cycle.inWork();
      cycle.totals.push(gauge);
    }
    for (const flow of gauge.flows) flow.gauges.push(gauge);
    gauge.reset(value);
    this.attached = true;
  }

  detach(): void {
    const gauge = this.gauge;
    for (const buffer of this.buffers) removeFrom(buffer.totals, gauge);
    for (const cycle of this.cycles) removeFrom(cycle.totals, gauge);
    for (const flow of gauge.flows) removeFrom(flow.gauges, gauge);
    this.attached = false;
  }
}
