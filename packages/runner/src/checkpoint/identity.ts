import { changesBetween, type Fingerprint } from "../script/fingerprint.ts";

/** Everything that a study's numbers depend on, but for Hedgeline itself. */
export interface Identity {
  readonly command: "run" | "sweep";
  readonly seed: number;
  readonly scenario: Fingerprint;
  /** Each of the other options that was given, as it is written on the command line. */
  readonly options: Readonly<Record<string, string>>;
}

/** Why the study `now` cannot continue the study `then`, as clauses. */
export function reasonsAgainst(then: Identity, now: Identity): string[] {
  if (then.command !== now.command) return [`it was a ${then.command}, and this is a ${now.command}`];
  const reasons = changesBetween(then.scenario, now.scenario);
  if (then.seed !== now.seed) reasons.push(`the seed was ${then.seed} and is now ${now.seed}`);
  for (const flag of new Set([...Object.keys(then.options), ...Object.keys(now.options)])) {
    const [before, after] = [then, now].map(({ options }) => options[flag] ?? "not given");
    if (before !== after) reasons.push(`${flag} was ${before} and is now ${after}`);
  }
  return reasons;
}
