// As in proper-lockfile, a holder shows that it lives by touching its lock, since its process may be in another
// container or on another machine. That library touches it from the main thread, which a solver keeps for minutes.
import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { InputError } from "@hedgeline/sim-core";
import { exists, processSpace, startOf } from "./processes.ts";

const BEAT_MS = 200;
/** A lock that has not been touched for this long is taken over. */
const SILENCE_MS = 5000;
/** The same, where its holder's process is seen to be gone. */
const SHORT_SILENCE_MS = 600;

const BEATING = `
const { readFileSync, utimesSync } = process.getBuiltinModule("node:fs");
const { path, text } = process.getBuiltinModule("node:worker_threads").workerData;
setInterval(() => {
  try {
    if (readFileSync(path, "utf8") === text) utimesSync(path, new Date(), new Date());
  } catch {}
}, ${BEAT_MS});`;

/** A lock's content. One of version 0.1.0 has only the first three fields, and is never touched. */
interface Holder {
  readonly host: string;
  readonly pid: number;
  readonly started?: string;
  readonly space?: string;
  readonly token?: string;
}

/** A lock as it was at one moment. */
interface Sighting {
  readonly text: string;
  readonly touched: number;
}

/** The file is opened, since a network file system may answer `stat` from its cache. */
function look(path: string): Sighting | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return { text: readFileSync(descriptor, "utf8"), touched: fstatSync(descriptor).mtimeMs };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function holderIn({ text }: Sighting): Holder | undefined {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return undefined;
  }
}

/** A process that is suspended touches nothing, and keeps its lock where it can be seen. */
function isSeenAlive({ host, pid, started, token }: Holder): boolean {
  if (host !== hostname()) return token === undefined;
  return started === undefined ? token === undefined && exists(pid) : startOf(pid) === started;
}

/** Watches a lock, so that no two clocks need agree. True if its holder lives. */
async function isLive(path: string, first: Sighting, signal?: AbortSignal): Promise<boolean> {
  const holder = holderIn(first);
  if (holder && isSeenAlive(holder)) return true;
  const isSeenDead =
    holder?.space === processSpace() && (holder.started !== undefined || !exists(holder.pid));
  const isFromBeforeBeats = holder !== undefined && holder.token === undefined;
  const silence = isSeenDead || isFromBeforeBeats ? SHORT_SILENCE_MS : SILENCE_MS;
  for (let waited = 0; waited < silence; waited += BEAT_MS) {
    await sleep(BEAT_MS, undefined, { signal });
    const now = look(path);
    if (!now) return false;
    if (now.text !== first.text || now.touched !== first.touched) return true;
  }
  return false;
}

function create(path: string, text: string): boolean {
  try {
    writeFileSync(path, text, { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    rmSync(path, { force: true });
    throw error;
  }
}

/** A folder's lock. It can be lost, so its holder confirms it before each change that others would see. */
export class Lock {
  /** Tells this holder from every other. */
  readonly token: string = randomUUID();
  private readonly path: string;
  private readonly text: string;
  private beating?: Worker;

  constructor(private readonly folder: string) {
    const { pid } = process;
    const holder: Holder = {
      host: hostname(),
      pid,
      started: startOf("self"),
      space: processSpace(),
      token: this.token,
    };
    this.path = join(folder, ".lock");
    this.text = JSON.stringify(holder);
  }

  /** Takes the folder, also from a process that was killed. */
  async take(signal?: AbortSignal): Promise<void> {
    const { path, text } = this;
    if (!create(path, text)) await this.takeOver(signal);
    this.beating = new Worker(BEATING, { eval: true, workerData: { path, text }, execArgv: [] });
    // Without beats the lock may be lost, which `confirm` makes safe.
    this.beating.on("error", () => undefined).unref();
  }

  isHeld(): boolean {
    try {
      return look(this.path)?.text === this.text;
    } catch {
      return false;
    }
  }

  /** Throws if the lock is gone or another's. */
  confirm(): void {
    if (this.isHeld()) return;
    throw new InputError(
      `This study has lost its lock on ${this.folder}, so it writes no results: another study took the folder over, ` +
        `or ${this.path} was deleted. When no other study is writing there, add --resume to continue.`,
    );
  }

  release(): void {
    void this.beating?.terminate();
    if (this.isHeld()) rmSync(this.path, { force: true });
  }

  private async takeOver(signal?: AbortSignal): Promise<void> {
    const { path, text } = this;
    const seen = look(path);
    if (seen && (await isLive(path, seen, signal))) throw this.busy();
    // A second lock guards the takeover, or two newcomers could each remove the other's lock.
    const guard = `${path}-takeover`;
    const otherGuard = look(guard);
    if (otherGuard && !(await isLive(guard, otherGuard, signal))) rmSync(guard, { force: true });
    if (!create(guard, text)) throw this.busy();
    try {
      if (seen && look(path)?.text === seen.text) rmSync(path, { force: true });
      if (!create(path, text)) throw this.busy();
    } finally {
      rmSync(guard, { force: true });
    }
  }

  private busy(): InputError {
    const seen = look(this.path);
    const holder = seen && holderIn(seen);
    const who = holder ? `process ${holder.pid} on ${holder.host}` : "a process that has just started";
    return new InputError(
      `Another study is writing to ${this.folder} (${who}). Wait for it, or choose another --out. ` +
        `If it is no longer running, delete ${this.path}.`,
    );
  }
}
