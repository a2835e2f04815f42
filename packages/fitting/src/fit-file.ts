import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, invalid } from "@hedgeline/sim-core";
import { FIT_LIMITS } from "./terms/limits.ts";
import { checkOptions, type FitOptions } from "./terms/options.ts";
import type { FitResults } from "./terms/results.ts";

const REASONS = new Map([
  ["ENOENT", "there is no such file."],
  ["ENOTDIR", "there is no such file."],
  ["EISDIR", "this is a folder, not a file."],
  ["EACCES", "there is no permission to read it."],
]);

/** Reads a table of lifetimes or a log of stops, and fits distributions to it, as `hedgeline fit` does. */
export async function fitFile(file: string | URL, options: FitOptions = {}): Promise<FitResults> {
  if (typeof file !== "string" && !(file instanceof URL)) throw invalid("file", "must be a path", file);
  const path = typeof file === "string" ? file : fileURLToPath(file);
  const checked = checkOptions(options);
  const { fitRecords } = await import("./fit-records.ts");
  try {
    const { services } = checked;
    const second =
      services === undefined
        ? undefined
        : { bytes: await servicesIn(`${services}`), file: basename(`${services}`) };
    return await fitRecords(await bytesOf(path), basename(path), checked, second);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

function servicesIn(path: string): Promise<Uint8Array> {
  return bytesOf(path).catch((error: Error) => {
    throw new InputError(`--services ${path}: ${error.message}`);
  });
}

async function bytesOf(path: string): Promise<Uint8Array> {
  // On a cluster's worker the content of a file has travelled, but there is nothing on disk to measure.
  refuseAbove((await stat(path).catch(() => undefined))?.size ?? 0);
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(REASONS.get(error.code ?? "") ?? error.message);
  });
  refuseAbove(bytes.length);
  return bytes;
}

function refuseAbove(size: number): void {
  if (size <= FIT_LIMITS.bytes) return;
  throw new InputError(
    `it has ${Math.ceil(size / 1e6)} MB, and the limit is ${FIT_LIMITS.bytes / 1e6} MB. Split the file.`,
  );
}
