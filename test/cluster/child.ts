import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

/** Waits until `isSo` holds. `what` describes the state, for when it never does. */
export async function until(isSo: () => unknown, what: () => string = () => String(isSo)): Promise<void> {
  const deadline = performance.now() + 100_000;
  while (!(await isSo())) {
    if (performance.now() > deadline) throw new Error(`Waited in vain for ${what()}`);
    await sleep(100);
  }
}

/** A process, and all that it has printed. */
export class Child {
  stdout = "";
  stderr = "";
  /** Its exit code, or null if a signal ended it. */
  readonly ended: Promise<number | null>;
  private readonly process: ChildProcess;
  private hasEnded = false;

  constructor(command: string, words: readonly string[], options: SpawnOptions = {}) {
    this.process = spawn(command, words, { ...options, stdio: ["ignore", "pipe", "pipe"] });
    for (const stream of ["stdout", "stderr"] as const) {
      this.process[stream]?.setEncoding("utf8").on("data", (text) => {
        this[stream] += text;
      });
    }
    this.ended = new Promise<number | null>((resolve) => {
      this.process.on("close", resolve).on("error", (error) => {
        this.stderr += error.message;
        resolve(null);
      });
    }).finally(() => {
      this.hasEnded = true;
    });
  }

  async prints(pattern: RegExp): Promise<this> {
    const hasPrinted = (): boolean => pattern.test(this.stdout + this.stderr);
    const what = (): string => `${pattern} in:\n${this.stdout}${this.stderr}`;
    await until(() => hasPrinted() || this.hasEnded, what);
    if (!hasPrinted()) throw new Error(`The process ended without ${what()}`);
    return this;
  }

  signal(signal: NodeJS.Signals): void {
    this.process.kill(signal);
  }

  stop(signal: NodeJS.Signals = "SIGKILL"): Promise<number | null> {
    this.signal(signal);
    return this.ended;
  }
}
