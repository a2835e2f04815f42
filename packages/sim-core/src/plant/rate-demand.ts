import { LOST_SALE_COST, REVENUE } from "../accounts/ledger.ts";
import { Meter } from "../accounts/meter.ts";
import type { DemandModel } from "../description/model.ts";
import { Flow, type FlowOwner } from "../flow/flow.ts";
import { DEMAND } from "../time/rank.ts";
import { Timer } from "../time/timer.ts";
import { Demand } from "./demand.ts";
import type { Fittings } from "./fittings.ts";
import { Modes } from "./modes.ts";
import type { Shift, ShiftWorker } from "./shift.ts";
import type { Shop } from "./shop.ts";

type Model = Extract<DemandModel, { kind: "schedule" | "switching" }>;
type Switching = Extract<Model, { kind: "switching" }>;

/** Demand that draws continuously, at a rate that follows a schedule or switches at random. */
export class RateDemand extends Demand implements FlowOwner, ShiftWorker {
  private readonly flow: Flow;
  private readonly modes: Modes<Switching["modes"][number]> | null;
  /** By step or mode. */
  private readonly rates: readonly number[];
  /** A whole number for each rate. */
  private readonly levels: ReadonlyMap<number, number>;
  private position: number = 0;
  private readonly shift: Shift | null;
  private readonly timer: Timer = new Timer(DEMAND, this);
  private readonly wanted: Meter;
  private readonly lost: Meter;
  /** Units that joined a backlog before the last change of rate, and the buffer's time in backlog by then. */
  private late: number = Number.NaN;
  private backlogTime: number = Number.NaN;

  constructor(
    private readonly model: Model,
    shop: Shop,
    fittings: Fittings,
  ) {
    super(model, shop, fittings.buffer(model.from));
    // Nothing holds back a demand that may go into backlog.
    this.flow = new Flow(shop, this.buffer.allowsBacklog ? null : this);
    this.modes =
      model.kind === "switching"
        ? new Modes(model.modes, (mode) => mode.rate, shop, `${this.path}.rate`)
        : null;
    this.rates = (model.kind === "switching" ? model.modes : model.steps).map((step) => step.rate);
    this.levels = new Map([0, ...this.rates].map((rate, position) => [rate, position]));
    this.shift = fittings.shift(model.shift);
    this.shift?.workers.push(this);
    this.wanted = new Meter(shop.ledger);
    this.lost = new Meter(shop.ledger);
    this.buffer.addOutflow(this.flow, 1, true);
    fittings.outflow.addFlow(this.flow, 1);
  }

  reset(): void {
    this.flow.reset();
    this.wanted.reset();
    this.lost.reset();
    this.restart();
    this.enter(this.modes === null ? 0 : this.modes.first().position);
    this.draw();
  }

  restart(): void {
    this.flow.restart();
    this.wanted.restart();
    this.lost.restart();
    this.late = 0;
    this.backlogTime = 0;
  }

  occur(): void {
    this.enter(this.modes === null ? this.position + 1 : this.modes.all[this.position].next.pick());
    this.followShift();
  }

  followShift(): void {
    if (this.buffer.allowsBacklog) {
      this.late = this.short();
      this.backlogTime = this.buffer.backlogTime();
    }
    this.draw();
    this.announce();
  }

  followFlow(): void {
    this.lost.set(this.flow.want - this.flow.rate);
  }

  override rateAt(level: number): number {
    return level === 0 ? 0 : this.rates[level - 1];
  }

  demanded(): number {
    return this.wanted.total();
  }

  short(): number {
    if (!this.buffer.allowsBacklog) return this.lost.total();
    return this.late + this.flow.want * (this.buffer.backlogTime() - this.backlogTime);
  }

  announce(): void {
    this.shop.log.tell(this.name, "rate", this.flow.want);
  }

  addCosts(costs: Float64Array): void {
    const lost = this.lost.presentValue();
    costs[LOST_SALE_COST] += this.model.lostSaleCost * lost;
    costs[REVENUE] -= this.model.price * (this.wanted.presentValue() - lost);
  }

  private draw(): void {
    const rate = this.shift === null || this.shift.isOn() ? this.rates[this.position] : 0;
    this.flow.want = rate;
    this.flow.touch();
    this.wanted.set(rate);
    this.level.set(this.levels.get(rate) as number);
  }

  private enter(position: number): void {
    const { model, modes } = this;
    const calendar = this.shop.calendar;
    this.position = position;
    if (modes === null && position + 1 === this.rates.length) return;
    if (model.kind === "schedule") calendar.scheduleAt(this.timer, model.steps[position + 1].start);
    else if (modes !== null) calendar.scheduleIn(this.timer, modes.all[position].sojourns.next());
  }
}
