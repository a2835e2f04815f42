// The files that a script reads are part of its scenario: they are noted when it first loads,
// and every worker is then given those very contents, on whatever machine it is.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@hedgeline/sim-core";
import { DIST } from "../disk/installation.ts";

const MOST_BYTES = 256 * 2 ** 20;
// Streams are covered too: they call `open`.
const READERS = ["readFile", "open", "exists", "access", "stat", "lstat", "readdir"];
const { existsSync, statSync } = fs;

/** Passes the path of every read through `redirect`, which may give another. Returns the undo. */
export function interceptReads(redirect: (path: string) => string | undefined): () => void {
  const undo: (() => void)[] = [];
  const intercept = (owner: object, name: string): void => {
    const original = Reflect.get(owner, name);
    if (typeof original !== "function") return;
    const replacement = (target: unknown, ...rest: unknown[]): unknown => {
      const path = target instanceof URL && target.protocol === "file:" ? fileURLToPath(target) : target;
      const flags = name.startsWith("open") && typeof rest[0] !== "function" ? (rest[0] ?? "r") : "r";
      const other = typeof path === "string" && flags === "r" ? redirect(path) : undefined;
      return original.call(owner, other ?? target, ...rest);
    };
    Reflect.set(owner, name, replacement);
    undo.push(() => Reflect.set(owner, name, original));
  };
  for (const name of READERS) {
    if (name !== "exists") intercept(fs, name);
    intercept(fs, `${name}Sync`);
    intercept(fs.promises, name);
  }
  syncBuiltinESMExports();
  return () => {
    for (const restore of undo) restore();
    syncBuiltinESMExports();
  };
}

/** False for what Node reads to load code, and for what the system makes up as it is read. */
function isUsersFile(path: string): boolean {
  if (path.includes(`${sep}node_modules${sep}`) || path.startsWith(DIST + sep)) return false;
  return !/^\/(proc|sys)\//.test(path) && existsSync(path) && statSync(path).isFile();
}

/** Files that a source names in quotes and may read later, as in a policy's set-up. */
function namedFiles(source: string, text: string): string[] {
  if (!text.includes("readFile")) return [];
  const writes = /\b(write|append)File|createWriteStream/.test(text);
  const searched = writes ? (text.match(/readFile.*/g) ?? []).join("\n") : text;
  return [...searched.matchAll(/["'`]([^"'`\n]+\.\w+)["'`]/g)].flatMap(([, name]) => [
    resolve(name),
    join(dirname(source), name),
  ]);
}

/** Runs `load`, and gives its value with the content of each file that it read, by absolute path. */
export async function recordReads<Value>(
  sources: ReadonlyMap<string, string>,
  load: () => Promise<Value>,
): Promise<{ value: Value; files: Map<string, Buffer> }> {
  const paths = new Set<string>();
  const restore = interceptReads((path) => void paths.add(resolve(path)));
  const value = await load().finally(restore);
  for (const [source, text] of sources) {
    if (!isUsersFile(source)) continue;
    for (const path of namedFiles(source, text)) if (!sources.has(path)) paths.add(path);
  }
  const read = [...paths].filter(isUsersFile).sort();
  const bytes = read.reduce((sum, path) => sum + statSync(path).size, 0);
  if (bytes > MOST_BYTES) {
    throw new InputError(
      `A script may read at most ${MOST_BYTES / 2 ** 20} MB, and this one reads ${Math.ceil(bytes / 2 ** 20)} MB. ` +
        "Fit the data once and paste the distributions into it.",
    );
  }
  return { value, files: new Map(read.map((path) => [path, fs.readFileSync(path)])) };
}
