import { InputError } from "../errors/input-error.ts";
import type { Mark } from "../flow/mark.ts";
import { BELOW } from "../flow/mark-kind.ts";
import type { Throttle } from "../flow/throttle.ts";
import type { Machine } from "../plant/machine.ts";
import type { Change, Desk } from "./desk.ts";
import type { RunningRule } from "./running-rule.ts";

/** A rule may take this many trips there and back to fall into its pattern. */
const MOST_CHANGES = 12;
/** In its first slide of a replication a rule makes this many trips, which shows one that counts them. */
const LEAST_TRIPS = 64;
/** In replication 0, which every study runs, the policy's rules share this many. */
const FIRST_TRIPS = 4096;

/**
 * A level slides when the commands on each side of it drive it back to the other. The result is the limit of a
 * narrow hysteresis: the rule really runs on each side in turn, so its memory is what it would be there, until it
 * repeats itself. The commands of one side then stand, and the mark throttles the machines towards those of the
 * far side, which is Filippov's solution. A rule that never repeats itself has no such limit.
 */
export class Sliding {
  /** Those in a slide whose memory or commands must be brought up to date before anything else runs. */
  readonly remembering: RunningRule[] = [];
  private firstTrips: number = LEAST_TRIPS;
  private runs: number = 0;
  /** How much of the rule's pattern the present trip has gone through, and whether it has differed. */
  private position: number = 0;
  private differs: boolean = false;
  private readonly borrowed: [Machine, number][] = [];

  constructor(private readonly desk: Desk) {}

  reset(): void {
    if (this.remembering.length > 0) this.remembering.length = 0;
  }

  plan(replication: number, rules: number): void {
    this.firstTrips = Math.max(LEAST_TRIPS, replication === 0 ? Math.floor(FIRST_TRIPS / rules) : 0);
  }

  /** The rule has just run on the far side of `mark`. Runs it on the other, for the trial of a plain slide. */
  tryOut(rule: RunningRule, mark: Mark): void {
    this.position = 0;
    rule.throttles.begin();
    const plain = this.comeBack(rule, mark);
    rule.throttles.finish();
    if (rule.pattern.length !== this.position) rule.pattern.length = this.position;
    rule.tried = mark;
    rule.sliding.clear();
    rule.sliding.push(mark);
    if (!plain) mark.dropTrial();
  }

  /** Runs the rule there and back on each level that slides, if any does, until it repeats itself. */
  resolve(rule: RunningRule): void {
    const needed = rule.slides < 0 ? this.firstTrips : 1;
    let changes = 0;
    for (let repeats = 0; repeats < needed && listSlides(rule); ) {
      if (this.makeTrip(rule)) repeats++;
      else if (repeats > 1 || ++changes > MOST_CHANGES) throw this.hasNoLimit(rule);
      else repeats = 0;
    }
    if (rule.sliding.size === 0) {
      rule.throttles.clear();
      rule.dropKept();
      return;
    }
    if (rule.slides < 0 || (changes > 0 && rule.tried !== null)) rule.slides = 0;
    rule.tried = null;
    rule.cycledAt = this.desk.calendar.now;
    if ((rule.readsRaw || rule.borrows) && !this.remembering.includes(rule)) this.remembering.push(rule);
    for (const mark of rule.sliding.toArray()) orient(mark);
  }

  /** Makes the last trip before this instant, with the answers of then, so that a time noted on it is fresh. */
  refresh(): void {
    const { desk, remembering } = this;
    for (const rule of remembering.splice(0)) {
      if (rule.sliding.size > 0 && rule.cycledAt !== desk.calendar.now) {
        const body = rule.body;
        rule.cycledAt = desk.calendar.now;
        desk.past = rule;
        for (const mark of rule.sliding.toArray()) {
          desk.reversed = mark;
          body();
          desk.reversed = null;
          body();
        }
        desk.past = null;
        if (rule.borrows || rule.sliding.some((mark) => !slides(mark))) rule.occur();
      }
      if (rule.sliding.some(slides)) remembering.push(rule);
    }
  }

  /** True if it was the same as the last. */
  private makeTrip(rule: RunningRule): boolean {
    const { desk, borrowed } = this;
    const length = rule.pattern.length;
    this.position = 0;
    this.differs = false;
    desk.deed = "";
    rule.throttles.begin();
    for (const mark of rule.sliding.toArray()) {
      desk.reversed = mark;
      const going = this.runNoting(rule, mark !== rule.sliding.at(0));
      desk.reversed = null;
      const before = this.position;
      this.comeBack(rule, mark);
      if (3 * going > this.position - before) this.differs = true;
    }
    rule.throttles.finish();
    rule.pattern.length = this.position;
    // A cycle machine that may start on either side is let start at once.
    rule.borrows = borrowed.length > 0;
    for (const [machine, command] of borrowed) {
      machine.command = command;
      machine.followCommand();
    }
    borrowed.length = 0;
    return !this.differs && this.position === length && desk.deed === "";
  }

  /** Runs the rule on the standing side, and throttles what it changes. True if that only slows the level's own flows. */
  private comeBack(rule: RunningRule, mark: Mark): boolean {
    const { desk } = this;
    let plain = true;
    this.runNoting(rule, true);
    for (let i = 0; i < desk.changed; i++) {
      const change = desk.changes[i];
      if (!isChanged(change)) continue;
      const { machine } = change;
      const flow = machine.commandedFlow();
      const far = this.farRate(rule, mark, change);
      this.follow(rule, machine.serial);
      this.follow(rule, far);
      this.follow(rule, machine.command);
      if (far === machine.command) continue;
      if (flow !== null) {
        if (!slows(rule.throttles.record(mark, flow, far, machine.command), mark)) plain = false;
      } else if (machine.command === 0) {
        if (mark.onTrial === false) this.borrowed.push([machine, far]);
        plain = false;
      }
    }
    return plain;
  }

  /** Gives the number of machines whose commands the run changed. */
  private runNoting(rule: RunningRule, keeps: boolean): number {
    const { desk } = this;
    this.runs = (this.runs % 0xffffff) + 1;
    desk.noting = this.runs;
    desk.changed = 0;
    desk.run(rule, keeps);
    desk.noting = 0;
    let count = 0;
    for (let i = 0; i < desk.changed; i++) if (isChanged(desk.changes[i])) count++;
    return count;
  }

  /** An `upTo` of the far side alone becomes one more question. */
  private farRate(rule: RunningRule, slid: Mark, { machine, command, ceiling }: Change): number {
    if (ceiling === null || ceiling === machine.ceiling) return command;
    const mark = ceiling.gauge.acquire(BELOW, ceiling.level, ceiling.slope, ceiling.at);
    rule.ask(mark.below, 1, 1, mark, ceiling.gauge, "isBelow(level)");
    rule.watching = rule.asked;
    ceiling.gauge.release(mark);
    return (mark.below.value === 1) !== (mark === slid) ? command : 0;
  }

  private follow({ pattern }: RunningRule, value: number): void {
    if (pattern[this.position] !== value) this.differs = true;
    pattern[this.position++] = value;
  }

  private hasNoLimit(rule: RunningRule): InputError {
    this.desk.rule = rule;
    const question = rule.recall(rule.sliding.at(0).below, 1, 1)?.text() ?? "a level's answer";
    const slip =
      this.desk.deed === ""
        ? "does not do the same each time, as if it counted the switches or took turns"
        : `calls ${this.desk.deed} each time`;
    return new InputError(
      `${question} switches without pause, since the commands on each side drive the level back, and ${rule.name} ${slip}. ` +
        "The result would depend on how fast it switches. Leave a gap between the two levels, or hold the level with produce(rate, { upTo }).",
    );
  }
}

/** Whether the level is known to slide on this mark. */
export function slides(mark: Mark): boolean {
  return mark.holds && !mark.onTrial;
}

function isChanged({ machine, command, ceiling }: Change): boolean {
  return machine.command !== command || machine.ceiling !== ceiling;
}

function slows(throttle: Throttle, mark: Mark): boolean {
  return !throttle.raises && throttle.weight * mark.farSide > 0;
}

function listSlides(rule: RunningRule): boolean {
  const { sliding } = rule;
  sliding.clear();
  for (let i = 0; i < rule.watching; i++) {
    const mark = rule.markAt(i);
    if (mark !== null && slides(mark) && !sliding.some((other) => other === mark)) sliding.push(mark);
  }
  return sliding.size > 0;
}

/** Decides how the network is to solve a slide, with the faster side's commands as the standing ones. */
function orient(mark: Mark): void {
  let raisesAll = mark.throttles !== null;
  mark.steers = false;
  for (let throttle = mark.throttles; throttle !== null; throttle = throttle.nextOfMark) {
    if (!throttle.raises) raisesAll = false;
    if (!slows(throttle, mark)) mark.steers = true;
  }
  if (raisesAll) mark.turnRound();
  mark.touchFlows();
  mark.gauge.touch();
}
