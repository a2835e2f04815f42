import type { MachineModel } from "../description/model.ts";
import type { FailureStep } from "../description/plant.ts";
import { invalid } from "../errors/input-error.ts";
import type { Calendar } from "./calendar.ts";
import { Gauge } from "./gauge.ts";
import type { Shop } from "./shop.ts";
import type { Timer } from "./timer.ts";

/** A machine's age, and the countdown to the end of its present mode. A change of speed rescales, never redraws. */
export class Wear {
  /** Whether either speed depends on what the machine is doing. */
  readonly followsRate: boolean;
  /** The whole of the present sojourn. Infinity for a machine that never fails. */
  sojourn: number = Number.NaN;
  /** The production rate that `follow` reads. */
  rate: number = Number.NaN;
  // `left` and `age` are as of `since`.
  private left: number = Number.NaN;
  private age: number = Number.NaN;
  private since: number = Number.NaN;
  private countdownSpeed: number = Number.NaN;
  private ageSpeed: number = Number.NaN;
  /** Mirrors the age once a rule has asked about it. */
  private readonly gauge: Gauge;
  private watched: boolean = false;
  private readonly calendar: Calendar;
  private readonly ageing: MachineModel["ageing"];
  private readonly steps: readonly FailureStep[] | null;

  constructor(
    private readonly model: MachineModel,
    shop: Shop,
    private readonly timer: Timer,
  ) {
    this.calendar = shop.calendar;
    this.ageing = model.ageing;
    this.steps = model.failureRate?.map(({ upTo, rate }) => ({ upTo, rate })) ?? null;
    this.followsRate = model.ageing !== "calendar" || this.steps !== null;
    this.gauge = new Gauge("", shop, null);
  }

  reset(): void {
    this.age = 0;
    this.ageSpeed = 0;
    this.countdownSpeed = 0;
    this.left = 0;
    this.sojourn = 0;
    this.since = 0;
    this.rate = 0;
    this.watched = false;
  }

  readAge(): number {
    return this.watched ? this.gauge.read() : this.age + this.ageSpeed * (this.calendar.now - this.since);
  }

  readModeAge(): number {
    if (this.sojourn === Number.POSITIVE_INFINITY) return this.readAge();
    return this.sojourn - this.left + this.countdownSpeed * (this.calendar.now - this.since);
  }

  ageGauge(): Gauge {
    if (!this.watched) {
      this.gauge.reset(this.readAge());
      this.gauge.slope = this.ageSpeed;
      this.gauge.ownSlope = this.ageSpeed;
      this.watched = true;
    }
    return this.gauge;
  }

  /** Begins a `sojourn` in a mode that is up. */
  beginUp(): void {
    if (this.followsRate === false) {
      this.begin(1, 1);
    } else {
      this.begin(0, 0);
      this.follow();
    }
  }

  /** Begins a `sojourn`, in which it is used up and the machine ages at these speeds: 1 or 0. */
  begin(countdownSpeed: number, ageSpeed: number): void {
    const { calendar, sojourn } = this;
    const now = calendar.now;
    this.age += this.ageSpeed * (now - this.since);
    this.since = now;
    this.left = sojourn;
    this.countdownSpeed = countdownSpeed;
    this.ageSpeed = ageSpeed;
    this.timer.time = countdownSpeed === 1 ? now + sojourn : Number.POSITIVE_INFINITY;
    if (countdownSpeed === 1) calendar.schedule(this.timer);
    if (this.watched === true) this.mirrorSpeed();
  }

  /** As good as new. Call while down. */
  renew(): void {
    this.age = 0;
    if (this.watched === true) this.mirrorRenewal();
  }

  /** Takes the speeds that go with `rate`. Call while up. */
  follow(): void {
    const { ageing, rate } = this;
    let ageSpeed = 1;
    if (ageing === "operating") ageSpeed = rate > 0 ? 1 : 0;
    else if (ageing === "output") ageSpeed = rate / this.model.maxRate;
    else if (ageing !== "calendar") ageSpeed = this.customSpeed(ageing);
    const speed = this.steps === null ? ageSpeed : ageSpeed * this.failureRate(this.steps);
    if (speed === this.countdownSpeed && ageSpeed === this.ageSpeed) return;

    const now = this.calendar.now;
    if (now !== this.since) {
      this.age += this.ageSpeed * (now - this.since);
      this.left -= this.countdownSpeed * (now - this.since);
      this.since = now;
    }
    this.ageSpeed = ageSpeed;
    this.countdownSpeed = speed;
    if (this.watched === true) this.mirrorSpeed();
    // Life that runs out at this very instant has run out, whatever the machine does next.
    if (this.timer.time === now) return;
    if (speed > 0) {
      this.timer.time = this.left > 0 ? now + this.left / speed : now;
      this.calendar.schedule(this.timer);
    } else {
      this.timer.cancel();
    }
  }

  private mirrorRenewal(): void {
    this.gauge.add(-this.gauge.read());
  }

  private mirrorSpeed(): void {
    this.gauge.ownSlope = this.ageSpeed;
    this.gauge.touch();
  }

  private failureRate(steps: readonly FailureStep[]): number {
    let i = 0;
    // A rate that is a sum of others may miss the end of its step by rounding.
    while (i < steps.length - 1 && this.rate > steps[i].upTo * (1 + 1e-12)) i++;
    return steps[i].rate;
  }

  private customSpeed(ageing: (rate: number) => number): number {
    const speed = ageing(this.rate);
    if (typeof speed === "number" && speed >= 0 && speed < Number.POSITIVE_INFINITY) return speed;
    const path = `plant.machines.${this.model.name}.ageing(${this.rate})`;
    throw invalid(path, "must return a finite number of at least 0", speed);
  }
}
