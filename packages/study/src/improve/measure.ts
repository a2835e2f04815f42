import { estimate, studentQuantile } from "@hedgeline/sim-core";
import type { Runs } from "./effort.ts";
import { type LeverChoice, type LeverGain, showChange } from "./lever.ts";
import { pairedGains, type Scorer } from "./trials.ts";

/**
 * The levers' gains on the replications of an ordinary run, best first. By Bonferroni's inequality their intervals
 * hold together at 95%, so that of whichever comes out on top does too.
 */
export async function measureLevers(
  choices: readonly LeverChoice[],
  runs: Runs,
  score: Scorer,
  warn: (warning: string) => void,
): Promise<LeverGain[]> {
  const all = await pairedGains(score, "measure", choices, { ...runs, first: 0 });
  const levers = choices.flatMap((choice, k): LeverGain[] => {
    const replications = all[k].length;
    if (replications < 2) {
      warn(
        `"${showChange(choice)}" is left out, as the objective has a value in fewer than 2 of its replications.`,
      );
      return [];
    }
    const { mean, halfWidth: alone } = estimate(all[k]);
    const together = studentQuantile(1 - 0.025 / choices.length, replications - 1);
    const halfWidth = (alone * together) / studentQuantile(0.975, replications - 1);
    return [{ ...choice, gain: { mean, halfWidth }, distinct: Math.abs(mean) > halfWidth, replications }];
  });
  return levers.sort((a, b) => b.gain.mean - a.gain.mean);
}
