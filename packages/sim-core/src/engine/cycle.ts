import type { Distribution, Draws } from "../random/index.ts";
import type { Buffer } from "./buffer.ts";
import type { Calendar } from "./calendar.ts";
import { Condition } from "./condition.ts";
import type { Gauge } from "./gauge.ts";
import { CYCLE_COST } from "./ledger.ts";
import type { Machine } from "./machine.ts";
import type { Shop } from "./shop.ts";
import { BLOCKED, IDLE, STARVED, WORKING } from "./state.ts";
import { CYCLE_END, type Timer } from "./timer.ts";

// What is in the machine.
const NOTHING = 0;
const WORK = 1;
const FINISHED = 2;

/** The work of a cycle machine: take a lot, work on it, hand it on. A stop only suspends the work. */
export class Cycle {
  readonly lot: number;
  readonly condition: Condition | null;
  /** The policy's totals that count the lot in work. */
  readonly totals: Gauge[] = [];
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
  private readonly cost: number;

  constructor(
    private readonly machine: Machine,
    private readonly shop: Shop,
    private readonly inputs: readonly Buffer[],
  ) {
    const model = machine.model;
    const path = `plant.machines.${model.name}`;
    this.lot = model.lot;
    this.cost = model.costs.cycle;
    this.calendar = shop.calendar;
    this.times = shop.draws(model.cycle as Distribution, `${path}.cycle`);
    this.timer = shop.calendar.addTimer(CYCLE_END, this);
    this.condition = model.condition ? new Condition(model.name, model.condition, shop) : null;
  }

  /** Call once every flow of the plant is connected. */
  connect(): void {
    for (const input of this.inputs) input.addTaker(this);
    this.machine.output?.addGiver();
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
    const { machine, inputs } = this;
    if (machine.capacity === 0 || this.holds === WORK) return;
    if (this.holds === FINISHED) {
      this.enter(BLOCKED);
      return;
    }
    if (machine.command === 0 || (machine.ceiling !== null && machine.ceiling.side >= 0)) {
      this.enter(IDLE);
      return;
    }
    for (let i = 0; i < inputs.length; i++) {
      if (inputs[i].has(this.lot)) continue;
      this.enter(STARVED);
      return;
    }

    this.holds = WORK;
    for (let i = 0; i < inputs.length; i++) inputs[i].take(this.lot);
    for (let i = 0; i < this.totals.length; i++) this.totals[i].add(this.lot);
    this.shop.ledger.charge(CYCLE_COST, this.cost);
    if (this.condition !== null) this.condition.beginCycle();
    this.left = this.times.next();
    this.proceed();
    this.enter(WORKING);
  }

  /** The event: the work is done. The machine's state waits for `tryStart`, as it may go straight on. */
  finish(): void {
    const { machine, totals } = this;
    this.units = this.condition === null ? this.lot : this.condition.endCycle(this.lot);
    this.made += this.units;
    if (this.shop.observer !== null) this.shop.log(machine.name, "cycle", this.units);
    for (let i = 0; i < totals.length; i++) totals[i].add(-this.lot);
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
      if (this.machine.state.value > IDLE) this.enter(this.holds === FINISHED ? BLOCKED : IDLE);
      this.queue();
    }
  }

  private queue(): void {
    if (this.queued) return;
    this.queued = true;
    this.shop.starts.push(this);
  }

  private proceed(): void {
    this.since = this.calendar.now;
    this.speed = this.machine.capacity;
    if (this.speed > 0) this.calendar.schedule(this.timer, this.since + this.left / this.speed);
    else this.calendar.cancel(this.timer);
  }

  private enter(state: number): void {
    const machine = this.machine;
    const wear = machine.reliability.wear;
    const rate = state === WORKING ? machine.maxRate * machine.capacity : 0;
    machine.setState(state);
    if (wear.followsRate && rate !== wear.rate) {
      wear.rate = rate;
      wear.follow();
    }
  }
}
