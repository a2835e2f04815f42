import { realpathSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import type { Scenario } from "@hedgeline/scenarios";
import { digest, type ScriptBundle } from "./bundle.ts";
import { compileScript } from "./compile.ts";
import { evaluateScript } from "./evaluate.ts";
import { recordReads } from "./file-reads.ts";
import type { Fingerprint } from "./fingerprint.ts";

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

/** Compiles and runs the script at `path`. Whatever is wrong with it is thrown as an InputError. */
export async function loadScript(path: string): Promise<LoadedScript> {
  const entry = realpathSync(path);
  const { script, sources } = await compileScript(entry);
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
