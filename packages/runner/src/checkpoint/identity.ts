import { VERSION } from "../disk/installation.ts";
import { changesBetween, type Fingerprint } from "../script/fingerprint.ts";

/** Everything that a study's numbers depend on, but for Hedgeline itself. */
export interface Identity {
  readonly command: "run" | "sweep" | "improve";
  readonly seed: number;
  readonly scenario: Fingerprint;
  /** Each of the other options that was given, as it is written on the command line. */
  readonly options: Readonly<Record<string, string>>;
}

/** A checkpoint's first record. */
export interface Header extends Identity {
  readonly formatVersion: 1;
  /** Of Hedgeline. */
  readonly version: string;
}

const NO_CONTROL_VARIATES = "--no-control-variates";

/** True if the study was begun by a version that recorded no controls. It goes on without them. */
export function predatesControlVariates({ version }: Header): boolean {
  return /^0\.[01]\./.test(version);
}

const NAMES = { run: "a run", sweep: "a sweep", improve: "a search for improvements" };

/** Why the study `now` cannot continue the study `then`, as clauses. */
export function reasonsAgainst(then: Header, now: Identity, isOurText = false): string[] {
  if (then.command !== now.command)
    return [`it was ${NAMES[then.command]}, and this is ${NAMES[now.command]}`];
  // Another version may find other files in the same script, and has other text of its own. Running recorded
  // replications again then tells whether anything has changed.
  const isUpgraded = then.version !== VERSION;
  const reasons =
    isUpgraded && isOurText ? [] : changesBetween(then.scenario, now.scenario, isUpgraded ? "shared" : "all");
  if (then.seed !== now.seed) reasons.push(`the seed was ${then.seed} and is now ${now.seed}`);
  for (const flag of new Set([...Object.keys(then.options), ...Object.keys(now.options)])) {
    const [before, after] = [then, now].map(({ options }) =>
      options[flag] === "" ? "given" : (options[flag] ?? "not given"),
    );
    if (flag === NO_CONTROL_VARIATES && predatesControlVariates(then)) continue;
    if (before !== after) reasons.push(`${flag} was ${before} and is now ${after}`);
  }
  return reasons;
}
