import type { SurvivalPoint } from "../terms/results.ts";
import { Z_95 } from "./fit-family.ts";
import type { SortedLives } from "./lives.ts";

const MOST_ROUNDS = 2000;

/**
 * Turnbull's estimate of survival from failures in intervals. Each round shares every such failure among the steps
 * of its interval as the present curve would, and takes the product-limit estimate of those shares. Its interval is
 * Greenwood's for the shares, which leaves out the doubt about them.
 * @param most Of more different ages than this, an even choice is kept, and each age moves up to the next of them.
 */
export function turnbull(
  { failures, censored, entries, intervals }: SortedLives,
  most: number,
): SurvivalPoint[] {
  const all = new Float64Array([...new Set([...failures, ...censored, ...intervals.flat()])])
    .sort()
    .filter((age) => age > 0);
  const kept = Math.min(most, all.length);
  const ages = Array.from({ length: kept }, (_, at) => all[Math.ceil(((at + 1) * all.length) / kept) - 1]);
  /** How many steps lie wholly below an age. Step i ends at ages[i]. */
  const stepsBy = (age: number): number => {
    let [low, high] = [0, ages.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ages[middle] <= age) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const stepOf = (age: number): number => (ages[stepsBy(age) - 1] === age ? stepsBy(age) - 1 : stepsBy(age));

  const groups = new Map<number, number>();
  const add = (first: number, last: number): void => {
    const key = Math.min(first, last) * kept + last;
    groups.set(key, (groups.get(key) ?? 0) + 1);
  };
  for (const age of failures) add(stepOf(age), stepOf(age));
  for (const [after, by] of intervals) add(stepsBy(after), stepOf(by));
  const joining = new Float64Array(kept + 1);
  const fromBirth = failures.length + censored.length + intervals.length - entries.length;
  joining[0] = fromBirth;
  for (const age of entries) joining[stepsBy(age)]++;
  for (const age of censored) joining[stepsBy(age)]--;

  const hazard = new Float64Array(kept).fill(1 / (kept + 1));
  const atRisk = new Float64Array(kept);
  const rounds = Math.min(MOST_ROUNDS, Math.ceil(3e7 / (groups.size * kept)) + 50);
  for (let round = 0, change = 1; round < rounds && change > 1e-9; round++) {
    const deaths = new Float64Array(kept);
    for (const [key, units] of groups) {
      const [first, last] = [Math.floor(key / kept), key % kept];
      let outlasting = 1;
      for (let step = first; step <= last; step++) outlasting *= 1 - hazard[step];
      for (let step = first, alive = units / (1 - outlasting); step <= last; step++) {
        deaths[step] += alive * hazard[step];
        alive *= 1 - hazard[step];
      }
    }
    change = 0;
    for (let step = 0, present = 0; step < kept; present -= deaths[step++]) {
      present += joining[step];
      atRisk[step] = present;
      const next = present > 1e-9 ? Math.min(1, deaths[step] / present) : 0;
      change = Math.max(change, Math.abs(next - hazard[step]));
      hazard[step] = next;
    }
  }

  const curve: SurvivalPoint[] = [{ time: fromBirth > 0 ? 0 : entries[0], survival: 1, low: 1, high: 1 }];
  let [survival, greenwood] = [1, 0];
  ages.forEach((time, step) => {
    survival *= 1 - hazard[step];
    if (hazard[step] > 0) greenwood += hazard[step] / (atRisk[step] * (1 - hazard[step]));
    if ((hazard[step] < 1e-5 && step < kept - 1) || time <= curve[0].time) return;
    const inside = survival > 0 && survival < 1;
    const power = inside ? Math.exp(Math.min(50, (Z_95 * Math.sqrt(greenwood)) / -Math.log(survival))) : 1;
    curve.push({ time, survival, low: survival ** power, high: survival ** (1 / power) });
  });
  return curve;
}
