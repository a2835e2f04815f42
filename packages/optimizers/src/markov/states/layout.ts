import type { Phases } from "./phases.ts";

/**
 * A plant as a list of whole numbers, its slots, and what each part does to them. All of it is plain data. Parts
 * refer to each other, and to slots, by position. A slot that a part does not need is `UNUSED`, which is always 0.
 */
export interface Layout {
  readonly slots: readonly Slot[];
  /** A key's remainder by this holds the slots that no policy can see. */
  readonly hiddenSize: number;
  readonly stores: readonly Store[];
  readonly machines: readonly Station[];
  readonly causes: readonly Cause[];
  readonly crews: readonly Crew[];
  readonly customers: readonly Customers[];
  readonly suppliers: readonly Supplier[];
  readonly actions: readonly Action[];
}

export const UNUSED = 0;
/** Stands for a store or crew where there is none. */
export const NONE = -1;

/** A state's key is the sum over its slots of `(value - least) * stride`. */
export interface Slot {
  readonly least: number;
  readonly size: number;
  readonly stride: number;
}

export interface Store {
  readonly name: string;
  /** Backlog is negative, and finished units that wait for room count. */
  readonly level: number;
  readonly initial: number;
  readonly capacity: number;
  /** The lowest level kept. Below 0 it is an edge of the chain, at which more backlog is forgotten. */
  readonly floor: number;
  /** Nothing is started or ordered that could take the level higher. Infinity where blocking sees to that. */
  readonly ceiling: number;
  readonly holdingCost: number;
  readonly backlogCost: number;
  readonly feeders: readonly number[];
  readonly suppliers: readonly number[];
  /** The causes that take their spares here. */
  readonly users: readonly number[];
}

export interface Station {
  readonly name: string;
  /** Absent for a machine that only runs, ages and fails. */
  readonly cycle?: Phases;
  readonly lot: number;
  readonly inputs: readonly { readonly store: number; readonly units: number }[];
  readonly output: number;
  readonly causes: readonly number[];
  /** Slots: 1 with a lot in work; that cycle's phase; while blocked, the units that must leave the output first. */
  readonly working: number;
  readonly phase: number;
  readonly held: number;
  /** Slots: the condition, and the one in which the cycle began, where the yield depends on it. */
  readonly condition: number;
  readonly began: number;
  readonly wear?: {
    readonly initial: number;
    readonly afterCycle: readonly (readonly number[])[];
    readonly afterMaintenance: readonly (readonly number[])[];
    /** By condition, the chance of each number of good units in a lot. */
    readonly goodUnits: readonly (readonly number[])[];
  };
  readonly cycleCost: number;
  /** Per good unit, and per time while up. Income is negative. */
  readonly unitCost: number;
  readonly upCost: number;
}

/** Where a cause stands: in a mode that is up, or at one step of a stop. */
export interface Status {
  readonly step: "up" | "spare" | "fitter" | "work";
  /** `NONE` in a planned stop. */
  readonly mode: number;
  readonly capacity: number;
  /** Absent for a wait, and for a cause that never fails. */
  readonly time?: Phases;
  /** The speed at which `time` passes while the machine works, and while it stands. */
  readonly wearAtWork: number;
  readonly wearAtRest: number;
}

/** One way in which a machine stops. The steps of a stop are consecutive statuses. */
export interface Cause {
  readonly name: string;
  readonly machine: number;
  readonly statuses: readonly Status[];
  /** Each mode's first status and its status under way, which differ only for a stop that may have to wait. */
  readonly modes: readonly {
    readonly name: string;
    readonly first: number;
    readonly last: number;
    readonly next: readonly number[];
  }[];
  readonly start: readonly number[];
  /** The status of a machine that is as good as new. */
  readonly renewed: number;
  /** The first status of a planned stop, or `NONE` if none could pay. */
  readonly planned: number;
  /** True if a planned stop is offered only once the machine can be seen to be worn. */
  readonly onlyWhenWorn: boolean;
  /** Slots: the status, the stage of age, any other phase, and the place in the queue for a spare. */
  readonly status: number;
  readonly age: number;
  readonly phase: number;
  readonly turn: number;
  readonly crew: number;
  readonly spare: number;
  readonly priority: number;
  readonly scraps: boolean;
  readonly costs: { readonly failure: number; readonly maintenance: number; readonly downtime: number };
}

export interface Crew {
  readonly name: string;
  readonly size: number;
  readonly causes: readonly number[];
}

export interface Customers {
  readonly store: number;
  readonly gap: Phases;
  readonly phase: number;
  /** The chance of wanting each number of units. */
  readonly sizes: readonly number[];
  /** Per unit sold, and per unit lost. */
  readonly saleCost: number;
  readonly lostSaleCost: number;
}

export interface Supplier {
  readonly name: string;
  readonly store: number;
  readonly leadTime: Phases;
  /** True for one order at a time, of any size. Otherwise there are any number, of one unit each. */
  readonly inBatches: boolean;
  /** The slot of the units on order, and the most that it holds. */
  readonly onOrder: number;
  readonly most: number;
  /** Slots: a batch's phase; or the number of single units in each phase after the first. */
  readonly phases: readonly number[];
  readonly orderCost: number;
  readonly unitCost: number;
}

/** Start a machine's cycle, stop or serve a cause, or order `units` from a supplier. */
export interface Action {
  readonly kind: "start" | "maintain" | "serve" | "order";
  readonly part: number;
  readonly units: number;
}

export type State = Int32Array;

export function keyOf(slots: readonly Slot[], state: State): number {
  let key = 0;
  for (let i = 1; i < slots.length; i++) key += (state[i] - slots[i].least) * slots[i].stride;
  return key;
}

export function decode(slots: readonly Slot[], key: number, state: State): State {
  for (let i = 1; i < slots.length; i++) {
    const { least, size, stride } = slots[i];
    const above = Math.floor(key / stride);
    state[i] = least + above - Math.floor(above / size) * size;
  }
  return state;
}

export function statusOf(cause: Cause, state: State): Status {
  return cause.statuses[state[cause.status]];
}

/** The machine's share of full speed; 0 while it is down. */
export function capacityOf({ causes }: Layout, machine: Station, state: State): number {
  let capacity = 1;
  for (const cause of machine.causes) capacity *= statusOf(causes[cause], state).capacity;
  return capacity;
}

/** The level, with all that is being made or is on order for the store, less the machines that wait for a spare. */
export function positionOf({ machines, suppliers, causes }: Layout, store: Store, state: State): number {
  let position = state[store.level];
  for (const feeder of store.feeders) position += state[machines[feeder].working] * machines[feeder].lot;
  for (const supplier of store.suppliers) position += state[suppliers[supplier].onOrder];
  for (const user of store.users) if (statusOf(causes[user], state).step === "spare") position--;
  return position;
}

/** Puts a cause in the queue for its spare, behind all of the same priority or higher. */
export function joinQueue({ stores, causes }: Layout, cause: Cause, state: State): void {
  if (cause.turn === UNUSED) return;
  let turn = 1;
  for (const user of stores[cause.spare].users) {
    const other = causes[user];
    if (state[other.turn] === 0) continue;
    if (other.priority >= cause.priority) turn++;
    else state[other.turn]++;
  }
  state[cause.turn] = turn;
}

export function leaveQueue({ stores, causes }: Layout, cause: Cause, state: State): void {
  const turn = state[cause.turn];
  if (turn === 0) return;
  state[cause.turn] = 0;
  for (const user of stores[cause.spare].users)
    if (state[causes[user].turn] > turn) state[causes[user].turn]--;
}

/** Takes units from a store, which brings each machine that is blocked there nearer to being free. */
export function take({ machines }: Layout, store: Store, units: number, state: State): void {
  state[store.level] -= units;
  for (const feeder of store.feeders) {
    const { held } = machines[feeder];
    if (held !== UNUSED) state[held] = Math.max(0, state[held] - units);
  }
}

/** Hands a machine's good units to its output, and blocks it if they do not all fit. */
export function handOver(store: Store, machine: Station, units: number, state: State): void {
  state[store.level] += units;
  if (units > 0 && state[store.level] > store.capacity)
    state[machine.held] = state[store.level] - store.capacity;
}
