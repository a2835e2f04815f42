// What a study and its workers leave for each other in Redis. Only the same version ever reads a study's keys,
// but every version reads the two rosters, so their fields must stay.
import type { Batch, Samples } from "@hedgeline/optimizers";
import type { ScriptBundle } from "../script/bundle.ts";
import type { PackedError } from "../threads/messages.ts";
import type { Witness } from "../work/witness.ts";

/** The start of every key. */
export const PREFIX = "hedgeline";

/** How often studies and workers show that they are alive. */
export const BEAT_MS = 500;

/** A study's entry in its roster. */
export interface StudyCard {
  readonly version: string;
}

/** A worker's entry in its roster. */
export interface WorkerCard {
  readonly version: string;
  readonly host: string;
  /** Node's major version and the processor family, which can change the last digit of a result. */
  readonly platform: string;
  readonly threads: number;
  /** The studies whose keys it may still write to. */
  readonly studies: readonly string[];
}

/** The platform of this process, as a worker's card gives it. */
export const PLATFORM: string = `Node ${process.versions.node.split(".")[0]} on ${process.arch}`;

/** What a worker needs before a study's first job. */
export interface Brief {
  readonly bundle: ScriptBundle;
  readonly patience: number;
}

/** One chunk. A solved policy may be megabytes, so it is stored once, under the number `table`. */
export interface Order {
  readonly chunk: number;
  readonly batch: Batch;
  readonly table?: number;
}

/** A worker's answer. It may come twice, and is then the same. */
export type Answer = { readonly chunk: number } & (
  | { readonly samples: Samples; readonly witness?: Witness }
  | { readonly error: PackedError }
);

/** A study's keys beside those of its BullMQ queue, which is named as the study is. */
export function keysOf(study: string): {
  brief: string;
  answers: string;
  table(table: number): string;
  all: string;
} {
  const stem = `${PREFIX}:${study}`;
  return {
    brief: `${stem}:brief`,
    answers: `${stem}:answers`,
    table: (table) => `${stem}:table:${table}`,
    all: `${stem}:*`,
  };
}
