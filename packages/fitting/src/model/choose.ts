import type { Distribution } from "@hedgeline/sim-core";
import { Z_95 } from "../likelihood/fit-family.ts";
import { FEW_FAILURES, fitLives } from "../likelihood/fit-lives.ts";
import { exposure, type Lives, type SortedLives, sorted } from "../likelihood/lives.ts";
import { codeOf, distributionOf, rounded, stretched } from "../likelihood/recipe.ts";
import type { ChosenFit, DistributionRecipe, FamilyFit, FitError, LifetimeFit } from "../terms/results.ts";
import { twoLognormals } from "./mixture.ts";

/** Below this many times, AIC often prefers a narrow shape that the next time would refute. */
const FEWEST_FOR_A_SHAPE = 5;
const FEWEST_FOR_A_MIXTURE = 20;
/** Of more observed values than this, each stands for several, as their mean. */
const MOST_VALUES = 100;
/** A million times reject every family. A curve this near to the observed one serves all the same. */
const NEAR_ENOUGH = 0.04;

/** Fits the families to some times, and chooses the distribution to simulate. */
export function fitTimes(lives: Lives, times?: "Up times" | "Down times", points?: number): LifetimeFit {
  const ages = sorted(lives);
  const fit = fitLives(ages, times, points);
  return fit.fits.length === 0 ? fit : { ...fit, chosen: choose(ages, fit, times !== undefined) };
}

/** The standard errors behind a fit's intervals. */
export function errorOf({ intervals, correlation }: Pick<FamilyFit, "intervals" | "correlation">): FitError {
  const errors = Object.entries(intervals).map(([name, [low, high]]) => {
    const width =
      name === "logMean" ? high - low : Math.log(high) - Math.log(Math.max(low, Number.MIN_VALUE));
    return [name, rounded(width / (2 * Z_95), 4)];
  });
  return {
    errors: Object.fromEntries(errors),
    ...(correlation &&
      Math.abs(correlation) > 5e-4 && {
        correlation: rounded(correlation, Math.abs(correlation) > 0.9 ? 5 : 2),
      }),
  };
}

function chosenAs(recipe: DistributionRecipe, error: FitError, reason?: string): ChosenFit {
  return {
    ...recipe,
    mean: distributionOf(recipe).mean,
    code: codeOf(recipe),
    error,
    ...(reason && { reason }),
  };
}

/** For times of which only the mean is known. */
export function meanOnly(mean: number, count: number, reason: string): ChosenFit {
  const error = { errors: { mean: rounded(1 / Math.sqrt(count), 4) } };
  return chosenAs({ family: "exponential", parameters: { mean } }, error, reason);
}

/** The same choice with every time multiplied by a factor, for a stated purpose. */
export function scaled(chosen: ChosenFit, factor: number, purpose: string): ChosenFit {
  const { mean: _, code: __, error, reason, ...recipe } = chosen;
  const note = `Scaled by ${rounded(factor, 3)} ${purpose}.`;
  return chosenAs(stretched(recipe, factor), error, reason ? `${reason} ${note}` : note);
}

function choose(ages: SortedLives, fit: LifetimeFit, ofLog: boolean): ChosenFit {
  const { failures, censored, entries, intervals } = ages;
  const [best] = fit.fits;
  const family = (one: FamilyFit, reason?: string): ChosenFit =>
    chosenAs({ family: one.family, parameters: one.parameters }, errorOf(one), reason);
  const observations = { observations: fit.failures };
  if (intervals.length > 0) return family(best);
  const last = failures[failures.length - 1];
  if (
    ofLog &&
    failures.length >= FEWEST_FOR_A_SHAPE &&
    last <= failures[0] * (1 + 1e-9) &&
    !censored.some((age) => age > last)
  )
    return chosenAs({ family: "empirical", values: [last] }, observations, "Every time is the same.");
  if (ofLog && failures.length < FEWEST_FOR_A_SHAPE && best.family !== "exponential")
    return meanOnly(exposure(ages) / failures.length, failures.length, "Too few times to tell a shape.");
  // Only where the observed curve starts from new and comes down to nearly 0 does it show a mean and a tail.
  const isWhole = entries.length === 0 && fit.kaplanMeier[fit.kaplanMeier.length - 1].survival < 0.1;
  if (ofLog && !isWhole && entries.length === 0) {
    const modest = fit.fits.find(({ mean }) => mean <= (3 * exposure(ages)) / failures.length) ?? best;
    const why = `The mean of the best family, ${best.family}, rests on a tail far beyond the records.`;
    return family(modest, modest === best ? undefined : why);
  }
  if (!isWhole || failures.length < (ofLog ? FEWEST_FOR_A_SHAPE : FEW_FAILURES)) return family(best);

  const masses = observedMasses(ages);
  const faultOf = judge(masses, failures.length);
  const faults = fit.fits.map((one) => faultOf(distributionOf(one), (one.test?.p ?? 1) >= 0.01));
  const sound = faults.indexOf(undefined);
  if (sound === 0) return family(best);
  const why = `The best family, ${best.family}, ${faults[0]}`;
  if (sound > 0 && fit.fits[sound].aic - best.aic < 10) return family(fit.fits[sound], `${why}.`);
  const mixed = failures.length >= FEWEST_FOR_A_MIXTURE ? twoLognormals(ages) : undefined;
  if (mixed && faultOf(distributionOf(mixed), false) === undefined)
    return chosenAs(mixed, observations, `${why}, so this is a mixture of two.`);
  const values = equalShares(masses, Math.min(MOST_VALUES, failures.length));
  return chosenAs({ family: "empirical", values }, observations, `${why}, so these are the observed values.`);
}

/** Rising ages, each with its probability. */
interface Masses {
  readonly ages: number[];
  readonly shares: number[];
}

/** The steps of the Kaplan-Meier curve. What outlasts the last failure is put at the longest time observed. */
function observedMasses({ failures, censored }: SortedLives): Masses {
  const masses: Masses = { ages: [], shares: [] };
  let survival = 1;
  for (let failed = 0, left = 0; failed < failures.length; failed++) {
    while (censored[left] < failures[failed]) left++;
    const share = survival / (failures.length + censored.length - failed - left);
    masses.ages.push(failures[failed]);
    masses.shares.push(share);
    survival -= share;
  }
  if (survival > 1e-9) {
    masses.ages.push(censored[censored.length - 1]);
    masses.shares.push(survival);
  }
  return masses;
}

/** The means of so many equally likely slices, which together keep the mean. */
function equalShares({ ages, shares }: Masses, count: number): number[] {
  const values = new Array<number>(count).fill(0);
  let below = 0;
  ages.forEach((age, at) => {
    const above = below + shares[at] * count;
    for (let slice = Math.floor(below); slice < Math.min(above, count); slice++)
      values[slice] += age * (Math.min(above, slice + 1) - Math.max(below, slice));
    below = above;
  });
  return values;
}

/** Tells what a distribution fails to keep of the observed times, if anything. */
function judge(
  masses: Masses,
  count: number,
): (distribution: Distribution, passesTest: boolean) => string | undefined {
  const slices = equalShares(masses, Math.min(20, Math.ceil(count / 3)));
  const mean = slices.reduce((sum, value) => sum + value, 0) / slices.length;
  const rootMeanSquare = Math.sqrt(
    masses.ages.reduce((sum, age, at) => sum + masses.shares[at] * age * age, 0),
  );
  const tail = slices[slices.length - 1];
  // A hundred points of the curve, each midway between two different ages, so that rounding does not count.
  const curve: [age: number, below: number][] = [];
  for (let at = 0, below = 0; at + 1 < masses.ages.length; at++) {
    below += masses.shares[at];
    const apart = masses.ages[at + 1] > masses.ages[at] * (1 + 1e-9);
    if (apart && below >= (curve.at(-1)?.[1] ?? 0) + 0.01)
      curve.push([(masses.ages[at] + masses.ages[at + 1]) / 2, below]);
  }
  const off = (fitted: number, seen: number): number => Math.abs(Math.log(fitted / seen));
  return (distribution, passesTest) => {
    if (off(distribution.mean, mean) > 0.1)
      return `has a mean of ${rounded(distribution.mean, 3)} where the records have ${rounded(mean, 3)}`;
    // The mean of the last slice is what the others leave of the whole mean.
    const edge = distribution.quantile(1 - 1 / slices.length);
    let shorter = 0;
    for (let step = 0; step < 200; step++)
      shorter += (distribution.survival((edge * (step + 0.5)) / 200) * edge) / 200;
    const fittedTail = edge + (distribution.mean - shorter) * slices.length;
    if (off(fittedTail, tail) > 0.15 + 2 / Math.sqrt(count))
      return `has a mean of ${rounded(fittedTail, 3)} among the longest times where the records have ${rounded(tail, 3)}`;
    // A mean that is made of times far beyond any seen would take a simulation an age to show.
    if (Math.sqrt(distribution.variance + distribution.mean ** 2) > 2.5 * rootMeanSquare)
      return "has a tail far beyond the records";
    const distance = curve.reduce(
      (most, [age, below]) => Math.max(most, Math.abs(distribution.cdf(age) - below)),
      0,
    );
    // 0.89 / √n is Lilliefors's 5% point for the greatest distance from a fitted curve.
    return passesTest || distance <= Math.max(NEAR_ENOUGH, 0.89 / Math.sqrt(count))
      ? undefined
      : "fails the test of fit";
  };
}
