import type { Calendar } from "../time/calendar.ts";
import type { JobStep, PlantEvent } from "./plant-event.ts";

/** Where events go. Callers check that someone listens, so that an unobserved run builds none. */
export class Log {
  listener: ((event: PlantEvent) => void) | null = null;
  jobListener: ((step: JobStep) => void) | null = null;

  constructor(private readonly calendar: Calendar) {}

  /** An empty `detail` is none. */
  tell(subject: string, kind: PlantEvent["kind"], value: number, detail: string = ""): void {
    if (this.listener === null) return;
    const event = { time: this.calendar.reading(), subject, kind, value, slope: 0 };
    this.listener(detail === "" ? event : { ...event, detail });
  }

  tellLine(subject: string, kind: "level" | "threshold", value: number, slope: number): void {
    this.listener?.({ time: this.calendar.reading(), subject, kind, value, slope });
  }
}
