import { InputError, invalid } from "../errors/input-error.ts";
import { REVIEW } from "../time/rank.ts";
import { type Actor, Timer } from "../time/timer.ts";
import type { Desk } from "./desk.ts";
import type { RunningRule } from "./running-rule.ts";

/** A process that takes this many steps at one instant never waits. */
const MOST_STEPS = 100_000;

/** What calling a generator function gives. */
export type Steps = Iterator<unknown>;

export function isSteps(value: unknown): value is Steps {
  const tag = (value as { [Symbol.toStringTag]?: string } | null | undefined)?.[Symbol.toStringTag];
  if (tag === "AsyncGenerator")
    throw new InputError("a process cannot be async; write function* () { yield 30; }");
  return tag === "Generator";
}

/** What a process tells of itself. */
export interface Stirring {
  /** The policy's own variables may have changed. */
  stir(): void;
  /** The rule waits for those variables. */
  waitBlind(rule: RunningRule): void;
}

/** A process, as a rule whose memory is how far it has got, and whose questions are those of its present wait. */
export class RunningProcess implements Actor {
  private steps: Steps | null = null;
  private condition: (() => unknown) | null = null;
  private sleeps: boolean = false;
  private steppedAt: number = Number.NaN;
  private count: number = 0;
  private readonly timer: Timer;

  constructor(
    private readonly desk: Desk,
    private readonly rule: RunningRule,
    private readonly others: Stirring,
  ) {
    this.timer = new Timer(REVIEW, this);
  }

  begin(steps: Steps): void {
    this.steps = steps;
    this.condition = null;
    this.sleeps = false;
    this.steppedAt = Number.NaN;
    this.rule.stirs = false;
    this.rule.body = () => this.goOn();
  }

  /** The event: its time is up. */
  occur(): void {
    this.sleeps = false;
    this.rule.occur();
  }

  private goOn(): void {
    const { rule } = this;
    for (;;) {
      rule.asked = 0;
      rule.wakeAt = Number.POSITIVE_INFINITY;
      if (this.steps === null || this.sleeps) return;
      const condition = this.condition;
      if (condition !== null && !condition()) {
        if (rule.asked === 0) this.others.waitBlind(rule);
        return;
      }
      this.step(this.steps);
    }
  }

  private step(steps: Steps): void {
    const { calendar } = this.desk;
    if (calendar.hasPassed(this.steppedAt) || Number.isNaN(this.steppedAt)) {
      this.steppedAt = calendar.now;
      this.count = 0;
    }
    if (++this.count > MOST_STEPS) {
      throw new InputError(
        `${this.rule.name} never waits: it took ${MOST_STEPS} steps without time moving on. Each time round its loop, it must yield a time above 0, or a question that is not yet true.`,
      );
    }
    const { done, value } = steps.next();
    this.others.stir();
    this.condition = null;
    if (done) {
      this.steps = null;
    } else if (typeof value === "function") {
      this.condition = value as () => unknown;
    } else if (typeof value === "number" && value >= 0) {
      this.sleeps = true;
      calendar.scheduleIn(this.timer, value);
    } else {
      const rule = "must yield a time of at least 0, or a question as in yield () => machine.isUp()";
      throw invalid(
        this.rule.name,
        isSteps(value) ? `${rule}. To run another process, write yield*` : rule,
        value,
      );
    }
  }
}
