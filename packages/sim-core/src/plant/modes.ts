import type { StateModel } from "../description/model.ts";
import { Chance } from "../random/chance.ts";
import type { Draws } from "../random/index.ts";
import type { Shop } from "./shop.ts";

/** One state of a semi-Markov process. */
export class Mode {
  /** The state that always follows, if one does. */
  certainNext: Mode | null = null;
  /** A machine's share of full speed, or a demand's rate. */
  readonly value: number = Number.NaN;

  constructor(
    readonly position: number,
    value: number,
    readonly sojourns: Draws,
    readonly next: Chance,
  ) {
    this.value = value;
  }
}

/** The randomness of a semi-Markov process: where it starts, how long it stays, where it goes. */
export class Modes<State extends StateModel = StateModel> {
  readonly all: readonly Mode[];
  private readonly start: Chance;

  /** `path` is the owner's place in the plant's description, and `sojournPath` that of a state's sojourn. */
  constructor(
    states: readonly State[],
    value: (state: State) => number,
    shop: Shop,
    path: string,
    sojournPath: (state: State) => string = (state) => `${path}.modes.${state.name}.sojourn`,
  ) {
    const stream = shop.random.stream(`${path}.modes`);
    this.start = new Chance(
      states.map((state) => state.start),
      stream,
    );
    this.all = states.map((state, position) => {
      const sojourns = shop.random.draws(state.sojourn, sojournPath(state));
      return new Mode(position, value(state), sojourns, new Chance(state.next, stream));
    });
    for (const mode of this.all) if (mode.next.certain >= 0) mode.certainNext = this.all[mode.next.certain];
  }

  first(): Mode {
    return this.all[this.start.pick()];
  }

  after(mode: Mode): Mode {
    return mode.certainNext ?? this.all[mode.next.pick()];
  }
}
