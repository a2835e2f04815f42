/** Someone to tell when a signal leaves or enters a range. */
export interface Watcher {
  readonly low: number;
  readonly high: number;
  /** Whether the signal was in the range when the watcher last looked. */
  readonly inside: boolean;
  wake(): void;
  /** News from the signal's owner, in a code of the owner's. */
  hear(news: number): void;
}

/** A whole number that rules can ask about, such as a machine's state. */
export class Signal {
  value: number = 0;
  private count: number = 0;
  private readonly watchers: Watcher[] = [];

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

  tell(news: number): void {
    for (let i = 0; i < this.count; i++) this.watchers[i].hear(news);
  }

  private notify(): void {
    const { value, watchers } = this;
    for (let i = 0; i < this.count; i++) {
      const watcher = watchers[i];
      if ((value >= watcher.low && value <= watcher.high) !== watcher.inside) watcher.wake();
    }
  }
}
