import type { StateModel } from "../description/model.ts";
import type { Draws } from "../random/index.ts";
import { Chance } from "./chance.ts";
import type { Shop } from "./shop.ts";

/** The randomness of a semi-Markov process: where it starts, how long it stays, where it goes. */
export class Modes {
  readonly start: Chance;
  readonly sojourns: readonly Draws[];
  readonly next: readonly Chance[];

  /** `path` is the owner's place in the plant's description, and `sojournPath` that of a state's sojourn. */
  constructor(
    states: readonly StateModel[],
    shop: Shop,
    path: string,
    sojournPath: (state: StateModel) => string = (state) => `${path}.modes.${state.name}.sojourn`,
  ) {
    const stream = shop.stream(`${path}.modes`);
    this.start = new Chance(
      states.map((state) => state.start),
      stream,
    );
    this.sojourns = states.map((state) => shop.draws(state.sojourn, sojournPath(state)));
    this.next = states.map((state) => new Chance(state.next, stream));
  }
}
