import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@hedgeline/sim-core";
import { Checkpoint, holdsWork, type Recorded, readCheckpoint } from "../checkpoint/checkpoint.ts";
import { type Identity, reasonsAgainst } from "../checkpoint/identity.ts";
import { lockFolder } from "../disk/lock.ts";
import { appendToDraft, draftOf, isOutOfSpace, reasonOf, StorageError, writing } from "../disk/storage.ts";

/** In the order of publishing. results.json comes last and goes first, so where it is, all are whole. */
const RESULT_FILES = [
  "events.csv",
  "replications.csv",
  "summary.csv",
  "sweep.csv",
  "report.html",
  "results.json",
] as const;

const SCRATCH_FILE = "samples";
const CHECKPOINT_FILE = "checkpoint.log";

/** A file that a study writes. The scratch file is a draft that is never published. */
export type OutputFile = (typeof RESULT_FILES)[number] | typeof SCRATCH_FILE;

/** What to do about an earlier study in the folder. */
export interface Intent {
  readonly resume?: boolean;
  readonly force?: boolean;
}

function takeFolder(path: string): () => void {
  try {
    mkdirSync(path, { recursive: true });
    return lockFolder(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = `Cannot write to the folder ${path}: ${reasonOf(error)}.`;
    throw isOutOfSpace(error) ? new StorageError(message) : new InputError(message);
  }
}

/** The folder of one study, which it holds from its start to its end. Other files in it are left alone. */
export class OutputFolder {
  readonly checkpoint: Checkpoint;
  private readonly unlock: () => void;

  constructor(
    readonly path: string,
    identity: Identity,
    intent: Intent,
  ) {
    this.unlock = takeFolder(path);
    try {
      const file = join(path, CHECKPOINT_FILE);
      const recorded = intent.resume ? this.resumable(file, identity) : undefined;
      const result = RESULT_FILES.findLast((name) => existsSync(this.pathOf(name)));
      const isOccupied = result !== undefined || holdsWork(file);
      if (isOccupied && !recorded && !intent.force) throw this.refusal(result, intent);
      this.removeDrafts();
      this.checkpoint = new Checkpoint(file, identity, recorded, () => this.removeResults());
      // An earlier study stays until this one has something to record, so a mistyped flag costs nothing.
      if (!isOccupied) this.checkpoint.open();
    } catch (error) {
      this.unlock();
      throw error;
    }
  }

  pathOf(name: OutputFile): string {
    return join(this.path, name);
  }

  /** Adds to a file's draft. */
  write(name: OutputFile, pieces: Iterable<string | Uint8Array>): void {
    appendToDraft(this.pathOf(name), pieces);
  }

  isFinished(): boolean {
    return existsSync(this.pathOf("results.json"));
  }

  /** Gives the drafts their names. */
  publish(): void {
    for (const path of RESULT_FILES.map((name) => this.pathOf(name))) {
      if (existsSync(draftOf(path))) writing(path, () => renameSync(draftOf(path), path));
    }
  }

  close(): void {
    this.checkpoint.close();
    this.removeDrafts();
    this.unlock();
  }

  private resumable(file: string, identity: Identity): Recorded | undefined {
    const recorded = readCheckpoint(file);
    const reasons = recorded ? reasonsAgainst(recorded.header, identity) : [];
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
    for (const path of RESULT_FILES.toReversed().map((name) => this.pathOf(name))) {
      writing(path, () => rmSync(path, { force: true }));
    }
  }

  private removeDrafts(): void {
    for (const name of [...RESULT_FILES, SCRATCH_FILE] as const) {
      rmSync(draftOf(this.pathOf(name)), { force: true });
    }
  }
}

/** The refusal to continue the study in `folder`. */
export function cannotResume(folder: string, reason: string): InputError {
  return new InputError(
    `Cannot resume the study in ${folder}: ${reason}. To start again, use --force in place of --resume, or another --out.`,
  );
}
