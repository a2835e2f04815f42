import type { Calendar } from "./calendar.ts";

/** Known times in order, which may come round with a period. Each is worked out afresh, so none drifts. */
export class Timetable {
  private passed: number = 0;

  constructor(
    private readonly calendar: Calendar,
    private readonly times: readonly number[],
    private readonly period: number = Number.POSITIVE_INFINITY,
  ) {}

  reset(): void {
    this.passed = 0;
  }

  /** How many of the times have come by now. */
  catchUp(): number {
    while (this.calendar.hasCome(this.nextTime())) this.passed++;
    return this.passed;
  }

  /** The first that `catchUp` has not passed, or Infinity. */
  nextTime(): number {
    const { times, passed } = this;
    if (passed < times.length) return times[passed];
    if (times.length === 0) return Number.POSITIVE_INFINITY;
    return Math.floor(passed / times.length) * this.period + times[passed % times.length];
  }
}
