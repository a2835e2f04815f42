import type { Family, FamilyFit, LifetimeFit, SurvivalPoint } from "../terms/results.ts";
import { fitFamilies } from "./fit-family.ts";
import { testOfFit } from "./fit-test.ts";
import { kaplanMeier } from "./kaplan-meier.ts";
import { exposure, type SortedLives } from "./lives.ts";
import { distributionOf, rounded } from "./recipe.ts";
import { turnbull } from "./turnbull.ts";

/** Below this many failures, the 95% interval of even a mean is wider than a factor of three. */
export const FEW_FAILURES = 12;

/**
 * Every family's fit, the observed curve, and the doubts about them.
 * @param times What the warnings call these times, where a file has two kinds.
 * @param points The most steps that the Kaplan-Meier curve keeps.
 */
export function fitLives(ages: SortedLives, times?: "Up times" | "Down times", points = 200): LifetimeFit {
  const { intervals, entries } = ages;
  const failures = ages.failures.length + intervals.length;
  const testable = failures >= FEW_FAILURES && intervals.length === 0;
  const fits: FamilyFit[] = [];
  const unfitted: { family: Family; reason: string }[] = [];
  const test = testable ? testOfFit(ages) : undefined;
  for (const [family, fit] of failures > 0 ? fitFamilies(ages) : []) {
    if (typeof fit === "string") unfitted.push({ family, reason: fit });
    else fits.push(test ? { ...fit, test: test(fit) } : fit);
  }
  fits.sort((a, b) => a.aic - b.aic);
  const curve = intervals.length > 0 ? turnbull(ages, points) : kaplanMeier(ages, points);
  const events = times ? "complete time" : "failure";
  const warnings = failures > 0 ? doubts(ages, fits[0], curve, events) : [nothingToFit(ages, events)];
  return {
    failures,
    censored: ages.censored.length,
    lateEntries: entries.length,
    ...(intervals.length > 0 && { intervalCensored: intervals.length }),
    ...(failures > 0 &&
      intervals.length + entries.length === 0 && { observedMean: exposure(ages) / failures }),
    fits,
    unfitted,
    kaplanMeier: curve,
    warnings: warnings.map((warning) => (times ? `${times}: ${warning}` : warning)),
  };
}

function nothingToFit(ages: SortedLives, events: string): string {
  // No event in a time T has a probability under 5% unless the mean exceeds T / log 20.
  const bound = Number((exposure(ages) / Math.log(20)).toPrecision(3));
  const known = bound > 0 ? ` At a constant rate, the mean is above ${bound} with 95% confidence.` : "";
  return `No ${events}s to fit.${known}`;
}

function doubts(
  ages: SortedLives,
  best: FamilyFit | undefined,
  curve: SurvivalPoint[],
  events: string,
): string[] {
  const { failures, censored, entries, intervals } = ages;
  const count = failures.length + intervals.length;
  const warnings: string[] = [];
  if (count < FEW_FAILURES) {
    warnings.push(
      `Only ${count} ${events}${count === 1 ? "" : "s"}: too few to tell the families apart or to trust the intervals.`,
    );
  }
  if (count > 1 && failures[0] === failures[count - 1] && censored.every((age) => age <= failures[0])) {
    warnings.push(
      `Every time is ${rounded(failures[0], 6)}. If that is no accident, use fixed(${rounded(failures[0], 6)}).`,
    );
    return warnings;
  }
  if (!best) return warnings;
  const distribution = distributionOf(best);
  const beyond = distribution.survival(curve[curve.length - 1].time);
  if (beyond > 0.5) {
    const share = Math.floor(beyond * 100);
    warnings.push(
      `By the best fit, ${share}% outlast the longest time observed, so its mean is an extrapolation.`,
    );
  }
  // A simulation's availability depends on the mean, which a long fitted tail can carry far from the records.
  const observed = exposure(ages) / count;
  if (beyond <= 0.5 && entries.length === 0 && best.mean > 2 * observed) {
    const [fitted, seen] = [best.mean, observed].map((mean) => Number(mean.toPrecision(3)));
    warnings.push(
      `The best fit has a mean of ${fitted}, but the records show ${seen} for each ${events}. Its tail is a guess.`,
    );
  }
  if (entries.length > 0) {
    const emptied = curve.find((point) => point.survival === 0);
    if (emptied && emptied.time < curve[curve.length - 1].time) {
      warnings.push(
        `The Kaplan-Meier curve falls to 0 at ${emptied.time}, before other units entered. The fits are not affected.`,
      );
    }
    return warnings;
  }
  // Inside an interval the observed curve could fall anywhere.
  if (intervals.length > 0) return warnings;
  const strays = (point: SurvivalPoint, at: number): boolean => {
    // At a step the estimate covers its whole drop, which for rounded times is large.
    const fitted = distribution.survival(point.time);
    return at > 0 && (fitted < point.low - 0.05 || fitted > Math.max(point.high, curve[at - 1].high) + 0.05);
  };
  if (count >= FEW_FAILURES && curve.some(strays)) {
    warnings.push(
      "Even the best fit strays from the Kaplan-Meier curve. The times may mix several causes: fit each by itself.",
    );
  }
  return warnings;
}
