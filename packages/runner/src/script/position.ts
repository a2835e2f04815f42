import { SourceMap } from "node:module";
import { isAbsolute, relative, resolve } from "node:path";
import { didYouMean, InputError, showValue } from "@hedgeline/sim-core";
import type { Module, ScriptCode } from "./bundle.ts";
import { localPath } from "./local-paths.ts";
import { runningLibrary } from "./running-library.ts";
import { asWritten } from "./source-text.ts";

const DATA_URL = /data:text\/javascript;base64,[\w+/=]+/g;

/** A tool that formats stack traces itself, as test runners do, names a module by its data URL. */
const FRAME = new RegExp(`(?:hedgeline-(module|file):([\\w-]+)|${DATA_URL.source}):(\\d+):(\\d+)`, "g");

/** What stack traces call a bundled module, or a CommonJS file. */
export function frameName(kind: "module" | "file", path: string): string {
  return `hedgeline-${kind}:${Buffer.from(path).toString("base64url")}`;
}

/** True if any of a script's code is in the error's stack. */
export function passedThroughScript({ stack = "" }: Error): boolean {
  return stack.search(FRAME) >= 0;
}

/** A line of the user's code. */
export interface Position {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly text: string;
}

/** A path as the user would type it. */
export function showPath(path: string, cwd: string): string {
  const short = relative(cwd, resolve(cwd, path));
  return short.startsWith("..") || isAbsolute(short) ? path : short;
}

/** `message` with its file and line in front and that line of code below. */
export function located(message: string, { file, line, text }: Position, cwd: string): string {
  const code = asWritten(text).trim();
  const excerpt = code === "" || code.length > 200 ? "" : `\n  ${line} | ${code}`;
  return `${showPath(file, cwd)}:${line}: ${message}${excerpt}`;
}

function positionInModule(module: Module, line: number, column: number, script: ScriptCode): Position[] {
  const payload = JSON.parse(module.sourceMap);
  const entry = new SourceMap(payload).findEntry(line - 1, column - 1);
  if (!("originalSource" in entry)) return [];
  const cwd = localPath(payload.sourceRoot, script);
  const file = localPath(decodeURIComponent(entry.originalSource), { ...script, cwd });
  // The bundle holds only a stand-in for a CommonJS file, or for one that is missing.
  if (Object.hasOwn(script.commonJs, file) || entry.originalSource.startsWith("missing:")) return [];
  const source: string = payload.sourcesContent[payload.sources.indexOf(entry.originalSource)] ?? "";
  return [{ file, line: entry.originalLine + 1, text: source.split("\n")[entry.originalLine] ?? "" }];
}

/** The innermost line of the user's code in an error's stack, by preference outside any package. */
function positionOf(error: unknown, script: ScriptCode): Position | undefined {
  if (!(error instanceof Error)) return undefined;
  const inCause = error.cause === error ? undefined : positionOf(error.cause, script);
  if (inCause) return inCause;
  const positions = [...(error.stack ?? "").matchAll(FRAME)].flatMap(([, kind, name = "", row, column]) => {
    const [file, line] = [Buffer.from(name, "base64url").toString(), Number(row)];
    if (kind === "file") return [{ file, line, text: script.commonJs[file]?.split("\n")[line - 1] ?? "" }];
    const module = script.imports.find(({ target }) => target.entry === file)?.target ?? script;
    return positionInModule(module, line, Number(column), script);
  });
  return positions.find(({ file }) => !file.includes("node_modules")) ?? positions[0];
}

/** What to say of an import or `require` that leads nowhere. */
export function notFound(specifier: string): string {
  if (specifier.startsWith(".") || isAbsolute(specifier)) return `There is no file "${specifier}" to import.`;
  const isOurs = specifier.includes("hedgeline") || didYouMean(specifier, ["hedgeline"]).startsWith("Did");
  const advice = isOurs ? 'Did you mean "hedgeline"?' : "Install it beside the script.";
  return `The package "${specifier}" was not found. ${advice}`;
}

function describeThrown(error: unknown): string {
  if (!(error instanceof Error)) return `it threw ${showValue(error)}`;
  const unfound = /^Cannot find module '(.*)'/.exec(error.message)?.[1];
  if (unfound) return notFound(unfound);
  const missing = error instanceof ReferenceError && /^(\w+) is not defined$/.exec(error.message)?.[1];
  if (missing && Object.hasOwn(runningLibrary(), missing))
    return `${error.message}. Add it to the import from "hedgeline".`;
  const message = error.message.replace(DATA_URL, "the script");
  return error.name === "Error" || error instanceof InputError ? message : `${error.name}: ${message}`;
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
