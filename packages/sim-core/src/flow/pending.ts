import type { Log } from "../accounts/log.ts";
import type { Calendar } from "../time/calendar.ts";
import type { Flow } from "./flow.ts";
import type { Gauge } from "./gauge.ts";

/** What flows and gauges share: the clock, and the chains of those that an event has touched. */
export class Pending {
  /** The first of the flows whose rate may have to change. */
  flows: Flow | null = null;
  /** The first of the gauges whose slope or next crossing may have changed. */
  gauges: Gauge | null = null;

  constructor(
    readonly calendar: Calendar,
    readonly log: Log,
  ) {}
}
