import type { Calendar, Timer } from "./calendar.ts";

interface Alarm<Item> {
  timer: Timer;
  item: Item | null;
  occur(): void;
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
    const alarm: Alarm<Item> = {
      timer: -1,
      item: null,
      occur: () => {
        this.spare.push(alarm);
        this.ring(alarm.item as Item);
      },
    };
    alarm.timer = this.calendar.addTimer(this.rank, alarm);
    this.all.push(alarm);
    return alarm;
  }
}
