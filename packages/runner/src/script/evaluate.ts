import { InputError } from "@hedgeline/sim-core";
import { checkScenario, type Scenario } from "@hedgeline/study";
import type { ScriptCode } from "./bundle.ts";
import { installHost } from "./host.ts";
import { BUNDLE_URL, blameLoading, showPath } from "./position.ts";

type Exports = Readonly<Record<string, unknown>>;

// Node keeps a module by its URL, and a script must run afresh, since the files it reads may have changed.
let evaluations = 0;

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

/** Runs a compiled script in this thread, and gives the scenario that it exports. */
export async function evaluateScript(script: ScriptCode): Promise<Scenario> {
  await installHost();
  const text = `${script.code}\n// ${evaluations++}\n//# sourceURL=${BUNDLE_URL}`;
  try {
    const url = `data:text/javascript;base64,${Buffer.from(text).toString("base64")}`;
    const exports: Exports = await import(/* @vite-ignore */ url);
    return checkScenario(await defaultExport(exports, showPath(script.entry, script.cwd)));
  } catch (error) {
    throw blameLoading(error, script);
  }
}
