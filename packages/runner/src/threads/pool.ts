// Plain worker_threads, not piscina: the watchdog needs to know each thread, and piscina measured
// 60 ms more to start and 2.5 times the cost of a message.
import { availableParallelism } from "node:os";
import type { Batch, Samples } from "@hedgeline/optimizers";
import { InputError } from "@hedgeline/sim-core";
import type { ScriptBundle } from "../script/bundle.ts";
import { withLocalPaths } from "../script/local-paths.ts";
import { readFromMirror, removeMirror, writeMirror } from "../script/mirror.ts";
import type { LocalRunner, Outcome, Task } from "../work/task.ts";
import type { Judge, Witness } from "../work/witness.ts";
import type { LoadRequest } from "./messages.ts";
import { OUT_OF_MEMORY, WatchedThread } from "./watched-thread.ts";

/** Threads on one machine. */
export const MOST_WORKERS = 256;

/** One thread for each core. */
export function defaultWorkers(): number {
  return Math.min(MOST_WORKERS, availableParallelism());
}

/** Seconds that one call of a policy may take, unless the user says otherwise. */
export const DEFAULT_PATIENCE = 15;

/** Silence is counted in ticks, not by the clock, so a process that was suspended blames nobody. */
const TICK_SECONDS = 0.05;

/** A thread may take this many times as long to load a script as the main thread did, and the patience besides. */
const LOAD_FACTOR = 4;

/** Bytes by which one call of a policy may grow the process. */
const MOST_GROWTH = 2 ** 30;

/** Threads that run one script. They start as they are needed, and a watchdog ends those that are stuck. */
export class ThreadPool implements LocalRunner {
  readonly slots: number;
  readonly chunkSeconds = 0.1;
  private readonly patience: number;
  private readonly threads = new Set<WatchedThread>();
  private readonly idle: WatchedThread[] = [];
  private readonly waiting: (() => void)[] = [];
  private readonly watchdog = setInterval(() => this.watch(), TICK_SECONDS * 1000).unref();
  private request?: LoadRequest;
  private judge?: Judge;
  private loadPatience = Infinity;
  private closed = false;

  /** The first thread starts at once, so that it is ready by the time the script is. */
  constructor({ workers, patience = DEFAULT_PATIENCE }: { workers: number; patience?: number }) {
    this.slots = workers;
    this.patience = patience;
    this.idle.push(this.start());
  }

  /** Gives the pool its script. Call it once, before any task. `judge` hears what `perform` has run. */
  load(bundle: ScriptBundle, judge?: Judge): this {
    const { files, loadSeconds, ...script } = withLocalPaths(bundle);
    const request = { script, paths: Object.keys(files), mirror: writeMirror(files) };
    this.judge = judge;
    this.loadPatience = this.patience + LOAD_FACTOR * loadSeconds;
    this.request = request;
    // A failure here reaches the thread's first task.
    for (const thread of this.idle) thread.load(request).catch(() => undefined);
    return this;
  }

  /** Does `work` in this thread, with the script's files as its threads have them. */
  withFiles<Value>(work: () => Value): Value {
    const { request } = this;
    const restore = request?.mirror
      ? readFromMirror(request.mirror, request.paths, request.script)
      : undefined;
    try {
      return work();
    } finally {
      restore?.();
    }
  }

  run(batch: Batch): Promise<Samples> {
    return this.perform({ kind: "chunk", batch });
  }

  async perform<Kind extends Task["kind"]>(task: Task & { kind: Kind }): Promise<Outcome<Kind>> {
    const { value, witness } = await this.attest<Kind>(task);
    this.judge?.(task.batch, witness);
    return value;
  }

  /** Does a task, and leaves its witness for the caller to judge. */
  async attest<Kind extends Task["kind"]>(
    task: Task & { kind: Kind },
  ): Promise<{ value: Outcome<Kind>; witness?: Witness }> {
    const { request } = this;
    while (request && !this.closed && this.idle.length === 0) {
      if (this.threads.size < this.slots) this.reinforce(request);
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
    const thread = this.idle.pop();
    if (this.closed || !request || !thread)
      throw new Error("The pool of threads is closed or has no script.");
    try {
      await thread.load(request);
      const { value, witness } = await thread.perform(task);
      return { value: value as Outcome<Kind>, witness };
    } finally {
      this.release(thread);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.watchdog);
    for (const thread of this.threads) thread.end(new Error("The pool of threads was closed."));
    for (const wake of this.waiting.splice(0)) wake();
    if (this.request?.mirror) removeMirror(this.request.mirror);
  }

  private start(): WatchedThread {
    const thread = new WatchedThread();
    this.threads.add(thread);
    return thread;
  }

  /** A task goes to whichever thread is free first, so a small study does not wait for this one to load. */
  private reinforce(request: LoadRequest): void {
    const thread = this.start();
    const offer = (): void => {
      this.idle.unshift(thread);
      this.waiting.shift()?.();
    };
    // A failure here reaches the thread's first task.
    thread.load(request).then(offer, offer);
  }

  private release(thread: WatchedThread): void {
    if (thread.ended) this.threads.delete(thread);
    else this.idle.push(thread);
    this.waiting.shift()?.();
  }

  private watch(): void {
    const memory = process.memoryUsage.rss();
    for (const thread of this.threads) thread.poll(memory);
    const silent = [...this.threads].filter((thread) => thread.silentTicks > 0 && !thread.ended);
    for (const thread of silent) {
      if (memory - thread.memoryWhenHeard > MOST_GROWTH * silent.length) thread.kill(OUT_OF_MEMORY);
      else if (thread.isLoading) {
        if (thread.silentTicks * TICK_SECONDS < this.loadPatience) continue;
        thread.end(
          new InputError(
            `A worker did not finish loading the script in ${this.loadPatience.toFixed(1)} s. Look for a loop or a wait ` +
              "that depends on stdin or the environment. If loading really takes that long, raise --patience.",
          ),
        );
      } else if (thread.silentTicks * TICK_SECONDS >= this.patience) {
        const cause = thread.process
          ? `Its process ${thread.process} never waits: look for a loop without a yield.`
          : "Look for a loop that never ends.";
        thread.kill({
          deed: `did not return for ${this.patience} s`,
          advice: `${cause} If one call really takes that long, raise --patience.`,
        });
      }
    }
  }
}
