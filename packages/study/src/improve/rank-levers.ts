import { estimate, studentQuantile } from "@hedgeline/sim-core";
import type { Effort, Runs } from "./effort.ts";
import { type LeverGain, showChange } from "./lever.ts";
import type { Option } from "./list-levers.ts";

/** Runs of the plant with one lever pulled, or with none. */
export interface Trial extends Runs {
  readonly option?: Option;
  readonly first: number;
}

/** Gives the objective in each replication of each trial, signed so that more is better. NaN where it has none. */
export type Scorer = (phase: "screen" | "measure", trials: readonly Trial[]) => Promise<Float64Array[]>;

/** Screening counts its replications from here, so that no reported gain rests on the luck that chose its lever. */
const FIRST_SCREENED = 3e9;
/** Plants that act alike can still differ by this share of the objective. */
const ROUNDING = 1e-10;

function trialsOf(options: readonly Option[], { replications, horizon }: Runs, first: number): Trial[] {
  if (options.length === 0) return [];
  return [undefined, ...options].map((option) => ({ option, replications, horizon, first }));
}

function gainsOver(base: Float64Array, changed: Float64Array): Float64Array {
  return changed
    .map((score, r) => (Math.abs(score - base[r]) <= ROUNDING * Math.abs(base[r]) ? 0 : score - base[r]))
    .filter(Number.isFinite);
}

/** The levers that gain most in short trials. Each round adds to what the earlier ones saw. */
async function screened(
  options: readonly Option[],
  { rounds }: Effort,
  score: Scorer,
): Promise<readonly Option[]> {
  const totals = new Map<Option, number>();
  let left = options;
  let first = FIRST_SCREENED;
  for (const round of rounds) {
    const [base, ...changed] = await score("screen", trialsOf(left, round, first));
    first += round.replications;
    for (const [k, option] of left.entries()) {
      const sum = gainsOver(base, changed[k]).reduce((a, b) => a + b, 0);
      totals.set(option, (totals.get(option) ?? 0) + sum * round.horizon);
    }
    left = left
      .toSorted((a, b) => (totals.get(b) as number) - (totals.get(a) as number))
      .slice(0, round.keep);
  }
  return left;
}

/** Whether the unchanged plant plainly does otherwise in short runs than in whole ones. */
function differs(short: Float64Array, whole: Float64Array): boolean {
  const [a, b] = [short, whole].map((scores) => estimate(scores.filter(Number.isFinite)));
  return Math.abs(a.mean - b.mean) > a.halfWidth + b.halfWidth + 0.05 * Math.abs(b.mean);
}

/**
 * Screens the levers, and then measures every one on replications that screening did not see. Best first.
 * By Bonferroni's inequality the intervals hold together at 95%, so that of the lever which comes out on top does too.
 */
export async function rankLevers(
  options: readonly Option[],
  effort: Effort,
  score: Scorer,
  warn: (warning: string) => void,
): Promise<LeverGain[]> {
  const kept = new Set(await screened(options, effort, score));
  const full = trialsOf(
    options.filter((option) => kept.has(option)),
    effort.full,
    0,
  );
  const rough = trialsOf(
    options.filter((option) => !kept.has(option)),
    effort.rough,
    0,
  );
  const trials = [...full, ...rough];
  const scores = await score("measure", trials);

  const levers = trials.flatMap(({ option, replications, horizon }, k): LeverGain[] => {
    if (option === undefined) return [];
    const isRough = k >= full.length;
    const gains = gainsOver(scores[isRough ? full.length : 0], scores[k]);
    if (gains.length < 2) {
      warn(
        `"${showChange(option)}" is left out, as the objective has a value in fewer than 2 of its ${replications} replications.`,
      );
      return [];
    }
    // The few that were measured in full take half of the 5%, so that the many others do not widen their intervals.
    const risk = (rough.length > 0 ? 0.025 : 0.05) / ((isRough ? rough : full).length - 1);
    const { mean, halfWidth: alone } = estimate(gains);
    const freedom = gains.length - 1;
    const halfWidth = (alone * studentQuantile(1 - risk / 2, freedom)) / studentQuantile(0.975, freedom);
    const distinct = Math.abs(mean) > halfWidth;
    return [
      { ...option, gain: { mean, halfWidth }, distinct, rough: isRough, replications: gains.length, horizon },
    ];
  });
  if (effort.rough.horizon < effort.full.horizon && differs(scores[full.length], scores[0])) {
    warn(
      `Screening and the rough gains use runs that end at ${effort.rough.horizon}, in which the plant does otherwise than over the whole horizon. ` +
        "Lengthen the warm-up, or turn screening off.",
    );
  }
  return levers.sort((a, b) => b.gain.mean - a.gain.mean);
}
