// A dry run may change a rule's memory, and so cause what it then finds. Each finding is therefore tried again by
// itself, in a fresh replay, against controls in which the suspected cause is taken away.
import { type Change, dryRuns, type Probe, type Variation } from "./dry-runs.ts";
import type { Actor } from "./replay.ts";
import { type Slip, TIMERS } from "./slip.ts";
import type { Question } from "./stand-in.ts";
import type { Sleep, Subject } from "./survey.ts";

/** Of each actor's sleeps, this many of the earliest and as many of the longest are tried. */
const EACH = 12;
const MOST_SLEEPS = 120;
/** Dry runs over the length of the survey: for one actor, and for all. Each sleep gets a few more. */
const LOOKS = { each: 250, all: 800, least: 3 };
const MOST_REPLAYS = 4;
const MOST_CHANGES = 6;

function isSuspect({ notes }: Sleep): boolean {
  const hasRunOut = ({ method, answer }: Question): boolean => TIMERS.get(method) === !answer;
  return notes.read.size > 0 || [...notes.asked.values()].some(hasRunOut);
}

/** A sample that gives each actor its turn, and prefers runs that read a raw value or saw a timer run out. */
function sampleOf(byActor: readonly (readonly Sleep[])[]): Probe[] {
  const surveyed = byActor.reduce((last, sleeps) => Math.max(last, sleeps.at(-1)?.end ?? 0), 0);
  const pace = Math.min(LOOKS.each, LOOKS.all / byActor.filter(({ length }) => length > 0).length) / surveyed;
  const turns = [true, false].flatMap((suspect) =>
    byActor.flatMap((all) => {
      const sleeps = all.filter((sleep) => isSuspect(sleep) === suspect);
      const longest = sleeps.toSorted((a, b) => b.end - b.start - (a.end - a.start));
      const chosen = new Set(sleeps.slice(0, EACH).flatMap((sleep, k) => [sleep, longest[k]]));
      return [...chosen].map((sleep, k) => ({ sleep, turn: suspect ? k : 2 * k + 2 }));
    }),
  );
  return turns
    .sort((a, b) => a.turn - b.turn)
    .slice(0, MOST_SLEEPS)
    .map(({ sleep }) => ({ ...sleep, looks: LOOKS.least + Math.floor(pace * (sleep.end - sleep.start)) }));
}

function causeOf(subject: Subject, { sleep, unasked }: Change): Slip | undefined {
  const again = (variation: Variation): Change | undefined => dryRuns(subject, [sleep], variation).changes[0];
  // A timer that the dry run itself set moves with it, and is then another question.
  const change = again({ timing: "late" });
  if (!change || change.unasked !== unasked || again({ timing: "atOnce" })) return undefined;
  const { before, after, time } = change;
  const missed = { actor: sleep.actor.kind, since: sleep.start, time };
  const question = unasked !== undefined && before.asked.get(unasked);
  if (question) return { kind: "unasked", question, ...missed };

  const moved = [...before.read]
    .filter(([key, { value }]) => after.read.get(key)?.value !== value)
    .map(([, raw]) => raw);
  if (moved.length === 0 || again({ freezes: () => true })) {
    return sleep.isShared ? { kind: "variable", ...missed } : undefined;
  }
  const suffices = (raw: (typeof moved)[number]): boolean =>
    again({ freezes: ({ part, name }) => part !== raw.part || name !== raw.name }) !== undefined;
  const raw = (moved.length > 1 && moved.slice(0, MOST_CHANGES).find(suffices)) || moved[0];
  return { kind: "raw", raw, ...missed };
}

/** What actors sleep through: at most one slip for each. */
export function missedInSleep(subject: Subject, byActor: readonly (readonly Sleep[])[]): Slip[] {
  const changes: Change[] = [];
  const restless = new Set<Actor>();
  let sleeps = sampleOf(byActor);
  for (let replay = 0; replay < MOST_REPLAYS && sleeps.length > 0; replay++) {
    const found = dryRuns(subject, sleeps);
    changes.push(...found.changes);
    for (const actor of found.restless) restless.add(actor);
    sleeps = found.left.filter((sleep) => !restless.has(sleep.actor) || isSuspect(sleep));
  }

  const slips = new Map<Actor, Slip>();
  let tried = 0;
  for (const change of changes.sort((a, b) => a.time - b.time)) {
    const { sleep, before, unasked = "" } = change;
    const isTimer = TIMERS.has(before.asked.get(unasked)?.method ?? "");
    if (slips.has(sleep.actor) || (restless.has(sleep.actor) && !isTimer)) continue;
    if (tried++ === MOST_CHANGES) break;
    const slip = causeOf(subject, change);
    if (slip) slips.set(sleep.actor, slip);
  }
  return [...slips.values()];
}
