import { meanAndError } from "@hedgeline/optimizers";
import { normalCdf } from "@hedgeline/sim-core";
import { Ledger, type Scores } from "./ledger.ts";
import type { Plan } from "./plan.ts";
import type { Verdict } from "./results.ts";

/** So many replications are run again at the estimated parameters. */
const MOST_REPEATED = 200;
const SURE = 0.95;

const variance = (values: Float64Array): number =>
  values.length * meanAndError(values.length, (r) => values[r]).error ** 2;

/**
 * Where each replication draws its own parameters, the chance that the best policy stays ahead of each other at the
 * true ones. More replications narrow the interval of a difference, but not this doubt.
 */
export async function rankingSurvival(
  plan: Plan,
  ledger: Ledger,
  scores: readonly Scores[],
  best: number,
): Promise<Verdict["uncertainty"]> {
  const count = Math.min(MOST_REPEATED, ...scores.map(({ plain }) => plain.whole.length));
  if (scores.length < 2 || count < 2 || !plan.isUncertain) return undefined;
  const fixed = new Ledger(
    { ...plan, controls: false },
    ledger.candidates.map((candidate) => ({ ...candidate, pointFit: true })),
  );
  const repeated = await fixed.scoresOf([...scores.keys()], count);
  const leadOver = (rival: number, all: readonly Scores[]): Float64Array =>
    all[rival].plain.whole
      .slice(0, all[best].plain.whole.length)
      .map((score, r) => score - all[best].plain.whole[r]);
  const rivals = [...scores.keys()]
    .filter((rival) => rival !== best)
    .map((rival) => ({
      policy: ledger.candidates[rival].policy,
      chance: chanceOfLead(leadOver(rival, scores), leadOver(rival, repeated)),
    }))
    .sort((a, b) => a.chance - b.chance);
  return { survives: rivals[0].chance >= SURE, rivals };
}

/**
 * The leads vary with the parameters and with the luck of a run; those at the estimate, with the luck alone. So the
 * leads are drawn in towards their mean until only the first spread is left, and each is then as sure as that mean.
 */
function chanceOfLead(leads: Float64Array, atEstimate: Float64Array): number {
  const { mean, error } = meanAndError(leads.length, (r) => leads[r]);
  if (error === 0) return Number(mean >= 0);
  const ofParameters = variance(leads.subarray(0, atEstimate.length)) - variance(atEstimate);
  const kept = Math.sqrt(Math.min(1, Math.max(0, ofParameters / variance(leads))));
  return (
    leads.reduce((sum, lead) => sum + normalCdf((mean + kept * (lead - mean)) / error), 0) / leads.length
  );
}
