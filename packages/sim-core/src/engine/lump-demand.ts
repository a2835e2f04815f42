import type { DemandModel } from "../description/model.ts";
import type { Draws } from "../random/index.ts";
import type { Buffer } from "./buffer.ts";
import { Demand } from "./demand.ts";
import { LOST_SALE_COST, REVENUE, SHORTAGE_COST, SURPLUS_COST } from "./ledger.ts";
import type { Shop } from "./shop.ts";
import { CRUMB } from "./tolerance.ts";

type Model = Extract<DemandModel, { kind: "arrivals" | "order" }>;

/** Demand that takes its units all at once: arriving customers, or an order that falls due. */
export class LumpDemand extends Demand {
  private readonly sizes: Draws;
  private readonly gaps: Draws | null;
  private wanted: number = Number.NaN;
  private missed: number = Number.NaN;

  constructor(
    private readonly model: Model,
    shop: Shop,
    buffer: Buffer,
  ) {
    super(model, shop, buffer);
    const arrives = model.kind === "arrivals";
    this.sizes = shop.draws(
      arrives ? model.size : model.quantity,
      `${this.path}.${arrives ? "size" : "quantity"}`,
    );
    this.gaps = arrives ? shop.draws(model.arrivals, `${this.path}.arrivals`) : null;
  }

  reset(): void {
    this.restart();
    this.occurAt(this.model.kind === "order" ? this.model.due : (this.gaps as Draws).next());
  }

  restart(): void {
    this.wanted = 0;
    this.missed = 0;
  }

  occur(): void {
    const { model, buffer, shop } = this;
    const size = this.sizes.next();
    const stock = Math.max(0, buffer.gauge.read());
    const short = size > stock + CRUMB ? size - stock : 0;
    const sold = short > 0 && !buffer.allowsBacklog ? stock : size;
    this.wanted += size;
    this.missed += short;
    shop.ledger.charge(REVENUE, -model.price * sold);
    if (shop.observer !== null) {
      shop.log(this.name, "demand", size);
      if (short > 0) shop.log(this.name, "shortage", short);
    }

    if (model.kind === "arrivals") {
      shop.ledger.charge(LOST_SALE_COST, model.lostSaleCost * (size - sold));
      if (sold > 0) buffer.take(sold);
      this.occurAt(shop.calendar.now + (this.gaps as Draws).next());
    } else {
      const surplus = stock > size + CRUMB ? stock - size : 0;
      shop.ledger.charge(SHORTAGE_COST, model.shortageCost * short);
      shop.ledger.charge(SURPLUS_COST, model.surplusCost * surplus);
      shop.ledger.charge(REVENUE, -(model.salvage ?? 0) * surplus);
      buffer.take(model.salvage === undefined ? sold : sold + surplus);
    }
  }

  demanded(): number {
    return this.wanted;
  }

  short(): number {
    return this.missed;
  }
}
