import { BACKLOG_COST, HOLDING_COST } from "../accounts/ledger.ts";
import { columnsOf, type Part, priced } from "../accounts/part.ts";
import type { BufferModel } from "../description/model.ts";
import type { Course } from "../flow/course.ts";
import type { Flow } from "../flow/flow.ts";
import { Gauge } from "../flow/gauge.ts";
import { Link } from "../flow/link.ts";
import { type Mark, nudgeAll } from "../flow/mark.ts";
import { BACKLOG_FLOOR, CAPACITY, FLOOR, TRIGGER } from "../flow/mark-kind.ts";
import { Throttle } from "../flow/throttle.ts";
import { Delay } from "./delay.ts";
import type { Destination, Giver, Taker } from "./destination.ts";
import type { Holding, Outflow } from "./outflow.ts";
import type { Chain } from "./parcels.ts";
import type { Shop } from "./shop.ts";
import type { Counted, Tally } from "./total.ts";

/**
 * A store between machines. Its gauge also counts the finished units that blocked cycle machines hold for it, and
 * deliveries at its door. They can be taken from there, which is how parts pass a buffer of capacity 0.
 */
export class Buffer extends Gauge implements Part, Destination, Counted, Holding {
  totals: Tally | null = null;
  private parcels: Chain = 0;
  private readonly shop: Shop;
  /** Nothing happens to what it is given but that it waits there. */
  private readonly plain: boolean;
  /** Who draws on it in lots, in the order of their claims. Most buffers have just the first. */
  private taker: Taker | null = null;
  private otherTakers: Taker[] | null = null;
  /** The first and last of the machines that wait for room, in the order they finished. */
  private blocked: Giver | null = null;
  private lastBlocked: Giver | null = null;
  /** Where a draining flow frees the first blocked machine. */
  private freeing: Mark | null = null;
  private readonly delay: Delay | null;
  /** Units held by the blocked machines after the first. */
  private heldBehind: number = Number.NaN;
  /** Whether its gauge can go past its capacity. */
  overflows: boolean = false;
  /** Whether anything but cycle machines can draw on it. */
  hasOtherOutlets: boolean = false;
  /** Whether the policy has taken from it. */
  tapped: boolean = false;
  private owedAtRestart: number = Number.NaN;
  readonly capacity: number;
  readonly allowsBacklog: boolean;
  readonly columns: readonly string[];
  readonly incurs: readonly number[];

  /** What reaches a buffer that no machine or demand has `drawn` on is finished with, and has left the plant. */
  constructor(
    private readonly model: BufferModel,
    shop: Shop,
    private readonly outflow: Outflow,
    readonly drawn: boolean,
  ) {
    super(model.name, shop, shop.ledger.ramp);
    this.top = model.capacity;
    this.shop = shop;
    this.capacity = model.capacity;
    this.allowsBacklog = model.backlogCost !== undefined;
    this.plain = drawn && !this.allowsBacklog && model.delay === undefined;
    this.delay = model.delay
      ? new Delay(shop, shop.random.draws(model.delay, `plant.buffers.${model.name}.delay`), (parcels) => {
          this.parcels = shop.parcels.join(this.parcels, parcels);
          this.nudgeTakers();
        })
      : null;
    this.columns = columnsOf(model.name, ["level", "stock", "backlog", "finalLevel"]);
    this.incurs = priced([HOLDING_COST, model.holdingCost], [BACKLOG_COST, model.backlogCost]);
    if (drawn) outflow.holdings.push(this);
  }

  addInflow(flow: Flow, share: number): void {
    new Link(this, flow, share).attach();
    if (Number.isFinite(this.capacity)) this.bound(flow, CAPACITY, this.capacity);
    if (!this.drawn) this.outflow.addFlow(flow, share);
  }

  addOutflow(flow: Flow, ratio: number, mayBacklog: boolean): void {
    new Link(this, flow, -ratio).attach();
    if (!this.allowsBacklog) this.bound(flow, FLOOR, 0);
    else if (!mayBacklog) this.bound(flow, BACKLOG_FLOOR, 0);
    this.hasOtherOutlets = true;
  }

  /** Call once the flows are connected, and for the one with first claim first. `lots` are those that it waits for. */
  addTaker(taker: Taker, lots: readonly number[]): void {
    if (this.taker === null) this.taker = taker;
    else this.otherTakers = this.otherTakers ?? [];
    this.otherTakers?.push(taker);
    if (this.links === null) return;
    this.shop.lotsCanStopFlows = true;
    for (const lot of lots) this.acquire(TRIGGER, lot, 0, 0);
  }

  /** Call once the flows are connected. */
  addGiver(): void {
    this.overflows = Number.isFinite(this.capacity);
    if (this.overflows && this.links !== null) this.freeing ??= this.acquire(TRIGGER, this.capacity, 0, 0);
  }

  takers(): Taker[] {
    return this.taker === null ? [] : [this.taker, ...(this.otherTakers ?? [])];
  }

  *movers(): Iterable<readonly [Flow, number]> {
    for (let link = this.links; link !== null; link = link.nextOfGauge) yield [link.flow, link.weight];
  }

  reset(): void {
    const { initial } = this.model;
    this.tapped = false;
    this.blocked = null;
    this.heldBehind = 0;
    if (this.freeing !== null) this.freeing.level = this.capacity;
    this.begin(initial);
    this.delay?.reset();
    this.parcels = this.drawn && initial > 0 ? this.shop.parcels.make(initial) : 0;
    this.owedAtRestart = Math.max(0, -initial);
  }

  restart(): void {
    this.advance();
    this.clearAreas();
    this.owedAtRestart = Math.max(0, -this.read());
  }

  amount(): number {
    return this.read();
  }

  /** The level now, within its bounds. */
  level(): number {
    const level = Math.min(this.read(), this.capacity);
    return level > 0 || this.allowsBacklog ? level : 0;
  }

  /** What can be drawn now. */
  ready(): number {
    return this.delay === null ? this.read() : this.read() - this.delay.units;
  }

  has(units: number): boolean {
    if (this.isStill === true && this.delay === null) return this.value + this.slack >= units;
    return this.ready() + this.crumb() >= units;
  }

  /** The units that would find a place if they came now, a machine that waits for them included. */
  room(): number {
    let room = this.capacity - this.read();
    if (room === Number.POSITIVE_INFINITY || this.delay !== null) return room;
    for (const taker of this.takers()) room += taker.appetite(this);
    return room;
  }

  receive(giver: Giver, parcels: Chain): boolean {
    if (this.drawn === false) this.outflow.leave(giver.units, parcels);
    this.put(giver.units, parcels);
    if (this.value <= this.top) return true;
    this.block(giver);
    return false;
  }

  /** Takes units in from outside the plant. Those that do not fit wait at the door. */
  supply(units: number): void {
    this.put(units, this.drawn ? this.shop.parcels.make(units) : 0);
  }

  /** Gives up units, and with them their parcels. */
  take(units: number): Chain {
    const parcels = this.shop.parcels;
    const taken = parcels.split(this.parcels, units);
    this.parcels = parcels.rest;
    this.change(-units);
    if (this.blocked !== null) this.freeBlocked();
    if (this.delay !== null) this.admit(this.delay);
    return taken;
  }

  /** Gives up units that leave the plant. */
  sell(units: number): void {
    const parcels = this.take(units);
    if (this.drawn) this.outflow.leave(units, parcels);
  }

  /** Hands a blocked giver back those of its units that have not gone in, and says how many. */
  withdraw(giver: Giver): number {
    const others: Giver[] = [];
    let excess = this.read() - this.capacity;
    let passed = false;
    for (let other = this.blocked; other !== null; other = other.nextBlocked) {
      if (passed) excess -= other.units;
      if (other === giver) passed = true;
      else others.push(other);
    }
    const units = Math.min(giver.units, excess);
    this.change(-units);
    this.delay?.bring(-units, 0);
    if (!this.drawn) this.outflow.units -= units;
    this.blocked = null;
    this.heldBehind = 0;
    for (const other of others) this.block(other);
    this.freeBlocked();
    return units;
  }

  override isOverTop(mark: Mark): boolean {
    return this.overflows && mark.position >= this.capacity - this.crumb() - mark.blur;
  }

  announce(): void {
    this.announceLine();
    for (let mark = this.marks; mark !== null; mark = mark.next) this.announceMark(mark);
  }

  /** Time spent in backlog since statistics began. */
  backlogTime(): number {
    return this.areas().timeInBacklog;
  }

  heldArea(): number {
    const { stockArea, overflowArea } = this.areas();
    return stockArea + overflowArea;
  }

  moreOwed(): number {
    return this.allowsBacklog ? Math.max(0, -this.read()) - this.owedAtRestart : 0;
  }

  addCosts(costs: Float64Array): void {
    const areas = this.areas();
    const discounts = this.ramp !== null;
    costs[HOLDING_COST] += this.model.holdingCost * (discounts ? areas.discountedStock : areas.stockArea);
    costs[BACKLOG_COST] +=
      (this.model.backlogCost ?? 0) * (discounts ? areas.discountedBacklog : areas.backlogArea);
  }

  write(row: Float64Array, at: number, span: number): void {
    const areas = this.areas();
    row[at] = (areas.stockArea - areas.backlogArea) / span;
    row[at + 1] = areas.stockArea / span;
    row[at + 2] = areas.backlogArea / span;
    row[at + 3] = this.level();
  }

  protected override reachedMark(): void {
    if (this.blocked !== null) this.freeBlocked();
    this.nudgeTakers();
  }

  protected override announceLine(): void {
    const overflows = this.value > this.capacity;
    this.shop.log.tellLine(this.name, "level", this.level(), overflows ? 0 : this.slope);
  }

  private areas(): Course {
    return this.copyTo(this.shop.reading);
  }

  private bound(flow: Flow, kind: number, level: number): void {
    new Throttle(flow).attach(this.acquire(kind, level, 0, 0), 0);
  }

  private put(units: number, parcels: Chain): void {
    if (this.plain === true) this.parcels = this.shop.parcels.join(this.parcels, parcels);
    else if (this.drawn === true) this.pass(units, parcels);
    this.change(units);
    if (this.delay !== null) this.admit(this.delay);
    this.nudgeTakers();
  }

  /** New units go into the delay, or first to the customers who wait. */
  private pass(units: number, chain: Chain): void {
    const parcels = this.shop.parcels;
    if (this.delay !== null) {
      this.delay.bring(units, chain);
    } else if (chain !== 0) {
      this.outflow.leave(0, parcels.split(chain, Math.max(0, Math.min(units, -this.read()))));
      this.parcels = parcels.join(this.parcels, parcels.rest);
    }
  }

  private admit(delay: Delay): void {
    delay.admit(Math.max(0, this.read() - this.capacity), this.crumb());
  }

  private change(units: number): void {
    this.add(units);
    if (this.totals !== null) this.totals.add(units);
    if (this.shop.log.listener !== null) this.announceLine();
  }

  private nudgeTakers(): void {
    if (this.taker !== null) this.taker.nudge();
    if (this.otherTakers !== null) nudgeAll(this.otherTakers);
  }

  private block(giver: Giver): void {
    giver.nextBlocked = null;
    if (this.blocked === null) {
      this.blocked = giver;
    } else {
      (this.lastBlocked as Giver).nextBlocked = giver;
      this.heldBehind += giver.units;
    }
    this.lastBlocked = giver;
    if (this.freeing !== null) this.moveFreeing(this.freeing);
  }

  /** Frees, in the order they finished, the machines whose units have all gone in. */
  private freeBlocked(): void {
    const excess = this.value - this.top - this.crumb();
    let first = this.blocked;
    while (first !== null && excess <= this.heldBehind) {
      first.free();
      first = first.nextBlocked;
      this.heldBehind = first === null || first.nextBlocked === null ? 0 : this.heldBehind - first.units;
    }
    this.blocked = first;
    if (this.freeing === null) return;
    this.moveFreeing(this.freeing);
    if (this.shop.log.listener !== null) this.announceLine();
  }

  private moveFreeing(mark: Mark): void {
    mark.level = this.capacity + this.heldBehind;
    this.place(mark);
    this.touch();
  }
}
