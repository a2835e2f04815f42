import type { ArrivalsModel } from "../description/model.ts";
import type { RateStep } from "../description/plant.ts";
import { exponential } from "../distributions/index.ts";
import type { Draws } from "../random/index.ts";
import type { Calendar } from "../time/calendar.ts";
import { Countdown } from "../time/countdown.ts";
import { SHIFT_CHANGE } from "../time/rank.ts";
import { type Actor, Timer } from "../time/timer.ts";
import { Timetable } from "../time/timetable.ts";
import type { Shift, ShiftWorker } from "./shift.ts";
import type { Shop } from "./shop.ts";

/** Random arrivals of customers, material or jobs. A gap passes only on shift, and at the schedule's rate. */
export class Arrivals implements ShiftWorker, Actor {
  private readonly gaps: Draws;
  private readonly countdown: Countdown;
  private readonly calendar: Calendar;
  private readonly schedule: { steps: readonly RateStep[]; changes: Timetable; timer: Timer } | null = null;
  private rate: number = 1;

  /** `arrive` is the event, and calls `expectNext`. */
  constructor(
    model: Extract<ArrivalsModel, { kind: "gaps" | "schedule" }>,
    path: string,
    shop: Shop,
    private readonly shift: Shift | null,
    rank: number,
    arrive: Actor,
  ) {
    this.gaps = shop.random.draws(model.kind === "gaps" ? model.gaps : exponential({ mean: 1 }), path);
    this.calendar = shop.calendar;
    this.countdown = new Countdown(shop.calendar, rank, arrive);
    shift?.workers.push(this);
    if (model.kind === "gaps") return;
    const starts = model.steps.map(({ start }) => start);
    const changes = new Timetable(shop.calendar, starts, model.period);
    this.schedule = { steps: model.steps, changes, timer: new Timer(SHIFT_CHANGE, this) };
  }

  reset(): void {
    this.schedule?.changes.reset();
    this.readSchedule();
    this.expectNext();
  }

  expectNext(): void {
    this.countdown.begin(this.gaps.next(), this.speed());
  }

  followShift(): void {
    this.countdown.setSpeed(this.speed());
  }

  /** The event: the rate changes. */
  occur(): void {
    this.readSchedule();
    this.followShift();
  }

  private speed(): number {
    return this.shift === null || this.shift.isOn() ? this.rate : 0;
  }

  private readSchedule(): void {
    if (this.schedule === null) return;
    const { steps, changes, timer } = this.schedule;
    this.rate = steps[(changes.catchUp() - 1) % steps.length].rate;
    this.calendar.scheduleAt(timer, changes.nextTime());
  }
}
