import { invalid, parseInput } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { noLives } from "./likelihood/lives.ts";
import { fitTimes } from "./model/choose.ts";
import { FIT_LIMITS } from "./terms/limits.ts";
import type { LifetimeFit } from "./terms/results.ts";

/** One unit's life. */
export interface Lifetime {
  /** Its age at failure, or when observation ended. */
  readonly time: number;
  /** False if it was still working then. Default: true. */
  readonly failed?: boolean;
  /** Its age when observation began. Default: 0. */
  readonly entry?: number;
  /** For a unit found failed at `time`: the last age at which it was seen working, or 0 if there is none. */
  readonly after?: number;
}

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
    after: z.optional(z.number().check(z.gte(0))),
  });
  const lives = noLives();
  for (const [at, life] of lifetimes.entries()) {
    const path = `lifetimes[${at}]`;
    const {
      time,
      failed = true,
      entry = 0,
      after = time,
    } = parseInput(schema, typeof life === "number" ? { time: life } : life, path);
    if (entry >= time) throw invalid(`${path}.entry`, `must be below its time, ${time}`, entry);
    if (after > time) throw invalid(`${path}.after`, `must be at most its time, ${time}`, after);
    if (after < time && !failed) throw invalid(`${path}.after`, "is only for a unit that failed", after);
    if (after < time) lives.intervals.push([Math.max(after, entry), time]);
    else (failed ? lives.failures : lives.censored).push(time);
    if (entry > 0) lives.entries.push(entry);
  }
  return fitTimes(lives);
}
