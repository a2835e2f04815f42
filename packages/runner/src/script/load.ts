import { realpathSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import type { Scenario } from "@hedgeline/study";
import { digest, type ScriptBundle } from "./bundle.ts";
import { type Compiled, compileScript } from "./compile.ts";
import { evaluateScript } from "./evaluate.ts";
import { recordReads } from "./file-reads.ts";
import type { Fingerprint } from "./fingerprint.ts";
import { showPath } from "./position.ts";

/** A script that has been run once in this thread. */
export interface LoadedScript {
  readonly scenario: Scenario;
  readonly bundle: ScriptBundle;
  readonly fingerprint: Fingerprint;
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** Scripts are evaluated one at a time, so that each is credited with its own reads alone. */
function inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
  const turn = lastTurn.then(work);
  lastTurn = turn.catch(() => undefined);
  return turn;
}

/** Math.random() has no seed, so it breaks every promise of repeatable results without a sign. */
function warnOfUnseededDraws({ script, sources }: Compiled, warn: (text: string) => void): void {
  // The bundle has no comments and no unused functions, so it tells whether there is a call at all.
  if (!script.code.includes("Math.random(")) return;
  for (const [file, text] of sources) {
    if (file.includes(`${sep}node_modules${sep}`) || !text.includes("Math.random(")) continue;
    warn(
      `${showPath(file, script.cwd)} calls Math.random(), so its results cannot be repeated or resumed. ` +
        "In a policy, draw from plant.random(name).uniform().",
    );
  }
}

/** Compiles and runs the script at `path`. Whatever is wrong with it is thrown as an InputError. */
export async function loadScript(path: string, warn: (text: string) => void): Promise<LoadedScript> {
  const entry = realpathSync(path);
  const { script, sources } = await compileScript(entry);
  warnOfUnseededDraws({ script, sources }, warn);
  const { value: scenario, files } = await inTurn(() => recordReads(sources, () => evaluateScript(script)));
  const contents = {
    ...script,
    files: Object.fromEntries([...files].map(([file, bytes]) => [file, bytes.toString("base64")])),
  };
  const nameOf = (file: string): string =>
    file === entry ? "" : relative(dirname(entry), file).replaceAll(sep, "/");
  // Line endings are left out, since version control changes them from machine to machine.
  const parts = [
    ...files,
    ...[...sources].map(([file, text]) => [file, text.replaceAll("\r\n", "\n")] as const),
  ];
  return {
    scenario,
    bundle: { id: digest(JSON.stringify(contents)), ...contents },
    fingerprint: Object.fromEntries(parts.map(([file, content]) => [nameOf(file), digest(content)])),
  };
}
