// Threads read a script's files from a temporary copy, so that all see the same content, on whatever machine.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { exists, processSpace } from "../disk/processes.ts";
import { reasonOf, StorageError } from "../disk/storage.ts";
import { digest, type ScriptBundle, type ScriptCode } from "./bundle.ts";
import { interceptReads } from "./file-reads.ts";
import { localPath } from "./local-paths.ts";

const { existsSync } = fs;

function mirrored(mirror: string, path: string): string {
  return join(mirror, resolve("/", path).replace(":", ""));
}

/** Removes a mirror, if that can be done. */
export function removeMirror(mirror: string): void {
  try {
    fs.rmSync(mirror, { recursive: true, force: true });
  } catch {
    // It is another user's, or Windows still has a file open. A later study tries again.
  }
}

/** Copies a bundle's files into a new temporary folder, and removes those that killed processes left. */
export function writeMirror(files: ScriptBundle["files"]): string | undefined {
  if (Object.keys(files).length === 0) return undefined;
  const stem = `hedgeline-${digest(processSpace()).slice(0, 8)}-`;
  let mirror: string | undefined;
  try {
    mirror = fs.mkdtempSync(join(tmpdir(), `${stem}${process.pid}-`));
    removeAbandoned(stem);
    for (const [path, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(mirrored(mirror, path)), { recursive: true });
      fs.writeFileSync(mirrored(mirror, path), Buffer.from(content, "base64"));
    }
    return mirror;
  } catch (error) {
    if (mirror) removeMirror(mirror);
    const reason = existsSync(tmpdir()) ? reasonOf(error) : "it does not exist";
    const variable = process.platform === "win32" ? "TEMP" : "TMPDIR";
    throw new StorageError(
      `Cannot write the script's data files to the temporary folder ${tmpdir()}: ${reason}. Set ${variable} to another.`,
    );
  }
}

function removeAbandoned(stem: string): void {
  try {
    for (const name of fs.readdirSync(tmpdir())) {
      const owner = name.startsWith(stem) ? Number.parseInt(name.slice(stem.length), 10) : 0;
      if (owner > 0 && !exists(owner)) removeMirror(join(tmpdir(), name));
    }
  } catch {
    // A temporary folder need not let itself be listed.
  }
}

/** Has this thread read the mirror's copy of each of `paths`, and of their folders where it has none. Returns the undo. */
export function readFromMirror(mirror: string, paths: readonly string[], script: ScriptCode): () => void {
  const files = new Set(paths);
  return interceptReads((given) => {
    const path = localPath(given, script);
    const copy = mirrored(mirror, path);
    return files.has(path) || (!existsSync(path) && existsSync(copy)) ? copy : undefined;
  });
}
