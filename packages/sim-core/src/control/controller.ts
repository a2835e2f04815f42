import { invalid } from "../errors/input-error.ts";
import type { Mark } from "../flow/mark.ts";
import { Queue } from "../memory/queue.ts";
import type { Calendar } from "../time/calendar.ts";
import { Desk } from "./desk.ts";
import type { PlantControl, Policy, Rule } from "./policy.ts";
import { isSteps, RunningProcess, type Steps, type Stirring } from "./process.ts";
import type { Question } from "./question.ts";
import { RunningRule } from "./running-rule.ts";
import { Sliding, slides } from "./sliding.ts";

/** Runs a policy's rules and processes when their answers change. */
export class Controller implements Stirring {
  readonly woken: Queue<RunningRule> = new Queue();
  readonly desk: Desk;
  /** Counts the replications begun. */
  epoch: number = 0;
  private readonly sliding: Sliding;
  /** Kept from one replication to the next; the first `count` are in use. */
  private readonly rules: RunningRule[] = [];
  private count: number = 0;
  private readonly processes: Map<RunningRule, RunningProcess> = new Map();
  /** Those that wait for the policy's own variables, and look again whenever its code has run. */
  private readonly blind: RunningRule[] = [];
  private stirred: boolean = false;

  constructor(private readonly calendar: Calendar) {
    this.desk = new Desk(calendar);
    this.sliding = new Sliding(this.desk);
  }

  reset(): void {
    for (let i = 0; i < this.count; i++) this.rules[i].retire();
    this.count = 0;
    this.epoch++;
    this.woken.clear();
    if (this.blind.length > 0) this.blind.length = 0;
    this.desk.reset();
    this.sliding.reset();
  }

  install(policy: Policy, plant: PlantControl, replication: number): void {
    this.desk.inCallback = true;
    const given: unknown = policy.setup(plant);
    const all: readonly unknown[] = Array.isArray(given) ? given : [given];
    for (let i = 0; i < all.length; i++) {
      const body = isSteps(all[i]) ? () => all[i] : all[i];
      if (typeof body !== "function") {
        throw invalid(
          "its setup",
          "must return a rule, such as () => machine.produce(10), a process, or a list of them",
          body,
        );
      }
      const rule = this.add(body as Rule);
      rule.name = all.length === 1 ? "its rule" : `its rule number ${i + 1}`;
      rule.occur();
    }
    this.sliding.plan(replication, all.length);
    this.desk.inCallback = false;
  }

  /** A rule that runs only once it is woken. */
  add(body: Rule): RunningRule {
    if (this.count === this.rules.length) this.rules.push(new RunningRule(this.calendar, this.woken));
    const rule = this.rules[this.count++];
    rule.body = body;
    rule.stirs = true;
    return rule;
  }

  stir(): void {
    this.stirred = true;
  }

  waitBlind(rule: RunningRule): void {
    if (!rule.blind) this.blind.push(rule);
    rule.blind = true;
  }

  /** Runs the rules that are awake now. Those that they wake wait for the next round. */
  runWoken(): void {
    if (this.sliding.remembering.length > 0) this.sliding.refresh();
    this.stirred = false;
    for (let count = this.woken.size; count > 0; count--) {
      const rule = this.woken.shift();
      rule.queued = false;
      this.attend(rule);
    }
    if (this.blind.length === 0 || !this.stirred) return;
    for (const rule of this.blind.splice(0)) {
      rule.blind = false;
      rule.occur();
    }
  }

  /** The questions that rules are waiting on. */
  questions(): Question[] {
    return this.rules.slice(0, this.count).flatMap(({ questions, watching }) => questions.slice(0, watching));
  }

  private attend(rule: RunningRule): void {
    const { trial, mustProbe } = rule;
    const runs = rule.mustRun === true || rule.hasNewAnswer();
    rule.trial = null;
    if (runs === false && mustProbe === false) return;
    rule.mustRun = false;
    rule.mustProbe = false;
    if (rule.stirs === true) this.stirred = true;
    if (rule.sliding.some(slides)) {
      if (trial?.onTrial === true) trial.dropTrial();
      this.sliding.resolve(rule);
    } else if (trial !== null && trial.onTrial === true && runs) {
      this.sliding.tryOut(rule, trial);
      if (rule.metSlide === true && rule.watching > 1) this.checkOthers(rule, trial);
    } else {
      if (runs) this.run(rule);
      if (mustProbe === true || rule.metSlide === true) this.sliding.resolve(rule);
    }
    rule.setAlarm();
  }

  /** A trial is for a rule with no other slide. */
  private checkOthers(rule: RunningRule, trial: Mark): void {
    for (let i = 0; i < rule.watching; i++) {
      const mark = rule.markAt(i);
      if (mark === null || !slides(mark)) continue;
      if (trial.onTrial) trial.dropTrial();
      this.sliding.resolve(rule);
      return;
    }
  }

  private run(rule: RunningRule): void {
    const result = this.desk.run(rule, false);
    if (typeof result === "object" && isSteps(result)) this.beginProcess(rule, result);
    rule.leaveSlides();
  }

  private beginProcess(rule: RunningRule, steps: Steps): void {
    const process = this.processes.get(rule) ?? new RunningProcess(this.desk, rule, this);
    this.processes.set(rule, process);
    rule.name =
      rule.body.name === "" ? rule.name.replace("rule", "process") : `the process "${rule.body.name}"`;
    process.begin(steps);
    this.desk.run(rule, false);
  }
}
