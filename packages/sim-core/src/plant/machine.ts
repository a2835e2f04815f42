import { SETUP_COST } from "../accounts/ledger.ts";
import type { MachineModel } from "../description/model.ts";
import type { Work } from "../description/plant.ts";
import type { Flow } from "../flow/flow.ts";
import type { Mark } from "../flow/mark.ts";
import { WORK_END } from "../time/rank.ts";
import { Signal } from "../time/signal.ts";
import { type Actor, Timer } from "../time/timer.ts";
import type { Buffer } from "./buffer.ts";
import { Call, type Client } from "./call.ts";
import type { Cause } from "./cause.ts";
import type { Crew } from "./crew.ts";
import type { Exit } from "./exit.ts";
import type { Fittings } from "./fittings.ts";
import { MachineState } from "./machine-state.ts";
import type { Setups } from "./setups.ts";
import type { Shift, ShiftWorker } from "./shift.ts";
import type { Shop, Starter } from "./shop.ts";
import { IN_STAGE, NO_TASK, OFF, SETTING_UP, SETUP, WAITING_FOR_OPERATOR, WORKING } from "./state.ts";
import type { Counted, Tally } from "./total.ts";

/** One thing that a machine can make, connected. */
export interface Operation {
  readonly work: Work;
  readonly maxRate: number;
  readonly inputs: readonly { readonly buffer: Buffer; readonly ratio: number }[];
  readonly outputs: readonly { readonly to: Buffer | Exit; readonly share: number }[];
}

/** The operations of a machine as far as every kind has them. */
export function connect({ operations }: MachineModel, fittings: Fittings): Operation[] {
  return operations.map(({ name, maxRate, inputs, outputs }) => ({
    work: { name },
    maxRate,
    inputs: inputs.map(({ buffer, ratio }) => ({ buffer: fittings.buffer(buffer), ratio })),
    outputs: outputs.map(({ to, share }) => ({ to: fittings.destination(to), share })),
  }));
}

/**
 * The half of a machine that works: its commands, its shift, its changes of work, and the task in hand. A task is a
 * set-up or a stage of a cycle. It takes time, may need an operator, and stands still when the machine does.
 */
export abstract class Machine extends MachineState implements Starter, Actor, Client, ShiftWorker {
  /** The task in hand: time at full speed still to do as of `taskSince`, and its speed. */
  protected taskLeft: number = Number.NaN;
  protected taskSince: number = Number.NaN;
  protected taskSpeed: number = Number.NaN;
  nextStart: Starter | null = null;
  protected queued: boolean = false;
  protected task: number = NO_TASK;
  /** False while it may have something else to see to than its work: a shift's end, a booked stop, a change. */
  protected routine: boolean = true;
  protected readonly timer: Timer = new Timer(WORK_END, this);
  /** The crew that the task needs. */
  protected operator: Crew | null = null;
  /** The commanded `upTo`. */
  ceiling: Mark | null = null;
  /** The totals that count what it has made. */
  protected madeTotals: Tally | null = null;
  /** The commanded rate, at most the model's `maxRate`. */
  command: number = Number.NaN;
  /** The position of the operation that it is set up for, or being set up for. */
  protected position: number = 0;
  /** The position of the operation that it has been told to do. */
  readonly target: Signal = new Signal();
  setupCount: number = 0;
  scrapped: number = Number.NaN;
  abstract readonly operations: readonly Operation[];
  private madeEarlier: number = Number.NaN;
  private readonly call: Call;
  /** Whether the operator has been called. */
  private calling: boolean = false;
  private readonly shift: Shift | null;
  private readonly setupOperator: Crew | null;

  constructor(
    model: MachineModel,
    shop: Shop,
    fittings: Fittings,
    private readonly setups: Setups | null,
  ) {
    super(model, shop, fittings);
    this.call = new Call(this, model.name, model.priority);
    this.shift = fittings.shift(model.shift);
    this.shift?.workers.push(this);
    this.setupOperator = fittings.crew(model.setupOperator);
    this.setupOperator?.expect(model.priority);
  }

  /** The event: the task is done. */
  abstract occur(): void;
  /** Begins what it can, and otherwise records why not. Runs last in an instant, after the rules. */
  abstract tryStart(isLate: boolean): void;
  /** Call after a change of `command`. */
  abstract followCommand(): void;
  /** Takes over the caller's use of `mark`, and gives up the old one. */
  abstract setCeiling(mark: Mark | null): void;
  /** Good units since statistics began. */
  abstract made(): number;
  /** The last time at which it did any work, or when statistics began. */
  abstract lastActive(): number;
  /** The flow that its command applies to, if it is a flow machine. */
  abstract commandedFlow(): Flow | null;

  override reset(): void {
    this.queued = false;
    this.task = NO_TASK;
    this.operator = null;
    this.calling = false;
    this.command = this.model.maxRate;
    this.target.value = 0;
    this.turnTo(0);
    this.onShift = this.shift === null || this.shift.isOn();
    this.routine = this.onShift;
    super.reset();
    this.madeEarlier = 0;
  }

  override restart(): void {
    this.madeEarlier += this.made();
    this.setupCount = 0;
    this.scrapped = 0;
    super.restart();
  }

  /** Good units since time 0. */
  madeEver(): number {
    return this.madeEarlier + this.made();
  }

  /** The same, for a total to count. */
  output(): Counted {
    const machine = this;
    return {
      get totals(): Tally | null {
        return machine.madeTotals;
      },
      set totals(totals: Tally | null) {
        machine.madeTotals = totals;
      },
      amount: () => this.madeEver(),
    };
  }

  /** Changes to the operation at this position as soon as it can. */
  switchTo(position: number): void {
    this.target.set(position);
    this.routine = false;
    this.followCommand();
    this.queue();
  }

  /** Begins the cause's planned stop as soon as the machine is up and has no task. */
  book(cause: Cause): void {
    if (this.isUp && this.task === NO_TASK) {
      cause.maintain();
    } else {
      cause.booked = true;
      this.routine = false;
    }
  }

  followShift(): void {
    this.onShift = (this.shift as Shift).isOn();
    this.routine = false;
    this.followShare();
    this.publishState();
  }

  followCall(): void {
    this.proceed();
  }

  protected queue(): void {
    if (this.queued === true) return;
    const shop = this.shop;
    this.queued = true;
    this.nextStart = null;
    if (shop.starts === null) shop.starts = this;
    else (shop.lastStart as Starter).nextStart = this;
    shop.lastStart = this;
  }

  /** Sees to what comes before new work, and says whether that keeps it from any. Call while up with no task. */
  protected isKept(isEmpty: boolean): boolean {
    const booked = this.causes.find((cause) => cause.booked);
    if (booked !== undefined) {
      booked.maintain();
    } else if (!this.onShift) {
      this.enter(OFF);
    } else if (this.position === this.target.value) {
      this.routine = true;
    } else if (isEmpty) {
      const last = this.operations[this.position].work;
      this.turnTo(this.target.value);
      const { work } = this.operations[this.position];
      this.shop.log.tell(this.name, "operation", this.position, work.name);
      this.setUpFor(last, work);
    }
    return !this.isUp || !this.onShift || this.task !== NO_TASK;
  }

  protected turnTo(position: number): void {
    this.position = position;
    this.fullRate = this.operations[position]?.maxRate ?? this.model.maxRate;
  }

  /** Begins a set-up, if this change of work has one that takes time. */
  protected setUpFor(last: Work, next: Work): void {
    const times = this.setups?.between(last, next) ?? null;
    if (times === null) return;
    this.setupCount++;
    this.shop.ledger.charge(SETUP_COST, this.model.costs.setup);
    const time = times.next();
    if (time > 0) this.beginTask(SETTING_UP, time, this.setupOperator);
  }

  protected beginTask(task: number, time: number, operator: Crew | null): void {
    this.task = task;
    this.operator = operator;
    this.taskLeft = time;
    this.taskSince = this.calendar.now;
    this.taskSpeed = 0;
    this.proceed();
  }

  protected endTask(): void {
    this.task = NO_TASK;
    if (this.operator === null) return;
    this.letOperatorGo(this.operator);
    this.operator = null;
  }

  /** Sets the speed of the task from all that bears on it. An operator does not wait at a machine that stands. */
  protected proceed(): void {
    const { calendar, operator } = this;
    const done = this.taskSpeed * (calendar.now - this.taskSince);
    this.taskLeft = Math.max(0, this.taskLeft - done);
    this.taskSince = calendar.now;
    const able = this.isUp && (this.onShift || this.overtime !== null);
    if (operator !== null && !able) {
      this.letOperatorGo(operator);
    } else if (operator !== null && !this.calling) {
      this.calling = true;
      this.call.task = this.task === IN_STAGE ? "cycle" : "setup";
      operator.call(this.call);
    }
    const goes = able && (operator === null || this.call.served);
    const speed = !goes ? 0 : this.task === IN_STAGE ? this.share : 1;
    this.taskSpeed = speed;
    if (goes) calendar.scheduleIn(this.timer, this.taskLeft / speed);
    else this.timer.cancel();
    if (goes) this.enter(this.task === IN_STAGE ? WORKING : SETUP);
    else if (this.isUp) this.enter(able ? WAITING_FOR_OPERATOR : OFF);
  }

  /** Takes a state in which it is up, and works at full speed or not at all. */
  protected enter(state: number): void {
    this.rate = state === WORKING ? this.fullRate * this.share : 0;
    this.setState(state);
    this.followRate();
  }

  private letOperatorGo(operator: Crew): void {
    if (!this.calling) return;
    this.calling = false;
    operator.dismiss(this.call);
  }
}
