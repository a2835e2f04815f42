import type { PolicyTable } from "@hedgeline/optimizers";
import { InputError, PolicyError } from "@hedgeline/sim-core";
import { StorageError } from "../disk/storage.ts";
import type { ScriptCode } from "../script/bundle.ts";
import type { Task } from "../work/task.ts";
import type { Witness } from "../work/witness.ts";

/** The first message to a thread. `paths` are the files to read from `mirror`. */
export interface LoadRequest {
  readonly script: ScriptCode;
  readonly paths: readonly string[];
  readonly mirror?: string;
}

/** Every later message. A solved policy may be megabytes, so `solved` is left out when it is the last one sent. */
export interface TaskRequest {
  readonly task: Task;
  readonly solved?: PolicyTable;
  readonly isSolved: boolean;
}

/** An error as data. */
export interface PackedError {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
}

/** A thread's answer to either request. */
export interface Reply {
  readonly value?: unknown;
  readonly witness?: Witness;
  readonly error?: PackedError;
  readonly full?: true;
  /** No answer, but the name of a policy's process, in case it should hang. */
  readonly process?: string;
}

const CLASSES = { PolicyError, InputError, StorageError };

/** An error in the form that crosses to another thread or machine. */
export function packError(error: unknown): PackedError {
  if (!(error instanceof Error)) return { name: "Error", message: String(error) };
  const known = Object.entries(CLASSES).find(([, errorClass]) => error instanceof errorClass);
  return { name: known?.[0] ?? error.name, message: error.message, stack: error.stack };
}

/** The error again, of its own class if that is one of Hedgeline's. */
export function unpackError({ name, message, stack }: PackedError): Error {
  const errorClass = Object.entries(CLASSES).find(([known]) => known === name)?.[1] ?? Error;
  return Object.assign(Reflect.construct(Error, [message], errorClass), { name, stack });
}
