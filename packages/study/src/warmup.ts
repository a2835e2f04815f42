import { type Candidate, mser } from "@hedgeline/optimizers";
import { FIRST_REPLICATION, type Plan } from "./plan.ts";
import { problemOf } from "./scenario.ts";

const SLICES = 400;

/**
 * The longest warm-up that MSER finds among the candidates, from their cost or goal over time in pilot replications.
 * `unsettled` names those that were still drifting at half the horizon.
 */
export async function findWarmup(
  plan: Plan,
  candidates: readonly Candidate[],
): Promise<{ warmup: number; unsettled: string[] }> {
  // As many as the study itself, within reason: MSER removes only the bias that its own data can show.
  const count = Math.min(1000, Math.max(5, plan.replications));
  const total = count * candidates.length;
  plan.options.onProgress?.({ phase: "warmup", done: 0, total });
  const pilots = await plan.evaluator(
    candidates.map((candidate) => ({
      candidate: { ...candidate, warmup: 0 },
      seed: plan.seed,
      first: FIRST_REPLICATION.warmup,
      count,
      slices: SLICES,
    })),
  );
  plan.options.onProgress?.({ phase: "warmup", done: total, total });
  const cuts = pilots.map(({ values }) => cutOf(values));
  const horizon = Math.min(
    ...candidates.map(({ settings }) => problemOf(plan.scenario, settings).objective.horizon),
  );
  return {
    warmup: (horizon * Math.max(...cuts.map(({ drop }) => drop))) / SLICES,
    unsettled: candidates.filter((_, k) => !cuts[k].settled).map(({ policy }) => policy),
  };
}

/** A goal such as lead time has no value in a slice in which nothing leaves, and MSER sees only the other slices. */
function cutOf(values: Float64Array): { drop: number; settled: boolean } {
  const [sums, counts] = [new Float64Array(SLICES), new Float64Array(SLICES)];
  for (const [k, value] of values.entries()) {
    if (Number.isNaN(value)) continue;
    sums[k % SLICES] += value;
    counts[k % SLICES]++;
  }
  const known = [...counts.keys()].filter((slice) => counts[slice] > 0);
  if (known.length < 2) return { drop: 0, settled: true };
  const { drop, settled } = mser(known.map((slice) => sums[slice] / counts[slice]));
  return { drop: drop === 0 ? 0 : Math.min(SLICES / 2, known[drop]), settled };
}
