import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@hedgeline/sim-core";
import { Checkpoint, holdsWork, type Recorded, readCheckpoint } from "../checkpoint/checkpoint.ts";
import { type Identity, reasonsAgainst } from "../checkpoint/identity.ts";
import { Lock } from "../disk/lock.ts";
import {
  appendToDraft,
  type Draft,
  isOutOfSpace,
  publishDraft,
  reasonOf,
  StorageError,
  writing,
} from "../disk/storage.ts";

/** In the order of publishing. results.json comes last and goes first, so where it is, all are whole. */
const RESULT_FILES = [
  "events.csv",
  "jobs.csv",
  "replications.csv",
  "summary.csv",
  "sweep.csv",
  "levers.csv",
  "replay.html",
  "report.html",
  "results.json",
] as const;

const SCRATCH_FILE = "samples";
const CHECKPOINT_FILE = "checkpoint.log";

/** A folder of drafts, or a draft of version 0.1.0. */
const DRAFTS =
  /^\.(drafts-[\da-f-]{36}|(samples|(events|replications|summary|sweep)\.csv|report\.html|results\.json)\.partial)$/;

/** A file that a study writes. The scratch file is a draft that is never published. */
export type OutputFile = (typeof RESULT_FILES)[number] | typeof SCRATCH_FILE;

/** What to do about an earlier study in the folder. */
export interface Intent {
  readonly resume?: boolean;
  readonly force?: boolean;
  /** The scenario's fingerprint covers text of Hedgeline's own: it is of the library, or an object with our functions. */
  readonly isOurText?: boolean;
  /** Ends the wait for a lock. */
  readonly signal?: AbortSignal;
}

/** Takes a folder for a study. */
export async function openFolder(path: string, identity: Identity, intent: Intent): Promise<OutputFolder> {
  const lock = new Lock(path);
  try {
    mkdirSync(path, { recursive: true });
    await lock.take(intent.signal);
    return new OutputFolder(path, lock, identity, intent);
  } catch (error) {
    lock.release();
    if (!(error instanceof Error && "syscall" in error)) throw error;
    const message = `Cannot write to the folder ${path}: ${reasonOf(error)}.`;
    throw isOutOfSpace(error) ? new StorageError(message) : new InputError(message);
  }
}

/** The folder of one study, which it holds from its start to its end. Other files in it are left alone. */
export class OutputFolder {
  readonly checkpoint: Checkpoint;
  /** Each holder of the lock has its own, and removes the others'. So one that has lost the lock has nothing to publish. */
  private readonly drafts: string;

  constructor(
    readonly path: string,
    readonly lock: Lock,
    identity: Identity,
    intent: Intent,
  ) {
    this.drafts = join(path, `.drafts-${lock.token}`);
    const file = join(path, CHECKPOINT_FILE);
    const recorded = intent.resume ? this.resumable(file, identity, intent) : undefined;
    const result = RESULT_FILES.findLast((name) => existsSync(join(path, name)));
    const isOccupied = result !== undefined || holdsWork(file);
    if (isOccupied && !recorded && !intent.force) throw this.refusal(result, intent);
    for (const name of readdirSync(path).filter((entry) => DRAFTS.test(entry))) {
      rmSync(join(path, name), { recursive: true, force: true, maxRetries: 3 });
    }
    this.checkpoint = new Checkpoint(file, identity, recorded, {
      beforeWrite: () => lock.confirm(),
      beforeReplacing: () => this.removeResults(),
    });
    // An earlier study stays until this one has something to record, so a mistyped flag costs nothing.
    if (!isOccupied) this.checkpoint.open();
    mkdirSync(this.drafts);
  }

  draftOf(name: OutputFile): Draft {
    return { path: join(this.path, name), draft: join(this.drafts, name) };
  }

  /** Adds to a file's draft. */
  write(name: OutputFile, pieces: Iterable<string | Uint8Array>): void {
    appendToDraft(this.draftOf(name), pieces);
  }

  isFinished(): boolean {
    return existsSync(join(this.path, "results.json"));
  }

  /** Gives the drafts their names. */
  publish(): void {
    const written = RESULT_FILES.map((name) => this.draftOf(name)).filter(({ draft }) => existsSync(draft));
    this.lock.confirm();
    for (const file of written) publishDraft(file);
  }

  close(): void {
    this.checkpoint.close();
    rmSync(this.drafts, { recursive: true, force: true, maxRetries: 3 });
    this.lock.release();
  }

  private resumable(file: string, identity: Identity, { isOurText }: Intent): Recorded | undefined {
    const recorded = readCheckpoint(file);
    const reasons = recorded ? reasonsAgainst(recorded.header, identity, isOurText) : [];
    if (reasons.length > 0) throw cannotResume(this.path, reasons.join("; "));
    return recorded;
  }

  private refusal(result: string | undefined, { resume }: Intent): InputError {
    if (resume) return cannotResume(this.path, `it has ${result} but no ${CHECKPOINT_FILE}`);
    const isUnfinished = !this.isFinished() && existsSync(join(this.path, CHECKPOINT_FILE));
    return new InputError(
      isUnfinished
        ? `${this.path} holds an unfinished study. Add --resume to continue it or --force to replace it, or choose another --out.`
        : `${this.path} already holds results (${result}). Add --force to overwrite them, or choose another --out.`,
    );
  }

  private removeResults(): void {
    for (const path of RESULT_FILES.toReversed().map((name) => join(this.path, name))) {
      writing(path, () => rmSync(path, { force: true }));
    }
  }
}

/** The refusal to continue the study in `folder`. */
export function cannotResume(folder: string, reason: string): InputError {
  return new InputError(
    `Cannot resume the study in ${folder}: ${reason}. To start again, use --force in place of --resume, or another --out.`,
  );
}
