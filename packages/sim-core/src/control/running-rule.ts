import type { Calendar } from "../engine/calendar.ts";
import type { Flow } from "../engine/flow.ts";
import type { Mark } from "../engine/mark.ts";
import type { Queue } from "../engine/queue.ts";
import type { Signal, Watcher } from "../engine/signal.ts";
import { Throttle } from "../engine/throttle.ts";
import { REVIEW, type Timer } from "../engine/timer.ts";
import type { Rule } from "./policy.ts";

/** One question of a rule, and the answer it got. */
class Question implements Watcher {
  signal: Signal | null = null;
  low: number = 0;
  high: number = 0;
  inside: boolean = false;

  constructor(private readonly rule: RunningRule) {}

  wake(): void {
    this.rule.wake();
  }

  slide(): void {
    this.rule.mustProbe = true;
    this.rule.wake();
  }

  /** Turns to another signal, or with null to none. */
  watch(signal: Signal | null): void {
    const old = this.signal;
    if (old !== null) {
      old.remove(this);
      old.mark?.gauge.release(old.mark);
    }
    this.signal = signal;
    if (signal !== null) {
      signal.add(this);
      if (signal.mark !== null) signal.mark.users++;
    }
  }
}

/**
 * A rule and what it is waiting for. A rule mostly asks what it asked last time, in the same order, so its
 * questions are kept by position and running it again rewires nothing.
 */
export class RunningRule {
  body: Rule = () => undefined;
  /** It must run whatever its answers are: it never has, or a time that it asked about has come. */
  mustRun: boolean = false;
  /** A level that it asked about has begun to slide. */
  mustProbe: boolean = false;
  queued: boolean = false;
  /** The earliest time still to come that it asked about. */
  wakeAt: number = Number.POSITIVE_INFINITY;
  /** Questions so far in the present run and the probes after it. */
  asked: number = 0;
  /** How many of them belong to the run itself. */
  askedInRun: number = 0;
  private readonly questions: Question[] = [];
  private watching: number = 0;
  private readonly throttles: Throttle[] = [];
  private throttled: number = 0;
  private attached: number = 0;
  private timer: Timer | null = null;

  constructor(
    private readonly calendar: Calendar,
    private readonly woken: Queue<RunningRule>,
  ) {}

  wake(): void {
    if (this.queued === true) return;
    this.queued = true;
    this.woken.push(this);
  }

  /** The event: a time that it asked about has come. */
  review(): void {
    this.mustRun = true;
    this.wake();
  }

  /** An answer may change and change back within an instant, which is no reason to run. */
  hasNewAnswer(): boolean {
    for (let i = 0; i < this.watching; i++) {
      const { signal, low, high, inside } = this.questions[i];
      const value = (signal as Signal).value;
      if ((value >= low && value <= high) !== inside) return true;
    }
    return false;
  }

  /** Records the question "is the signal from `low` to `high`?" and its answer. */
  ask(signal: Signal, low: number, high: number, inside: boolean): void {
    if (this.asked === this.questions.length) this.questions.push(new Question(this));
    const question = this.questions[this.asked++];
    if (question.signal !== signal) question.watch(signal);
    question.low = low;
    question.high = high;
    question.inside = inside;
  }

  /** The mark that the question at this position is about, if any. */
  markAt(position: number): Mark | null {
    if (position >= this.questions.length) return null;
    const signal = this.questions[position].signal;
    return signal === null ? null : signal.mark;
  }

  /** Records that on the far side of `mark` the rule commands `rate` of `flow`. */
  throttle(mark: Mark, flow: Flow, rate: number): void {
    // A later command in the same probe replaces an earlier one.
    for (let i = this.throttled - 1; i >= 0 && this.throttles[i].mark === mark; i--) {
      if (this.throttles[i].flow !== flow) continue;
      this.throttles[i].floor = rate;
      return;
    }
    if (this.throttled === this.throttles.length) this.throttles.push(new Throttle(flow));
    const throttle = this.throttles[this.throttled++];
    if (throttle.mark !== mark || throttle.flow !== flow) {
      throttle.detach();
      throttle.flow = flow;
      throttle.attach(mark, rate);
    }
    throttle.floor = rate;
  }

  /** Lets go of the questions and throttles that the run just ended did not use, and sets its alarm. */
  finish(): void {
    for (let i = this.asked; i < this.watching; i++) this.questions[i].watch(null);
    this.watching = this.asked;
    if (this.throttled + this.attached > 0) this.keepThrottles();
    if (this.wakeAt !== Number.POSITIVE_INFINITY) {
      this.timer ??= this.calendar.addTimer(REVIEW, this);
      if (this.timer.time === this.wakeAt) return;
      this.timer.time = this.wakeAt;
      this.calendar.schedule(this.timer);
    } else if (this.timer !== null) {
      this.timer.cancel();
    }
  }

  /** Keeps the throttles just recorded, but for those whose command is the same on both sides. */
  private keepThrottles(): void {
    const throttles = this.throttles;
    let kept = 0;
    for (let i = 0; i < Math.max(this.throttled, this.attached); i++) {
      const throttle = throttles[i];
      if (i < this.throttled && throttle.floor !== throttle.flow.command) {
        throttles[i] = throttles[kept];
        throttles[kept++] = throttle;
      } else {
        throttle.detach();
      }
    }
    this.attached = kept;
    this.throttled = 0;
  }

  /** Lets go of everything, also after a run that threw. */
  retire(): void {
    for (const question of this.questions) question.watch(null);
    for (const throttle of this.throttles) throttle.detach();
    this.watching = 0;
    this.throttled = 0;
    this.attached = 0;
    this.queued = false;
    this.mustProbe = false;
  }
}
