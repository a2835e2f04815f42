import { type Chain, WAIT } from "../chain/chain.ts";
import type { Choices, Occupancy } from "../chain/evaluation.ts";
import { type Action, decode, type Layout } from "../states/layout.ts";
import { nameOf, rounded, type Trait, traitsOf } from "./traits.ts";
import { type Case, ruleFor } from "./tree.ts";

/** The commonest decisions are enough to put a policy in words. */
const MOST_DECISIONS = 6000;
/** An action taken in less than this share of its chances, or left in less, is left out of the words. */
const RARE = 1e-4;

/** A state in which the policy has a choice. */
interface Decision {
  readonly traits: readonly number[];
  readonly weight: number;
  readonly open: readonly Action[];
  /** Absent if it waits. */
  readonly taken?: Action;
}

function decisionsOf(
  layout: Layout,
  chain: Chain,
  choices: Choices,
  { entries }: Occupancy,
  traits: readonly Trait[],
): Decision[] {
  const { options, actions } = chain;
  const classes = new Map<number, { state: number; weight: number }>();
  let total = 0;
  for (let state = 1; state < chain.size; state++) total += entries[state];
  for (let state = 1; state < chain.size; state++) {
    if (entries[state] <= 1e-9 * total || options[state + 1] === options[state] + 1) continue;
    const key = Math.floor(chain.index.keys[state] / layout.hiddenSize);
    classes.set(key, { state, weight: (classes.get(key)?.weight ?? 0) + entries[state] });
  }
  // Each action keeps its own commonest, so that a rare one such as a planned stop is not crowded out.
  const kept = new Map<number, number>();
  const slots = new Int32Array(layout.slots.length);
  return [...classes.values()]
    .sort((a, b) => b.weight - a.weight)
    .flatMap(({ state, weight }) => {
      const action = actions[choices[state]];
      kept.set(action, (kept.get(action) ?? 0) + 1);
      if ((kept.get(action) as number) > MOST_DECISIONS / (action === WAIT ? 1 : 4)) return [];
      decode(layout.slots, chain.index.keys[state], slots);
      const open = Array.from(
        actions.subarray(options[state] + 1, options[state + 1]),
        (i) => layout.actions[i],
      );
      return [{ traits: traits.map(({ of }) => of(slots)), weight, open, taken: layout.actions[action] }];
    });
}

const weightOf = (cases: readonly { readonly weight: number }[]): number =>
  cases.reduce((sum, { weight }) => sum + weight, 0);

const howWell = (fit: number): string =>
  fit > 0.995 ? "" : ` (true of ${Math.floor(100 * fit)}% of decisions)`;

/** When the policy does what `isMeant` picks out, as the end of a sentence. Nothing if it never does. */
function occasions(
  decisions: readonly Decision[],
  traits: readonly Trait[],
  isMeant: (action: Action) => boolean,
): string | undefined {
  // Where something else is done first, this is still to be decided.
  const cases: Case[] = decisions
    .filter(({ open, taken }) => (taken ? isMeant(taken) : open.some(isMeant)))
    .map(({ traits, weight, taken }) => ({ traits, weight, isFor: taken !== undefined }));
  const share = weightOf(cases.filter(({ isFor }) => isFor)) / weightOf(cases);
  if (!(share > RARE / 100)) return undefined;
  if (share > 1 - RARE) return "whenever it can be done";
  const { alternatives, fit } = ruleFor(cases);
  const clauses = alternatives.map((ranges) =>
    ranges.map(({ trait, from, to }) => traits[trait].say(from, to)).join(" and "),
  );
  return clauses.length === 0 || clauses.includes("")
    ? "at times that no short rule gives"
    : `when ${clauses.join(", or when ")}${howWell(fit)}`;
}

/** The order in which a crew takes machines that wait together. */
function ranking(
  layout: Layout,
  decisions: readonly Decision[],
  causes: readonly number[],
): string | undefined {
  const contests = decisions.flatMap(({ open, taken, weight }) => {
    const waiting = open
      .filter(({ kind, part }) => kind === "serve" && causes.includes(part))
      .map(({ part }) => part);
    return taken?.kind === "serve" && waiting.length > 1 && waiting.includes(taken.part)
      ? [{ waiting, winner: taken.part, weight }]
      : [];
  });
  let left = causes.filter((cause) => contests.some(({ waiting }) => waiting.includes(cause)));
  const order: number[] = [];
  while (left.length > 0) {
    const open = contests.filter(({ waiting }) => !waiting.some((cause) => order.includes(cause)));
    const share = (cause: number): number =>
      weightOf(open.filter(({ winner }) => winner === cause)) /
        weightOf(open.filter(({ waiting }) => waiting.includes(cause))) || 0;
    const shares = left.map(share);
    order.push(left[shares.indexOf(Math.max(...shares))]);
    left = left.filter((cause) => !order.includes(cause));
  }
  if (order.length === 0) return undefined;
  const agreeing = contests.filter(
    ({ waiting, winner }) => order.find((cause) => waiting.includes(cause)) === winner,
  );
  const names = order.map((cause) => nameOf(layout, layout.causes[cause]));
  return `${names.join(", then ")}${howWell(weightOf(agreeing) / weightOf(contests))}`;
}

/** A policy in a few sentences. They are fitted to the decisions that it takes, and say how well where not fully. */
export function rulesOf(layout: Layout, chain: Chain, choices: Choices, occupancy: Occupancy): string[] {
  const traits = traitsOf(layout);
  const decisions = decisionsOf(layout, chain, choices, occupancy, traits);
  const when = (kind: Action["kind"], parts: readonly number[]): string | undefined =>
    occasions(decisions, traits, (action) => action.kind === kind && parts.includes(action.part));

  const starts = layout.machines.flatMap(({ name, cycle }, i) => {
    const occasion = cycle && when("start", [i]);
    return cycle ? [occasion ? `Start a cycle of ${name} ${occasion}.` : `Never start ${name}.`] : [];
  });
  const stops = layout.causes.flatMap((cause, i) => {
    const occasion = when("maintain", [i]);
    return occasion ? [`Maintain ${nameOf(layout, cause)} ${occasion}.`] : [];
  });
  const canStop = layout.actions.some(({ kind }) => kind === "maintain");
  const crews = layout.crews.flatMap(({ name, causes }) => {
    if (!layout.actions.some(({ kind, part }) => kind === "serve" && causes.includes(part))) return [];
    const [occasion, order] = [when("serve", causes), ranking(layout, decisions, causes)];
    return [
      occasion ? `Send ${name} to a machine that waits ${occasion}.` : `Never send ${name}.`,
      ...(order ? [`Where several wait for ${name}, serve ${order}.`] : []),
    ];
  });
  const orders = layout.suppliers.map(({ name }, i) => {
    const placed = decisions.filter(({ taken }) => taken?.kind === "order" && taken.part === i);
    const mean =
      placed.reduce((sum, { taken, weight }) => sum + weight * (taken as Action).units, 0) / weightOf(placed);
    const isSteady = placed.every(({ taken }) => taken?.units === placed[0].taken?.units);
    const occasion = when("order", [i]);
    return occasion
      ? `Order ${isSteady ? "" : "about "}${rounded(mean)} from ${name} ${occasion}.`
      : `Never order from ${name}.`;
  });
  return [
    ...starts,
    ...stops,
    ...(canStop && stops.length === 0 ? ["Make no planned stops."] : []),
    ...crews,
    ...orders,
  ];
}
