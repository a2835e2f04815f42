import { ROUNDING } from "../time/rounding.ts";
import type { Flow } from "./flow.ts";
import type { Mark } from "./mark.ts";
import { CEILING } from "./mark-kind.ts";

/**
 * The common case, in which no mark passes this flow's change on to another: its rate is the least of what it
 * wants and what each of its marks allows. Commits that rate, or gives false if the case is not that one.
 */
export function solveAlone(flow: Flow): boolean {
  if (flow.hasNeighbours === true && affectsOthers(flow)) return false;
  let rate = flow.want;
  for (let throttle = flow.throttles; throttle !== null; throttle = throttle.nextOfFlow) {
    const mark = throttle.mark as Mark;
    let cap = Number.POSITIVE_INFINITY;
    if (mark.holds === false) {
      if (mark.side === mark.farSide && mark.kind <= CEILING) cap = 0;
    } else if (mark.steers === true) {
      return false;
    } else if (flow.want > 0) {
      // The rate that keeps the gauge on the mark, with every other flow as it is.
      let drift = -mark.slope;
      let traffic = 0;
      for (let link = mark.gauge.links; link !== null; link = link.nextOfGauge) {
        if (link.flow === flow) continue;
        const other = link.weight * link.flow.rate;
        drift += other;
        traffic += Math.abs(other);
      }
      const room = (mark.farSide > 0 ? -drift : drift) > ROUNDING * traffic ? -drift / throttle.weight : 0;
      cap = room > throttle.floor ? room : throttle.floor;
    }
    throttle.cap = cap;
    if (cap < rate) rate = cap;
  }
  flow.solved = rate;
  flow.commit();
  return true;
}

function affectsOthers(flow: Flow): boolean {
  for (let link = flow.links; link !== null; link = link.nextOfFlow) {
    for (let mark = link.gauge.marks; mark !== null; mark = mark.next) {
      const held = mark.throttles;
      if (mark.holds === true && held !== null && (held.flow !== flow || held.nextOfMark !== null))
        return true;
    }
  }
  return false;
}
