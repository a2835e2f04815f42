import type { MachineModel } from "../description/model.ts";
import type { Work } from "../description/plant.ts";
import { checkAmount } from "../description/quantity.ts";
import { fixed } from "../distributions/index.ts";
import { InputError, showValue } from "../errors/input-error.ts";
import type { Draws } from "../random/index.ts";
import type { Shop } from "./shop.ts";

const show = ({ name, product }: Work): string => (product === undefined ? name : `${product}.${name}`);

/** The times that a machine, or a group, takes to change its work. */
export class Setups {
  private readonly path: string;
  /** For a plant that gives one time for every change. */
  private readonly every: Draws | null;
  private readonly pairs: Map<Work, Map<Work, Draws | null>> = new Map();

  constructor(
    private readonly model: MachineModel,
    private readonly shop: Shop,
  ) {
    const { setup = fixed(0) } = model;
    this.path = `plant.machines.${model.group ?? model.name}.setup`;
    this.every = typeof setup === "function" ? null : shop.random.draws(setup, this.path);
  }

  /** Null where the change needs no set-up. */
  between(last: Work, next: Work): Draws | null {
    if (this.every !== null) return this.every;
    const known = this.pairs.get(last) ?? new Map<Work, Draws | null>();
    if (!known.has(next)) this.pairs.set(last, known.set(next, this.ask(last, next)));
    return known.get(next) as Draws | null;
  }

  private ask(last: Work, next: Work): Draws | null {
    const path = `${this.path}(${show(last)}, ${show(next)})`;
    let time: unknown;
    try {
      time = (this.model.setup as (last: Work, next: Work) => unknown)({ ...last }, { ...next });
    } catch (error) {
      throw new InputError(`${path} threw ${String(error)}`, { cause: error });
    }
    if (time === undefined) {
      throw new InputError(
        `${path} must return a time or a distribution, got nothing. It was given ${showValue(last)} and ${showValue(next)}.`,
      );
    }
    const distribution = checkAmount(time, path);
    return distribution.mean === 0 ? null : this.shop.random.draws(distribution, path);
  }
}
