import type { PolicyMap } from "../../contract/solver.ts";
import { type Chain, WAIT } from "../chain/chain.ts";
import type { Choices, Occupancy } from "../chain/evaluation.ts";
import { type Action, decode, keyOf, type Layout, UNUSED } from "../states/layout.ts";
import { nameOf, rounded } from "./traits.ts";

const MOST_MAPS = 3;
const MOST_POINTS = 50;
/** A map leaves out the far values of an axis at which the plant spends less than this share of its time. */
const SELDOM = 1e-3;

interface Axis {
  readonly label: string;
  readonly slot: number;
  /** The most that a machine at rest can see there. */
  readonly most: number;
  readonly shown?: readonly number[];
}

function axesOf(layout: Layout): Axis[] {
  const { stores, machines, causes, slots } = layout;
  const whole = (slot: number): { slot: number; most: number } => ({
    slot,
    most: slots[slot].least + slots[slot].size - 1,
  });
  const levels = stores.map(({ name, level, capacity }) => ({
    label: name,
    slot: level,
    most: Math.min(capacity, whole(level).most),
  }));
  const sold = new Set(layout.customers.map(({ store }) => store));
  return [
    ...levels.filter((_, i) => sold.has(i)),
    ...machines.map(({ name, condition }) => ({ label: `Condition of ${name}`, ...whole(condition) })),
    ...causes.map((cause) => ({
      label: `Age of ${nameOf(layout, cause)}`,
      ...whole(cause.age),
      shown: cause.statuses[cause.renewed].time?.ages?.map(rounded),
    })),
    ...levels.filter((_, i) => !sold.has(i)).reverse(),
  ].filter(({ slot, most }) => slot !== UNUSED && most > slots[slot].least);
}

function wordsFor(layout: Layout, { kind, part }: Action): string {
  if (kind === "start") return `start ${layout.machines[part].name}`;
  return kind === "order"
    ? `order from ${layout.suppliers[part].name}`
    : `${kind} ${nameOf(layout, layout.causes[part])}`;
}

/** What the policy does when every machine is up and empty, over pairs of levels, conditions and ages. */
export function mapsOf(layout: Layout, chain: Chain, choices: Choices, { time }: Occupancy): PolicyMap[] {
  const { slots } = layout;
  const axes = axesOf(layout).slice(0, MOST_MAPS + 1);
  if (axes.length < 2) return [];
  const state = new Int32Array(slots.length);
  const shares = slots.map(({ size }) => new Float64Array(size));
  for (let s = 1; s < chain.size; s++) {
    if (time[s] === 0) continue;
    decode(slots, chain.index.keys[s], state);
    for (let slot = 1; slot < slots.length; slot++) shares[slot][state[slot] - slots[slot].least] += time[s];
  }
  const pointsOf = ({ slot, most }: Axis): number[] => {
    const { least } = slots[slot];
    let below = 0;
    const from =
      least +
      shares[slot].findIndex((share) => {
        below += share;
        return below > SELDOM;
      });
    const to = Math.min(most, least + shares[slot].findLastIndex((share) => share > SELDOM / 100) + 2);
    const first = Math.min(0, from);
    const step = Math.ceil((to - first + 1) / MOST_POINTS);
    return Array.from({ length: Math.floor((to - first) / step) + 1 }, (_, i) => first + i * step);
  };
  const usual = new Int32Array(slots.length);
  for (const { level, capacity } of layout.stores) {
    usual[level] = Math.min(capacity, slots[level].least + shares[level].indexOf(Math.max(...shares[level])));
  }
  for (const cause of layout.causes) usual[cause.status] = cause.renewed;

  const stateAt = (key: number): number => {
    let low = 1;
    for (let high = chain.size - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (chain.index.keys[chain.sorted[middle]] < key) low = middle + 1;
      else high = middle;
    }
    const offset = chain.index.keys[chain.sorted[low]] - key;
    return offset >= 0 && offset < layout.hiddenSize ? chain.sorted[low] : -1;
  };
  const doneFrom = (first: number): string => {
    if (first < 0) return "never reached";
    const done = new Set<string>();
    for (let s = first; chain.actions[choices[s]] !== WAIT; s = chain.targets[chain.outcomes[choices[s]]]) {
      done.add(wordsFor(layout, layout.actions[chain.actions[choices[s]]]));
    }
    return [...done].sort().join(", ") || "wait";
  };

  const [across, ...others] = axes;
  return others.flatMap((up): PolicyMap[] => {
    const [x, y] = [pointsOf(across), pointsOf(up)];
    const labels = y.map((row) =>
      x.map((column) => {
        state.set(usual);
        state[across.slot] = column;
        state[up.slot] = row;
        return doneFrom(stateAt(keyOf(slots, state)));
      }),
    );
    const actions = [...new Set(labels.flat())];
    if (actions.length < 2) return [];
    const fixed = layout.stores
      .filter(({ level }) => level !== across.slot && level !== up.slot)
      .map(({ name, level }) => `, ${name} at ${usual[level]}`);
    return [
      {
        kind: "actions",
        title: `What to do with every machine up and empty${fixed.join("")}`,
        xLabel: across.label,
        yLabel: up.label,
        x: x.map((value) => across.shown?.[value] ?? value),
        y: y.map((value) => up.shown?.[value] ?? value),
        actions,
        cells: labels.map((row) => row.map((label) => actions.indexOf(label))),
      },
    ];
  });
}
