import type { CauseModel } from "../description/model.ts";
import type { FailureStep } from "../description/plant.ts";
import { invalid } from "../errors/input-error.ts";
import { Gauge } from "../flow/gauge.ts";
import type { Calendar, Timer } from "../time/calendar.ts";
import { ROUNDING } from "../time/rounding.ts";
import {
  AGE,
  AGE_SPEED,
  COUNTDOWN_SPEED,
  FULL_RATE,
  LEFT,
  RATE,
  SOJOURN,
  WEAR_SINCE,
} from "./machine-numbers.ts";
import type { Shop } from "./shop.ts";

/** Where a cause's numbers lie, and its machine's. */
export interface WearPlace {
  readonly numbers: Float64Array;
  readonly at: number;
  readonly machineAt: number;
}

/** A cause's age, and the countdown to the end of its present mode. A change of speed rescales, never redraws. */
export class Wear {
  readonly numbers: Float64Array;
  readonly at: number;
  private readonly machineAt: number;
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
  private gauge: Gauge | null = null;
  private readonly steps: readonly FailureStep[] | null;

  /** `path` is the cause's place in the plant's description. */
  constructor(
    private readonly model: CauseModel,
    private readonly path: string,
    private readonly shop: Shop,
    place: WearPlace,
    timer: Timer,
  ) {
    this.numbers = place.numbers;
    this.at = place.at;
    this.machineAt = place.machineAt;
    this.calendar = shop.calendar;
    this.timer = timer;
    this.steps = model.failureRate?.map(({ upTo, rate }) => ({ upTo, rate })) ?? null;
    this.whileWorking = model.ageing === "operating" && this.steps === null;
    this.followsRate = model.ageing !== "calendar" || this.steps !== null;
  }

  reset(): void {
    const { numbers, at } = this;
    for (let i = SOJOURN; i <= AGE_SPEED; i++) numbers[at + i] = 0;
    this.mirror = null;
  }

  readAge(): number {
    const { numbers, at } = this;
    if (this.mirror !== null) return this.mirror.read();
    return numbers[at + AGE] + numbers[at + AGE_SPEED] * (this.calendar.now - numbers[at + WEAR_SINCE]);
  }

  readModeAge(): number {
    const { numbers, at } = this;
    if (numbers[at + SOJOURN] === Number.POSITIVE_INFINITY) return this.readAge();
    const lately = numbers[at + COUNTDOWN_SPEED] * (this.calendar.now - numbers[at + WEAR_SINCE]);
    return numbers[at + SOJOURN] - numbers[at + LEFT] + lately;
  }

  ageGauge(): Gauge {
    if (this.mirror !== null) return this.mirror;
    this.gauge ??= new Gauge("", this.shop);
    this.gauge.begin(this.readAge());
    this.gauge.setOff(this.numbers[this.at + AGE_SPEED]);
    this.mirror = this.gauge;
    return this.gauge;
  }

  /** Takes up a new SOJOURN, and stands still. */
  begin(): void {
    this.stand();
    this.numbers[this.at + LEFT] = this.numbers[this.at + SOJOURN];
    this.spent = false;
  }

  /** Stands still, and keeps what is left. */
  halt(): void {
    if (this.calendar.hasCome(this.calendar.timeOf(this.timer))) this.spent = true;
    this.stand();
  }

  /** Counts down by the clock, without ageing, as a repair does. Call while standing still. */
  countDown(): void {
    const { numbers, at } = this;
    numbers[at + WEAR_SINCE] = this.calendar.now;
    numbers[at + COUNTDOWN_SPEED] = 1;
    this.calendar.scheduleIn(this.timer, numbers[at + LEFT]);
  }

  /** The machine is up. Call while standing still. */
  goOn(): void {
    if (this.spent === true) {
      this.calendar.scheduleIn(this.timer, 0);
    } else if (this.followsRate === true) {
      this.follow();
    } else {
      this.countDown();
      this.numbers[this.at + AGE_SPEED] = 1;
      if (this.mirror !== null) this.mirror.moveAt(1);
    }
  }

  /** As good as new. Call while standing still. */
  renew(): void {
    this.numbers[this.at + AGE] = 0;
    if (this.mirror !== null) this.mirror.add(-this.mirror.read());
  }

  /** Takes the speeds that go with the machine's RATE. Call while it is up. */
  follow(): void {
    const { numbers, at, calendar } = this;
    let ageSpeed = numbers[this.machineAt + RATE] > 0 ? 1 : 0;
    let speed = ageSpeed;
    if (this.whileWorking === false) {
      ageSpeed = this.ageSpeed();
      speed = this.steps === null ? ageSpeed : ageSpeed * this.failureRate(this.steps);
    }
    if (speed === numbers[at + COUNTDOWN_SPEED] && ageSpeed === numbers[at + AGE_SPEED]) return;
    this.advance();
    numbers[at + AGE_SPEED] = ageSpeed;
    numbers[at + COUNTDOWN_SPEED] = speed;
    if (this.mirror !== null) this.mirror.moveAt(ageSpeed);
    // Life that runs out at this very instant has run out, whatever the machine does next.
    if (calendar.hasCome(calendar.timeOf(this.timer))) return;
    if (speed > 0) calendar.scheduleIn(this.timer, numbers[at + LEFT] / speed);
    else calendar.cancel(this.timer);
  }

  private advance(): void {
    const { numbers, at } = this;
    const now = this.calendar.now;
    const span = now - numbers[at + WEAR_SINCE];
    const left = numbers[at + LEFT] - numbers[at + COUNTDOWN_SPEED] * span;
    numbers[at + AGE] += numbers[at + AGE_SPEED] * span;
    numbers[at + LEFT] = left > 0 ? left : 0;
    numbers[at + WEAR_SINCE] = now;
  }

  private stand(): void {
    this.advance();
    this.numbers[this.at + COUNTDOWN_SPEED] = 0;
    this.numbers[this.at + AGE_SPEED] = 0;
    this.calendar.cancel(this.timer);
    if (this.mirror !== null) this.mirror.moveAt(0);
  }

  private ageSpeed(): number {
    const { ageing } = this.model;
    const rate = this.numbers[this.machineAt + RATE];
    if (ageing === "calendar") return 1;
    if (ageing === "operating") return rate > 0 ? 1 : 0;
    if (ageing === "output") return rate / this.numbers[this.machineAt + FULL_RATE];
    const speed = ageing(rate);
    if (typeof speed === "number" && speed >= 0 && speed < Number.POSITIVE_INFINITY) return speed;
    throw invalid(`${this.path}.ageing(${rate})`, "must return a finite number of at least 0", speed);
  }

  private failureRate(steps: readonly FailureStep[]): number {
    const rate = this.numbers[this.machineAt + RATE];
    const crumb = ROUNDING * this.numbers[this.machineAt + FULL_RATE];
    let i = 0;
    while (i < steps.length - 1 && rate > steps[i].upTo + crumb) i++;
    return steps[i].rate;
  }
}
