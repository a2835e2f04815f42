import { CYCLE_COST } from "../accounts/ledger.ts";
import type { MachineModel } from "../description/model.ts";
import type { Mark, Waiter } from "../flow/mark.ts";
import { type Queue, removeFrom } from "../memory/queue.ts";
import type { Cause } from "./cause.ts";
import { type Blockable, checkDeadlock, type Obstacle } from "./deadlock.ts";
import type { Fittings } from "./fittings.ts";
import { Machine } from "./machine.ts";
import type { Setups } from "./setups.ts";
import type { LateStarter, Shop } from "./shop.ts";
import { SKIPPED, type Stage } from "./stage.ts";
import { BLOCKED, FINISHED, IDLE, IN_STAGE, LOCKED_IN, NO_TASK, NOTHING, WORK, WORKING } from "./state.ts";
import type { Counted, Tally } from "./total.ts";

/** The course of a cycle: take a load, work on it stage by stage, hand it on. What a load is, is left open. */
export abstract class CycleMachine extends Machine implements Waiter, Counted, Blockable, LateStarter {
  /** The whole of a cycle of one stage. */
  protected cycleTime: number = Number.NaN;
  /** Good units since statistics began. */
  private madeUnits: number = Number.NaN;
  /** Units in work since `heldSince`, and their integral until then. */
  private held: number = Number.NaN;
  private heldSince: number = Number.NaN;
  private areaHeld: number = Number.NaN;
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
    this.held = 0;
    this.taskSince = 0;
    super.reset();
  }

  override restart(): void {
    super.restart();
    this.madeUnits = 0;
    this.areaHeld = 0;
    this.heldSince = this.calendar.now;
  }

  made(): number {
    return this.madeUnits;
  }

  amount(): number {
    return this.held;
  }

  heldArea(): number {
    return this.areaHeld + this.held * (this.calendar.now - this.heldSince);
  }

  lastActive(): number {
    return this.task !== NO_TASK && this.taskSpeed > 0 ? this.calendar.now : this.heldSince;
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

  tryStart(isLate: boolean): void {
    this.queued = false;
    if (this.isUp === false || this.task !== NO_TASK) return;
    if (this.routine === false && this.isKept(this.holds === NOTHING)) return;
    if (isLate === false && (this.ceiling !== null || this.shop.lateStarts.size > 0) && this.startsLate())
      return;
    const state = this.holds !== NOTHING ? BLOCKED : this.mayStart() ? this.load() : IDLE;
    if (state !== WORKING && state !== this.state) this.enter(state);
  }

  needs(): readonly object[] {
    const inputs = this.operations[this.position]?.inputs.map(({ buffer }) => buffer) ?? [];
    return this.ceiling === null ? inputs : [...inputs, this.ceiling.gauge];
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
      this.timer.cancel();
      this.scrapped += this.amount();
      this.shop.log.tell(this.name, "scrap", this.amount());
      this.hold(0);
      this.holds = NOTHING;
      this.scrap();
    } else if (this.stages === null) {
      this.beginTask(IN_STAGE, this.cycleTime, null);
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
    const now = this.calendar.now;
    const held = this.held;
    this.areaHeld += held * (now - this.heldSince);
    this.heldSince = now;
    this.held = units;
    if (this.totals !== null) this.totals.add(units - held);
  }

  protected countMade(units: number, branch: string): void {
    this.madeUnits += units;
    if (this.madeTotals !== null) this.madeTotals.add(units);
    if (this.shop.log.listener !== null) this.shop.log.tell(this.name, "cycle", units, branch);
  }

  /** Begins a cycle of `cycleTime` that has one stage and needs nobody, which is `beginTask` with no questions. */
  protected beginPlainCycle(): void {
    const { calendar, cycleTime, share } = this;
    const work = cycleTime / share;
    this.takeUp(null);
    this.task = IN_STAGE;
    this.taskLeft = cycleTime;
    this.taskSince = calendar.now;
    this.taskSpeed = share;
    calendar.scheduleIn(this.timer, work);
    this.lifeInHand -= work;
    if (this.lifeInHand < 0) this.reviewWear(work);
    if (this.state !== WORKING) this.enter(WORKING);
  }

  /** Begins a cycle of these stages, after the set-up if one is in hand. Their times are `times[first]` and on. */
  protected beginCycle(stages: readonly Stage[], times: readonly number[], first: number): void {
    this.heedWear();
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

  /**
   * A level that has only begun to fall from the limit may be stopped there by what else happens at this instant,
   * so the machine waits for that. Its rivals wait behind it, and so take no turn of its.
   */
  private startsLate(): boolean {
    const { shop, ceiling } = this;
    if (this.holds !== NOTHING || !this.mayStart()) return false;
    const inDoubt =
      ceiling !== null &&
      (shop.lotsCanStopFlows || this.calendar.isBusy()) &&
      ceiling.gauge.sideByAmount(ceiling) === 0;
    if (!inDoubt && !(shop.lateStarts.size > 0 && hasRival(this, shop.lateStarts))) return false;
    shop.lateStarts.push(this);
    return true;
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

function hasRival(machine: LateStarter, others: Queue<LateStarter>): boolean {
  const needs = machine.needs();
  return others.some((other) => other.needs().some((need) => needs.includes(need)));
}
