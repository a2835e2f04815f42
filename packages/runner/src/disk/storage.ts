import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** The disk refused a write. What was finished before it is kept. */
export class StorageError extends Error {
  override readonly name: string = "StorageError";
}

const REASONS: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file has reached the size limit",
  EACCES: "permission was denied",
  EPERM: "permission was denied",
  EROFS: "the disk is read-only",
  EBUSY: "another program has it open",
  ENOENT: "its folder does not exist",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is a file",
  EEXIST: "a file has that name",
};

/** Why a call to the file system failed, as a clause. */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** True if a write failed for want of room, which is no mistake in the path that was given. */
export function isOutOfSpace(error: unknown): boolean {
  return ["ENOSPC", "EDQUOT", "EFBIG"].includes((error as NodeJS.ErrnoException).code ?? "");
}

/** Runs `work`, and turns a failure of the file system into a StorageError that names `path`. */
export function writing<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new StorageError(`Cannot write ${path}: ${reasonOf(error)}.`);
  }
}

function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Returns when the system has taken every byte, which is what gives writers back-pressure. */
export function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      // A full pipe that does not block: sleep a little, since there is nothing to wait on.
      pause(2);
    }
  }
}

/** A file that is written under a hidden name, `draft`, until it is whole. Messages call it by `path`. */
export interface Draft {
  readonly path: string;
  readonly draft: string;
}

/** Appends to a draft, and returns once all of it is on the disk. */
export function appendToDraft({ path, draft }: Draft, pieces: Iterable<string | Uint8Array>): void {
  writing(path, () => {
    const descriptor = openSync(draft, "a");
    try {
      for (const piece of pieces) writeAll(descriptor, piece);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Gives a draft its name. Windows refuses while a virus scanner or an indexer has either file open, so it is tried again. */
export function publishDraft({ path, draft }: Draft): void {
  writing(path, () => {
    for (let tries = process.platform === "win32" ? 20 : 1; ; pause(100)) {
      try {
        return renameSync(draft, path);
      } catch (error) {
        const isBusy = ["EPERM", "EACCES", "EBUSY"].includes((error as NodeJS.ErrnoException).code ?? "");
        if (!isBusy || --tries === 0) throw error;
      }
    }
  });
}

/** Writes a file so that it is either whole or as it was before. */
export function writeWhole(path: string, text: string): void {
  const file = { path, draft: join(dirname(path), `.${basename(path)}.${randomUUID().slice(0, 8)}.partial`) };
  try {
    appendToDraft(file, [text]);
    publishDraft(file);
  } finally {
    writing(path, () => rmSync(file.draft, { force: true }));
  }
}
