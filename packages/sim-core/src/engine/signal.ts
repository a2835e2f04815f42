import type { Mark } from "./mark.ts";

/** Someone to tell when a signal leaves or enters a range. */
export interface Watcher {
  readonly low: number;
  readonly high: number;
  /** Whether the signal was in the range when the watcher last looked. */
  readonly inside: boolean;
  wake(): void;
  /** The level behind the signal has begun to slide along its mark. */
  slide(): void;
}

/** A whole number that rules can ask about, such as a machine's state. */
export class Signal {
  value: number = 0;
  private count: number = 0;
  private readonly watchers: Watcher[] = [];

  /** `mark` is the threshold that this signal reports on, if it reports on one. */
  constructor(readonly mark: Mark | null = null) {}

  set(value: number): void {
    this.value = value;
    if (this.count > 0) this.notify();
  }

  add(watcher: Watcher): void {
    this.watchers[this.count++] = watcher;
  }

  remove(watcher: Watcher): void {
    const watchers = this.watchers;
    let i = 0;
    while (watchers[i] !== watcher) i++;
    watchers[i] = watchers[--this.count];
  }

  /** Tells the watchers that the level behind the signal has begun to slide. */
  slide(): void {
    for (let i = 0; i < this.count; i++) this.watchers[i].slide();
  }

  private notify(): void {
    const { value, watchers } = this;
    for (let i = 0; i < this.count; i++) {
      const watcher = watchers[i];
      if ((value >= watcher.low && value <= watcher.high) !== watcher.inside) watcher.wake();
    }
  }
}
