// A sleeping rule is sound if waking it would change nothing. So it is woken, with its commands muted.
import { CALLBACKS, type Command, type Commands, isSame, keyOf } from "./commands.ts";
import { type Actor, Replay } from "./replay.ts";
import { TIMERS } from "./slip.ts";
import type { Notes, RawValue } from "./stand-in.ts";
import type { Sleep, Subject } from "./survey.ts";

/** A sleep is tried at these shares of its length, and at more that the golden ratio keeps out of step with any period. */
const LOOKS = [0.0003, 0.0023, 0.0113, 0.0419, 0.9993];
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const DELAY = 1e-6;
/** A dry run may leave a policy's memory in a state in which it never lets time pass. */
const MOST_EVENTS = 600_000;

/** A sleep that is to be tried, and at how many times spread over it. */
export interface Probe extends Sleep {
  readonly looks: number;
}

/** How the dry runs of a control differ from the ordinary ones. */
export interface Variation {
  /** "late": the first dry runs come a moment after the real one. "atOnce": all come at its instant. */
  readonly timing?: "late" | "atOnce";
  /** The raw values that stay as the first dry run saw them. */
  readonly freezes?: (raw: RawValue) => boolean;
}

/** A dry run that did something which the first ones of its sleep did not. */
export interface Change {
  readonly sleep: Probe;
  readonly time: number;
  readonly before: Notes;
  readonly after: Notes;
  /** The key of a question that the real run did not ask, and whose answer has changed. */
  readonly unasked?: string;
}

/** What one replay found. */
export interface Findings {
  readonly changes: Change[];
  /** Actors that do something else at each run with nothing changed, such as those that count their runs. */
  readonly restless: Set<Actor>;
  /** The sleeps that were not reached, because dry runs had put the replay on another course. */
  readonly left: Probe[];
}

/** The last command for each key. */
function commandsOf({ commands }: Notes): Map<string, Command> {
  return new Map(
    commands.filter(({ action }) => !CALLBACKS.has(action)).map((command) => [keyOf(command), command]),
  );
}

function isSameRun(a: Notes, b: Notes): boolean {
  const summary = (notes: Notes): string => JSON.stringify([[...notes.asked.keys()], notes.commands]);
  return summary(a) === summary(b);
}

/** Whether two commands differ only by a level to hold that has moved just as a raw value has. */
function followsRawValue(now: Command, then: Command, before: Notes, after: Notes): boolean {
  if (now.setting !== then.setting || now.upTo === undefined || then.upTo === undefined) return false;
  const moved = now.upTo - then.upTo;
  return [...after.read].some(([key, { name, value }]) => {
    const shift = value - (before.read.get(key)?.value ?? Number.NaN);
    return (
      name === "level" &&
      Math.abs(Math.abs(shift) - Math.abs(moved)) <= 1e-9 * (Math.abs(value) + Math.abs(moved))
    );
  });
}

function commandsOtherwise(before: Notes, after: Notes, standing: Commands): boolean {
  const earlier = commandsOf(before);
  return [...commandsOf(after)].some(([key, command]) => {
    if (command.setting === undefined) return true;
    const then = earlier.get(key) ?? standing.inPlaceOf(command);
    return then === undefined || !(isSame(command, then) || followsRawValue(command, then, before, after));
  });
}

/** Whether every question that the real run asked too has the answer that it had then. */
function hasSameAnswers(real: Notes, dry: Notes): boolean {
  return [...dry.asked].every(([key, { answer }]) => (real.asked.get(key) ?? { answer }).answer === answer);
}

/** The dry runs of one sleep. */
class Trial {
  isOver = false;
  private before?: Notes;
  private frozen?: Map<string, RawValue>;

  constructor(
    readonly sleep: Probe,
    private readonly replay: Replay,
    private readonly findings: Findings,
    private readonly variation: Variation,
  ) {}

  /** Returns false if the replay has left the survey's course. */
  look(time: number): boolean {
    const { actor: surveyed, run, start } = this.sleep;
    const actor = this.replay.actors[surveyed.id];
    if (actor?.runs !== run || Math.abs(actor.time - start) > 1e-9 * start) return false;
    const notes = actor.sleeper && this.replay.dryRun(actor, this.frozen);
    if (!notes || !hasSameAnswers(actor.notes, notes)) this.isOver = true;
    else if (this.before) this.compare(time, this.before, notes);
    else this.begin(actor, notes);
    return true;
  }

  /** Only a repeatable actor is judged: one for which a run is no event in itself. */
  private begin(actor: Actor, first: Notes): void {
    const second = this.replay.dryRun(actor);
    const isSteady = second !== undefined && isSameRun(first, second);
    if (!isSteady && !first.hasDrawn) this.findings.restless.add(this.sleep.actor);
    this.isOver = !isSteady || first.hasDrawn || first.commands.some(({ setting }) => setting === undefined);
    const { isTimed, isShared } = this.sleep;
    const asksMore = [...first.asked.keys()].some((key) => !actor.notes.asked.has(key));
    this.isOver ||= !asksMore && (isTimed || (first.read.size === 0 && !isShared));
    this.before = first;
    const { freezes } = this.variation;
    this.frozen = freezes && new Map([...first.read].filter(([, raw]) => freezes(raw)));
  }

  private compare(time: number, before: Notes, after: Notes): void {
    const { sleep } = this;
    if (!commandsOtherwise(before, after, this.replay.commands)) return;
    this.isOver = true;
    const flipped = [...before.asked].find(
      ([key, { answer }]) => (after.asked.get(key) ?? { answer }).answer !== answer,
    );
    // A change of phase comes with a command. Without one, it was more likely a dry run that changed the memory.
    if (flipped ? !TIMERS.has(flipped[1].method) && !sleep.notes.hasActed : after.hasDrawn || sleep.isTimed)
      return;
    this.findings.changes.push({ sleep, time, before, after, unasked: flipped?.[0] });
  }
}

function timesIn({ start, end, looks }: Probe, { timing }: Variation): number[] {
  const spread = Array.from({ length: looks }, (_, k) => 0.01 + 0.98 * (((k + 1) * GOLDEN) % 1));
  const length = timing === "atOnce" ? 0 : end - start;
  return [timing === "late" ? DELAY : 0, ...LOOKS, ...spread].map((share) => start + share * length);
}

/** Replays the policy, and tries the actors in these sleeps. */
export function dryRuns(subject: Subject, sleeps: readonly Probe[], variation: Variation = {}): Findings {
  const { simulation, policy, seed } = subject;
  const replay = new Replay(simulation, policy, seed);
  const findings: Findings = { changes: [], restless: new Set(), left: [] };
  const trials = sleeps.map((sleep) => new Trial(sleep, replay, findings, variation));
  const looks = trials
    .flatMap((trial) => timesIn(trial.sleep, variation).map((time) => ({ trial, time })))
    .sort((a, b) => a.time - b.time);
  for (const [k, { trial, time }] of looks.entries()) {
    if (trial.isOver) continue;
    if (!simulation.runUntil(Math.max(time, simulation.time), MOST_EVENTS - simulation.events)) break;
    if (trial.look(time)) continue;
    const waiting = new Set(looks.slice(k).map((look) => look.trial));
    findings.left.push(...[...waiting].filter(({ isOver }) => !isOver).map(({ sleep }) => sleep));
    break;
  }
  return findings;
}
