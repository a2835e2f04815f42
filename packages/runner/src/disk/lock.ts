import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { InputError } from "@hedgeline/sim-core";

interface Holder {
  readonly host: string;
  readonly pid: number;
  readonly started?: string;
}

/** When a process started, by Linux's clock; "" once it has ended. Undefined where the system does not say. */
function startOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? "" : fields[19];
  } catch {
    return undefined;
  }
}

/** The start time tells the holder from a later process with the same number. */
function isRunning({ host, pid, started }: Holder): boolean {
  if (host !== hostname()) return true;
  const now = startOf(pid);
  if (now !== undefined && started !== undefined) return now === started;
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function create(path: string): boolean {
  const holder: Holder = { host: hostname(), pid: process.pid, started: startOf(process.pid) };
  try {
    writeFileSync(path, JSON.stringify(holder), { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    rmSync(path, { force: true });
    throw error;
  }
}

/** Who holds the lock, in words, or undefined if its holder is gone. */
function holderOf(path: string): string | undefined {
  try {
    const holder: Holder = JSON.parse(readFileSync(path, "utf8"));
    return isRunning(holder) ? `process ${holder.pid} on ${holder.host}` : undefined;
  } catch {
    // An empty lock is being written this instant, or its writer was killed long ago.
    const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return Date.now() - written < 2000 ? "a process that has just started" : undefined;
  }
}

/** Takes `folder` for this process, also from one that was killed. Returns the function that frees it. */
export function lockFolder(folder: string): () => void {
  const path = join(folder, ".lock");
  const busy = (holder: string): InputError =>
    new InputError(
      `Another study is writing to ${folder} (${holder}). Wait for it, or choose another --out. ` +
        `If it is no longer running, delete ${path}.`,
    );
  if (!create(path)) {
    const holder = holderOf(path);
    if (holder) throw busy(holder);
    // A second lock guards the takeover, or two newcomers could each remove the other's lock.
    const guard = `${path}-takeover`;
    if (!holderOf(guard)) rmSync(guard, { force: true });
    if (!create(guard)) throw busy("a process that has just started");
    try {
      if (!holderOf(path)) rmSync(path, { force: true });
      if (!create(path)) throw busy("a process that has just started");
    } finally {
      rmSync(guard, { force: true });
    }
  }
  return () => rmSync(path, { force: true });
}
