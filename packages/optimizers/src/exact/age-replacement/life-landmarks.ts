import type { Distribution } from "@hedgeline/sim-core";

/** An age less this share of itself stands for "just before" it. */
const JUST_BEFORE = 1e-13;
const LEAST_ATOM = 1e-9;
const COARSEST_SPACING = 1 / 64;
const FINEST_SPACING = 1 / 65_536;

/**
 * Ages that divide a life into easy pieces: quantiles, closer together in the tails, and both sides of the
 * atoms. Every atom of a discrete life is among them, so integrals of its survival function are exact.
 */
export function lifeLandmarks(life: Distribution): number[] {
  const ages = [life.quantile(1e-15) * (1 - JUST_BEFORE)];
  for (let digits = 3; digits <= 15; digits += 2) {
    ages.push(life.quantile(10 ** -digits), life.quantile(1 - 10 ** -digits));
  }
  let spacing = COARSEST_SPACING;
  const unexplored = [[0, 1]];
  for (const [low, high] of unexplored) {
    if (high - low < LEAST_ATOM) continue;
    const middle = (low + high) / 2;
    const age = life.quantile(middle);
    const before = age * (1 - JUST_BEFORE);
    const [below, through] = life.continuous
      ? [middle, middle]
      : [age > 0 ? life.cdf(before) : 0, life.cdf(age)];
    ages.push(age);
    if (through - below > LEAST_ATOM) {
      ages.push(before);
      // One small atom suggests more of its size.
      spacing = Math.max(FINEST_SPACING, Math.min(spacing, (through - below) / 2));
      unexplored.push([low, Math.min(below, middle)], [Math.max(through, middle), high]);
    } else if (high - low > spacing) {
      unexplored.push([low, middle], [middle, high]);
    }
  }
  return ages.filter((age) => age > 0 && age < Infinity);
}
