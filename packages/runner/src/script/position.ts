import { SourceMap } from "node:module";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { InputError, showValue } from "@hedgeline/sim-core";
import type { ScriptCode } from "./bundle.ts";
import { isExported, META } from "./host.ts";

/** The name of a bundle in stack traces. */
export const BUNDLE_URL = "hedgeline-script";

/** A tool that formats stack traces itself, as test runners do, names the bundle by its data URL. */
const FRAME = new RegExp(`(?:${BUNDLE_URL}|data:text/javascript;base64,[\\w+/=]+):(\\d+):(\\d+)`, "g");

const INSERTED = new RegExp(`^const ${META} = .*?"\\);`);

/** A line of the user's code. */
export interface Position {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly text: string;
}

/** A path as the user would type it. */
export function showPath(path: string, cwd: string): string {
  const short = relative(cwd, path);
  return short.startsWith("..") || isAbsolute(short) ? path : short;
}

/** `message` with its file and line in front and that line of code below. */
export function located(message: string, { file, line, text }: Position, cwd: string): string {
  const code = text.replace(INSERTED, "").trim();
  const excerpt = code === "" || code.length > 200 ? "" : `\n  ${line} | ${code}`;
  return `${showPath(file, cwd)}:${line}: ${message}${excerpt}`;
}

/** The innermost line of the user's code in an error's stack, by preference outside any package. */
function positionOf(error: unknown, script: ScriptCode): Position | undefined {
  if (!(error instanceof Error)) return undefined;
  const inCause = error.cause === error ? undefined : positionOf(error.cause, script);
  const frames = [...(error.stack ?? "").matchAll(FRAME)];
  if (inCause || frames.length === 0) return inCause;
  const payload = JSON.parse(script.sourceMap);
  const map = new SourceMap(payload);
  const positions = frames.flatMap(([, line, column]): Position[] => {
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    if (!("originalSource" in entry)) return [];
    const source: string = payload.sourcesContent[payload.sources.indexOf(entry.originalSource)] ?? "";
    return [
      {
        file: resolve(dirname(script.entry), decodeURIComponent(entry.originalSource)),
        line: entry.originalLine + 1,
        text: source.split("\n")[entry.originalLine] ?? "",
      },
    ];
  });
  return positions.find(({ file }) => !file.includes("node_modules")) ?? positions[0];
}

function describeThrown(error: unknown): string {
  if (!(error instanceof Error)) return `it threw ${showValue(error)}`;
  const missing = error instanceof ReferenceError && /^(\w+) is not defined$/.exec(error.message)?.[1];
  if (missing && isExported(missing)) return `${error.message}. Add it to the import from "hedgeline".`;
  return error.name === "Error" || error instanceof InputError
    ? error.message
    : `${error.name}: ${error.message}`;
}

/** An error that passed through the user's code becomes an InputError with its line. Others are returned as they are. */
export function blameScript(error: unknown, script: ScriptCode): unknown {
  const position = positionOf(error, script);
  // The check of a whole scenario names its field, and the line of the call would only mislead.
  if (!position || (error instanceof InputError && /\bdefineScenario\(\{\s*$/.test(position.text)))
    return error;
  const message = located(describeThrown(error), position, script.cwd);
  return error instanceof InputError
    ? Object.assign(error, { message, stack: message, cause: undefined })
    : new InputError(message);
}

/** As `blameScript`, for an error while the script loads, which is the script's wherever it was thrown. */
export function blameLoading(error: unknown, script: ScriptCode): InputError {
  const blamed = blameScript(error, script);
  if (blamed instanceof InputError) return blamed;
  return new InputError(`${showPath(script.entry, script.cwd)} did not load: ${describeThrown(error)}`);
}
