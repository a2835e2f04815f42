import { ORDER_COST } from "../accounts/ledger.ts";
import { Meter } from "../accounts/meter.ts";
import { columnsOf, type Part, priced } from "../accounts/part.ts";
import { PLANT_LIMITS } from "../description/limits.ts";
import type { SupplierModel } from "../description/model.ts";
import type { Draws } from "../random/index.ts";
import { Alarms } from "../time/alarms.ts";
import { SUPPLY } from "../time/rank.ts";
import { Impasse, type Shop } from "./shop.ts";
import type { Stores } from "./stores.ts";

/** Delivers each order after a lead time of its own, so one may overtake another. */
export class Supplier implements Part {
  readonly name: string;
  readonly columns: readonly string[];
  readonly incurs: readonly number[];
  /** Its height is the units on order. */
  readonly pipeline: Meter;
  private open: number = 0;
  private orders: number = 0;
  private ordered: number = Number.NaN;
  private readonly leadTimes: Draws;
  private readonly deliveries: Alarms<number>;

  constructor(
    private readonly model: SupplierModel,
    private readonly shop: Shop,
    readonly stores: Stores,
  ) {
    this.name = model.name;
    this.columns = columnsOf(model.name, ["orders", "ordered", "onOrder"]);
    this.incurs = priced([ORDER_COST, model.orderCost || model.unitCost]);
    this.pipeline = new Meter(shop.ledger);
    this.leadTimes = shop.random.draws(model.leadTime, `plant.suppliers.${model.name}.leadTime`);
    this.deliveries = new Alarms(shop.calendar, SUPPLY, (units) => this.deliver(units));
    stores.buffer.addGiver();
  }

  reset(): void {
    this.open = 0;
    this.pipeline.reset();
    this.deliveries.reset();
    this.restart();
  }

  restart(): void {
    this.orders = 0;
    this.ordered = 0;
    this.pipeline.restart();
  }

  order(units: number): void {
    const { model, shop } = this;
    if (++this.open > PLANT_LIMITS.jobs) {
      throw new Impasse(`"${this.name}" has more than ${PLANT_LIMITS.jobs} orders open, which is the limit.`);
    }
    this.orders++;
    this.ordered += units;
    shop.ledger.charge(ORDER_COST, model.orderCost + model.unitCost * units);
    shop.log.tell(this.name, "order", units);
    this.pipeline.set(this.pipeline.height + units);
    this.stores.expect(units);
    this.deliveries.after(this.leadTimes.next(), units);
  }

  write(row: Float64Array, at: number, span: number): void {
    row[at] = this.orders;
    row[at + 1] = this.ordered;
    row[at + 2] = this.pipeline.total() / span;
  }

  private deliver(units: number): void {
    this.shop.log.tell(this.name, "delivery", units);
    this.pipeline.set(--this.open === 0 ? 0 : this.pipeline.height - units);
    this.stores.buffer.supply(units);
    this.stores.expect(-units);
  }
}
