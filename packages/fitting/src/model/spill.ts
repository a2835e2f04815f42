import { MILLISECONDS } from "../cells/duration.ts";
import { clockWithout, during } from "../log/clock.ts";
import type { Stop } from "../log/history.ts";
import { A_MONDAY, hoursIn, timeOff, type Week } from "../log/week.ts";

const TRIALS = 4000;
/** Steps of the golden ratio spread evenly round a circle, however many are taken. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The share of these stops' hours that would be working time, if each began at any working moment and went on in time off. */
export function shareOnShift(stops: readonly Stop[], week: Week): number {
  const { hours: hour, weeks } = MILLISECONDS;
  const lengths = Float64Array.from(stops, ({ hours }) => hours * hour).sort();
  const work = clockWithout(timeOff(week, { start: A_MONDAY, end: A_MONDAY + 2 * weeks }));
  let [onShift, all] = [0, 0];
  for (let trial = 0; trial < TRIALS; trial++) {
    const length = lengths[Math.floor(((trial + 0.5) * lengths.length) / TRIALS)];
    let into = ((trial * GOLDEN) % 1) * hoursIn(week);
    let span = 0;
    for (; span + 1 < week.length && into >= week[span][1] - week[span][0]; span++)
      into -= week[span][1] - week[span][0];
    const start = A_MONDAY + (week[span][0] + into) * hour;
    onShift +=
      Math.floor(length / weeks) * hoursIn(week) * hour +
      during(work, { start, end: start + (length % weeks) });
    all += length;
  }
  return onShift / all || 1;
}
