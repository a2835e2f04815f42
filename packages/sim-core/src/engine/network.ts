import type { Flow } from "./flow.ts";
import type { Mark } from "./mark.ts";
import { Queue } from "./queue.ts";
import { allowance, share } from "./sharing.ts";
import type { Shop } from "./shop.ts";

/** Enough halvings to pin a blend to rounding. */
const HALVINGS = 48;
/** Slides that steer each other are searched in turn, at most this often. */
const STEERING_ROUNDS = 12;

/**
 * Finds the rates of the flows: the greatest that the marks which hold allow. Only flows that a change can reach
 * through such marks are looked at, so a failure in a long line costs what it starves and blocks.
 */
export class Network {
  /** The flows being solved: those that were touched, then those that they reach. */
  private readonly flows: Queue<Flow>;
  private readonly marks: Queue<Mark> = new Queue();
  private readonly steering: Queue<Mark> = new Queue();
  private readonly unsettled: Queue<Mark> = new Queue();

  constructor(shop: Shop) {
    this.flows = shop.flows;
  }

  solve(): void {
    const flows = this.flows;
    if (flows.size === 1 && solveAlone(flows.at(0))) flows.shift().commit();
    else this.solveTogether();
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
    const flows = this.flows;
    for (let i = 0; i < flows.size; i++) {
      const { gauges, throttles } = flows.at(i);
      for (let j = 0; j < gauges.length; j++) {
        const marks = gauges[j].marks;
        for (let k = 0; k < marks.length; k++) this.enlist(marks[k]);
      }
      for (let j = 0; j < throttles.length; j++) this.enlist(throttles[j].mark as Mark);
    }
  }

  private enlist(mark: Mark): void {
    if (!mark.holds || mark.listed || mark.throttles.length === 0) return;
    mark.listed = true;
    mark.touchFlows();
    if (mark.steers) {
      mark.blend = 0;
      this.steering.push(mark);
      // Its search needs every flow of its gauge, however the steered ones reach them.
      for (const flow of mark.gauge.flows) flow.touch();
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
      const throttles = flow.throttles;
      let rate = flow.goal;
      for (let j = 0; j < throttles.length; j++) if (throttles[j].cap < rate) rate = throttles[j].cap;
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
    const { flows, weights } = mark.gauge;
    let drift = -mark.slope;
    for (let i = 0; i < flows.length; i++) drift += weights[i] * flows[i].solved;
    return drift * mark.farSide > 0;
  }
}

/** Lifts a flow's caps, but for those of marks that it is past or that steer it. */
function open(flow: Flow): void {
  const throttles = flow.throttles;
  flow.goal = flow.want;
  for (let i = 0; i < throttles.length; i++) {
    const throttle = throttles[i];
    const mark = throttle.mark as Mark;
    throttle.cap = mark.isClosed() ? 0 : Number.POSITIVE_INFINITY;
    if (mark.steers && mark.holds) {
      const far = Math.min(throttle.floor, flow.most);
      const blended = mark.blend === 1 ? far : flow.want + mark.blend * (far - flow.want);
      if (blended < flow.want) throttle.cap = blended;
      else if (blended > flow.goal) flow.goal = blended;
    }
  }
}

/**
 * The common case, in which no mark passes this flow's change on to another: its rate is the least of what it
 * wants and what each of its marks allows. False if the case is not that one.
 */
function solveAlone(flow: Flow): boolean {
  const { gauges, throttles } = flow;
  for (let i = 0; i < gauges.length; i++) {
    const marks = gauges[i].marks;
    for (let j = 0; j < marks.length; j++) {
      if (!marks[j].holds) continue;
      const held = marks[j].throttles;
      if (held.length > 1 || (held.length === 1 && held[0].flow !== flow)) return false;
    }
  }
  let rate = flow.want;
  for (let i = 0; i < throttles.length; i++) {
    const throttle = throttles[i];
    const mark = throttle.mark as Mark;
    if (!mark.holds) throttle.cap = mark.isClosed() ? 0 : Number.POSITIVE_INFINITY;
    else if (mark.steers) return false;
    else throttle.cap = Math.max(throttle.floor, allowance(mark, flow));
    if (throttle.cap < rate) rate = throttle.cap;
  }
  flow.solved = rate;
  return true;
}
