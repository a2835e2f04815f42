import type { SortedLives } from "../likelihood/lives.ts";
import { logAges, type Weighted } from "../likelihood/log-ages.ts";
import { logNormalSurvival } from "../likelihood/log-survival.ts";
import { rounded } from "../likelihood/recipe.ts";
import type { Recipe } from "../terms/results.ts";

interface Part {
  weight: number;
  mean: number;
  sd: number;
}

/** A part that closes in on one rounded time would have an endless likelihood. */
const LEAST_SD = 0.1;
/** The shares of the failures that the shorter part is given at first. Each start may lead to another top. */
const SPLITS = [0.3, 0.6, 0.9];
const MOST_ROUNDS = 200;

/**
 * Two lognormals, by Dempster, Laird and Rubin's EM algorithm: many short times and a few long ones, say. For
 * failures at known ages and censored times.
 */
export function twoLognormals(lives: SortedLives): Recipe | undefined {
  const { centre, count, failures, tails } = logAges(lives, 0.05);
  let best: { parts: Part[]; logLikelihood: number } | undefined;
  for (const split of SPLITS) {
    const quantile = (share: number): number => Math.log(lives.failures[Math.floor(share * count)]) - centre;
    const parts = [
      { weight: split, mean: quantile(split / 2), sd: 0.5 },
      { weight: 1 - split, mean: quantile((1 + split) / 2), sd: 0.5 },
    ];
    let logLikelihood = -Infinity;
    for (let round = 0, gain = 1; round < MOST_ROUNDS && gain > 1e-7 * count; round++) {
      const before = logLikelihood;
      logLikelihood = improve(parts, failures, tails);
      gain = logLikelihood - before;
    }
    const sound = parts.every(({ weight, sd }) => weight * count > 1.5 && sd < 3);
    if (sound && logLikelihood > (best?.logLikelihood ?? -Infinity)) best = { parts, logLikelihood };
  }
  if (!best) return undefined;
  const parts = best.parts.sort((a, b) => a.mean - b.mean);
  const second = rounded(parts[1].weight, 4);
  return {
    family: "mixture",
    weights: [rounded(1 - second, 12), second],
    components: parts.map(({ mean, sd }) => ({
      family: "lognormal",
      parameters: { logMean: mean + centre, logSd: sd },
    })),
  };
}

/** One round. Returns the log-likelihood before it, less a constant. */
function improve(parts: Part[], failures: Weighted, tails: Weighted): number {
  const sums = parts.map(() => ({ units: 0, first: 0, second: 0 }));
  let logLikelihood = 0;
  for (const points of [failures, tails]) {
    points.at.forEach((at, index) => {
      const terms = parts.map(({ weight, mean, sd }) => {
        const z = (at - mean) / sd;
        const logDensity = -0.5 * z * z - 0.5 * Math.log(2 * Math.PI);
        if (points === failures) return { log: Math.log(weight / sd) + logDensity, first: z, second: z * z };
        // The moments of a normal that is known to exceed z.
        const mills = Math.exp(logDensity - logNormalSurvival(z));
        return { log: Math.log(weight) + logNormalSurvival(z), first: mills, second: 1 + z * mills };
      });
      const top = Math.max(terms[0].log, terms[1].log);
      const total = top + Math.log(Math.exp(terms[0].log - top) + Math.exp(terms[1].log - top));
      logLikelihood += points.weight[index] * total;
      terms.forEach(({ log, first, second }, part) => {
        const units = points.weight[index] * Math.exp(log - total);
        sums[part].units += units;
        sums[part].first += units * first;
        sums[part].second += units * second;
      });
    });
  }
  parts.forEach((part, at) => {
    const { units, first, second } = sums[at];
    part.weight = units / (sums[0].units + sums[1].units);
    part.mean += (part.sd * first) / units;
    part.sd = Math.max(LEAST_SD, part.sd * Math.sqrt(Math.max(0, second / units - (first / units) ** 2)));
  });
  return logLikelihood;
}
