import type { Flow } from "./flow.ts";
import type { Gauge } from "./gauge.ts";

/** A flow's part in the slope of a gauge. It is always in the gauge's chain, and in the flow's while attached. */
export class Link {
  readonly nextOfGauge: Link | null;
  nextOfFlow: Link | null = null;
  /** What one unit of the flow adds. */
  readonly weight: number;

  constructor(
    readonly gauge: Gauge,
    readonly flow: Flow,
    weight: number,
  ) {
    this.weight = weight;
    this.nextOfGauge = gauge.links;
    gauge.links = this;
    for (let mark = gauge.marks; mark !== null; mark = mark.next)
      flow.hasNeighbours ||= mark.throttles !== null;
  }

  attach(): void {
    this.nextOfFlow = this.flow.links;
    this.flow.links = this;
  }

  detach(): void {
    const flow = this.flow;
    if (flow.links === this) flow.links = this.nextOfFlow;
    for (let other = flow.links; other !== null; other = other.nextOfFlow) {
      if (other.nextOfFlow === this) other.nextOfFlow = this.nextOfFlow;
    }
  }
}
