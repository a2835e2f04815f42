import { type Chain, driftOfWaiting, valueOfAction, WAIT } from "./chain.ts";
import { withRoom } from "./key-index.ts";
import {
  type Accuracy,
  incompleteInverse,
  multiply,
  type Sparse,
  solveLinear,
  transposed,
} from "./sparse.ts";

/** The option taken in each state. */
export type Choices = Int32Array;

/** What is known of a policy's costs. Discounted at rate a, a state is worth `gain / a + values[state]`. */
export interface Worth {
  readonly values: Float64Array;
  gain: number;
}

/** How a policy spreads over the states. */
export interface Occupancy {
  /** The share of time in each. */
  readonly time: Float64Array;
  /** Entries into each per time, from states of another class. */
  readonly entries: Float64Array;
}

/** The Markov chain that a policy leaves on the states in which it waits. */
export class PolicyChain {
  /** `discount` on the diagonal, less the generator. Rows go by rising key, which keeps it near the diagonal. */
  private readonly matrix: Sparse;
  private readonly costs: Float64Array;
  private readonly states: Int32Array;
  /** Each state's row, or -1 where the policy acts. */
  private readonly rowOf: Int32Array;
  /** A row that the start leads to. */
  private readonly anchor: number;

  constructor(
    private readonly chain: Chain,
    private readonly choices: Choices,
    private readonly discount: number,
  ) {
    const { actions, outcomes, targets, weights } = chain;
    const states = chain.sorted.filter((state) => actions[choices[state]] === WAIT);
    const size = states.length;
    const rowOf = new Int32Array(chain.size).fill(-1);
    let expected = size;
    for (let row = 0; row < size; row++) {
      rowOf[states[row]] = row;
      expected += outcomes[choices[states[row]] + 1] - outcomes[choices[states[row]]];
    }
    const rows = new Int32Array(size + 1);
    const costs = new Float64Array(size);
    let columns: Int32Array = new Int32Array(expected);
    let entries: Float64Array = new Float64Array(expected);
    let count = 0;
    let row = 0;
    const put = (column: number, entry: number): void => {
      let at = count;
      while (at > rows[row] && columns[at - 1] > column) at--;
      if (at > rows[row] && columns[at - 1] === column) {
        entries[at - 1] += entry;
        return;
      }
      if (count === columns.length) {
        columns = withRoom(columns, count + 1);
        entries = withRoom(entries, count + 1);
      }
      for (let k = count++; k > at; k--) {
        columns[k] = columns[k - 1];
        entries[k] = entries[k - 1];
      }
      columns[at] = column;
      entries[at] = entry;
    };
    let leaving = 0;
    const follow = (option: number, rate: number): void => {
      costs[row] += rate * chain.costs[option];
      for (let k = outcomes[option]; k < outcomes[option + 1]; k++) {
        const column = rowOf[targets[k]];
        if (column < 0) follow(choices[targets[k]], rate * weights[k]);
        else if (column !== row) {
          put(column, -rate * weights[k]);
          leaving += rate * weights[k];
        }
      }
    };
    for (; row < size; row++) {
      leaving = 0;
      follow(choices[states[row]], 1);
      put(row, discount + leaving);
      rows[row + 1] = count;
    }
    let first = 0;
    while (rowOf[first] < 0) first = targets[outcomes[choices[first]]];
    this.anchor = rowOf[first];
    this.matrix = { size, rows, columns, entries };
    this.costs = costs;
    this.states = states;
    this.rowOf = rowOf;
  }

  /**
   * Brings `worth` nearer to the policy's own, and returns the steps taken. The gain is carried as a multiple of
   * the anchor's value, which makes the equations regular even with no discount.
   */
  evaluate(worth: Worth, accuracy: Accuracy): number {
    const { chain, choices, matrix, states, anchor, discount } = this;
    const { values } = worth;
    const { pace } = chain;
    const base = values[states[anchor]];
    const offset = (worth.gain + discount * base) / (pace + discount) - base;
    const x = new Float64Array(states.length);
    for (let row = 0; row < x.length; row++) x[row] = values[states[row]] + offset;
    const apply = (y: Float64Array, out: Float64Array): void => {
      multiply(matrix, y, out);
      const gain = pace * y[anchor];
      for (let row = 0; row < out.length; row++) out[row] += gain;
    };
    const steps = solveLinear(apply, incompleteInverse(matrix, 1e-7 * pace), this.costs, x, accuracy);
    worth.gain = pace * x[anchor];
    for (const state of chain.backwards) {
      const row = this.rowOf[state];
      values[state] = row >= 0 ? x[row] : valueOfAction(chain, choices[state], values);
    }
    return steps;
  }

  /** Where the policy takes the plant from its start. States whose keys agree but for a remainder by `classSize` are one class. */
  occupancy(classSize: number): Occupancy {
    const { chain, choices, states, anchor, discount, rowOf } = this;
    const { pace, outcomes, targets, weights } = chain;
    const reached = reachedUnder(chain, choices);
    const entries = new Float64Array(chain.size);
    const passOn = (): void => {
      for (let i = chain.size - 1; i >= 0; i--) {
        const state = chain.backwards[i];
        if (rowOf[state] >= 0 || entries[state] === 0) continue;
        const option = choices[state];
        for (let k = outcomes[option]; k < outcomes[option + 1]; k++) {
          entries[targets[k]] += entries[state] * weights[k];
        }
      }
    };
    entries[0] = discount;
    passOn();
    const right = Float64Array.from(states, (state) => entries[state]);
    right[anchor] += pace;
    const matrix = transposed(this.matrix);
    const apply = (y: Float64Array, out: Float64Array): void => {
      multiply(matrix, y, out);
      let sum = 0;
      for (let row = 0; row < y.length; row++) sum += y[row];
      out[anchor] += pace * sum;
    };
    const x = new Float64Array(states.length);
    const accuracy = { tolerance: 1e-13 * pace, reduction: 0, mostSteps: stepsFor(chain) };
    for (let attempt = 0; attempt < 3; attempt++) {
      if (solveLinear(apply, incompleteInverse(matrix, 1e-7 * pace), right, x, accuracy) === 0) break;
    }

    const time = new Float64Array(chain.size);
    const { keys } = chain.index;
    entries.fill(0);
    entries[0] = discount;
    for (let row = 0; row < x.length; row++) {
      const state = states[row];
      if (!reached[state] || !(x[row] > 0)) continue;
      time[state] = x[row];
      const option = choices[state];
      const own = Math.floor(keys[state] / classSize);
      for (let k = outcomes[option]; k < outcomes[option + 1]; k++) {
        if (Math.floor(keys[targets[k]] / classSize) !== own) entries[targets[k]] += x[row] * weights[k];
      }
    }
    passOn();
    return { time, entries };
  }
}

/** The most steps of one linear solve. Small chains can afford many, and long thin ones need them. */
export function stepsFor({ size }: Chain): number {
  return Math.round(Math.min(5000, Math.max(400, 2e8 / size)));
}

/** 1 for each state that a policy can come to from the start. */
function reachedUnder({ size, outcomes, targets }: Chain, choices: Choices): Uint8Array {
  const reached = new Uint8Array(size);
  const queue = new Int32Array(size);
  reached[0] = 1;
  for (let next = 0, count = 1; next < count; next++) {
    const option = choices[queue[next]];
    for (let k = outcomes[option]; k < outcomes[option + 1]; k++) {
      if (reached[targets[k]]) continue;
      reached[targets[k]] = 1;
      queue[count++] = targets[k];
    }
  }
  return reached;
}

/**
 * Bounds on a policy's cost per time, or on `discount` times its discounted cost. That is a mean, over the states
 * in which it waits, of cost plus drift, whatever `values` are, if they agree with the policy where it acts.
 */
export function costRange(
  chain: Chain,
  choices: Choices,
  values: Float64Array,
  discount: number,
): { low: number; high: number } {
  const reached = reachedUnder(chain, choices);
  let low = Infinity;
  let high = -Infinity;
  for (let state = 1; state < chain.size; state++) {
    if (!reached[state] || choices[state] !== chain.options[state]) continue;
    const drift = driftOfWaiting(chain, state, values) + discount * (values[0] - values[state]);
    low = Math.min(low, drift);
    high = Math.max(high, drift);
  }
  return { low, high };
}

/**
 * A bound in the same terms that no policy can beat (Odoni; MacQueen for a discount). `guess` is first lowered until
 * no action gains on it, and then no policy can do better than the least of cost plus drift in any state.
 */
export function leastCost(chain: Chain, guess: Float64Array, discount: number): number {
  const { options } = chain;
  const values = guess.slice();
  for (const state of chain.backwards) {
    if (state === 0) values[0] = valueOfAction(chain, 0, values);
    for (let option = options[state] + 1; option < options[state + 1]; option++) {
      values[state] = Math.min(values[state], valueOfAction(chain, option, values));
    }
  }
  let least = Infinity;
  for (let state = 1; state < chain.size; state++) {
    least = Math.min(least, driftOfWaiting(chain, state, values) + discount * (values[0] - values[state]));
  }
  return least;
}
