import { LOST_SALE_COST, REVENUE, SHORTAGE_COST, SURPLUS_COST } from "../accounts/ledger.ts";
import type { DemandModel } from "../description/model.ts";
import type { Draws } from "../random/index.ts";
import { DEMAND } from "../time/rank.ts";
import { Timer } from "../time/timer.ts";
import { Arrivals } from "./arrivals.ts";
import { Demand } from "./demand.ts";
import type { Fittings } from "./fittings.ts";
import type { Shop } from "./shop.ts";

type Model = Extract<DemandModel, { kind: "arrivals" | "order" }>;

/** Demand that takes its units all at once: arriving customers, or an order that falls due. */
export class LumpDemand extends Demand {
  private readonly sizes: Draws;
  /** Null for an order, which uses the timer. */
  private readonly customers: Arrivals | null = null;
  private readonly timer: Timer = new Timer(DEMAND, this);
  private wanted: number = Number.NaN;
  private missed: number = Number.NaN;

  constructor(
    private readonly model: Model,
    shop: Shop,
    fittings: Fittings,
  ) {
    super(model, shop, fittings.buffer(model.from));
    if (model.kind === "order") {
      this.sizes = shop.random.draws(model.quantity, `${this.path}.quantity`);
    } else {
      const gaps = { kind: "gaps", gaps: model.arrivals } as const;
      this.sizes = shop.random.draws(model.size, `${this.path}.size`);
      this.customers = new Arrivals(
        gaps,
        `${this.path}.arrivals`,
        shop,
        fittings.shift(model.shift),
        DEMAND,
        this,
      );
    }
  }

  reset(): void {
    this.restart();
    if (this.model.kind === "order") this.shop.calendar.scheduleAt(this.timer, this.model.due);
    else this.customers?.reset();
  }

  restart(): void {
    this.wanted = 0;
    this.missed = 0;
  }

  occur(): void {
    const { model, buffer } = this;
    const { ledger, log } = this.shop;
    const size = this.sizes.next();
    const stock = Math.max(0, buffer.ready());
    const short = buffer.has(size) ? 0 : size - stock;
    const sold = short > 0 && !buffer.allowsBacklog ? stock : size;
    this.wanted += size;
    this.missed += short;
    ledger.charge(REVENUE, -model.price * sold);
    if (log.listener !== null) {
      log.tell(this.name, "demand", size);
      if (short > 0) log.tell(this.name, "shortage", short);
    }

    if (model.kind === "arrivals") {
      ledger.charge(LOST_SALE_COST, model.lostSaleCost * (size - sold));
      if (sold > 0) buffer.sell(sold);
      this.customers?.expectNext();
    } else {
      const surplus = stock > size + buffer.crumb() ? stock - size : 0;
      ledger.charge(SHORTAGE_COST, model.shortageCost * short);
      ledger.charge(SURPLUS_COST, model.surplusCost * surplus);
      ledger.charge(REVENUE, -(model.salvage ?? 0) * surplus);
      buffer.sell(model.salvage === undefined ? sold : sold + surplus);
    }
  }

  demanded(): number {
    return this.wanted;
  }

  short(): number {
    return this.missed;
  }
}
