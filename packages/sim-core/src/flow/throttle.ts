import type { Flow } from "./flow.ts";
import type { Mark } from "./mark.ts";

/** A mark's hold on one flow. It is in a chain of each. */
export class Throttle {
  /** The flow's rate on the far side of the mark. */
  floor: number = Number.NaN;
  /** The most that the mark lets through at present. */
  cap: number = Number.POSITIVE_INFINITY;
  /** What one unit of the flow adds to the mark's gauge. */
  weight: number = 1;
  /** Whether `floor` is above the rate commanded on the near side. */
  raises: boolean = false;
  /** Null while not in use. */
  mark: Mark | null = null;
  nextOfMark: Throttle | null = null;
  nextOfFlow: Throttle | null = null;

  constructor(public flow: Flow) {}

  attach(mark: Mark, floor: number): void {
    const flow = this.flow;
    this.mark = mark;
    this.floor = floor;
    this.nextOfMark = mark.throttles;
    mark.throttles = this;
    this.nextOfFlow = flow.throttles;
    flow.throttles = this;
    this.weight = 0;
    for (let link = mark.gauge.links; link !== null; link = link.nextOfGauge) {
      if (link.flow !== flow) link.flow.hasNeighbours = true;
      else this.weight = link.weight;
    }
  }

  detach(): void {
    const { mark, flow } = this;
    if (mark === null) return;
    // The flows that shared the mark with this one get its share.
    mark.touchFlows();
    if (mark.throttles === this) mark.throttles = this.nextOfMark;
    for (let other = mark.throttles; other !== null; other = other.nextOfMark) {
      if (other.nextOfMark === this) other.nextOfMark = this.nextOfMark;
    }
    if (flow.throttles === this) flow.throttles = this.nextOfFlow;
    for (let other = flow.throttles; other !== null; other = other.nextOfFlow) {
      if (other.nextOfFlow === this) other.nextOfFlow = this.nextOfFlow;
    }
    this.mark = null;
  }
}
