import { type Chain, valueOfAction } from "./chain.ts";
import { type Choices, costRange, PolicyChain, stepsFor } from "./evaluation.ts";
import { type Plan, toleranceFor, valueOfWaiting } from "./policy-iteration.ts";

const MOST_ROUNDS = 8;

/** In each class, the option that is best on average over its states, each weighted by how often it is entered. */
function bestByClass(
  chain: Chain,
  classSize: number,
  plan: Plan,
  isBarred: (action: number) => boolean,
): Choices {
  const { sorted, options, actions } = chain;
  const { keys } = chain.index;
  const { worth, discount } = plan;
  const { entries } = new PolicyChain(chain, plan.choices, discount).occupancy(classSize);
  const choices = new Int32Array(chain.size);
  const margin = toleranceFor(chain, worth) / chain.pace;
  const weightOf = (state: number): number => entries[state] + 1e-14 * chain.pace;
  for (let from = 1, to = 1; from < chain.size; from = to) {
    const first = sorted[from];
    const own = Math.floor(keys[first] / classSize);
    let weight = 0;
    while (to < chain.size && Math.floor(keys[sorted[to]] / classSize) === own)
      weight += weightOf(sorted[to++]);
    const count = options[first + 1] - options[first];
    let best = 0;
    let least = Infinity;
    for (let turn = 0; count > 1 && turn < count; turn++) {
      if (isBarred(actions[options[first] + turn])) continue;
      let sum = plan.choices[first] === options[first] + turn ? -margin * weight : 0;
      for (let i = from; i < to; i++) {
        const state = sorted[i];
        const value =
          turn === 0
            ? valueOfWaiting(chain, state, worth, discount)
            : valueOfAction(chain, options[state] + turn, worth.values);
        sum += weightOf(state) * (value - worth.values[state]);
      }
      if (sum < least) [best, least] = [turn, sum];
    }
    for (let i = from; i < to; i++) choices[sorted[i]] = options[sorted[i]] + best;
  }
  return choices;
}

function planOf(chain: Chain, choices: Choices, rate: number, near: Plan): Plan {
  const { discount } = near;
  const worth = { values: near.worth.values.slice(), gain: near.worth.gain };
  const accuracy = { tolerance: toleranceFor(chain, worth), reduction: 0, mostSteps: stepsFor(chain) };
  const left = new PolicyChain(chain, choices, discount);
  for (let attempt = 0; attempt < 3 && left.evaluate(worth, accuracy) > 0; attempt++);
  const { low, high } = costRange(chain, choices, worth.values, rate);
  const cost = Math.min(high, Math.max(low, worth.gain + discount * worth.values[0]));
  return { choices, worth, discount, cost, high };
}

/**
 * A good policy that cannot tell apart states whose keys differ only in their remainder by `classSize`. Such states
 * must have the same options. `seeing` is the best plan that can. Nothing guarantees that a step improves, so the
 * best met is kept. An action that `isRash` pays only in some states of a class, so it is also tried without those.
 */
export function blindPlan(
  chain: Chain,
  rate: number,
  classSize: number,
  seeing: Plan,
  isRash: (action: number) => boolean,
): Plan {
  let best: Plan | undefined;
  const usesRash = seeing.choices.some((option) => isRash(chain.actions[option]));
  for (const isBarred of usesRash ? [isRash, () => false] : [() => false]) {
    let plan = seeing;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const choices = bestByClass(chain, classSize, plan, isBarred);
      const last = plan;
      plan = planOf(chain, choices, rate, last);
      if (!best || plan.high < best.high) best = plan;
      if (Math.abs(plan.high - last.high) <= 1e-5 * Math.abs(last.high)) break;
    }
  }
  return best as Plan;
}
