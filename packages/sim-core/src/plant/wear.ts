import type { CauseModel } from "../description/model.ts";
import type { FailureStep } from "../description/plant.ts";
import { invalid } from "../errors/input-error.ts";
import { Gauge } from "../flow/gauge.ts";
import type { Calendar } from "../time/calendar.ts";
import { ROUNDING } from "../time/rounding.ts";
import type { Timer } from "../time/timer.ts";
import type { Shop } from "./shop.ts";
import { WORKING } from "./state.ts";

/** The machine that wears: its units per time now, and at full speed. */
export interface Worn {
  readonly rate: number;
  readonly fullRate: number;
  /** In a state, since statistics began. */
  timeIn(state: number): number;
  /** Ends the coasting of its wear, if it coasts. */
  heedWear(): void;
}

/** A cause's age, and the countdown to the end of its present mode. A change of speed rescales, never redraws. */
export class Wear {
  /** What is left of the sojourn, and the age, as of `since`; and how fast each runs. */
  private left: number = Number.NaN;
  private age: number = Number.NaN;
  private since: number = Number.NaN;
  private speed: number = Number.NaN;
  private ageingSpeed: number = Number.NaN;
  private readonly machine: Worn;
  private readonly calendar: Calendar;
  private readonly timer: Timer;
  /** The commonest case: life is used up while the machine works, at one speed. */
  private readonly whileWorking: boolean;
  /** Mirrors the age once a rule has asked about it. */
  private mirror: Gauge | null = null;
  /** The next of the machine's wears that follow its rate. */
  next: Wear | null = null;
  /** Whether either speed depends on what the machine is doing. */
  readonly followsRate: boolean;
  /** Life ran out at the very instant at which another cause stopped the machine. */
  private spent: boolean = false;
  /** Whether it runs with the time worked, and cannot run out at the instant of another event. */
  readonly mayCoast: boolean;
  /** It hears nothing of starts and stops, and owes the time worked since `coastedFrom`. */
  coasts: boolean = false;
  private coastedFrom: number = Number.NaN;
  /** The whole of the present sojourn. Infinity for a cause that never fails. */
  sojourn: number = Number.NaN;
  private gauge: Gauge | null = null;
  private readonly steps: readonly FailureStep[] | null;

  /** `path` is the cause's place in the plant's description. */
  constructor(
    private readonly model: CauseModel,
    private readonly path: string,
    private readonly shop: Shop,
    machine: Worn,
    timer: Timer,
  ) {
    this.machine = machine;
    this.calendar = shop.calendar;
    this.timer = timer;
    this.steps = model.failureRate?.map(({ upTo, rate }) => ({ upTo, rate })) ?? null;
    this.whileWorking = model.ageing === "operating" && this.steps === null;
    this.followsRate = model.ageing !== "calendar" || this.steps !== null;
    this.mayCoast = this.whileWorking && model.modes.every(({ sojourn }) => sojourn.continuous === true);
  }

  reset(): void {
    this.sojourn = this.left = this.age = this.since = this.speed = this.ageingSpeed = 0;
    this.mirror = null;
  }

  readAge(): number {
    if (this.mirror !== null) return this.mirror.read();
    return this.age + this.ageingSpeed * (this.calendar.now - this.since) + this.owed();
  }

  readModeAge(): number {
    if (this.sojourn === Number.POSITIVE_INFINITY) return this.readAge();
    const lately = this.speed * (this.calendar.now - this.since);
    return this.sojourn - this.left + lately + this.owed();
  }

  ageGauge(): Gauge {
    if (this.mirror !== null) return this.mirror;
    this.machine.heedWear();
    this.gauge ??= new Gauge("", this.shop);
    this.gauge.begin(this.readAge());
    this.gauge.setOff(this.ageingSpeed);
    this.mirror = this.gauge;
    return this.gauge;
  }

  /** Takes up a new `sojourn`, and stands still. */
  begin(): void {
    this.stand();
    this.left = this.sojourn;
    this.spent = false;
  }

  /** `begin`, then `renew` if a repair is over, then `goOn` or `countDown`. */
  beginAlone(isUp: boolean, wasDown: boolean): void {
    const { calendar, sojourn } = this;
    const now = calendar.now;
    this.age = isUp === true && wasDown === true ? 0 : this.age + this.ageingSpeed * (now - this.since);
    this.since = now;
    this.left = sojourn;
    this.spent = false;
    if (this.mirror !== null) this.mirrorBeginning(this.mirror, isUp, wasDown);
    if (isUp === true && this.followsRate === true) {
      this.speed = this.ageingSpeed = 0;
      this.follow();
    } else {
      this.speed = 1;
      this.ageingSpeed = isUp === true ? 1 : 0;
      calendar.scheduleIn(this.timer, sojourn);
    }
  }

  /** Stands still, and keeps what is left. */
  halt(): void {
    if (this.calendar.hasCome(this.timer.time)) this.spent = true;
    this.stand();
  }

  /** Counts down by the clock, without ageing, as a repair does. Call while standing still. */
  countDown(): void {
    this.since = this.calendar.now;
    this.speed = 1;
    this.calendar.scheduleIn(this.timer, this.left);
  }

  /** The machine is up. Call while standing still. */
  goOn(): void {
    if (this.spent === true) {
      this.calendar.scheduleIn(this.timer, 0);
    } else if (this.followsRate === true) {
      this.follow();
    } else {
      this.countDown();
      this.ageingSpeed = 1;
      if (this.mirror !== null) this.mirror.moveAt(1);
    }
  }

  /**
   * Begins to coast if it outlasts `work`, and says by how much; else 0. Infinity once a rule has asked about the
   * age, when it does not coast and need not be asked again.
   */
  coast(work: number): number {
    if (this.mirror !== null) return Number.POSITIVE_INFINITY;
    this.advance();
    if (this.left <= work) return 0;
    this.stand();
    this.calendar.drop(this.timer);
    this.coasts = true;
    this.coastedFrom = this.machine.timeIn(WORKING);
    return this.left - work;
  }

  /** Ends the coasting, and stands still. */
  land(): void {
    const worked = this.owed();
    this.coasts = false;
    this.age += worked;
    this.left = Math.max(0, this.left - worked);
  }

  /** As good as new. Call while standing still. */
  renew(): void {
    this.age = 0;
    if (this.mirror !== null) this.mirror.add(-this.mirror.read());
  }

  /** Takes the speeds that go with the machine's rate. Call while it is up. */
  follow(): void {
    const { calendar } = this;
    let ageSpeed = this.machine.rate > 0 ? 1 : 0;
    let speed = ageSpeed;
    if (this.whileWorking === false) {
      ageSpeed = this.ageSpeed();
      speed = this.steps === null ? ageSpeed : ageSpeed * this.failureRate(this.steps);
    }
    if (speed === this.speed && ageSpeed === this.ageingSpeed) return;
    this.advance();
    this.ageingSpeed = ageSpeed;
    this.speed = speed;
    if (this.mirror !== null) this.mirror.moveAt(ageSpeed);
    // Life that runs out at this very instant has run out, whatever the machine does next.
    if (calendar.hasCome(this.timer.time)) return;
    if (speed > 0) calendar.scheduleIn(this.timer, this.left / speed);
    else this.timer.cancel();
  }

  private mirrorBeginning(mirror: Gauge, isUp: boolean, wasDown: boolean): void {
    mirror.moveAt(isUp && !this.followsRate ? 1 : 0);
    if (isUp && wasDown) this.renew();
  }

  private owed(): number {
    return this.coasts === true ? this.machine.timeIn(WORKING) - this.coastedFrom : 0;
  }

  private advance(): void {
    const now = this.calendar.now;
    const span = now - this.since;
    const left = this.left - this.speed * span;
    this.age += this.ageingSpeed * span;
    this.left = left > 0 ? left : 0;
    this.since = now;
  }

  private stand(): void {
    this.advance();
    this.speed = 0;
    this.ageingSpeed = 0;
    this.timer.cancel();
    if (this.mirror !== null) this.mirror.moveAt(0);
  }

  private ageSpeed(): number {
    const { ageing } = this.model;
    const rate = this.machine.rate;
    if (ageing === "calendar") return 1;
    if (ageing === "operating") return rate > 0 ? 1 : 0;
    if (ageing === "output") return rate / this.machine.fullRate;
    const speed = ageing(rate);
    if (typeof speed === "number" && speed >= 0 && speed < Number.POSITIVE_INFINITY) return speed;
    throw invalid(`${this.path}.ageing(${rate})`, "must return a finite number of at least 0", speed);
  }

  private failureRate(steps: readonly FailureStep[]): number {
    const rate = this.machine.rate;
    const crumb = ROUNDING * this.machine.fullRate;
    let i = 0;
    while (i < steps.length - 1 && rate > steps[i].upTo + crumb) i++;
    return steps[i].rate;
  }
}
