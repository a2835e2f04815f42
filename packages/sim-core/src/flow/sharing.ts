import type { Queue } from "../memory/queue.ts";
import { ROUNDING } from "../time/rounding.ts";
import type { Flow } from "./flow.ts";
import type { Mark } from "./mark.ts";
import type { Throttle } from "./throttle.ts";

// Where branches split and meet again, marks can pass a surplus back and forth. These bound that exchange,
// in visits to one mark beyond the number that a line of the same size could need.
/** From here on a cap rises only part of the way, which ends oscillation. */
const DAMP_AFTER = 8;
/** From here on caps only fall, so the rates are feasible whenever the exchange ends. */
const NO_RISE_AFTER = 400;
/** Caps still falling here have no positive limit. */
const STOP_AFTER = 5000;
/** A rate of this share of another is that rate. Which of two equal caps binds decides who gets a surplus. */
const ALL_BUT = 1 - ROUNDING / 16;

/**
 * Divides what a mark can let through among the flows it throttles, in proportion to what they want. What one
 * cannot use, because another mark holds it back, goes to the rest. Marks that this affects join `unsettled`.
 */
export function share(mark: Mark, unsettled: Queue<Mark>, markCount: number): void {
  const lone = (mark.throttles as Throttle).nextOfMark === null;
  let room = mark.slope * mark.farSide;
  let traffic = 0;
  let wanted = 0;
  for (let link = mark.gauge.links; link !== null; link = link.nextOfGauge) {
    const flow = link.flow;
    const weight = link.weight * mark.farSide;
    if (weight > 0 && isHeldBy(flow, mark)) {
      wanted += weight * flow.goal;
      continue;
    }
    const rate = flow.listed === true ? potential(flow, mark) : flow.rate;
    room -= weight * rate;
    traffic += Math.abs(weight) * rate;
  }
  const excess = ++mark.visits - markCount;
  // Marks that feed each other can dwindle towards 0 together, and their traffic with them.
  if (room <= ROUNDING * (excess > DAMP_AFTER ? traffic + wanted : traffic)) room = 0;
  // The exchange goes on well past the point at which a gauge takes its flows to balance.
  const tolerance = (ROUNDING * traffic) / 16;
  const fill = lone ? 0 : waterLevel(mark, room, tolerance);

  for (let throttle = mark.throttles; throttle !== null; throttle = throttle.nextOfMark) {
    const { flow, floor } = throttle;
    const weight = Math.abs(throttle.weight);
    // A lone flow gets the room itself, free of rounding, as a failure rate's step may end exactly there.
    let cap = lone ? room / weight : floor + fill * (flow.goal - floor);
    if (cap < floor || excess > STOP_AFTER) cap = floor;
    const damped = cap > throttle.cap && excess > DAMP_AFTER;
    if (damped) {
      if (excess > NO_RISE_AFTER) continue;
      cap = throttle.cap + 0.3 * (Math.min(cap, flow.goal) - throttle.cap);
    }
    if (cap >= flow.goal * ALL_BUT) cap = Number.POSITIVE_INFINITY;
    if (cap === throttle.cap || weight * Math.abs(cap - throttle.cap) <= tolerance) continue;
    throttle.cap = cap;
    unsettle(flow, damped ? null : mark, unsettled);
  }
}

/** The share of the way from floor to goal at which the mark's flows use `room` up; 1 if they cannot. */
function waterLevel(mark: Mark, room: number, tolerance: number): number {
  let corners = 0;
  for (let throttle = mark.throttles; throttle !== null; throttle = throttle.nextOfMark) corners++;
  let fill = 0;
  // Newton's method on a concave broken line: each step but the last passes a corner.
  for (let step = 0; step <= corners; step++) {
    let used = 0;
    let growth = 0;
    for (let throttle = mark.throttles; throttle !== null; throttle = throttle.nextOfMark) {
      const { flow, floor } = throttle;
      const weight = Math.abs(throttle.weight);
      const most = potential(flow, mark);
      const offer = floor + fill * (flow.goal - floor);
      if (flow.goal > floor && offer < most * ALL_BUT) {
        used += weight * offer;
        growth += weight * (flow.goal - floor);
      } else {
        used += weight * most;
      }
    }
    if (growth === 0) return 1;
    if (used >= room - tolerance) break;
    fill += (room - used) / growth;
    if (fill >= 1) return 1;
  }
  return fill;
}

/**
 * The rate that a flow would have but for `mark` and its twins: marks that hold the same gauge from the other
 * side, as in a buffer of capacity 0. Twins that listened to each other would keep any rate they once fell to.
 */
function potential(flow: Flow, mark: Mark): number {
  let rate = flow.goal;
  for (let throttle = flow.throttles; throttle !== null; throttle = throttle.nextOfFlow) {
    if (throttle.cap >= rate) continue;
    const other = throttle.mark as Mark;
    if (other !== mark && !(other.gauge === mark.gauge && isTwin(other, mark))) rate = throttle.cap;
  }
  return rate;
}

function isTwin(other: Mark, mark: Mark): boolean {
  return other.holds && !other.steers && other.farSide !== mark.farSide && other.slope === mark.slope;
}

function isHeldBy(flow: Flow, mark: Mark): boolean {
  for (let throttle = flow.throttles; throttle !== null; throttle = throttle.nextOfFlow) {
    if (throttle.mark === mark) return true;
  }
  return false;
}

/** Queues the marks that count on this flow, but for one that has had its full say. */
function unsettle(flow: Flow, settled: Mark | null, unsettled: Queue<Mark>): void {
  for (let link = flow.links; link !== null; link = link.nextOfFlow) {
    for (let mark = link.gauge.marks; mark !== null; mark = mark.next) {
      if (mark.listed === false || mark.queued === true || mark.steers === true || mark === settled) continue;
      mark.queued = true;
      unsettled.push(mark);
    }
  }
}
