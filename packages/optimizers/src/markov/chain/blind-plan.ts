import { type Chain, valueOfAction } from "./chain.ts";
import { type Choices, costRange, PolicyChain, stepsFor } from "./evaluation.ts";
import { type Plan, toleranceFor, valueOfWaiting } from "./policy-iteration.ts";

/** The states of all the plans that one descent evaluates, and the least and most of those plans. */
const MOST_WORK = 1e6;
const [LEAST_TRIALS, MOST_TRIALS] = [4, 30];
/** A share of the cost that is not worth another step. */
const NEGLIGIBLE = 1e-6;

/** States that a policy cannot tell apart. They have the same options. */
type Class = Int32Array;

/** An option for a whole class, as its position among a state's own, and what that saves to first order. */
interface Change {
  readonly states: Class;
  readonly turn: number;
  readonly saving: number;
}

/** The classes in which there is a choice. */
function classesOf({ sorted, options, index: { keys }, size }: Chain, classSize: number): Class[] {
  const classes: Class[] = [];
  for (let from = 1, to = 1; from < size; from = to) {
    const first = sorted[from];
    const own = Math.floor(keys[first] / classSize);
    while (to < size && Math.floor(keys[sorted[to]] / classSize) === own) to++;
    if (options[first + 1] > options[first] + 1) classes.push(sorted.subarray(from, to));
  }
  return classes;
}

/** The search for a good policy that is blind to hidden phases. */
class BlindSearch {
  private readonly classes: readonly Class[];

  constructor(
    private readonly chain: Chain,
    private readonly rate: number,
    private readonly classSize: number,
  ) {
    this.classes = classesOf(chain, classSize);
  }

  /** In each class, the option that is best on average over its states, each weighted by how often it is entered. */
  bestOnAverage(plan: Plan, isBarred: (action: number) => boolean): Change[] {
    const { chain } = this;
    const { options, actions } = chain;
    const { choices, worth, discount } = plan;
    const { entries } = new PolicyChain(chain, choices, discount).occupancy(this.classSize);
    const margin = toleranceFor(chain, worth) / chain.pace;
    return this.classes.map((states) => {
      const first = options[states[0]];
      let best = { states, turn: 0, saving: -Infinity };
      for (let turn = 0; first + turn < options[states[0] + 1]; turn++) {
        if (isBarred(actions[first + turn])) continue;
        let saving = 0;
        for (const state of states) {
          const option = options[state] + turn;
          const value =
            turn === 0
              ? valueOfWaiting(chain, state, worth, discount)
              : valueOfAction(chain, option, worth.values);
          const gain = option === choices[state] ? margin : worth.values[state] - value;
          saving += (entries[state] + 1e-14 * chain.pace) * gain;
        }
        if (saving > best.saving) best = { states, turn, saving };
      }
      return best;
    });
  }

  /**
   * `changes`, but acting at once wherever `seeing` acts in some phase. One who sees the phases may wait for the
   * right one, and one who copies that blindly waits for ever.
   */
  eager(changes: readonly Change[], seeing: Plan, isBarred: (action: number) => boolean): Change[] {
    const { options, actions } = this.chain;
    return changes.map((change) => {
      const acting = change.states.find(
        (state) => seeing.choices[state] > options[state] && !isBarred(actions[seeing.choices[state]]),
      );
      return change.turn > 0 || acting === undefined
        ? change
        : { ...change, turn: seeing.choices[acting] - options[acting] };
    });
  }

  changed(plan: Plan, changes: readonly Change[]): Plan {
    const { chain } = this;
    const choices: Choices = plan.choices.slice();
    for (const { states, turn } of changes)
      for (const state of states) choices[state] = chain.options[state] + turn;
    const { discount } = plan;
    const worth = { values: plan.worth.values.slice(), gain: plan.worth.gain };
    const accuracy = { tolerance: toleranceFor(chain, worth), reduction: 0, mostSteps: stepsFor(chain) };
    const left = new PolicyChain(chain, choices, discount);
    for (let attempt = 0; attempt < 3 && left.evaluate(worth, accuracy) > 0; attempt++);
    const { low, high } = costRange(chain, choices, worth.values, this.rate);
    const cost = Math.min(high, Math.max(low, worth.gain + discount * worth.values[0]));
    return { choices, worth, discount, cost, high };
  }

  /** Changes that each save may together lose, and then only the most promising are made. */
  descend(start: Plan, floor: number): Plan {
    const { options, size } = this.chain;
    let plan = start;
    let changes: Change[] | undefined;
    for (let left = Math.min(MOST_TRIALS, Math.max(LEAST_TRIALS, MOST_WORK / size)); left >= 1; left--) {
      const negligible = NEGLIGIBLE * Math.abs(plan.high);
      if (plan.high - floor <= negligible) break;
      changes ??= this.bestOnAverage(plan, () => false)
        .filter(({ states: [state], turn }) => plan.choices[state] !== options[state] + turn)
        .sort((a, b) => b.saving - a.saving);
      if (changes.reduce((sum, { saving }) => sum + saving, 0) <= negligible) break;
      const next = this.changed(plan, changes);
      if (next.high < plan.high) [plan, changes] = [next, undefined];
      else changes = changes.slice(0, Math.floor(changes.length / 4) || Number(changes.length > 1));
    }
    return plan;
  }
}

/**
 * A good policy that cannot tell apart states whose keys differ only in their remainder by `classSize`. `seeing` is
 * the best plan that can. An action that `isRash` pays only in some states of a class, so the search also starts
 * without those.
 */
export function blindPlan(
  chain: Chain,
  rate: number,
  classSize: number,
  seeing: Plan,
  isRash: (action: number) => boolean,
): Plan {
  const search = new BlindSearch(chain, rate, classSize);
  const usesRash = seeing.choices.some((option) => isRash(chain.actions[option]));
  const careful = search.bestOnAverage(seeing, isRash);
  const starts = [
    () => careful,
    () => search.eager(careful, seeing, isRash),
    ...(usesRash ? [() => search.bestOnAverage(seeing, () => false)] : []),
  ];
  let best: Plan | undefined;
  for (const start of starts) {
    if (best && best.high - seeing.cost <= NEGLIGIBLE * Math.abs(best.high)) break;
    const plan = search.changed(seeing, start());
    if (!best || plan.high < best.high) best = plan;
  }
  return search.descend(best as Plan, seeing.cost);
}
