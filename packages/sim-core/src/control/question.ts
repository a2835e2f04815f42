import type { Mark } from "../flow/mark.ts";
import type { Signal, Watcher } from "../time/signal.ts";

/** The part that a question was put to. */
export interface Subject {
  readonly name: string;
}

/** Whoever asked. */
export interface Asker {
  wake(): void;
  /** The answer about a level has changed. */
  wakeFor(mark: Mark): void;
  hear(mark: Mark, news: number): void;
}

/** The question "is the signal from `low` to `high`?", and the answer it got. */
export class Question implements Watcher {
  signal: Signal | null = null;
  low: number = 0;
  high: number = 0;
  inside: boolean = false;
  /** For a question about a level. */
  mark: Mark | null = null;
  /** How often its answer has changed, for finding one that does so for ever. */
  changes: number = 0;
  subject: Subject = { name: "" };
  /** As a policy writes it, such as "isUp()". */
  call: string = "";

  constructor(private readonly asker: Asker) {}

  wake(): void {
    this.changes = (this.changes + 1) & 0xffffff;
    if (this.mark === null) this.asker.wake();
    else this.asker.wakeFor(this.mark);
  }

  hear(news: number): void {
    this.asker.hear(this.mark as Mark, news);
  }

  answerNow(): boolean {
    const value = (this.signal as Signal).value;
    return value >= this.low && value <= this.high;
  }

  /** Turns to another signal, or with null to none. */
  watch(signal: Signal | null, mark: Mark | null): void {
    this.signal?.remove(this);
    this.mark?.gauge.release(this.mark);
    this.signal = signal;
    this.mark = mark;
    signal?.add(this);
    if (mark !== null) mark.users++;
  }

  /** As a message shows it. */
  text(): string {
    return `${this.subject.name}.${this.call.replace(/\(\w+\).*/, `(${this.mark?.level ?? "..."})`)}`;
  }
}
