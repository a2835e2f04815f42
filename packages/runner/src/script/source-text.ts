// What is done to the text of each file of a script before it runs. No line moves.
import fs from "node:fs";
import { extname } from "node:path";
import { compileFunction } from "node:vm";
import { parse } from "es-module-lexer/js";
import { HOST, META } from "./bundle.ts";

// Taken now, since the reads of a running script are intercepted, and its code is no data of its own.
const { readFileSync } = fs;

/** What a CommonJS file is given. */
export const COMMON_JS_NAMES: string[] = ["exports", "require", "module", "__filename", "__dirname", META];

/** Editors on Windows also save as UTF-16, with a byte order mark. */
export function readSource(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

/** As Node tells: by whether it compiles as the body of a function. */
export function isCommonJs(path: string, text: string): boolean {
  if (![".js", ".cjs"].includes(extname(path))) return false;
  try {
    compileFunction(text, COMMON_JS_NAMES);
    return true;
  } catch {
    return false;
  }
}

/** Hands `import(...)` to the host: every one, or those whose argument the bundler cannot know. */
export function withHostImports(text: string, which: "all" | "variable"): string {
  if (!/\bimport\s*\(/.test(text)) return text;
  try {
    return parse(text)[0]
      .filter(({ d, n, s }) => d >= 0 && (which === "all" || n === undefined || text[s] === "`"))
      .reduceRight((result, { ss }) => `${result.slice(0, ss)}${META}.${result.slice(ss)}`, text);
  } catch {
    // The bundler has the better words for a syntax error.
    return text;
  }
}

/** Has a `require` of a variable start from the file's own folder, unless the file has made its own `require`. */
function withHostRequires(text: string): string {
  if (/\b(const|let|var|function)\s+require\b/.test(text)) return text;
  return text.replace(/(?<=[=(,]\s*)require(?=\([\w$])/g, `${META}.require`);
}

/**
 * Gives an ES module its own `import.meta`, `__dirname` and `import()`. With `isShared`, it also leaves its exports
 * with the host, for files that are compiled later.
 */
export function prepareModule(path: string, source: string, isShared: boolean): string {
  const text = withHostImports(withHostRequires(source.replace(/^#!/, "//")), "variable");
  const file = JSON.stringify(path);
  const needsMeta = text.includes(META) || /import\.meta|__dirname|__filename/.test(text);
  const canShare = isShared && /^\s*export\b|[;}]\s*export\s*[{*]/m.test(text) && extname(path) !== ".cts";
  const opening = [
    needsMeta ? `const ${META} = ${HOST}.importMeta(${file});` : "",
    canShare ? `import * as ${HOST}Self from ${file}; ${HOST}.share(${file}, ${HOST}Self);` : "",
  ].join("");
  return opening === "" ? text : `${opening}${OPENING_END}${text}`;
}

const OPENING_END = `/*${HOST}*/`;

/** A line of a prepared file, as its author wrote it. */
export function asWritten(line: string): string {
  return (line.split(OPENING_END).at(-1) as string).replaceAll(`${META}.`, "");
}
