import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, invalid } from "@hedgeline/sim-core";
import type { Results, SweepResults } from "@hedgeline/study";
import { VERSION } from "../disk/installation.ts";
import { parseJson } from "./json.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ERR_ENCODING_INVALID_ENCODED_DATA: "it has been saved in another encoding than UTF-8",
};

function isResults(value: Partial<Results> | null): boolean {
  return Array.isArray(value?.policies) && typeof value.seed === "number";
}

/** Reads a results.json of this or an earlier version, given the file or its folder. A sweep's has `runs`. */
export function readResults(path: string): Results | SweepResults {
  if (typeof path !== "string") throw invalid("readResults(path): path", "must be text", path);
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, "results.json") : path;
  let value: Partial<SweepResults> | null;
  try {
    value = parseJson(readFileSync(file)) as typeof value;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${file}: ${REASONS[code ?? ""] ?? message}.`);
  }
  const format: unknown = value?.formatVersion;
  if (typeof format === "number" && format > 1) {
    throw new InputError(`${file} has format ${format}, which needs a later Hedgeline than ${VERSION}.`);
  }
  const isSound = Array.isArray(value?.runs) ? value.runs.every(isResults) : isResults(value);
  if (format !== 1 || !isSound)
    throw new InputError(`${file} does not hold the results of a run or a sweep.`);
  return value as Results | SweepResults;
}
