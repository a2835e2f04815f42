import { KeyIndex, withRoom } from "./key-index.ts";

/** The action of letting time pass. */
export const WAIT = -1;

/** A controlled process whose states are whole numbers from 0, their keys. */
export interface Process {
  /** Tells `builder` what can be done in a state, waiting first. The key -1 asks for the draw of the first state. */
  describe(key: number, builder: Builder): void;
}

/** Takes down one option at a time: its outcomes, then the option itself. */
export interface Builder {
  /** `weight` is a rate while waiting, and otherwise a probability. */
  outcome(key: number, weight: number): void;
  /** `cost` is per time while waiting, and otherwise paid once. */
  option(action: number, cost: number): void;
}

/**
 * A Markov decision process in continuous time. In each state one either waits, or takes an action that takes no
 * time; no run of actions comes back to where it began. State 0 stands before the start, and its one option draws
 * the first state. Every other state's first option is to wait.
 */
export interface Chain {
  readonly size: number;
  readonly index: KeyIndex;
  /** State s has the options from `options[s]` up to `options[s + 1]`, and likewise an option its outcomes. */
  readonly options: Int32Array;
  readonly actions: Int32Array;
  readonly costs: Float64Array;
  readonly outcomes: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float64Array;
  /** Every state, after all those that its actions lead to. */
  readonly backwards: Int32Array;
  /** Every state, by rising key. */
  readonly sorted: Int32Array;
  /** The mean over states of the rate of leaving them. */
  readonly pace: number;
}

class Recorder implements Builder {
  readonly index: KeyIndex = new KeyIndex();
  actions: Int32Array = new Int32Array(1024);
  costs: Float64Array = new Float64Array(1024);
  outcomes: Int32Array = new Int32Array(1025);
  targets: Int32Array = new Int32Array(1024);
  weights: Float64Array = new Float64Array(1024);
  optionCount: number = 0;
  private outcomeCount: number = 0;

  outcome(key: number, weight: number): void {
    const at = this.outcomeCount++;
    if (at === this.targets.length) {
      this.targets = withRoom(this.targets, at + 1);
      this.weights = withRoom(this.weights, at + 1);
    }
    this.targets[at] = this.index.add(key);
    this.weights[at] = weight;
  }

  option(action: number, cost: number): void {
    const at = this.optionCount++;
    if (at === this.actions.length) {
      this.actions = withRoom(this.actions, at + 1);
      this.costs = withRoom(this.costs, at + 1);
      this.outcomes = withRoom(this.outcomes, this.actions.length + 1);
    }
    this.actions[at] = action;
    this.costs[at] = cost;
    this.outcomes[at + 1] = this.outcomeCount;
  }
}

/** Every state that `process` can reach, or nothing if there are more than `limit`. */
export function explore(process: Process, limit: number): Chain | undefined {
  const recorder = new Recorder();
  const { index } = recorder;
  let options: Int32Array = new Int32Array(1024);
  index.add(-1);
  for (let state = 0; state < index.count; state++) {
    if (index.count > limit) return undefined;
    process.describe(index.keys[state], recorder);
    options = withRoom(options, state + 2);
    options[state + 1] = recorder.optionCount;
  }
  const { actions, costs, outcomes, targets, weights } = recorder;
  const size = index.count;

  const backwards = new Int32Array(size);
  const seen = new Uint8Array(size);
  let placed = 0;
  const place = (state: number): void => {
    seen[state] = 1;
    const first = outcomes[options[state] + (state === 0 ? 0 : 1)];
    for (let k = first; k < outcomes[options[state + 1]]; k++) if (!seen[targets[k]]) place(targets[k]);
    backwards[placed++] = state;
  };
  for (let state = size - 1; state >= 0; state--) if (!seen[state]) place(state);

  const keys = index.keys.slice(0, size).sort();
  const sorted = new Int32Array(size);
  for (let i = 0; i < size; i++) sorted[i] = index.find(keys[i]);

  let rates = 0;
  for (let state = 1; state < size; state++) {
    for (let k = outcomes[options[state]]; k < outcomes[options[state] + 1]; k++) rates += weights[k];
  }
  const pace = rates / size || 1;
  return { size, index, options, actions, costs, outcomes, targets, weights, backwards, sorted, pace };
}

/** The cost of taking an action, plus the mean of `values` where it leads. */
export function valueOfAction(chain: Chain, option: number, values: Float64Array): number {
  const { outcomes, targets, weights } = chain;
  let value = chain.costs[option];
  for (let k = outcomes[option]; k < outcomes[option + 1]; k++) value += weights[k] * values[targets[k]];
  return value;
}

/** The cost per time of waiting in `state`, plus the rate at which that changes `values`. */
export function driftOfWaiting(chain: Chain, state: number, values: Float64Array): number {
  const { outcomes, targets, weights } = chain;
  const option = chain.options[state];
  const here = values[state];
  let drift = chain.costs[option];
  for (let k = outcomes[option]; k < outcomes[option + 1]; k++) {
    drift += weights[k] * (values[targets[k]] - here);
  }
  return drift;
}

/** The rate at which waiting leaves `state`. */
export function rateOfLeaving({ options, outcomes, weights }: Chain, state: number): number {
  let rate = 0;
  for (let k = outcomes[options[state]]; k < outcomes[options[state] + 1]; k++) rate += weights[k];
  return rate;
}
