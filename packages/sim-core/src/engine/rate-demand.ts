import type { DemandModel } from "../description/model.ts";
import type { Buffer } from "./buffer.ts";
import { Demand } from "./demand.ts";
import { Flow, type FlowOwner } from "./flow.ts";
import { LOST_SALE_COST, REVENUE } from "./ledger.ts";
import { Meter } from "./meter.ts";
import { Modes } from "./modes.ts";
import type { Shop } from "./shop.ts";

type Model = Extract<DemandModel, { kind: "schedule" | "switching" }>;
type Switching = Extract<Model, { kind: "switching" }>;

/** Demand that draws continuously, at a rate that follows a schedule or switches at random. */
export class RateDemand extends Demand implements FlowOwner {
  private readonly flow: Flow;
  private readonly modes: Modes<Switching["modes"][number]> | null;
  /** By step or mode. */
  private readonly rates: readonly number[];
  private readonly levels: readonly number[];
  private position: number = 0;
  private readonly wanted: Meter;
  private readonly lost: Meter;
  /** Units that joined a backlog before the last change of rate, and the buffer's time in backlog by then. */
  private late: number = Number.NaN;
  private backlogTime: number = Number.NaN;

  constructor(
    private readonly model: Model,
    shop: Shop,
    buffer: Buffer,
  ) {
    super(model, shop, buffer);
    this.flow = new Flow(shop, this);
    this.modes =
      model.kind === "switching"
        ? new Modes(model.modes, (mode) => mode.rate, shop, `${this.path}.rate`)
        : null;
    this.rates = (model.kind === "switching" ? model.modes : model.steps).map((step) => step.rate);
    const levelOf = new Map(this.rates.map((rate, position) => [rate, position]));
    this.levels = this.rates.map((rate) => levelOf.get(rate) as number);
    this.wanted = new Meter(shop);
    this.lost = new Meter(shop);
    buffer.addOutflow(this.flow, true);
  }

  reset(): void {
    this.flow.reset();
    this.wanted.reset();
    this.lost.reset();
    this.late = 0;
    this.backlogTime = 0;
    this.enter(this.modes === null ? 0 : this.modes.first().position);
  }

  restart(): void {
    this.wanted.restart();
    this.lost.restart();
    this.late = 0;
    this.backlogTime = 0;
  }

  occur(): void {
    if (this.buffer.allowsBacklog) {
      this.late = this.short();
      this.backlogTime = this.buffer.backlogTime();
    }
    this.enter(this.modes === null ? this.position + 1 : this.modes.all[this.position].next.pick());
    if (this.shop.observer !== null) this.announce();
  }

  followFlow(): void {
    this.lost.set(this.flow.want - this.flow.rate);
  }

  override rate(): number {
    return this.flow.want;
  }

  demanded(): number {
    return this.wanted.total();
  }

  short(): number {
    if (!this.buffer.allowsBacklog) return this.lost.total();
    return this.late + this.flow.want * (this.buffer.backlogTime() - this.backlogTime);
  }

  override announce(): void {
    this.shop.log(this.name, "rate", this.flow.want);
  }

  override addCosts(costs: Float64Array): void {
    const lost = this.lost.presentValue();
    costs[LOST_SALE_COST] += this.model.lostSaleCost * lost;
    costs[REVENUE] -= this.model.price * (this.wanted.presentValue() - lost);
  }

  private enter(position: number): void {
    const model = this.model;
    this.position = position;
    this.flow.want = this.rates[position];
    this.flow.touch();
    this.wanted.set(this.flow.want);
    this.level.set(this.levels[position]);
    if (this.modes !== null) this.occurAt(this.shop.calendar.now + this.modes.all[position].sojourns.next());
    else if (model.kind === "schedule" && position + 1 < model.steps.length) {
      this.occurAt(model.steps[position + 1].start);
    }
  }
}
