import { type Candidate, mser } from "@hedgeline/optimizers";
import { FIRST_REPLICATION, type Plan } from "./plan.ts";
import { problemOf } from "./scenario.ts";

const SLICES = 400;

/**
 * The longest warm-up that MSER finds among the candidates, from their cost over time in pilot replications.
 * `unsettled` names those whose cost was still drifting at half the horizon.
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
  const cuts = pilots.map(({ values }) => {
    const series = new Float64Array(SLICES);
    for (let k = 0; k < values.length; k++) series[k % SLICES] += values[k];
    return mser(series);
  });
  const horizon = Math.min(
    ...candidates.map(({ settings }) => problemOf(plan.scenario, settings).objective.horizon),
  );
  return {
    warmup: (horizon * Math.max(...cuts.map(({ drop }) => drop))) / SLICES,
    unsettled: candidates.filter((_, k) => !cuts[k].settled).map(({ policy }) => policy),
  };
}
