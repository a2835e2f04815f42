import type { SurvivalPoint } from "../terms/results.ts";
import { Z_95 } from "./fit-family.ts";
import type { SortedLives } from "./lives.ts";

/**
 * The product-limit estimate, with Greenwood's variance on the log(-log) scale. A unit is at risk over
 * (entry, time], so one censored at a failure's time is still at risk and one that enters then is not yet.
 * Of more than `most` steps, an even choice is kept.
 */
export function kaplanMeier({ failures, censored, entries }: SortedLives, most: number): SurvivalPoint[] {
  const size = failures.length + censored.length;
  if (size === 0) return [];
  const fromBirth = size - entries.length;
  const curve: SurvivalPoint[] = [{ time: fromBirth > 0 ? 0 : entries[0], survival: 1, low: 1, high: 1 }];
  const steps = failures.reduce((count, time, at) => (time === failures[at - 1] ? count : count + 1), 0);
  const stride = steps > most ? failures.length / most : 0;
  let survival = 1;
  let greenwood = 0;
  let kept = 0;
  for (let failed = 0, left = 0, entered = 0; failed < failures.length; ) {
    const time = failures[failed];
    while (censored[left] < time) left++;
    while (entries[entered] < time) entered++;
    const atRisk = fromBirth + entered - failed - left;
    let deaths = 0;
    for (; failures[failed] === time; failed++) deaths++;
    survival *= 1 - deaths / atRisk;
    greenwood += deaths / (atRisk * (atRisk - deaths));
    if (failed - kept < stride && failed < failures.length) continue;
    kept = failed;
    const power = survival > 0 ? Math.exp((Z_95 * Math.sqrt(greenwood)) / -Math.log(survival)) : 1;
    curve.push({ time, survival, low: survival ** power, high: survival ** (1 / power) });
  }
  const last = curve[curve.length - 1];
  const end = censored.at(-1) ?? 0;
  if (end > last.time) curve.push({ ...last, time: end });
  return curve;
}
