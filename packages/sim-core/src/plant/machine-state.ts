import { DOWNTIME_COST } from "../accounts/ledger.ts";
import { Meter } from "../accounts/meter.ts";
import { MACHINE_STATES } from "../accounts/plant-event.ts";
import type { MachineModel } from "../description/model.ts";
import type { Calendar } from "../time/calendar.ts";
import { Signal } from "../time/signal.ts";
import { Cause, type Stoppable } from "./cause.ts";
import type { Fittings } from "./fittings.ts";
import type { Mode } from "./modes.ts";
import type { Shop } from "./shop.ts";
import { IDLE, MAINTENANCE, REPAIR, RUNNING, SETUP, WAITING, WAITING_FOR_SPARE, WORKING } from "./state.ts";
import type { Wear } from "./wear.ts";

/** The machine's state, by the phase of its furthest stop. */
const STATE_OF_PHASE = [IDLE, WAITING_FOR_SPARE, WAITING, MAINTENANCE, REPAIR];

/** The half of a machine that breaks: its causes of stops, its state, and the time that it spends in each. */
export abstract class MachineState implements Stoppable {
  /** Units per time now, and at full speed. */
  rate: number = Number.NaN;
  fullRate: number = Number.NaN;
  /** The present mode's share of full speed; 0 while stopped. */
  protected share: number = Number.NaN;
  /** The work, beyond the cycles begun, that its wear is sure to outlast. Infinity if the wear may not coast. */
  protected lifeInHand: number = Number.NaN;
  private stateSince: number = Number.NaN;
  /** Time in each of the MACHINE_STATES, until `stateSince`. */
  private readonly stateTimes: number[] = MACHINE_STATES.map(() => Number.NaN);
  /** Its position among the plant's machines. */
  readonly serial: number;
  protected readonly calendar: Calendar;
  protected readonly shop: Shop;
  /** Position in MACHINE_STATES. */
  state: number = IDLE;
  isUp: boolean = true;
  /** Someone follows its state: a rule, or the count of overtime. */
  private followed: boolean = false;
  /** The first of the wears that follow its rate. */
  private wears: Wear | null = null;
  protected onShift: boolean = true;
  /** The first of its causes. */
  private readonly firstCause: Cause;
  /** 1 while up, else 0. */
  readonly up: Signal = new Signal();
  /** Its height is the cost per time of the stops under way. Null unless time down costs money. */
  private readonly downtimeCost: Meter | null;
  readonly name: string;
  readonly model: MachineModel;
  readonly causes: readonly Cause[];
  /** The cause with no name, or else the first. */
  readonly mainCause: Cause;
  /** Null unless it finishes its work after the shift. */
  readonly overtime: Meter | null;
  private stateSignal: Signal | null = null;
  private announcedState: number = -1;

  constructor(model: MachineModel, shop: Shop, fittings: Fittings) {
    this.serial = shop.machinesMade++;
    this.calendar = shop.calendar;
    this.shop = shop;
    this.name = model.name;
    this.model = model;
    this.causes = model.causes.map(
      (cause) =>
        new Cause(
          this,
          cause,
          shop,
          fittings.crew(cause.crew),
          fittings.stores(cause.spare),
          model.causes.length === 1,
        ),
    );
    this.firstCause = this.causes[0];
    this.mainCause = this.causes.find((cause) => cause.model.name === "") ?? this.firstCause;
    for (let i = this.causes.length - 1; i >= 0; i--) {
      const { wear } = this.causes[i];
      this.causes[i].next = this.causes[i + 1] ?? null;
      if (!wear.followsRate) continue;
      wear.next = this.wears;
      this.wears = wear;
    }
    this.downtimeCost = model.causes.some(({ costs }) => costs.downtime) ? new Meter(shop.ledger) : null;
    this.overtime =
      model.shift !== undefined && model.atShiftEnd === "finish" ? new Meter(shop.ledger) : null;
    this.followed = this.overtime !== null;
  }

  /** Acts on a change of `share`, or of shift. */
  protected abstract followShare(): void;

  reset(): void {
    const { wear } = this.firstCause;
    if (wear.coasts === true) this.wears = wear;
    wear.coasts = false;
    this.lifeInHand = this.causes.length === 1 && wear.mayCoast ? 0 : Number.POSITIVE_INFINITY;
    this.state = IDLE;
    this.isUp = true;
    this.up.value = 1;
    this.rate = 0;
    if (this.stateSignal !== null) this.stateSignal.value = IDLE;
    this.forgetAnnouncements();
    this.downtimeCost?.reset();
    this.overtime?.reset();
    this.restart();
    for (const cause of this.causes) cause.reset();
    for (const cause of this.causes) cause.beginStopped();
    this.followCauses();
    this.followStops();
  }

  restart(): void {
    this.heedWear();
    for (let state = 0; state < MACHINE_STATES.length; state++) this.stateTimes[state] = 0;
    this.stateSince = this.calendar.now;
    this.downtimeCost?.restart();
    this.overtime?.restart();
    for (const cause of this.causes) cause.restart();
  }

  /** Its state, for rules to ask about. */
  signal(): Signal {
    if (this.stateSignal === null) {
      this.stateSignal = new Signal();
      this.stateSignal.value = this.state;
      this.followed = true;
    }
    return this.stateSignal;
  }

  /** Since statistics began. */
  timeIn(state: number): number {
    const running = state === this.state ? this.calendar.now - this.stateSince : 0;
    return this.stateTimes[state] + running;
  }

  heedWear(): void {
    const { wear } = this.firstCause;
    if (wear.coasts === false) return;
    wear.land();
    wear.follow();
    this.wears = wear;
    this.lifeInHand = 0;
  }

  followCauses(): void {
    let share = 1;
    let phase = RUNNING;
    for (let cause: Cause | null = this.firstCause; cause !== null; cause = cause.next) {
      if (cause.phase > phase) phase = cause.phase;
      if (cause.mode !== null) share *= cause.mode.value;
    }
    if (this.downtimeCost !== null) this.priceDowntime(this.downtimeCost);
    if (phase === RUNNING) {
      this.share = share;
      if (this.isUp === false) this.setUp(true);
      return;
    }
    this.share = 0;
    this.rate = 0;
    if (this.isUp === true) this.setUp(false);
    this.setState(STATE_OF_PHASE[phase]);
  }

  followStops(): void {
    if (this.isUp === true) {
      for (let cause: Cause | null = this.firstCause; cause !== null; cause = cause.next) cause.wear.goOn();
    }
    this.followShare();
  }

  followMode(mode: Mode): void {
    const isUp = mode.value > 0;
    this.share = mode.value;
    if (this.downtimeCost !== null) this.priceDowntime(this.downtimeCost);
    if (isUp !== this.isUp) this.setUp(isUp);
    if (isUp === false) {
      this.rate = 0;
      this.setState(REPAIR);
    }
    this.followShare();
  }

  stoppedBy(stopping: Cause, _failed: boolean): void {
    for (let cause: Cause | null = this.firstCause; cause !== null; cause = cause.next) {
      if (cause !== stopping && cause.phase === RUNNING) cause.wear.halt();
    }
    if (this.shop.log.listener === null) return;
    // Every stop is told, also one that follows another at once.
    this.announcedState = -1;
    this.shop.unannounced.push(this);
  }

  /** The planned stop of a machine as a whole renews all its causes. */
  maintainedFor(done: Cause): void {
    if (done.model.name !== "") return;
    for (const cause of this.causes) if (cause !== done && cause.phase === RUNNING) cause.overhaul();
  }

  forgetAnnouncements(): void {
    this.announcedState = -1;
  }

  announce(): void {
    if (this.state === this.announcedState) return;
    this.announcedState = this.state;
    const stopped = this.causes.find(
      ({ phase }) => phase !== RUNNING && STATE_OF_PHASE[phase] === this.state,
    );
    const { wear } = stopped ?? this.mainCause;
    this.shop.log.tell(this.name, MACHINE_STATES[this.state], wear.readAge(), stopped?.model.name);
  }

  addCosts(costs: Float64Array): void {
    if (this.downtimeCost !== null) costs[DOWNTIME_COST] += this.downtimeCost.presentValue();
  }

  /**
   * Call as a cycle of this much `work` begins that `lifeInHand` does not cover. A life lasts many cycles, so its
   * wear is left alone, and its timer out of the calendar, until the one in which it ends.
   */
  protected reviewWear(work: number): void {
    const { wear } = this.firstCause;
    this.heedWear();
    this.lifeInHand = wear.coast(work);
    if (wear.coasts === true) this.wears = null;
  }

  protected setState(state: number): void {
    const old = this.state;
    if (state === old) return;
    const now = this.calendar.now;
    this.stateTimes[old] += now - this.stateSince;
    this.stateSince = now;
    this.state = state;
    if (this.followed === true) this.publishState();
    if (this.shop.log.listener !== null) this.shop.unannounced.push(this);
  }

  protected publishState(): void {
    const state = this.state;
    if (this.stateSignal !== null) this.stateSignal.set(state);
    if (this.overtime !== null)
      this.overtime.set(!this.onShift && (state === WORKING || state === SETUP) ? 1 : 0);
  }

  /** Call after a change of `rate`, while up. */
  protected followRate(): void {
    for (let wear = this.wears; wear !== null; wear = wear.next) wear.follow();
  }

  private setUp(isUp: boolean): void {
    this.isUp = isUp;
    this.up.set(isUp ? 1 : 0);
  }

  private priceDowntime(meter: Meter): void {
    let cost = 0;
    for (let cause: Cause | null = this.firstCause; cause !== null; cause = cause.next) {
      if (cause.phase !== RUNNING) cost = Math.max(cost, cause.model.costs.downtime);
    }
    if (cost !== meter.height) meter.set(cost);
  }
}
