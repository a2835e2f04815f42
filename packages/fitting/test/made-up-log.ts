// Logs of machines whose truth is known, stepped through without the simulator.
import type { Distribution, Random } from "@hedgeline/sim-core";

export interface MadeUpMachine {
  readonly causes: Readonly<Record<string, { life: Distribution; repair: Distribution }>>;
  /** Working spans in hours from Monday 00:00. Default: always. */
  readonly week?: readonly (readonly [number, number])[];
  /** What the end of a shift does to a repair. Default: nothing. */
  readonly atShiftEnd?: "wait" | "cut";
  /** Renews every cause, after so much up time since the last one or, `byAge`, since the last stop. */
  readonly service?: { readonly after: Distribution; readonly takes: Distribution; readonly byAge?: boolean };
}

export const weekdays = (from: number, to: number): [number, number][] =>
  [0, 1, 2, 3, 4].map((day) => [24 * day + from, 24 * day + to]);

const stamp = (hours: number): string =>
  new Date(Date.UTC(2024, 0, 1) + Math.round(hours * 3600) * 1000).toISOString().slice(0, 19);

/** The rows "machine,start,end,reason", and the shares of working time and of all time that the machine was not down. */
export function madeUpLog(
  name: string,
  { causes, week = [[0, 168]], atShiftEnd, service }: MadeUpMachine,
  weeks: number,
  random: Random,
): { rows: string[]; availability: number; calendarAvailability: number } {
  /** The span that holds a moment, or else the next one. */
  const spanAt = (moment: number): number[] => {
    const monday = 168 * Math.floor(moment / 168);
    const span = week.find(([, to]) => monday + to > moment);
    return span ? span.map((hour) => monday + hour) : week[0].map((hour) => monday + 168 + hour);
  };
  const afterWorking = (from: number, hours: number): number => {
    for (let [now, left] = [from, hours]; ; ) {
      const [start, end] = spanAt(now);
      now = Math.max(now, start);
      if (now + left <= end) return now + left;
      [now, left] = [end, left - (end - now)];
    }
  };
  const left = new Map(Object.entries(causes).map(([cause, { life }]) => [cause, life.sample(random)]));
  if (service) left.set("PM", service.after.sample(random));
  const rows: string[] = [];
  let [now, up, down] = [0, 0, 0];
  for (;;) {
    const [[cause, hours]] = [...left].sort((a, b) => a[1] - b[1]);
    const start = afterWorking(now, hours);
    if (start > 168 * weeks) break;
    const length = (cause === "PM" && service ? service.takes : causes[cause].repair).sample(random);
    now = atShiftEnd === "wait" ? afterWorking(start, length) : start + length;
    if (atShiftEnd === "cut") now = Math.min(now, spanAt(start)[1]);
    rows.push([name, stamp(start), stamp(now), cause].join());
    [up, down] = [up + hours, down + now - start];
    for (const [other, rest] of left) {
      const renewed = other === cause || cause === "PM" || (other === "PM" && service?.byAge);
      left.set(
        other,
        renewed
          ? (other === "PM" && service ? service.after : causes[other].life).sample(random)
          : rest - hours,
      );
    }
  }
  let working = 0;
  for (let moment = 0; moment < now; moment = spanAt(moment)[1])
    working += Math.max(0, Math.min(now, spanAt(moment)[1]) - spanAt(moment)[0]);
  return { rows, availability: up / working, calendarAvailability: 1 - down / now };
}
