import type { Actor } from "./replay.ts";
import { isQuestion, type Question, RAW_VALUES, type RawValue } from "./stand-in.ts";

/** A mistake in a policy that raises no error. `policies` count the parts of a combine() from 0. */
export type Slip =
  | { readonly kind: "uncalled"; readonly method: string }
  | { readonly kind: "askedInSetup"; readonly question: Question }
  | { readonly kind: "runsOnce"; readonly raw: string }
  | { readonly kind: "choiceReplaced"; readonly subject: string; readonly method: string }
  | {
      readonly kind: "override";
      readonly winner: number;
      readonly loser: number;
      readonly subject: string;
      readonly action: string;
      readonly time: number;
    }
  | (Missed & { readonly kind: "unasked"; readonly question: Question })
  | (Missed & { readonly kind: "raw"; readonly raw: RawValue })
  | (Missed & { readonly kind: "variable" });

/** An actor last ran at `since`, and slept on at `time`, when it would have done something else. */
export interface Missed {
  readonly actor: Actor["kind"];
  readonly since: number;
  readonly time: number;
}

/** The questions that count towards a moment, each with its answer until then. */
export const TIMERS: ReadonlyMap<string, boolean> = new Map([
  ["isBefore", true],
  ["isOlderThan", false],
  ["hasMade", false],
]);

const CONTESTED: Readonly<Record<string, string>> = {
  produce: "the production",
  switchTo: "the operation",
  choose: "the choose()",
  orderBy: "the order of the queue",
};

function short(value: number): number {
  return Number(value.toPrecision(6));
}

function written({ part, method, given }: Question): string {
  const shown = given.map((value) => (typeof value === "number" ? short(value) : JSON.stringify(value)));
  return `${part}.${method}(${shown.join(", ")})`;
}

function missed({ actor, since, time }: Missed): string {
  const deed = { process: "its wait would be over", choice: "it would pick someone" }[actor as string];
  return `it last ran at time ${short(since)}, and by ${short(time)} ${deed ?? "it would give another command"}`;
}

/** The warning for a slip of the policy `name`, whose parts have these parameters. */
export function warningOf(slip: Slip, name: string, parameters: readonly object[]): string {
  const part = (position: number): string => {
    const values = Object.entries(parameters[position]).map(
      ([key, value]) => `${key} = ${JSON.stringify(value)}`,
    );
    const shown = values.join(", ");
    return `policy ${position + 1}${shown && shown.length <= 60 ? ` (${shown})` : ""}`;
  };
  switch (slip.kind) {
    case "uncalled": {
      const effect = isQuestion(slip.method) ? "always counts as true" : "does nothing";
      return `"${name}" uses .${slip.method} without calling it, which ${effect}. Write .${slip.method}(...).`;
    }
    case "askedInSetup":
      return `"${name}" asks ${written(slip.question)} only in its setup, where the answer never changes and wakes nothing. Ask inside a rule.`;
    case "runsOnce":
      return (
        `A rule of "${name}" reads .${slip.raw} and asks no question, so it runs only at time 0. ` +
        `Ask ${RAW_VALUES.get(slip.raw)} instead, or call plant.reviewEvery(interval) in the rule.`
      );
    case "choiceReplaced":
      return `"${name}" calls ${slip.method}() twice for "${slip.subject}", and the second overrides the first. Weigh both in one function.`;
    case "override": {
      const what =
        slip.action === "limitJobs" ? "the limit on jobs" : `${CONTESTED[slip.action]} of "${slip.subject}"`;
      return (
        `In "${name}", ${part(slip.winner)} of combine() overrides ${part(slip.loser)}: both set ${what} at time ${short(slip.time)}, ` +
        "and only the last command stands. Leave it to one of them, or write one rule that weighs both."
      );
    }
    case "unasked": {
      const question = written(slip.question);
      const finding = TIMERS.has(slip.question.method)
        ? `A timer of "${name}" goes dead: a ${slip.actor} now depends on ${question}, but did not ask that`
        : `A ${slip.actor} of "${name}" changed its memory, and now depends on ${question}, but did not ask that`;
      return `${finding}, so nothing wakes it for it: ${missed(slip)}. Ask again after changing the variable, or write a process (function*).`;
    }
    case "raw": {
      const { part: owner, name: raw } = slip.raw;
      return (
        `A ${slip.actor} of "${name}" reads ${owner}.${raw}, a raw value that nothing wakes it for: ${missed(slip)}. ` +
        `Ask ${RAW_VALUES.get(raw)} instead, or call plant.reviewEvery(interval) there.`
      );
    }
    case "variable":
      return (
        `A ${slip.actor} of "${name}" reads a variable that is changed elsewhere in the policy, and nothing wakes it for that: ${missed(slip)}. ` +
        "Ask the questions on which the variable depends, or act where it is changed."
      );
  }
}
