import { invalid } from "@hedgeline/sim-core";
import { MILLISECONDS } from "./duration.ts";

const QUARTER_HOUR = 900_000;

/** A zone's rules, for clock readings that do not say their offset. */
export class TimeZone {
  private readonly format: Intl.DateTimeFormat;
  private readonly offsets = new Map<number, number>();

  constructor(name: string) {
    try {
      this.format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
    } catch {
      throw invalid("--time-zone", 'must name a zone, such as "Europe/Berlin" or "UTC"', name);
    }
  }

  /**
   * The instant at which clocks showed `wall`. Where they showed it twice, that is the first time, unless it would
   * come before `notBefore`.
   */
  instant(wall: number, notBefore = Number.NEGATIVE_INFINITY): number {
    const midnight = Math.floor(wall / MILLISECONDS.days) * MILLISECONDS.days;
    const before = this.offsetAt(midnight - MILLISECONDS.days);
    const after = this.offsetAt(midnight + 2 * MILLISECONDS.days);
    if (before === after) return wall - before;
    if (this.offsetAt(wall - after) !== after) return wall - before;
    return this.offsetAt(wall - before) === before && wall - before >= notBefore
      ? wall - before
      : wall - after;
  }

  /** Offsets change on a quarter hour, and asking Intl takes microseconds, hence the cache. */
  offsetAt(instant: number): number {
    const quarter = Math.floor(instant / QUARTER_HOUR);
    let offset = this.offsets.get(quarter);
    if (offset === undefined) {
      const [, sign, hours, minutes] =
        /GMT([-+])(\d+):(\d+)/.exec(this.format.format(quarter * QUARTER_HOUR)) ?? [];
      offset = sign
        ? (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MILLISECONDS.minutes
        : 0;
      this.offsets.set(quarter, offset);
    }
    return offset;
  }
}
