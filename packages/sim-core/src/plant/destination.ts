import type { Flow } from "../flow/flow.ts";
import type { Waiter } from "../flow/mark.ts";
import type { Chain } from "./parcels.ts";

/** A machine with finished units to hand on. */
export interface Giver {
  readonly units: number;
  /** The next in a buffer's chain of those that wait for room. */
  nextBlocked: Giver | null;
  /** The last of its units has gone in. */
  free(): void;
}

/** Where a machine's output goes: a buffer or an exit. */
export interface Destination {
  readonly name: string;
  /** Takes the giver's units. False if they do not all fit, and it must wait to be freed. */
  receive(giver: Giver, parcels: Chain): boolean;
  /** Call before the first replication, for each flow that comes here and for lots. */
  addInflow(flow: Flow, share: number): void;
  addGiver(): void;
}

/** Whoever draws on a buffer in lots. */
export interface Taker extends Waiter {
  /** The units that it would take from there at once, if they came now. */
  appetite(buffer: Destination): number;
}
