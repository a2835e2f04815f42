import { InputError } from "../errors/input-error.ts";
import type { Mark } from "../flow/mark.ts";
import type { Machine } from "../plant/machine.ts";
import type { Calendar } from "../time/calendar.ts";
import type { Signal } from "../time/signal.ts";
import type { Subject } from "./question.ts";
import type { RunningRule } from "./running-rule.ts";

/** A machine's command as it stood before a run changed it. */
export class Change {
  command: number = Number.NaN;
  ceiling: Mark | null = null;

  constructor(public machine: Machine) {}
}

/** Where a policy's questions are answered and noted, on behalf of the rule that is running. */
export class Desk {
  /** The rule that is running. */
  rule: RunningRule | null = null;
  /** The mark whose answer is reversed, for the far side of a slide. */
  reversed: Mark | null = null;
  /** The rule that is being run as of a moment ago, and gets the answers that it had then. */
  past: RunningRule | null = null;
  /** Some of the user's code is running that is no rule. */
  inCallback: boolean = false;
  /** While a slide is being worked out, the number of the run. Otherwise 0. */
  noting: number = 0;
  /** The first `changed` are those of the present run, while `noting`. */
  readonly changes: Change[] = [];
  changed: number = 0;
  /** The last command that does something once, such as an order, as a message shows it. */
  deed: string = "";

  constructor(readonly calendar: Calendar) {}

  /** Whether the user's code is running, or was when it threw. */
  get inPolicy(): boolean {
    return this.rule !== null || this.past !== null || this.inCallback;
  }

  reset(): void {
    this.rule = null;
    this.reversed = null;
    this.past = null;
    this.inCallback = false;
    this.noting = 0;
  }

  /** Answers "is the signal from `low` to `high`?", and wakes the asking rule when that changes. */
  ask(signal: Signal, low: number, high: number, subject: Subject, call: string): boolean {
    const inside = signal.value >= low && signal.value <= high;
    if (this.rule !== null) this.rule.ask(signal, low, high, null, subject, call);
    else if (this.past !== null) return this.past.recall(signal, low, high)?.inside ?? inside;
    return inside;
  }

  /** The same for "is the gauge below this mark?". */
  askMark(mark: Mark, subject: Subject, call: string): boolean {
    let below = mark.below.value === 1;
    if (this.rule !== null) this.rule.ask(mark.below, 1, 1, mark, subject, call);
    else if (this.past !== null) below = this.past.recall(mark.below, 1, 1)?.inside ?? below;
    return below !== (mark === this.reversed);
  }

  /** Gives the signal's value, and wakes the asking rule when that changes. */
  read(signal: Signal, subject: Subject, call: string): number {
    if (this.past !== null) return this.past.recall(signal)?.low ?? signal.value;
    this.ask(signal, signal.value, signal.value, subject, call);
    return signal.value;
  }

  hasCome(time: number): boolean {
    return this.past === null ? this.calendar.hasCome(time) : this.calendar.hasPassed(time);
  }

  /** Answers whether `time` is still to come, and wakes the asking rule when it has come. */
  isBefore(time: number): boolean {
    if (this.hasCome(time)) return false;
    const rule = this.rule;
    if (rule !== null && time < rule.wakeAt) rule.wakeAt = time;
    return true;
  }

  /** Hands over a raw value. */
  raw<Value>(value: Value): Value {
    if (this.rule !== null) this.rule.readsRaw = true;
    return value;
  }

  /** Call before the first change to a machine's command in a run, while `noting`. */
  noteChange(machine: Machine): void {
    if (this.changed === this.changes.length) this.changes.push(new Change(machine));
    const change = this.changes[this.changed++];
    change.machine = machine;
    change.command = machine.command;
    change.ceiling = machine.ceiling;
  }

  /** Runs a rule once, and gives what it returned. */
  run(rule: RunningRule, keeps: boolean): unknown {
    const body = rule.body;
    this.rule = rule;
    rule.begin(keeps);
    const result = body();
    if (result instanceof Promise) {
      result.catch(() => undefined);
      throw new InputError(
        "a rule cannot be async; to act later, write a process: function* () { yield 30; }",
      );
    }
    rule.end();
    // It has changed one of its own answers, as by ordering. Another rule may change that back before its turn.
    if (rule.queued === true && rule.hasNewAnswer()) rule.mustRun = true;
    this.rule = null;
    return result;
  }
}
