import { LOST_SALE_COST, REVENUE, SHORTAGE_COST, SURPLUS_COST } from "../accounts/ledger.ts";
import { columnsOf, type Part, priced } from "../accounts/part.ts";
import type { DemandModel } from "../description/model.ts";
import { Signal } from "../time/signal.ts";
import type { Actor } from "../time/timer.ts";
import type { Buffer } from "./buffer.ts";
import type { Shop } from "./shop.ts";

/** The share of demand met from stock at once. No demand leaves none unmet. */
export function fillRate(demanded: number, short: number): number {
  return demanded > 0 ? Math.min(1, Math.max(0, 1 - short / demanded)) : 1;
}

/** What every kind of demand has: a buffer to draw on, and a record of what it was not given. */
export abstract class Demand implements Part, Actor {
  readonly name: string;
  readonly columns: readonly string[];
  readonly incurs: readonly number[];
  /** Changes with the rate. Equal rates have equal values. */
  readonly level: Signal = new Signal();
  protected readonly path: string;

  constructor(
    model: DemandModel,
    protected readonly shop: Shop,
    readonly buffer: Buffer,
  ) {
    this.name = model.name;
    this.path = `plant.demands.${model.name}`;
    this.columns = columnsOf(model.name, ["fillRate", "demanded", "short"]);
    this.incurs =
      model.kind === "order"
        ? priced(
            [REVENUE, model.price || model.salvage],
            [SHORTAGE_COST, model.shortageCost],
            [SURPLUS_COST, model.surplusCost],
          )
        : priced([REVENUE, model.price], [LOST_SALE_COST, model.lostSaleCost]);
    buffer.hasOtherOutlets = true;
  }

  abstract reset(): void;
  abstract restart(): void;
  abstract occur(): void;
  /** Units wanted since statistics began. */
  abstract demanded(): number;
  /** Those of them that were lost or had to wait. */
  abstract short(): number;

  /** The rate that goes with a value of `level`. */
  rateAt(_level: number): number {
    return 0;
  }

  write(row: Float64Array, at: number): void {
    row[at + 1] = this.demanded();
    row[at + 2] = this.short();
    row[at] = fillRate(row[at + 1], row[at + 2]);
  }
}
