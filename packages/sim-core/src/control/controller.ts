import type { Calendar } from "../engine/calendar.ts";
import type { Mark } from "../engine/mark.ts";
import { Queue } from "../engine/queue.ts";
import type { Signal } from "../engine/signal.ts";
import { InputError, invalid } from "../errors/input-error.ts";
import type { PlantControl, Policy, Rule } from "./policy.ts";
import { RunningRule } from "./running-rule.ts";

/**
 * Runs a policy's rules when their answers change.
 *
 * A level slides when the commands on each side of it drive it back to the other. The commands of one side then
 * stand, and a probe, a run of the rule with that one answer reversed, finds those of the far side. The mark
 * throttles the machines between the two, which is Filippov's solution of the switching.
 */
export class Controller {
  readonly woken: Queue<RunningRule> = new Queue();
  /** The rule that is running. */
  rule: RunningRule | null = null;
  /** The mark whose answer is reversed, during a probe. */
  probed: Mark | null = null;
  private settingUp: boolean = false;
  /** Kept from one replication to the next; the first `count` are in use. */
  private readonly rules: RunningRule[] = [];
  private count: number = 0;

  constructor(private readonly calendar: Calendar) {}

  /** Whether the user's code is running, or was when it threw. */
  get inPolicy(): boolean {
    return this.rule !== null || this.settingUp;
  }

  reset(): void {
    for (let i = 0; i < this.count; i++) this.rules[i].retire();
    this.count = 0;
    this.woken.clear();
    this.rule = null;
    this.probed = null;
    this.settingUp = false;
  }

  install(policy: Policy, plant: PlantControl): void {
    this.settingUp = true;
    const rules = policy.setup(plant);
    if (Array.isArray(rules)) for (const rule of rules) this.add(rule);
    else this.add(rules as Rule);
    this.settingUp = false;
  }

  /** Answers "is the signal from `low` to `high`?", and wakes the asking rule when that changes. */
  ask(signal: Signal, low: number, high: number): boolean {
    const inside = signal.value >= low && signal.value <= high;
    if (this.rule !== null) this.rule.ask(signal, low, high, inside);
    return inside;
  }

  /** Gives the signal's value, and wakes the asking rule when that changes. */
  read(signal: Signal): number {
    this.ask(signal, signal.value, signal.value);
    return signal.value;
  }

  hasCome(time: number): boolean {
    return this.calendar.round(time) <= this.calendar.now;
  }

  /** Answers whether `time` is still to come, and wakes the asking rule when it has come. */
  isBefore(time: number): boolean {
    const instant = this.calendar.round(time);
    if (instant <= this.calendar.now) return false;
    const rule = this.rule;
    if (rule !== null && instant < rule.wakeAt) rule.wakeAt = instant;
    return true;
  }

  /** Runs the rules that are awake now. Those that they wake wait for the next round. */
  runWoken(): void {
    for (let count = this.woken.size; count > 0; count--) {
      const rule = this.woken.shift();
      rule.queued = false;
      const runs = rule.mustRun === true || rule.hasNewAnswer();
      if (!runs && rule.mustProbe === false) continue;
      rule.mustRun = false;
      rule.mustProbe = false;
      this.rule = rule;
      if (runs) {
        rule.asked = 0;
        rule.wakeAt = Number.POSITIVE_INFINITY;
        const body = rule.body;
        const result = body();
        if (result !== undefined) refusePromise(result);
        rule.askedInRun = rule.asked;
      }
      this.probe(rule);
      this.rule = null;
    }
  }

  private add(body: Rule): void {
    if (typeof body !== "function") {
      throw invalid(
        "its setup",
        "must return a rule, such as () => machine.produce(10), or a list of rules",
        body,
      );
    }
    if (this.count === this.rules.length) this.rules.push(new RunningRule(this.calendar, this.woken));
    const rule = this.rules[this.count++];
    rule.body = body;
    rule.review();
  }

  private probe(rule: RunningRule): void {
    const { askedInRun, body } = rule;
    let slides = false;
    rule.asked = askedInRun;
    for (let i = 0; i < askedInRun; i++) {
      const mark = rule.markAt(i);
      if (mark === null || mark.holds === false || (slides && askedBefore(rule, mark, i))) continue;
      slides = true;
      this.probed = mark;
      body();
      this.probed = null;
    }
    rule.finish();
    if (!slides) return;
    for (let i = 0; i < askedInRun; i++) {
      const mark = rule.markAt(i);
      if (mark?.holds === true && !askedBefore(rule, mark, i)) orient(mark);
    }
  }
}

function askedBefore(rule: RunningRule, mark: Mark, position: number): boolean {
  for (let i = 0; i < position; i++) if (rule.markAt(i) === mark) return true;
  return false;
}

/** Decides how the network is to solve a slide, with the faster side's commands as the standing ones. */
function orient(mark: Mark): void {
  let raisesAll = mark.throttles !== null;
  let steers = false;
  for (let throttle = mark.throttles; throttle !== null; throttle = throttle.nextOfMark) {
    const { flow, floor } = throttle;
    let link = mark.gauge.links;
    while (link !== null && link.flow !== flow) link = link.nextOfGauge;
    if (floor <= flow.command) raisesAll = false;
    if (floor > flow.command || link === null || link.weight !== mark.farSide) steers = true;
  }
  mark.steers = steers;
  if (raisesAll) mark.turnRound();
  mark.touchFlows();
}

function refusePromise(result: unknown): void {
  if (result instanceof Promise) {
    result.catch(() => undefined);
    throw new InputError("a rule cannot be async; ask plant.isBefore(time) to act later");
  }
}
