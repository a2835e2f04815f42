import { Queue } from "../memory/queue.ts";
import type { Flow } from "./flow.ts";
import { solveAlone } from "./lone-flow.ts";
import type { Mark } from "./mark.ts";
import type { Pending } from "./pending.ts";
import { share } from "./sharing.ts";

/** Enough halvings to pin a blend to rounding. */
const HALVINGS = 48;
/** Slides that steer each other are searched in turn, at most this often. */
const STEERING_ROUNDS = 12;

/**
 * Finds the rates of the flows: the greatest that the marks which hold allow. Only flows that a change can reach
 * through such marks are looked at, so a failure in a long line costs what it starves and blocks.
 */
export class Network {
  /** The flows being solved: those that were touched, and those that they reach. */
  private readonly flows: Queue<Flow> = new Queue();
  private readonly marks: Queue<Mark> = new Queue();
  private readonly steering: Queue<Mark> = new Queue();
  private readonly unsettled: Queue<Mark> = new Queue();

  constructor(private readonly pending: Pending) {}

  /** Some flow must have been touched. */
  solve(): void {
    const flow = this.pending.flows as Flow;
    if (flow.nextTouched === null) {
      this.pending.flows = null;
      if (solveAlone(flow) === true) return;
      this.pending.flows = flow;
    }
    this.solveTogether();
  }

  private solveTogether(): void {
    this.gather();
    if (this.steering.size > 0) this.steer();
    else this.relax();
    while (this.marks.size > 0) this.marks.shift().listed = false;
    while (this.steering.size > 0) this.steering.shift().listed = false;
    while (this.flows.size > 0) this.flows.shift().commit();
  }

  private gather(): void {
    const { pending, flows } = this;
    for (let i = 0; i < flows.size || pending.flows !== null; i++) {
      if (i === flows.size) this.takeTouched();
      const flow = flows.at(i);
      for (let throttle = flow.throttles; throttle !== null; throttle = throttle.nextOfFlow) {
        this.enlist(throttle.mark as Mark);
      }
      for (let link = flow.links; link !== null; link = link.nextOfFlow) {
        // The switching before a slide may have lifted a level off its bound, with no time to move.
        if (this.steering.size > 0) link.gauge.regainBounds();
        for (let mark = link.gauge.marks; mark !== null; mark = mark.next) this.enlist(mark);
      }
    }
  }

  /** The pending chain is newest first. Turning it round keeps ties in the order of the plant's description. */
  private takeTouched(): void {
    let oldest: Flow | null = null;
    for (let flow = this.pending.flows; flow !== null; ) {
      const next: Flow | null = flow.nextTouched;
      flow.nextTouched = oldest;
      oldest = flow;
      flow = next;
    }
    this.pending.flows = null;
    for (let flow = oldest; flow !== null; flow = flow.nextTouched) this.flows.push(flow);
  }

  private enlist(mark: Mark): void {
    if (mark.holds === false || mark.listed === true || mark.throttles === null) return;
    mark.listed = true;
    mark.touchFlows();
    if (mark.steers === true) {
      mark.blend = 0;
      this.steering.push(mark);
      // Its search needs every flow of its gauge, however the steered ones reach them.
      for (let link = mark.gauge.links; link !== null; link = link.nextOfGauge) link.flow.touch();
    } else {
      this.marks.push(mark);
    }
  }

  /** Starts every flow at what it wants, and lets the marks cut them down until none has more to say. */
  private relax(): void {
    const { flows, marks, unsettled } = this;
    for (let i = 0; i < flows.size; i++) open(flows.at(i));
    for (let i = 0; i < marks.size; i++) {
      const mark = marks.at(i);
      mark.visits = 0;
      mark.queued = true;
      unsettled.push(mark);
    }
    while (unsettled.size > 0) {
      const mark = unsettled.shift();
      mark.queued = false;
      share(mark, unsettled, marks.size);
    }
    for (let i = 0; i < flows.size; i++) {
      const flow = flows.at(i);
      let rate = flow.goal;
      for (let throttle = flow.throttles; throttle !== null; throttle = throttle.nextOfFlow) {
        if (throttle.cap < rate) rate = throttle.cap;
      }
      flow.solved = rate;
    }
  }

  /** For each slide that steers, finds the least blend of its two sets of commands that holds its level. */
  private steer(): void {
    const steering = this.steering;
    for (let round = 0; round < STEERING_ROUNDS; round++) {
      let moved = false;
      for (let i = 0; i < steering.size; i++) {
        const mark = steering.at(i);
        const before = mark.blend;
        this.searchBlend(mark);
        if (mark.blend !== before) moved = true;
      }
      if (!moved || steering.size === 1) break;
    }
    this.relax();
  }

  private searchBlend(mark: Mark): void {
    if (!this.overshoots(mark, 0) || this.overshoots(mark, 1)) return;
    let low = 0;
    let high = 1;
    for (let i = 0; i < HALVINGS; i++) {
      const middle = (low + high) / 2;
      if (this.overshoots(mark, middle)) low = middle;
      else high = middle;
    }
    mark.blend = high;
  }

  private overshoots(mark: Mark, blend: number): boolean {
    mark.blend = blend;
    this.relax();
    let drift = -mark.slope;
    for (let link = mark.gauge.links; link !== null; link = link.nextOfGauge)
      drift += link.weight * link.flow.solved;
    return drift * mark.farSide > 0;
  }
}

/** Lifts a flow's caps, but for those of marks that it is past or that steer it. */
function open(flow: Flow): void {
  flow.goal = flow.want;
  for (let throttle = flow.throttles; throttle !== null; throttle = throttle.nextOfFlow) {
    const mark = throttle.mark as Mark;
    throttle.cap = mark.isClosed() ? 0 : Number.POSITIVE_INFINITY;
    if (mark.steers === true && mark.holds === true) {
      const far = Math.min(throttle.floor, flow.most);
      const blended = mark.blend === 1 ? far : flow.want + mark.blend * (far - flow.want);
      if (blended < flow.want) throttle.cap = blended;
      else if (blended > flow.goal) flow.goal = blended;
    }
  }
}
