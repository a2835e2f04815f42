import { nudgeAll, type Waiter } from "../flow/mark.ts";
import type { Calendar } from "../time/calendar.ts";
import { REVIEW } from "../time/rank.ts";
import { type Actor, Timer } from "../time/timer.ts";

/** The time for which a free machine, or any of a group, waits for a part load to become a whole one. */
export class OvenWait implements Actor {
  readonly ovens: Waiter[] = [];
  private phase: "none" | "waiting" | "over" = "none";
  private readonly timer: Timer;

  constructor(
    private readonly calendar: Calendar,
    private readonly length: number,
  ) {
    this.timer = new Timer(REVIEW, this);
  }

  /** A load has started, or there is none to wait with. */
  clear(): void {
    this.phase = "none";
    this.timer.cancel();
  }

  /** Begins the wait, unless it has begun. */
  isOver(): boolean {
    if (this.length > 0 && this.phase === "none") {
      this.phase = "waiting";
      this.calendar.scheduleIn(this.timer, this.length);
    }
    return this.phase !== "waiting";
  }

  occur(): void {
    this.phase = "over";
    this.rouse();
  }

  /** Has the ovens look at what waits. */
  rouse(): void {
    nudgeAll(this.ovens);
  }
}
