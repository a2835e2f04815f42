import type { Calendar } from "../time/calendar.ts";
import { Spread } from "./spread.ts";

/** What is known of the things that leave. */
export interface Knowledge {
  /** Each unit is followed, so there is a spread of lead times. */
  readonly units: boolean;
  readonly dueDates: boolean;
}

/** The lead times and lateness of all that has left by one way, or is of one product, since statistics began. */
export class Departures {
  /** What `write` gives. */
  readonly statistics: readonly string[];
  readonly leadTimes: Spread;
  private dated: number = 0;
  private late: number = 0;
  private tardiness: number = Number.NaN;

  constructor(
    private readonly calendar: Calendar,
    horizon: number,
    private readonly known: Knowledge,
  ) {
    this.leadTimes = new Spread(horizon);
    this.statistics = [
      ...(known.units ? ["leadTime", "leadTimeMedian", "leadTime95"] : []),
      ...(known.dueDates ? ["onTime", "tardiness"] : []),
    ];
  }

  restart(): void {
    this.leadTimes.clear();
    this.dated = 0;
    this.late = 0;
    this.tardiness = 0;
  }

  /** A job leaves now. `due` is Infinity if it has no due date. */
  addJob(arrived: number, due: number): void {
    const calendar = this.calendar;
    this.leadTimes.add(calendar.now - arrived, 1);
    if (due === Number.POSITIVE_INFINITY) return;
    this.dated++;
    if (!calendar.hasPassed(due)) return;
    this.late++;
    this.tardiness += calendar.now - due;
  }

  write(row: Float64Array, at: number): void {
    if (this.known.units) this.leadTimes.write(row, at);
    if (!this.known.dueDates) return;
    const end = at + this.statistics.length;
    row[end - 2] = 1 - this.late / this.dated;
    row[end - 1] = this.tardiness / this.dated;
  }
}
