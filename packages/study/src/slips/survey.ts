// The first replay only watches, so the policy does just what it did in the study.
import type { Policy, Simulation } from "@hedgeline/sim-core";
import { Overrides } from "./overrides.ts";
import { type Actor, Replay } from "./replay.ts";
import { type Slip, TIMERS } from "./slip.ts";
import type { Notes, Question } from "./stand-in.ts";

/** What is audited. */
export interface Subject {
  readonly simulation: Simulation;
  readonly horizon: number;
  readonly policy: Policy;
  readonly seed: number;
}

/** A time in which an actor slept, from one of its runs to the next or to the end of the survey. */
export interface Sleep {
  readonly actor: Actor;
  readonly run: number;
  readonly notes: Notes;
  readonly start: number;
  readonly end: number;
  /** Whether another actor ran meanwhile, and so could change a variable. */
  readonly isShared: boolean;
  /** Whether it said when it would look again, and so may read what it likes. */
  readonly isTimed?: boolean;
}

/** Where the survey ends: soon, or if a timer or a process has yet to show what it does, at the latest. */
const LIMITS = { soon: { events: 10_000, runs: 500 }, latest: { events: 500_000, runs: 20_000 } };
const EVENTS_PER_STEP = 200;
/** A timer that has run out this often is in working order. */
const ROUNDS = 3;

/** What is known of one actor. */
interface History {
  last?: Omit<Sleep, "end" | "isShared"> & { readonly among: number };
  readonly sleeps: Sleep[];
  /** How often each kind of timer ran out. */
  readonly rounds: Map<string, number>;
  hasAsked: boolean;
}

function isCounting({ method, given, answer }: Question): boolean {
  return TIMERS.get(method) === answer && given[0] !== Infinity;
}

/** Whether a run set a timer that keeps coming round, or that it may have worked out from the time. */
function isTimed({ asked, read }: Notes, { rounds }: History): boolean {
  if (!read.has("plant.time") && (rounds.get("isBefore") ?? 0) < ROUNDS) return false;
  return [...asked.values()].some((question) => question.method === "isBefore" && isCounting(question));
}

class Survey {
  readonly histories = new Map<Actor, History>();
  readonly overrides = new Overrides();
  readonly uncalled = new Set<string>();
  /** Timers that a setup asked about, and nothing else has. */
  readonly askedInSetup = new Map<string, Question>();
  runs = 0;

  note(actor: Actor): void {
    const { notes, time } = actor;
    const history: History = this.histories.get(actor) ?? { sleeps: [], rounds: new Map(), hasAsked: false };
    this.histories.set(actor, history);
    this.overrides.note(actor);
    for (const { method, isUsed } of notes.methods.values()) if (!isUsed) this.uncalled.add(method);
    for (const [key, question] of notes.asked) {
      history.hasAsked = true;
      if (actor.kind !== "setup") this.askedInSetup.delete(key);
      else if (isCounting(question)) this.askedInSetup.set(key, question);
    }
    for (const [key, question] of history.last?.notes.asked ?? []) {
      if (!TIMERS.has(question.method)) continue;
      const { method, given } = question;
      const hasRunOut =
        method === "isBefore"
          ? (given[0] as number) <= time * (1 + 1e-9)
          : notes.asked.get(key)?.answer === true;
      if (isCounting(question) && hasRunOut)
        history.rounds.set(method, (history.rounds.get(method) ?? 0) + 1);
    }
    this.wake(history, time);
    this.runs++;
    history.last = actor.sleeper && { actor, run: actor.runs, notes, start: time, among: this.runs };
  }

  wake({ last, sleeps }: History, end: number): void {
    if (last && end > last.start) sleeps.push({ ...last, end, isShared: this.runs > last.among });
  }

  /** How far the survey should go, from what the actors have done so far. */
  limit(): { events: number; runs: number } {
    let limit = { events: 0, runs: 0 };
    for (const [{ kind, notes, runs }, { rounds }] of this.histories) {
      if (kind === "setup" && !notes.commands.some(({ action }) => action === "choose")) continue;
      if (kind === "process" && runs < 10 * ROUNDS) return LIMITS.latest;
      if (kind !== "rule" || notes.asked.size + notes.read.size > 0) limit = LIMITS.soon;
      if (notes.read.has("plant.time") && runs < 10 * ROUNDS) return LIMITS.latest;
      for (const { method, given } of notes.asked.values()) {
        if (TIMERS.has(method) && given[0] !== Infinity && (rounds.get(method) ?? 0) < ROUNDS)
          return LIMITS.latest;
      }
    }
    return limit;
  }
}

/** The slips that show without a dry run, and each actor's sleeps in which one might show more. */
export function survey({ simulation, horizon, policy, seed }: Subject): { slips: Slip[]; sleeps: Sleep[][] } {
  const seen = new Survey();
  const { actors } = new Replay(simulation, policy, seed, (actor) => seen.note(actor));
  simulation.runUntil(0);
  const isDue = ({ events, runs }: { events: number; runs: number }): boolean =>
    simulation.events < events && seen.runs < runs + 2 * actors.length;
  while (isDue(seen.limit()) && !simulation.runUntil(horizon, EVENTS_PER_STEP));

  const slips: Slip[] = [
    ...[...seen.uncalled].map((method) => ({ kind: "uncalled", method }) as const),
    ...[...seen.askedInSetup.values()]
      .slice(0, 1)
      .map((question) => ({ kind: "askedInSetup", question }) as const),
    ...seen.overrides.slips(),
  ];
  const sleeps: Sleep[][] = [];
  for (const [{ kind, notes }, history] of seen.histories) {
    seen.wake(history, simulation.time);
    // A raw value may merely be passed on as a level to hold, which only a dry run can tell.
    const holdsLevel = notes.commands.some(({ setting }) => /up to|along/.test(setting ?? ""));
    if (kind === "rule" && history.last && !history.hasAsked && notes.read.size > 0 && !holdsLevel) {
      for (const { name } of notes.read.values()) slips.push({ kind: "runsOnce", raw: name });
      continue;
    }
    const couldSlip = ({ notes, isShared }: Sleep): boolean =>
      (isShared || notes.asked.size + notes.read.size > 0) && !notes.methods.has("plant.reviewEvery");
    sleeps.push(
      history.sleeps.filter(couldSlip).map((sleep) => ({ ...sleep, isTimed: isTimed(sleep.notes, history) })),
    );
  }
  return { slips, sleeps };
}
