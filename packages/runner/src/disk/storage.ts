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

/** Returns when the system has taken every byte, which is what gives writers back-pressure. */
export function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      // A full pipe that does not block: sleep a little, since there is nothing to wait on.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** The hidden name that a file has until it is whole. */
export function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.partial`);
}

/** Appends to the draft of `path`, and returns once all of the draft is on the disk. */
export function appendToDraft(path: string, pieces: Iterable<string | Uint8Array>): void {
  writing(path, () => {
    const descriptor = openSync(draftOf(path), "a");
    try {
      for (const piece of pieces) writeAll(descriptor, piece);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Writes a file so that it is either whole or as it was before. */
export function writeWhole(path: string, text: string): void {
  const removeDraft = (): void => writing(path, () => rmSync(draftOf(path), { force: true }));
  removeDraft();
  try {
    appendToDraft(path, [text]);
    writing(path, () => renameSync(draftOf(path), path));
  } finally {
    removeDraft();
  }
}
