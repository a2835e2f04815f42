import type { BufferModel } from "../description/model.ts";
import type { Cycle } from "./cycle.ts";
import type { Flow } from "./flow.ts";
import { Gauge } from "./gauge.ts";
import { Intake } from "./intake.ts";
import { BACKLOG_COST, HOLDING_COST } from "./ledger.ts";
import { Link } from "./link.ts";
import type { Mark } from "./mark.ts";
import { BACKLOG_FLOOR, CAPACITY, FLOOR, TRIGGER } from "./mark-kind.ts";
import type { Part } from "./part.ts";
import type { Shop } from "./shop.ts";
import { StockRecord } from "./stock-record.ts";
import { Throttle } from "./throttle.ts";
import { CRUMB } from "./tolerance.ts";
import type { Tally } from "./total.ts";

/**
 * A store between machines. Its gauge also counts the finished units that blocked cycle machines hold for it.
 * They can be taken from there, which is how parts pass a buffer of capacity 0.
 */
export class Buffer implements Part {
  readonly name: string;
  readonly statistics: readonly string[] = ["level", "stock", "backlog", "finalLevel"];
  readonly gauge: Gauge;
  readonly capacity: number = Number.NaN;
  readonly allowsBacklog: boolean;
  /** The policy's totals that include it. */
  totals: Tally | null = null;
  /** Whether blocked machines can take its gauge past its capacity. */
  overflows: boolean = false;
  /** The first of the cycle machines that draw on it. */
  private takers: Intake | null = null;
  /** The first and last of the machines that wait for room, in the order they finished. */
  private blocked: Cycle | null = null;
  private lastBlocked: Cycle | null = null;
  /** Units held by the blocked machines after the first. */
  private heldBehind: number = Number.NaN;
  /** Where a draining flow frees the first blocked machine. */
  private freeing: Mark | null = null;
  private readonly record: StockRecord;
  /** Where `record` is brought up to date for reading. */
  private readonly reading: StockRecord;

  constructor(
    private readonly model: BufferModel,
    private readonly shop: Shop,
  ) {
    this.name = model.name;
    this.capacity = model.capacity;
    this.allowsBacklog = model.backlogCost !== undefined;
    this.gauge = new Gauge(model.name, shop, this);
    this.record = new StockRecord(shop, this.gauge, model.capacity);
    this.gauge.record = this.record;
    this.reading = new StockRecord(shop, this.gauge, model.capacity);
  }

  addInflow(flow: Flow): void {
    new Link(this.gauge, flow, 1).attach();
    if (Number.isFinite(this.capacity)) this.bound(flow, CAPACITY, this.capacity);
  }

  addOutflow(flow: Flow, mayBacklog: boolean): void {
    new Link(this.gauge, flow, -1).attach();
    if (!this.allowsBacklog) this.bound(flow, FLOOR, 0);
    else if (!mayBacklog) this.bound(flow, BACKLOG_FLOOR, 0);
  }

  /** Call once the flows are connected, and for the machine with first claim last. */
  addTaker(cycle: Cycle): void {
    this.takers = new Intake(this, cycle, this.takers, cycle.inputs);
    cycle.inputs = this.takers;
    if (this.gauge.links !== null) this.gauge.acquire(TRIGGER, cycle.lot, 0, 0);
  }

  /** Call once the flows are connected. */
  addGiver(): void {
    this.overflows = Number.isFinite(this.capacity);
    if (this.overflows && this.gauge.links !== null)
      this.freeing ??= this.gauge.acquire(TRIGGER, this.capacity, 0, 0);
  }

  reset(): void {
    this.blocked = null;
    this.heldBehind = 0;
    if (this.freeing !== null) this.freeing.level = this.capacity;
    this.gauge.reset(this.model.initial);
    this.record.clear();
  }

  restart(): void {
    this.gauge.advance();
    this.record.clear();
  }

  /** The level now, within its bounds. */
  level(): number {
    const level = Math.min(this.gauge.read(), this.capacity);
    return level > 0 || this.allowsBacklog ? level : 0;
  }

  has(units: number): boolean {
    return this.gauge.read() >= units - CRUMB;
  }

  /** Takes a cycle machine's finished units. False if they do not all fit, and it must wait to be freed. */
  receive(cycle: Cycle): boolean {
    this.change(cycle.units);
    this.nudgeTakers();
    if (this.gauge.value <= this.capacity) return true;
    this.block(cycle);
    return false;
  }

  take(units: number): void {
    this.change(-units);
    if (this.blocked !== null) this.freeBlocked();
  }

  /** A flow has brought the level to a mark. */
  reachedMark(): void {
    if (this.blocked !== null) this.freeBlocked();
    if (this.takers !== null) this.nudgeTakers();
  }

  announce(): void {
    this.announceLevel();
    for (let mark = this.gauge.marks; mark !== null; mark = mark.next) this.gauge.announceMark(mark);
  }

  announceLevel(): void {
    const overflows = this.gauge.value > this.capacity;
    this.shop.log(this.name, "level", this.level(), overflows ? 0 : this.gauge.slope);
  }

  /** Time spent in backlog since statistics began. */
  backlogTime(): number {
    return this.read().backlogTime;
  }

  addCosts(costs: Float64Array): void {
    const record = this.read();
    const discounts = this.shop.ledger.ramp !== null;
    costs[HOLDING_COST] += this.model.holdingCost * (discounts ? record.discountedStock : record.stock);
    costs[BACKLOG_COST] +=
      (this.model.backlogCost ?? 0) * (discounts ? record.discountedBacklog : record.backlog);
  }

  write(row: Float64Array, at: number, span: number): void {
    const { stock, backlog } = this.read();
    row[at] = (stock - backlog) / span;
    row[at + 1] = stock / span;
    row[at + 2] = backlog / span;
    row[at + 3] = this.level();
  }

  private read(): StockRecord {
    this.reading.copy(this.record);
    this.reading.end = this.gauge.read();
    this.reading.extend();
    return this.reading;
  }

  private bound(flow: Flow, kind: number, level: number): void {
    new Throttle(flow).attach(this.gauge.acquire(kind, level, 0, 0), 0);
  }

  private change(units: number): void {
    const gauge = this.gauge;
    gauge.add(units);
    if (Math.abs(gauge.value - this.capacity) < CRUMB) gauge.value = this.capacity;
    if (this.totals !== null) this.totals.add(units);
    if (this.shop.observer !== null) this.announceLevel();
  }

  private nudgeTakers(): void {
    for (let intake = this.takers; intake !== null; intake = intake.nextOfBuffer) intake.cycle.nudge();
  }

  private block(cycle: Cycle): void {
    cycle.nextBlocked = null;
    if (this.blocked === null) {
      this.blocked = cycle;
    } else {
      (this.lastBlocked as Cycle).nextBlocked = cycle;
      this.heldBehind += cycle.units;
    }
    this.lastBlocked = cycle;
    if (this.freeing !== null) this.moveFreeing(this.freeing);
  }

  /** Frees, in the order they finished, the machines whose units have all gone in. */
  private freeBlocked(): void {
    let first = this.blocked;
    while (first !== null && this.gauge.value <= this.capacity + this.heldBehind + CRUMB) {
      first.free();
      first = first.nextBlocked;
      this.heldBehind = first === null || first.nextBlocked === null ? 0 : this.heldBehind - first.units;
    }
    this.blocked = first;
    if (this.freeing === null) return;
    this.moveFreeing(this.freeing);
    if (this.shop.observer !== null) this.announceLevel();
  }

  private moveFreeing(mark: Mark): void {
    mark.level = this.capacity + this.heldBehind;
    mark.locate();
    mark.begin(Math.sign(this.gauge.value - mark.level));
    this.gauge.touch();
  }
}
