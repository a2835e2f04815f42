import { CYCLE_COST } from "../accounts/ledger.ts";
import type { MachineModel } from "../description/model.ts";
import type { Mark, Waiter } from "../flow/mark.ts";
import { removeFrom } from "../memory/queue.ts";
import type { Cause } from "./cause.ts";
import { type Blockable, checkDeadlock, type Obstacle } from "./deadlock.ts";
import type { Fittings } from "./fittings.ts";
import { Machine } from "./machine.ts";
import {
  CYCLE_TIME,
  HELD,
  HELD_AREA,
  HELD_SINCE,
  MADE,
  SHARE,
  TASK_LEFT,
  TASK_SINCE,
  TASK_SPEED,
} from "./machine-numbers.ts";
import type { Setups } from "./setups.ts";
import type { Shop } from "./shop.ts";
import { SKIPPED, type Stage } from "./stage.ts";
import { BLOCKED, FINISHED, IDLE, IN_STAGE, LOCKED_IN, NO_TASK, NOTHING, WORK, WORKING } from "./state.ts";
import type { Counted, Tally } from "./total.ts";

/** The course of a cycle: take a load, work on it stage by stage, hand it on. What a load is, is left open. */
export abstract class CycleMachine extends Machine implements Waiter, Counted, Blockable {
  /** The totals that count the load in work. */
  totals: Tally | null = null;
  protected holds: number = NOTHING;
  private hasLeave: boolean = true;
  /** Null for a cycle of one stage that needs nobody. */
  private stages: readonly Stage[] | null = null;
  private readonly costsMoney: boolean;
  /** Whether what it hands on can come back to it. */
  mayDeadlock: boolean = false;
  /** The times of the `stages`, from position `first` on. */
  private times: readonly number[] = [];
  private first: number = 0;
  private stage: number = 0;

  constructor(model: MachineModel, shop: Shop, fittings: Fittings, setups: Setups | null) {
    super(model, shop, fittings, setups);
    this.costsMoney = model.costs.cycle !== 0;
  }

  /** Takes a load and begins work on it, or gives the state in which it must wait. */
  protected abstract load(): number;
  /** The work is done. False if the load cannot all be handed on, and `free` will be called when it has been. */
  protected abstract unload(): boolean;
  /** A failure has spoilt the load in work. */
  protected abstract scrap(): void;
  /** Takes back what it could not hand on. */
  protected abstract lockIn(): void;
  /** Offers that again, as `unload` does. */
  protected abstract unlock(): boolean;
  abstract obstacle(): Obstacle | null;

  override reset(): void {
    this.holds = NOTHING;
    this.hasLeave = true;
    this.numbers[this.at + HELD] = 0;
    this.numbers[this.at + TASK_SINCE] = 0;
    super.reset();
  }

  override restart(): void {
    const { numbers, at } = this;
    super.restart();
    numbers[at + MADE] = 0;
    numbers[at + HELD_AREA] = 0;
    numbers[at + HELD_SINCE] = this.calendar.now;
  }

  made(): number {
    return this.numbers[this.at + MADE];
  }

  amount(): number {
    return this.numbers[this.at + HELD];
  }

  heldArea(): number {
    const { numbers, at } = this;
    return numbers[at + HELD_AREA] + numbers[at + HELD] * (this.calendar.now - numbers[at + HELD_SINCE]);
  }

  lastActive(): number {
    const { numbers, at } = this;
    return this.task !== NO_TASK && numbers[at + TASK_SPEED] > 0
      ? this.calendar.now
      : numbers[at + HELD_SINCE];
  }

  commandedFlow(): null {
    return null;
  }

  hasLoad(): boolean {
    return this.holds !== NOTHING;
  }

  /** Whether it would take a load now, if there were one. */
  isFree(): boolean {
    return this.holds === NOTHING && this.task === NO_TASK && this.isUp && this.onShift && this.mayStart();
  }

  /** Something that kept the machine from starting may have changed. */
  nudge(): void {
    if (this.holds === NOTHING) this.queue();
  }

  /** The last of its finished load has been handed on. */
  free(): void {
    this.holds = NOTHING;
    this.queue();
  }

  followCommand(): void {
    this.hasLeave = this.command > 0;
    this.nudge();
  }

  setCeiling(mark: Mark | null): void {
    const old = this.ceiling;
    if (old !== null) {
      removeFrom(old.waiters as Waiter[], this);
      old.gauge.release(old);
    }
    this.ceiling = mark;
    if (mark !== null) {
      mark.waiters ??= [];
      mark.waiters.push(this);
    }
    this.nudge();
  }

  tryStart(): void {
    this.queued = false;
    if (this.isUp === false || this.task !== NO_TASK) return;
    if (this.routine === false && this.isKept(this.holds === NOTHING)) return;
    const state = this.holds !== NOTHING ? BLOCKED : this.mayStart() ? this.load() : IDLE;
    if (state !== WORKING && state !== this.state) this.enter(state);
  }

  /** The machine's state waits for `tryStart`, as it may go straight on. */
  occur(): void {
    const staged = this.task === IN_STAGE;
    this.endTask();
    if (this.holds === WORK && (staged === false || this.stages !== null) && this.nextStage()) return;
    if (this.holds === WORK) this.handOn(this.unload());
    this.queue();
  }

  override stoppedBy(cause: Cause, failed: boolean): void {
    super.stoppedBy(cause, failed);
    const { interrupted } = cause.model;
    if (!failed || interrupted === "resume" || this.task !== IN_STAGE) return;
    this.endTask();
    if (interrupted === "scrap") {
      this.calendar.cancel(this.timer);
      this.scrapped += this.amount();
      this.shop.log.tell(this.name, "scrap", this.amount());
      this.hold(0);
      this.holds = NOTHING;
      this.scrap();
    } else if (this.stages === null) {
      this.beginTask(IN_STAGE, this.numbers[this.at + CYCLE_TIME], null);
    } else {
      this.stage = -1;
      this.nextStage();
    }
  }

  protected followShare(): void {
    if (this.task !== NO_TASK) {
      this.proceed();
    } else if (this.isUp) {
      if (this.holds === LOCKED_IN) this.handOn(this.unlock());
      this.enter(this.state <= IDLE ? this.state : this.holds === FINISHED ? BLOCKED : IDLE);
      this.queue();
    } else if (this.holds === FINISHED && !this.model.unloadsWhenDown) {
      this.lockIn();
      this.holds = LOCKED_IN;
    }
  }

  /** Has this many units in work from now on. */
  protected hold(units: number): void {
    const { numbers, at } = this;
    const now = this.calendar.now;
    const held = numbers[at + HELD];
    numbers[at + HELD_AREA] += held * (now - numbers[at + HELD_SINCE]);
    numbers[at + HELD_SINCE] = now;
    numbers[at + HELD] = units;
    if (this.totals !== null) this.totals.add(units - held);
  }

  protected countMade(units: number, branch: string): void {
    this.numbers[this.at + MADE] += units;
    if (this.madeTotals !== null) this.madeTotals.add(units);
    if (this.shop.log.listener !== null) this.shop.log.tell(this.name, "cycle", units, branch);
  }

  /** Begins a cycle of CYCLE_TIME that has one stage and needs nobody, which is `beginTask` with no questions. */
  protected beginPlainCycle(): void {
    const { numbers, at } = this;
    this.takeUp(null);
    this.task = IN_STAGE;
    numbers[at + TASK_LEFT] = numbers[at + CYCLE_TIME];
    numbers[at + TASK_SINCE] = this.calendar.now;
    numbers[at + TASK_SPEED] = numbers[at + SHARE];
    this.calendar.scheduleIn(this.timer, numbers[at + CYCLE_TIME] / numbers[at + SHARE]);
    if (this.state !== WORKING) this.enter(WORKING);
  }

  /** Begins a cycle of these stages, after the set-up if one is in hand. Their times are `times[first]` and on. */
  protected beginCycle(stages: readonly Stage[], times: readonly number[], first: number): void {
    this.takeUp(stages);
    this.times = times;
    this.first = first;
    this.stage = -1;
    // A cycle whose every stage is skipped still ends by an event.
    if (this.task === NO_TASK && !this.nextStage()) this.beginTask(IN_STAGE, 0, null);
  }

  private takeUp(stages: readonly Stage[] | null): void {
    this.holds = WORK;
    this.stages = stages;
    if (this.costsMoney === true) this.shop.ledger.charge(CYCLE_COST, this.model.costs.cycle);
  }

  private mayStart(): boolean {
    return this.hasLeave === true && (this.ceiling === null || this.ceiling.side < 0);
  }

  private nextStage(): boolean {
    const stages = this.stages as readonly Stage[];
    while (++this.stage < stages.length) {
      const time = this.times[this.first + this.stage];
      if (time === SKIPPED) continue;
      this.beginTask(IN_STAGE, time, stages[this.stage].operator);
      return true;
    }
    return false;
  }

  private handOn(delivered: boolean): void {
    this.holds = delivered ? NOTHING : FINISHED;
    if (delivered === false && this.mayDeadlock === true) checkDeadlock(this);
  }
}
