import { InputError } from "@hedgeline/sim-core";
import { checkScenario, type Scenario } from "@hedgeline/study";
import type { ScriptCode } from "./bundle.ts";
import type { Sources } from "./compile.ts";
import { type Exports, Host } from "./host.ts";
import { blameLoading, passedThroughScript, showPath } from "./position.ts";
import { runningLibrary } from "./running-library.ts";

function looksLikeScenario(value: unknown): boolean {
  return typeof value === "object" && value !== null && "plant" in value;
}

function defaultExport(exports: Exports, file: string): unknown {
  // For CommonJS, the default export is `module.exports`, which may have a `default` of its own.
  const value = exports.default;
  const isWrapper = typeof value === "object" && value !== null && !looksLikeScenario(value);
  if (isWrapper && "default" in value) return value.default;
  const named = isWrapper ? (value as Exports) : exports;
  const meant = Object.keys(named).find((name) => name !== "default" && looksLikeScenario(named[name]));
  if (value !== undefined && !(isWrapper && (meant || Object.keys(value).length === 0))) return value;
  const fix = meant ? `export default ${meant};` : "export default defineScenario({ ... });";
  throw new InputError(`${file} has no default export. End it with: ${fix}`);
}

/** Fails where a script would otherwise end the process in silence: by `process.exit`, or by waiting for nothing. */
async function withoutEnding(load: () => Promise<Exports>): Promise<Exports> {
  const { exit } = process;
  let onIdle = (): void => undefined;
  try {
    return await new Promise<Exports>((resolve, reject) => {
      onIdle = () => reject(new Error("it awaits a promise that never settles"));
      process.once("beforeExit", onIdle);
      process.exit = (code): never => {
        const error = new InputError(
          `The script ended the process as it loaded, with process.exit(${code ?? ""}). It must export a scenario instead.`,
        );
        if (!passedThroughScript(error)) return exit(code);
        reject(error);
        throw error;
      };
      load().then(resolve, reject);
    });
  } finally {
    process.exit = exit;
    process.off("beforeExit", onIdle);
  }
}

/** Runs a compiled script in this thread, and gives the scenario that it exports. */
export async function evaluateScript(script: ScriptCode, sources?: Sources): Promise<Scenario> {
  const host = new Host(script, runningLibrary(), sources);
  try {
    const exports = await withoutEnding(() => host.evaluate(script));
    return checkScenario(await defaultExport(exports, showPath(script.entry, script.cwd)));
  } catch (error) {
    throw blameLoading(error, script);
  }
}
