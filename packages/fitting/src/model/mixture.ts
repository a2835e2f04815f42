import type { SortedLives } from "../likelihood/lives.ts";
import { logAges, type Weighted } from "../likelihood/log-ages.ts";
import { HALF_LOG_TWO_PI, logNormalSurvival } from "../likelihood/log-survival.ts";
import { rounded } from "../likelihood/recipe.ts";
import type { DistributionRecipe } from "../terms/results.ts";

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
export function twoLognormals(lives: SortedLives): DistributionRecipe | undefined {
  const { centre, count, failures, tails } = logAges(lives, 2 * LEAST_SD);
  let best: { parts: Part[]; logLikelihood: number } | undefined;
  for (const split of SPLITS) {
    const quantile = (share: number): number => Math.log(lives.failures[Math.floor(share * count)]) - centre;
    const parts = [
      { weight: split, mean: quantile(split / 2), sd: 0.5 },
      { weight: 1 - split, mean: quantile((1 + split) / 2), sd: 0.5 },
    ];
    let logLikelihood = -Infinity;
    for (let round = 0, gain = 1; round < MOST_ROUNDS && gain > 1e-6 * count; round++) {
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
  const terms = parts.map(() => ({ log: 0, first: 0, second: 0 }));
  const logHeights = parts.map(({ weight, sd }) => Math.log(weight / sd));
  let logLikelihood = 0;
  for (const points of [failures, tails]) {
    for (let index = 0; index < points.at.length; index++) {
      for (let part = 0; part < 2; part++) {
        const z = (points.at[index] - parts[part].mean) / parts[part].sd;
        const term = terms[part];
        if (points === failures) {
          term.log = logHeights[part] - 0.5 * z * z;
          term.first = z;
          term.second = z * z;
        } else {
          // The moments of a normal that is known to exceed z.
          const logSurvival = logNormalSurvival(z);
          term.log = Math.log(parts[part].weight) + logSurvival;
          term.first = Math.exp(-0.5 * z * z - HALF_LOG_TWO_PI - logSurvival);
          term.second = 1 + z * term.first;
        }
      }
      const likelier = terms[0].log > terms[1].log ? 0 : 1;
      const odds = Math.exp(terms[1 - likelier].log - terms[likelier].log);
      logLikelihood += points.weight[index] * (terms[likelier].log + Math.log1p(odds));
      for (let part = 0; part < 2; part++) {
        const units = (points.weight[index] * (part === likelier ? 1 : odds)) / (1 + odds);
        sums[part].units += units;
        sums[part].first += units * terms[part].first;
        sums[part].second += units * terms[part].second;
      }
    }
  }
  parts.forEach((part, at) => {
    const { units, first, second } = sums[at];
    part.weight = units / (sums[0].units + sums[1].units);
    part.mean += (part.sd * first) / units;
    part.sd = Math.max(LEAST_SD, part.sd * Math.sqrt(Math.max(0, second / units - (first / units) ** 2)));
  });
  return logLikelihood;
}
