import type { Distribution } from "@hedgeline/sim-core";

const STEPS = 200;
/** After this many mean lives, failures come at their long-run rate. */
const SETTLED = 12;

/** The mean of a life that is cut short at an age. */
export function meanUntil(life: Distribution, age: number): number {
  let area = 0;
  for (let step = 0; step < STEPS; step++) area += life.survival((age * (step + 0.5)) / STEPS);
  return (area * age) / STEPS;
}

/** The failures to expect in a time that begins with a new machine: the renewal equation, by the midpoint rule. */
export function failuresWithin(life: Distribution, time: number): number {
  const reach = Math.min(time, SETTLED * life.mean);
  const halves = Array.from({ length: 2 * STEPS + 1 }, (_, at) => life.cdf((reach * at) / (2 * STEPS)));
  const rises: number[] = [];
  let total = 0;
  for (let step = 1; step <= STEPS; step++) {
    let known = halves[2 * step] - total;
    for (let earlier = 1; earlier < step; earlier++)
      known += rises[earlier - 1] * halves[2 * (step - earlier) + 1];
    rises.push(known / Math.max(1 - halves[1], 1e-9));
    total += rises[step - 1];
  }
  return total + (time - reach) / life.mean;
}

/** The factor by which to stretch a life, so that a count that falls as it is stretched comes to a target. */
export function factorFor(count: (factor: number) => number, target: number): number {
  let [low, high] = [-7, 7];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    if (count(Math.exp(middle)) > target) low = middle;
    else high = middle;
  }
  return Math.exp((low + high) / 2);
}
