import { invalid, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { FIT_LIMITS } from "../terms/limits.ts";
import type { Family, FamilyFit, LifetimeFit, SurvivalPoint } from "../terms/results.ts";
import { fitFamilies, fittedDistribution } from "./fit-family.ts";
import { kaplanMeier } from "./kaplan-meier.ts";
import { type Lives, noLives, type SortedLives, sorted } from "./lives.ts";

/** One unit's life. */
export interface Lifetime {
  /** Its age at failure, or when observation ended. */
  readonly time: number;
  /** False if it was still working then. Default: true. */
  readonly failed?: boolean;
  /** Its age when observation began. Default: 0. */
  readonly entry?: number;
}

/** Below this many failures, the 95% interval of even a mean is wider than a factor of three. */
const FEW_FAILURES = 12;

/** Fits exponential, Weibull, lognormal and gamma distributions to lifetimes. A plain number is a failure. */
export function fitLifetimes(lifetimes: readonly (number | Lifetime)[]): LifetimeFit {
  if (!Array.isArray(lifetimes) || lifetimes.length === 0)
    throw invalid("lifetimes", "must be a list of at least one life", lifetimes);
  if (lifetimes.length > FIT_LIMITS.rows)
    throw invalid("lifetimes", `must have at most ${FIT_LIMITS.rows} entries`, lifetimes.length);
  const schema = z.strictObject({
    time: z.number().check(z.gt(0)),
    failed: z.optional(z.boolean()),
    entry: z.optional(z.number().check(z.gte(0))),
  });
  const lives = noLives();
  for (const [at, life] of lifetimes.entries()) {
    const path = `lifetimes[${at}]`;
    const {
      time,
      failed = true,
      entry = 0,
    } = parseInput(schema, typeof life === "number" ? { time: life } : life, path);
    if (entry >= time) throw invalid(`${path}.entry`, `must be below its time, ${time}`, entry);
    (failed ? lives.failures : lives.censored).push(time);
    if (entry > 0) lives.entries.push(entry);
  }
  return fitLives(lives);
}

/**
 * @param times What the warnings call these times, where a file has two kinds.
 * @param points The most steps that the Kaplan-Meier curve keeps.
 */
export function fitLives(lives: Lives, times?: "Up times" | "Down times", points = 200): LifetimeFit {
  const ages = sorted(lives);
  const fits: FamilyFit[] = [];
  const unfitted: { family: Family; reason: string }[] = [];
  for (const [family, fit] of ages.failures.length > 0 ? fitFamilies(ages) : []) {
    if (typeof fit === "string") unfitted.push({ family, reason: fit });
    else fits.push(fit);
  }
  fits.sort((a, b) => a.aic - b.aic);
  const curve = kaplanMeier(ages, points);
  const events = times ? "complete time" : "failure";
  const warnings =
    ages.failures.length > 0 ? doubts(ages, fits[0], curve, events) : [nothingToFit(ages, events)];
  return {
    failures: ages.failures.length,
    censored: ages.censored.length,
    lateEntries: ages.entries.length,
    fits,
    unfitted,
    kaplanMeier: curve,
    warnings: warnings.map((warning) => (times ? `${times}: ${warning}` : warning)),
  };
}

/** The time that all units together were under observation. */
function exposure({ failures, censored, entries }: SortedLives): number {
  const total = (ages: Float64Array): number => ages.reduce((sum, age) => sum + age, 0);
  return total(failures) + total(censored) - total(entries);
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
  const { failures, censored, entries } = ages;
  const count = failures.length;
  const warnings: string[] = [];
  if (count < FEW_FAILURES) {
    warnings.push(
      `Only ${count} ${events}${count === 1 ? "" : "s"}: too few to tell the families apart or to trust the intervals.`,
    );
  }
  if (count > 1 && failures[0] === failures[count - 1] && censored.every((age) => age <= failures[0])) {
    warnings.push(`Every time is ${failures[0]}. If that is no accident, use fixed(${failures[0]}).`);
    return warnings;
  }
  if (!best) return warnings;
  const distribution = fittedDistribution(best);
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
