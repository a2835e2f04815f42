import type { Runs } from "./effort.ts";
import type { Change } from "./lever.ts";

/** Runs of the plant with one change, or with none. */
export interface Trial extends Runs {
  readonly change?: Change;
  readonly first: number;
}

/** Gives the objective in each replication of each trial, signed so that more is better. NaN where it has none. */
export type Scorer = (phase: "screen" | "measure", trials: readonly Trial[]) => Promise<Float64Array[]>;

/** Plants that act alike can still differ by this share of the objective. */
const ROUNDING = 1e-10;

/** What each change gains over the plant as it is, in each replication in which both have a value. */
export async function pairedGains(
  score: Scorer,
  phase: "screen" | "measure",
  changes: readonly Change[],
  runs: Omit<Trial, "change">,
): Promise<Float64Array[]> {
  if (changes.length === 0) return [];
  const trials = changes.map(({ subject, lever, cause, shift, steps }) => ({
    ...runs,
    change: { subject, lever, cause, shift, steps },
  }));
  const [base, ...changed] = await score(phase, [runs, ...trials]);
  return changed.map((scores) =>
    scores
      .map((value, r) => (Math.abs(value - base[r]) <= ROUNDING * Math.abs(base[r]) ? 0 : value - base[r]))
      .filter(Number.isFinite),
  );
}
