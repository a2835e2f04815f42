import type { Distribution, Draws } from "../random/index.ts";
import type { Calendar } from "./calendar.ts";
import { Condition } from "./condition.ts";
import type { Intake } from "./intake.ts";
import { CYCLE_COST } from "./ledger.ts";
import type { Machine } from "./machine.ts";
import type { Shop } from "./shop.ts";
import { BLOCKED, FINISHED, IDLE, NOTHING, STARVED, WORK, WORKING } from "./state.ts";
import { CYCLE_END, type Timer } from "./timer.ts";
import type { Tally } from "./total.ts";
import type { Wear } from "./wear.ts";

/** The work of a cycle machine: take a lot, work on it, hand it on. A stop only suspends the work. */
export class Cycle {
  readonly lot: number;
  readonly condition: Condition | null;
  /** The policy's totals that count the lot in work. */
  totals: Tally | null = null;
  /** The first of the buffers that it draws on. */
  inputs: Intake | null = null;
  /** The next in the shop's chain of machines to start, and in its buffer's chain of blocked ones. */
  nextStart: Cycle | null = null;
  nextBlocked: Cycle | null = null;
  /** Good units in the last lot. */
  units: number = 0;
  /** Good units since statistics began. */
  made: number = Number.NaN;
  private holds: number = NOTHING;
  private queued: boolean = false;
  /** Work still to do at `since`, in time at full speed. */
  private left: number = Number.NaN;
  private since: number = Number.NaN;
  private speed: number = Number.NaN;
  private readonly times: Draws;
  private readonly timer: Timer;
  private readonly calendar: Calendar;
  private readonly wear: Wear;
  private readonly costsMoney: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly shop: Shop,
  ) {
    const model = machine.model;
    const path = `plant.machines.${model.name}`;
    this.lot = model.lot;
    this.costsMoney = model.costs.cycle !== 0;
    this.wear = machine.reliability.wear;
    this.calendar = shop.calendar;
    this.times = shop.draws(model.cycle as Distribution, `${path}.cycle`);
    this.timer = shop.calendar.addTimer(CYCLE_END, this);
    this.condition = model.condition ? new Condition(model.name, model.condition, shop) : null;
  }

  reset(): void {
    this.holds = NOTHING;
    this.queued = false;
    this.condition?.reset();
    this.restart();
  }

  restart(): void {
    this.made = 0;
  }

  inWork(): number {
    return this.holds === WORK ? this.lot : 0;
  }

  /** Something that kept the machine from starting may have changed. */
  nudge(): void {
    if (this.holds === NOTHING) this.queue();
  }

  /** Starts a cycle if it can, and otherwise records why not. Runs last in an instant, after the rules. */
  tryStart(): void {
    this.queued = false;
    const machine = this.machine;
    if (machine.capacity === 0 || this.holds === WORK) return;
    const state = this.readiness();
    if (state === WORKING) this.start();
    if (state !== machine.state.value) this.enter(state);
  }

  private readiness(): number {
    const { command, ceiling } = this.machine;
    if (this.holds === FINISHED) return BLOCKED;
    if (command === 0 || (ceiling !== null && ceiling.side >= 0)) return IDLE;
    for (let input = this.inputs; input !== null; input = input.nextOfCycle) {
      if (!input.buffer.has(this.lot)) return STARVED;
    }
    return WORKING;
  }

  private start(): void {
    this.holds = WORK;
    for (let input = this.inputs; input !== null; input = input.nextOfCycle) input.buffer.take(this.lot);
    if (this.totals !== null) this.totals.add(this.lot);
    if (this.costsMoney === true) this.shop.ledger.charge(CYCLE_COST, this.machine.model.costs.cycle);
    if (this.condition !== null) this.condition.beginCycle();
    this.left = this.times.next();
    this.proceed();
  }

  /** The event: the work is done. The machine's state waits for `tryStart`, as it may go straight on. */
  finish(): void {
    const machine = this.machine;
    this.units = this.condition === null ? this.lot : this.condition.endCycle(this.lot);
    this.made += this.units;
    if (this.shop.observer !== null) this.shop.log(machine.name, "cycle", this.units);
    if (this.totals !== null) this.totals.add(-this.lot);
    const delivered = machine.output === null || this.units === 0 || machine.output.receive(this);
    this.holds = delivered ? NOTHING : FINISHED;
    this.queue();
  }

  /** The last of its finished units has gone into the buffer. */
  free(): void {
    this.holds = NOTHING;
    this.queue();
  }

  maintained(): void {
    this.condition?.maintained();
  }

  followCapacity(): void {
    const up = this.machine.capacity > 0;
    if (this.holds === WORK) {
      this.left = Math.max(0, this.left - this.speed * (this.calendar.now - this.since));
      this.proceed();
      if (up) this.enter(WORKING);
    } else if (up) {
      const state = this.machine.state.value;
      this.enter(state <= IDLE ? state : this.holds === FINISHED ? BLOCKED : IDLE);
      this.queue();
    }
  }

  private queue(): void {
    if (this.queued === true) return;
    const shop = this.shop;
    this.queued = true;
    this.nextStart = null;
    if (shop.starts === null) shop.starts = this;
    else (shop.lastStart as Cycle).nextStart = this;
    shop.lastStart = this;
  }

  private proceed(): void {
    this.since = this.calendar.now;
    this.speed = this.machine.capacity;
    if (this.speed > 0) {
      this.timer.time = this.since + this.left / this.speed;
      this.calendar.schedule(this.timer);
    } else {
      this.timer.cancel();
    }
  }

  private enter(state: number): void {
    const { machine, wear } = this;
    const rate = state === WORKING ? machine.maxRate * machine.capacity : 0;
    machine.setState(state);
    if (wear.followsRate === true && rate !== wear.rate) {
      wear.rate = rate;
      wear.follow();
    }
  }
}
