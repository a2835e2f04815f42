import { type Chain, WAIT } from "../chain/chain.ts";
import type { Choices } from "../chain/evaluation.ts";
import type { Layout } from "../states/layout.ts";

/** A policy as plain data: the action for each state that it can tell from the others. */
export interface ChainTable {
  readonly layout: Layout;
  /** Rising, with every hidden slot at 0. */
  readonly keys: Float64Array;
  /** Positions in the layout's actions, or `WAIT`. */
  readonly actions: Int32Array;
}

export function tableOf(layout: Layout, chain: Chain, choices: Choices): ChainTable {
  const keys = new Float64Array(chain.size);
  const actions = new Int32Array(chain.size).fill(WAIT);
  let count = 0;
  for (const state of chain.sorted.subarray(1)) {
    const key = Math.floor(chain.index.keys[state] / layout.hiddenSize) * layout.hiddenSize;
    if (count > 0 && keys[count - 1] === key) continue;
    keys[count] = key;
    actions[count++] = chain.actions[choices[state]];
  }
  return { layout, keys: keys.slice(0, count), actions: actions.slice(0, count) };
}

/** Nothing for a state that the chain never comes to. */
export function actionAt({ keys, actions }: ChainTable, key: number): number | undefined {
  let low = 0;
  for (let high = keys.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return keys[low] === key ? actions[low] : undefined;
}
