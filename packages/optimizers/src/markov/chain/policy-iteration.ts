import { type Chain, driftOfWaiting, rateOfLeaving, valueOfAction } from "./chain.ts";
import { type Choices, costRange, leastCost, PolicyChain, stepsFor, type Worth } from "./evaluation.ts";

/** A policy and its costs. Costs are per time, or the discount rate times the discounted cost. */
export interface Plan {
  readonly choices: Choices;
  readonly worth: Worth;
  /** The discount rate at which `worth` holds. For average cost it is too small to matter. */
  readonly discount: number;
  /** What the policy costs, as far as it is known. */
  readonly cost: number;
  /** The policy costs no more. */
  readonly high: number;
}

const MOST_ROUNDS = 300;
/** Rounds without a narrower gap after which more are unlikely to help. */
const PATIENCE = 25;
/**
 * Discounts, as shares of the chain's pace. A guess with no values is first improved under a steep one, which falls
 * by degrees. Under a slight one its values are so far off that the next policy stops the plant, and is hard to solve.
 */
const STEEP = 3e-2;
const SLIGHT = 1e-5;

/**
 * The error aimed at, in cost per time. A cost of 0 is measured against the costs that were avoided. Nothing is asked
 * that rounding in large values would hide, up to a point: the values of a poor policy can be as large as one likes.
 */
export function toleranceFor(chain: Chain, { gain, values }: Worth): number {
  let usual = 0;
  for (let state = 1; state < chain.size; state++) usual += Math.abs(chain.costs[chain.options[state]]);
  const share = chain.size < 50_000 ? 1e-9 : 1e-7;
  const scale = Math.max(Math.abs(gain), (1e-3 * usual) / chain.size, 1e-200);
  const rounding = 50 * Number.EPSILON * chain.pace * spanOf(values);
  return Math.max(share * scale, Math.min(rounding, 1e-5 * scale));
}

/** The value of waiting in `state` until something happens, and going on by `worth` from there. */
export function valueOfWaiting(chain: Chain, state: number, worth: Worth, discount: number): number {
  const here = worth.values[state];
  const excess = driftOfWaiting(chain, state, worth.values) - worth.gain - discount * here;
  return here + excess / (discount + rateOfLeaving(chain, state));
}

/** Takes the best option in every state, if it gains more than `margin`. Returns how many choices changed. */
function improve(chain: Chain, choices: Choices, worth: Worth, discount: number, margin: number): number {
  const { options } = chain;
  const { values } = worth;
  let changes = 0;
  for (const state of chain.backwards) {
    const first = options[state];
    if (options[state + 1] === first + 1) continue;
    const present = choices[state];
    let best = present;
    let least = present === first ? values[state] : valueOfAction(chain, present, values);
    values[state] = least;
    for (let option = first; option < options[state + 1]; option++) {
      if (option === present) continue;
      const value =
        option === first
          ? valueOfWaiting(chain, state, worth, discount)
          : valueOfAction(chain, option, values);
      if (value < least - margin - 1e-14 * Math.abs(least)) {
        best = option;
        least = value;
      }
    }
    if (best !== present) changes++;
    choices[state] = best;
    values[state] = least;
  }
  return changes;
}

function spanOf(values: Float64Array): number {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return high - low;
}

/**
 * Howard's policy iteration, from `choices` and `worth`, which it changes. `rate` is the discount rate, or 0 for
 * average cost. That is reached through ever smaller discounts, under which a policy that strands the plant in two
 * separate sets of states still has values. `low` is a cost that no policy can beat.
 */
export function bestPlan(chain: Chain, rate: number, choices: Choices, worth: Worth): Plan & { low: number } {
  const mostSteps = stepsFor(chain);
  const leastDiscount = Math.max(rate, 1e-15 * chain.pace);
  const hasValues = worth.values.some((value) => value !== 0);
  let discount = Math.max(rate, (hasValues ? SLIGHT : STEEP) * chain.pace);
  let best: (Plan & { low: number }) | undefined;
  let changes = Infinity;
  for (let round = 0, stale = 0; round < MOST_ROUNDS && stale < PATIENCE; round++) {
    const tolerance = toleranceFor(chain, worth);
    const needed = Math.max(leastDiscount, (0.1 * tolerance) / spanOf(worth.values));
    const isLast = changes === 0 && discount <= 2 * needed;
    const isEarly = discount > 2 * Math.max(needed, SLIGHT * chain.pace);
    const accuracy = {
      tolerance: 0.1 * tolerance,
      reduction: isLast ? 1e-6 : changes === 0 ? 1e-3 : isEarly ? 0.2 : 1e-2,
      mostSteps,
    };
    new PolicyChain(chain, choices, discount).evaluate(worth, accuracy);

    const range = costRange(chain, choices, worth.values, rate);
    const low = leastCost(chain, worth.values, rate);
    if (!isEarly) stale++;
    if (!best || range.high - low < best.high - best.low) {
      if (!best || range.high - low < 0.9 * (best.high - best.low)) stale = 0;
      const cost = Math.min(range.high, Math.max(range.low, worth.gain + discount * worth.values[0]));
      const kept = { values: worth.values.slice(), gain: worth.gain };
      best = { choices: choices.slice(), worth: kept, discount, cost, low, high: range.high };
      if (range.high - low <= tolerance) break;
    }
    changes = improve(chain, choices, worth, discount, (0.01 * tolerance) / chain.pace);
    if (changes < (isEarly ? 0.1 : 0.002) * chain.size + 5 && discount > needed) {
      const lower = Math.max(needed, discount / (isEarly ? 5 : changes === 0 ? 1e4 : 100));
      worth.gain += (discount - lower) * worth.values[0];
      discount = lower;
    }
  }
  return best as Plan & { low: number };
}
