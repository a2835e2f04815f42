import type { Controller } from "../control/controller.ts";
import type { Calendar } from "../time/calendar.ts";
import { type EventLoop, Stall } from "./event-loop.ts";

/** A run is looked at after this many events, and stopped if time has stood still. */
const EVENTS_AT_ONE_INSTANT = 1_000_000;
/** Over this many such looks, it must keep a pace that ends it within MOST_EVENTS. */
const LOOKS_PER_PACE = 10;
const MOST_EVENTS = 1e11;
/** A stalled run goes on for this many events, to see which answers keep changing. */
const EVENTS_TO_WATCH = 1000;

/** Stops a run that would never reach its horizon. */
export class Pace {
  private lookedAt: number = Number.NaN;
  private pacedAt: number = Number.NaN;

  constructor(
    private readonly calendar: Calendar,
    private readonly horizon: number,
  ) {}

  /** The events from `played` to the next look. */
  static untilLook(played: number): number {
    return EVENTS_AT_ONE_INSTANT - (played % EVENTS_AT_ONE_INSTANT);
  }

  reset(): void {
    this.lookedAt = -1;
    this.pacedAt = 0;
  }

  look(played: number): void {
    const now = this.calendar.now;
    if (!this.calendar.hasPassed(this.lookedAt))
      throw new Stall(`${EVENTS_AT_ONE_INSTANT} events happened at one instant`);
    this.lookedAt = now;
    const stretch = EVENTS_AT_ONE_INSTANT * LOOKS_PER_PACE;
    if (played % stretch !== 0) return;
    if (now - this.pacedAt < (this.horizon * stretch) / MOST_EVENTS) {
      throw new Stall(
        `at this pace the horizon is more than ${MOST_EVENTS.toExponential()} events away, the limit for ` +
          "one replication: either the horizon is too long or it switches almost without pause",
      );
    }
    this.pacedAt = now;
  }
}

/** The stall's message, with the questions whose answers keep changing and the advice that fits them. */
export function explainStall({ message }: Stall, controller: Controller, loop: EventLoop): string {
  for (const question of controller.questions()) question.changes = 0;
  try {
    loop.settle();
    loop.play(EVENTS_TO_WATCH);
  } catch {
    // It is expected to stall again.
  }
  const restless = controller.questions().filter(({ changes }) => changes > 2);
  const texts = [
    ...new Set(restless.sort((a, b) => b.changes - a.changes).map((question) => question.text())),
  ];
  if (texts.length === 0) return `${message}. Check that whatever repeats takes time.`;
  const advice = new Set(texts.map(adviceFor));
  const answers = texts.length === 1 ? "The answer to" : "The answers to";
  const keep = texts.length === 1 ? "keeps" : "keep";
  return `${message}. ${answers} ${texts.slice(0, 4).join(", ")} ${keep} changing. ${[...advice].join(" ")}`;
}

function adviceFor(question: string): string {
  if (/\.is(Below|Above)\([^(]*$/.test(question)) {
    return "To hold a level, write machine.produce(rate, { upTo: level }); to switch on and off, leave a gap between the two levels.";
  }
  if (/\.is(Working|Starved|Blocked|SettingUp)\(\)$/.test(question)) {
    return "A command changes the state that it was given for: a machine told to idle is idle, and no longer starved, blocked or working. Ask about its buffer, as with isEmpty(), or hold a level with produce(rate, { upTo }).";
  }
  if (/\.currentOperation\(\)$/.test(question))
    return "Check that switchTo() ends whatever made the rule call it.";
  return "Check that maintain() ends whatever made the rule call it.";
}
