import type { Calendar } from "./calendar.ts";
import { type Actor, Timer } from "./timer.ts";

/** A length of time that is used up at a speed which may change. */
export class Countdown {
  /** As of `since`. */
  private left: number = Number.NaN;
  private since: number = Number.NaN;
  private speed: number = Number.NaN;
  private readonly timer: Timer;

  constructor(
    private readonly calendar: Calendar,
    rank: number,
    actor: Actor,
  ) {
    this.timer = new Timer(rank, actor);
  }

  begin(length: number, speed: number): void {
    this.left = length;
    this.since = this.calendar.now;
    this.speed = speed;
    if (speed > 0) this.calendar.scheduleIn(this.timer, length / speed);
    else this.timer.cancel();
  }

  /** One that runs out at this very instant does so, whatever its new speed. */
  setSpeed(speed: number): void {
    const calendar = this.calendar;
    if (speed === this.speed || calendar.hasCome(this.timer.time)) return;
    this.begin(Math.max(0, this.left - this.speed * (calendar.now - this.since)), speed);
  }
}
