import {
  type Cause,
  capacityOf,
  type Layout,
  positionOf,
  type State,
  statusOf,
  UNUSED,
} from "../states/layout.ts";

/** Something about a state that a person could look at. */
export interface Trait {
  of(state: State): number;
  /** The clause for values from `from` and below `to`. One of them may be infinite. */
  say(from: number, to: number): string;
}

export const rounded = (value: number): number => Number(value.toPrecision(3));

export function nameOf({ machines }: Layout, { machine, name }: Cause): string {
  return name === "" ? machines[machine].name : `${machines[machine].name} (${name})`;
}

function counted(subject: string, of: Trait["of"]): Trait {
  return {
    of,
    say: (from, to) => {
      if (from === -Infinity) return `${subject} is below ${to}`;
      if (to === Infinity) return `${subject} is at least ${from}`;
      return to === from + 1 ? `${subject} is ${from}` : `${subject} is from ${from} to ${to - 1}`;
    },
  };
}

function either(no: string, yes: string, holds: (state: State) => boolean): Trait {
  return { of: (state) => Number(holds(state)), say: (from) => (from === -Infinity ? no : yes) };
}

/** A store, and all the stores and machines that its material goes on through. */
function echelonOf({ machines, stores }: Layout, first: number): { stores: number[]; machines: number[] } {
  const inside = new Set([first]);
  const takers = new Set<number>();
  for (const store of inside) {
    for (const [i, { inputs, output }] of machines.entries()) {
      if (!inputs.some((input) => input.store === store)) continue;
      takers.add(i);
      if (stores[output]) inside.add(output);
    }
  }
  return { stores: [...inside], machines: [...takers] };
}

/** Simplest first, since of two that serve equally the first is used. */
export function traitsOf(layout: Layout): Trait[] {
  const { stores, machines, causes } = layout;
  const levels = stores.map(({ name, level }) => counted(name, (state) => state[level]));
  const positions = stores
    .filter(({ feeders, suppliers }) => feeders.length > 1 || suppliers.length > 0)
    .map((store) =>
      counted(
        store.suppliers.length > 0
          ? `the position of ${store.name}`
          : `${store.name} with the lots in work for it`,
        (state) => positionOf(layout, store, state),
      ),
    );
  const echelons = stores.flatMap(({ name }, i) => {
    const echelon = echelonOf(layout, i);
    if (echelon.stores.length === 1) return [];
    const total = (state: State): number =>
      echelon.stores.reduce((sum, store) => sum + state[stores[store].level], 0) +
      echelon.machines.reduce((sum, taker) => sum + state[machines[taker].working] * machines[taker].lot, 0);
    return counted(`the stock from ${name} on`, total);
  });
  const ages = causes.flatMap((cause): Trait[] => {
    const starts = cause.statuses[cause.renewed].time?.ages?.map(rounded);
    if (!starts) return [];
    const subject = `the age of ${nameOf(layout, cause)}`;
    const say = (from: number, to: number): string => {
      if (from === -Infinity) return `${subject} is below ${starts[to]}`;
      return to === Infinity
        ? `${subject} is at least ${starts[from]}`
        : `${subject} is from ${starts[from]} to ${starts[to]}`;
    };
    return [{ of: (state) => state[cause.age], say }];
  });
  const modes = causes.flatMap((cause) => {
    const up = cause.modes.filter(({ first }) => cause.statuses[first].step === "up");
    const name = nameOf(layout, cause);
    return (up.length > 1 ? up.reverse() : []).map((mode) =>
      either(
        `${name} is not ${mode.name}`,
        `${name} is ${mode.name}`,
        (state) => state[cause.status] === mode.first,
      ),
    );
  });
  const ofMachines = machines.flatMap((machine) => {
    const { name, working, condition } = machine;
    return [
      ...(condition === UNUSED ? [] : [counted(`the condition of ${name}`, (state) => state[condition])]),
      either(`${name} is down`, `${name} is up`, (state) => capacityOf(layout, machine, state) > 0),
      ...(machine.cycle
        ? [either(`${name} has no lot in work`, `${name} has a lot in work`, (state) => state[working] === 1)]
        : []),
    ];
  });
  const queues = layout.crews.flatMap(({ name, causes: served }) =>
    (["fitter", "work"] as const).map((step) =>
      counted(
        step === "fitter" ? `the queue for ${name}` : `the number of ${name} at work`,
        (state) => served.filter((cause) => statusOf(causes[cause], state).step === step).length,
      ),
    ),
  );
  return [...levels, ...positions, ...echelons, ...ages, ...modes, ...ofMachines, ...queues];
}
