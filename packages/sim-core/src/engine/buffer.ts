import type { BufferModel } from "../description/model.ts";
import type { Cycle } from "./cycle.ts";
import type { Flow } from "./flow.ts";
import { CRUMB, Gauge } from "./gauge.ts";
import { BACKLOG_COST, HOLDING_COST } from "./ledger.ts";
import { BACKLOG_FLOOR, CAPACITY, FLOOR, type Mark, Throttle, TRIGGER } from "./mark.ts";
import type { Part } from "./part.ts";
import { Queue } from "./queue.ts";
import type { Shop } from "./shop.ts";
import { StockRecord } from "./stock-record.ts";

/**
 * A store between machines. Its gauge also counts the finished units that blocked cycle machines hold for it.
 * They can be taken from there, which is how parts pass a buffer of capacity 0.
 */
export class Buffer implements Part {
  readonly name: string;
  readonly statistics: readonly string[] = ["level", "stock", "backlog", "finalLevel"];
  readonly gauge: Gauge;
  readonly capacity: number;
  readonly allowsBacklog: boolean;
  /** The policy's totals that include it. */
  readonly totals: Gauge[] = [];
  private readonly takers: Cycle[] = [];
  private readonly blocked: Queue<Cycle> = new Queue();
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
    this.reading = new StockRecord(shop, this.gauge, model.capacity);
  }

  addInflow(flow: Flow): void {
    this.gauge.connect(flow, 1);
    if (Number.isFinite(this.capacity)) this.bound(flow, CAPACITY, this.capacity);
  }

  addOutflow(flow: Flow, mayBacklog: boolean): void {
    this.gauge.connect(flow, -1);
    if (!this.allowsBacklog) this.bound(flow, FLOOR, 0);
    else if (!mayBacklog) this.bound(flow, BACKLOG_FLOOR, 0);
  }

  /** Call once the flows are connected. */
  addTaker(cycle: Cycle): void {
    this.takers.push(cycle);
    if (this.gauge.flows.length > 0) this.gauge.acquire(TRIGGER, cycle.lot, 0, 0);
  }

  /** Call once the flows are connected. */
  addGiver(): void {
    if (this.gauge.flows.length === 0 || !Number.isFinite(this.capacity)) return;
    this.freeing ??= this.gauge.acquire(TRIGGER, this.capacity, 0, 0);
  }

  reset(): void {
    this.blocked.clear();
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

  /** The gauge is about to move on to the present. */
  accrue(): void {
    this.record.extend();
  }

  has(units: number): boolean {
    return this.gauge.read() >= units - CRUMB;
  }

  /** Takes a cycle machine's finished units. False if they do not all fit, and it must wait to be freed. */
  receive(cycle: Cycle): boolean {
    this.change(cycle.units);
    const takers = this.takers;
    for (let i = 0; i < takers.length; i++) takers[i].nudge();
    if (this.gauge.value <= this.capacity + CRUMB) return true;
    if (this.blocked.size > 0) this.heldBehind += cycle.units;
    this.blocked.push(cycle);
    if (this.freeing !== null) this.moveFreeing(this.freeing);
    return false;
  }

  take(units: number): void {
    this.change(-units);
    if (this.blocked.size > 0) this.freeBlocked();
  }

  /** A flow has brought the level to a mark. */
  reachedMark(): void {
    if (this.blocked.size > 0) this.freeBlocked();
    for (let i = 0; i < this.takers.length; i++) this.takers[i].nudge();
  }

  announce(): void {
    this.announceLevel();
    for (const mark of this.gauge.marks) this.gauge.announceMark(mark);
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
    const discounts = this.shop.ledger.discounts;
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
    this.reading.extend();
    return this.reading;
  }

  private bound(flow: Flow, kind: number, level: number): void {
    new Throttle(flow).attach(this.gauge.acquire(kind, level, 0, 0), 0);
  }

  private change(units: number): void {
    const totals = this.totals;
    this.gauge.add(units);
    for (let i = 0; i < totals.length; i++) totals[i].add(units);
    if (this.shop.observer !== null) this.announceLevel();
  }

  /** Frees, in the order they finished, the machines whose units have all gone in. */
  private freeBlocked(): void {
    const blocked = this.blocked;
    while (blocked.size > 0 && this.gauge.value <= this.capacity + this.heldBehind + CRUMB) {
      blocked.shift().free();
      this.heldBehind = blocked.size > 1 ? this.heldBehind - blocked.at(0).units : 0;
    }
    if (this.freeing !== null) this.moveFreeing(this.freeing);
    if (this.freeing !== null && this.shop.observer !== null) this.announceLevel();
  }

  private moveFreeing(mark: Mark): void {
    mark.level = this.capacity + this.heldBehind;
    mark.begin(Math.sign(this.gauge.value - mark.level));
    this.gauge.touch();
  }
}
