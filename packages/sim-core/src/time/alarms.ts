import type { Calendar } from "./calendar.ts";
import { Timer } from "./timer.ts";

class Alarm<Item> {
  readonly timer: Timer;
  item: Item | null = null;

  constructor(
    rank: number,
    private readonly ring: (alarm: Alarm<Item>) => void,
  ) {
    this.timer = new Timer(rank, this);
  }

  occur(): void {
    this.ring(this);
  }
}

/** Any number of pending events of one kind, such as deliveries. Their timers are used again. */
export class Alarms<Item> {
  private readonly all: Alarm<Item>[] = [];
  private spare: Alarm<Item>[] = [];

  constructor(
    private readonly calendar: Calendar,
    private readonly rank: number,
    private readonly ring: (item: Item) => void,
  ) {}

  /** Call when the calendar has been reset. */
  reset(): void {
    if (this.spare.length < this.all.length) this.spare = [...this.all];
  }

  after(delay: number, item: Item): void {
    const alarm = this.spare.pop() ?? this.make();
    alarm.item = item;
    this.calendar.scheduleIn(alarm.timer, delay);
  }

  private make(): Alarm<Item> {
    const alarm = new Alarm<Item>(this.rank, (rung) => {
      this.spare.push(rung);
      this.ring(rung.item as Item);
    });
    this.all.push(alarm);
    return alarm;
  }
}
