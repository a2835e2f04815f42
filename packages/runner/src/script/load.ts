import { realpathSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import type { Scenario } from "@hedgeline/study";
import { digest, META, type ScriptBundle, type ScriptCode, textsOf } from "./bundle.ts";
import { compile, type Sources } from "./compile.ts";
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
function warnOfUnseededDraws(script: ScriptCode, sources: Sources, warn: (text: string) => void): void {
  // The bundle has no comments and no unused functions, so it tells whether there is a call at all.
  if (!textsOf(script).some((text) => text.includes("Math.random("))) return;
  for (const [file, text] of sources) {
    if (file.includes(`${sep}node_modules${sep}`) || !/^(?!\s*(\/\/|\/?\*)).*Math\.random\(/m.test(text))
      continue;
    warn(
      `${showPath(file, script.cwd)} calls Math.random(), so its results cannot be repeated or resumed. ` +
        "In a policy, draw from plant.random(name).uniform().",
    );
  }
}

/** Node reads a script as UTF-8, and a name that was saved otherwise would be garbled in every result. */
function warnOfLostLetters(script: ScriptCode, sources: Sources, warn: (text: string) => void): void {
  if (!textsOf(script).some((text) => /\\uFFFD|\ufffd/.test(text))) return;
  for (const [file, text] of sources) {
    if (file.includes(`${sep}node_modules${sep}`) || !text.includes("\ufffd")) continue;
    warn(`${showPath(file, script.cwd)} has letters that cannot be read. Save it as UTF-8.`);
  }
}

async function compileScript(entry: string, sources: Sources): Promise<ScriptCode> {
  const context = { folder: dirname(entry), sources, commonJs: {} };
  let module = await compile(entry, context);
  if (
    new RegExp(`${META}\\d*\\.import\\(`).test(module.code) ||
    /\bimport\(/.test(Object.values(context.commonJs).join())
  ) {
    module = await compile(entry, { ...context, shared: new Map() });
  }
  const origin = { entry, cwd: process.cwd(), isFromWindows: process.platform === "win32" };
  return { ...module, ...origin, commonJs: context.commonJs, requires: [], imports: [] };
}

/** Compiles and runs the script at `path`. Whatever is wrong with it is thrown as an InputError. */
export async function loadScript(path: string, warn: (text: string) => void): Promise<LoadedScript> {
  const entry = realpathSync(path);
  const sources: Sources = new Map();
  const script = await compileScript(entry, sources);
  const started = performance.now();
  const { value: scenario, files } = await inTurn(() =>
    recordReads(sources, () => evaluateScript(script, sources)),
  );
  const loadSeconds = (performance.now() - started) / 1000;
  for (const [file, text] of Object.entries(script.commonJs)) sources.set(file, text);
  warnOfUnseededDraws(script, sources, warn);
  warnOfLostLetters(script, sources, warn);
  const contents = Object.fromEntries([...files].map(([file, bytes]) => [file, bytes.toString("base64")]));
  const nameOf = (file: string): string =>
    file === entry ? "" : relative(dirname(entry), file).replaceAll(sep, "/");
  // Line endings are left out, since version control changes them from machine to machine.
  const parts = [
    ...files,
    ...[...sources].map(([file, text]) => [file, text.replaceAll("\r\n", "\n")] as const),
  ];
  return {
    scenario,
    bundle: { ...script, files: contents, loadSeconds },
    fingerprint: Object.fromEntries(parts.map(([file, content]) => [nameOf(file), digest(content)])),
  };
}
