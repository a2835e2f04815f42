import type { Mark } from "../flow/mark.ts";
import { SLIDE_BEGINS } from "../flow/mark-kind.ts";
import { Queue } from "../memory/queue.ts";
import type { Calendar } from "../time/calendar.ts";
import { REVIEW } from "../time/rank.ts";
import type { Signal } from "../time/signal.ts";
import { type Actor, Timer } from "../time/timer.ts";
import type { Rule } from "./policy.ts";
import { type Asker, Question, type Subject } from "./question.ts";
import { Throttles } from "./throttles.ts";

/** A rule that has repeated itself in this many slides is from then on checked in one of this many. */
const TRUSTED_AFTER = 16;

/**
 * A rule and what it is waiting for. A rule mostly asks what it asked last time, in the same order, so its
 * questions are kept by position and running it again rewires nothing.
 */
export class RunningRule implements Asker, Actor {
  body: Rule = () => undefined;
  /** What messages call it. */
  name: string = "";
  /** It must run whatever its answers are: it never has, or a time that it asked about has come. */
  mustRun: boolean = false;
  /** A level that it asked about has begun or ceased to slide. */
  mustProbe: boolean = false;
  queued: boolean = false;
  /** Whether its every run may change the policy's own variables. */
  stirs: boolean = true;
  /** It waits for those variables, which no signal reports. */
  blind: boolean = false;
  /** The earliest time still to come that it asked about. */
  wakeAt: number = Number.POSITIVE_INFINITY;
  /** Questions so far in the present run. */
  asked: number = 0;

  /** The mark that has just gone on trial, and the last whose trial it took part in. */
  trial: Mark | null = null;
  tried: Mark | null = null;
  /** The levels on which it slid when it last ran. */
  readonly sliding: Queue<Mark> = new Queue();
  /** The present run has asked about a level that slides. */
  metSlide: boolean = false;
  /** The present run is one side of a slide, so what the other side asked still counts. */
  keeps: boolean = false;
  /** The earliest time that another side asked about. */
  keptWakeAt: number = Number.POSITIVE_INFINITY;
  /** It has read the clock or another raw value, so its memory may depend on when it last ran. */
  readsRaw: boolean = false;
  /** A cycle machine runs by its command from the far side. */
  borrows: boolean = false;
  /** When it last ran on both sides. */
  cycledAt: number = Number.NaN;
  /** The changes of command that it made in coming back from the far sides. */
  readonly pattern: number[] = [];
  /** Slides since it last failed to repeat itself, or -1 if it has not yet been tried at length. */
  slides: number = -1;
  readonly throttles: Throttles = new Throttles();

  readonly questions: Question[] = [];
  /** How many of `questions` are in use. */
  watching: number = 0;
  private readonly kept: Question[] = [];
  private rewired: boolean = false;
  private readonly timer: Timer = new Timer(REVIEW, this);

  constructor(
    private readonly calendar: Calendar,
    private readonly woken: Queue<RunningRule>,
  ) {}

  wake(): void {
    if (this.queued === true) return;
    this.queued = true;
    this.woken.push(this);
  }

  wakeFor(mark: Mark): void {
    if (mark.onTrial === true) this.trial = mark;
    this.wake();
  }

  hear(mark: Mark, news: number): void {
    if (news === SLIDE_BEGINS ? this.isTrustedOn(mark) : !this.dependsOnSlide()) return;
    this.mustProbe = true;
    this.wake();
  }

  /** The event: a time that it asked about has come. */
  occur(): void {
    this.mustRun = true;
    this.wake();
  }

  /** An answer may change and change back within an instant, which is no reason to run. */
  hasNewAnswer(): boolean {
    const { questions, kept } = this;
    for (let i = 0; i < this.watching; i++) if (questions[i].answerNow() !== questions[i].inside) return true;
    for (let i = 0; i < kept.length; i++) if (kept[i].answerNow() !== kept[i].inside) return true;
    return false;
  }

  /** Call before each run. */
  begin(keeps: boolean): void {
    if (keeps === true) {
      if (this.wakeAt < this.keptWakeAt) this.keptWakeAt = this.wakeAt;
    } else if (this.kept.length > 0 || this.keptWakeAt !== Number.POSITIVE_INFINITY) {
      this.dropKept();
    }
    this.keeps = keeps;
    this.asked = 0;
    this.metSlide = false;
    this.wakeAt = Number.POSITIVE_INFINITY;
  }

  /** Records the question "is the signal from `low` to `high`?" and its answer. */
  ask(signal: Signal, low: number, high: number, mark: Mark | null, subject: Subject, call: string): void {
    let question = this.questions[this.asked];
    if (
      question === undefined ||
      question.signal !== signal ||
      question.low !== low ||
      question.high !== high
    ) {
      question = this.rewire(signal, mark);
      question.low = low;
      question.high = high;
      question.subject = subject;
      question.call = call;
    }
    this.asked++;
    question.inside = signal.value >= low && signal.value <= high;
    if (mark !== null && mark.holds === true) this.metSlide = true;
  }

  /** Its last question about this signal. */
  recall(signal: Signal, low?: number, high?: number): Question | undefined {
    return [...this.questions, ...this.kept].find(
      (asked) =>
        asked.signal === signal && asked.low === (low ?? asked.high) && asked.high === (high ?? asked.low),
    );
  }

  /** The mark that the question at this position is about, if any. */
  markAt(position: number): Mark | null {
    return position < this.questions.length ? this.questions[position].mark : null;
  }

  /** Call after each run. Lets go of the questions that it did not ask again. */
  end(): void {
    for (let i = this.asked; i < this.watching; i++) this.displace(i).watch(null, null);
    this.watching = this.asked;
  }

  /** Call after a run that is no side of a slide. Its throttles are kept, as it is likely to slide there again. */
  leaveSlides(): void {
    this.sliding.clear();
    this.borrows = false;
    this.tried = null;
    if (this.rewired === true) this.throttles.clear();
    this.rewired = false;
  }

  dropKept(): void {
    for (const question of this.kept.splice(0)) question.watch(null, null);
    this.keptWakeAt = Number.POSITIVE_INFINITY;
  }

  setAlarm(): void {
    const time = this.wakeAt < this.keptWakeAt ? this.wakeAt : this.keptWakeAt;
    if (time !== this.timer.time) this.calendar.scheduleAt(this.timer, time);
  }

  /** Lets go of everything, also after a run that threw. */
  retire(): void {
    for (const question of this.questions) question.watch(null, null);
    if (this.kept.length > 0) this.dropKept();
    this.throttles.clear();
    this.leaveSlides();
    this.watching = 0;
    this.queued = false;
    this.mustRun = false;
    this.mustProbe = false;
    this.blind = false;
    this.trial = null;
    this.readsRaw = false;
    this.slides = -1;
    this.wakeAt = this.keptWakeAt = Number.POSITIVE_INFINITY;
  }

  /** Whether its trial is enough to go on, with no check that it would do the same again. */
  private isTrustedOn(mark: Mark): boolean {
    if (mark.onTrial === false || this.tried !== mark || this.slides < 0 || this.readsRaw) return false;
    return ++this.slides > TRUSTED_AFTER && this.slides % TRUSTED_AFTER !== 0;
  }

  private dependsOnSlide(): boolean {
    return (
      this.readsRaw || this.borrows || this.kept.length > 0 || this.keptWakeAt !== Number.POSITIVE_INFINITY
    );
  }

  private rewire(signal: Signal, mark: Mark | null): Question {
    if (this.asked === this.questions.length) this.questions.push(new Question(this));
    const question = this.displace(this.asked);
    if (question.signal !== signal) question.watch(signal, mark);
    return question;
  }

  /** The question to use at this position. The one that was there goes on being watched if it must be kept. */
  private displace(position: number): Question {
    const question = this.questions[position];
    this.rewired = true;
    if (this.keeps === false || question.signal === null) return question;
    question.inside = question.answerNow();
    this.kept.push(question);
    this.questions[position] = new Question(this);
    return this.questions[position];
  }
}
