import type { Part } from "../accounts/part.ts";
import type { ShiftModel } from "../description/model.ts";
import type { Span } from "../description/plant.ts";
import type { Calendar } from "../time/calendar.ts";
import { SHIFT_CHANGE } from "../time/rank.ts";
import { Signal } from "../time/signal.ts";
import { type Actor, Timer } from "../time/timer.ts";
import { Timetable } from "../time/timetable.ts";
import type { Shop } from "./shop.ts";

/** Whoever works a shift. */
export interface ShiftWorker {
  followShift(): void;
}

/** A calendar of working time. */
export class Shift implements Part, Actor {
  readonly name: string;
  readonly columns: readonly string[] = [];
  readonly incurs: readonly number[] = [];
  /** 1 while on, else 0. */
  readonly on: Signal = new Signal();
  readonly workers: ShiftWorker[] = [];
  /** Of the beginnings and ends of the usual spans, the holidays and the extra spans. */
  private readonly edges: readonly Timetable[];
  private readonly calendar: Calendar;
  private readonly timer: Timer;

  constructor(
    { name, period, on, holidays, extra }: ShiftModel,
    private readonly shop: Shop,
  ) {
    const edgesOf = (spans: readonly Span[], every?: number): Timetable =>
      new Timetable(shop.calendar, spans.flat(), every);
    this.name = name;
    this.edges = [edgesOf(on, period), edgesOf(holidays), edgesOf(extra)];
    this.calendar = shop.calendar;
    this.timer = new Timer(SHIFT_CHANGE, this);
  }

  isOn(): boolean {
    return this.on.value === 1;
  }

  reset(): void {
    for (const edges of this.edges) edges.reset();
    this.on.value = this.look();
  }

  restart(): void {}

  write(): void {}

  /** The event: a span begins or ends. Where one ends as another begins, nobody hears of it. */
  occur(): void {
    const on = this.look();
    if (on === this.on.value) return;
    this.on.set(on);
    this.announce();
    for (const worker of this.workers) worker.followShift();
  }

  announce(): void {
    this.shop.log.tell(this.name, "shift", this.on.value);
  }

  private look(): number {
    const [usual, holiday, extra] = this.edges.map((edges) => edges.catchUp() % 2 === 1);
    this.calendar.scheduleAt(this.timer, Math.min(...this.edges.map((edges) => edges.nextTime())));
    return extra || (usual && !holiday) ? 1 : 0;
  }
}
