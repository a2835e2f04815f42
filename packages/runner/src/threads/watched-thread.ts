import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { PolicyTable } from "@hedgeline/optimizers";
import { InputError, showValue } from "@hedgeline/sim-core";
import { DIST } from "../disk/installation.ts";
import type { Task } from "../work/task.ts";
import { type LoadRequest, type Reply, type TaskRequest, unpackError } from "./messages.ts";
import { ASKED, createPulse, LOADING, MOST_HEAP, PROCESS, REPLICATION } from "./pulse.ts";

/** Well above `MOST_HEAP`, so that the watchdog acts before V8 does. */
const HEAP_LIMIT_MB = 4096;

/** Left to itself, V8 enlarges the space for new objects all through a long run, up to 48 MB. */
const NURSERY_MB = 6;

/** What a policy that takes too much memory is said to have done. */
export const OUT_OF_MEMORY = {
  deed: "ran out of memory",
  advice: `A policy may hold ${MOST_HEAP / 2 ** 20} MB. Look for a list or table that only grows.`,
};

/** One worker thread. However it ends, the task that it was doing fails with the policy's name. */
export class WatchedThread {
  /** Watchdog ticks since the thread last showed progress, and the memory of the process at that time. */
  silentTicks = 0;
  memoryWhenHeard = 0;
  ended = false;
  private readonly pulse = createPulse();
  private readonly worker: Worker;
  private readonly processes: string[] = [];
  private loading?: Promise<unknown>;
  private lastSolved?: PolicyTable;
  private task?: Task;
  private pending?: { resolve(reply: Reply): void; reject(error: unknown): void };
  /** The task last done here. It takes the blame for a timer or promise that fails after it. */
  private lastTask?: Task;
  private death?: Error;

  constructor() {
    this.worker = new Worker(join(DIST, "thread.js"), {
      workerData: this.pulse,
      argv: process.argv.slice(2),
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB, maxYoungGenerationSizeMb: NURSERY_MB },
    });
    this.worker.on("message", (reply: Reply) => {
      if (reply.process !== undefined) return void this.processes.push(reply.process);
      this.worker.unref();
      if (reply.full) this.kill(OUT_OF_MEMORY);
      else if (reply.error) this.pending?.reject(unpackError(reply.error));
      else this.pending?.resolve(reply);
    });
    this.worker.on("error", (error: NodeJS.ErrnoException | undefined) => {
      if (error?.code === "ERR_WORKER_OUT_OF_MEMORY") this.kill(OUT_OF_MEMORY);
      else this.kill({ deed: `ended its thread by throwing ${showValue(error?.message ?? error)}` });
    });
    this.worker.on("exit", (code) => {
      this.kill({
        deed: `ended its thread with exit code ${code}`,
        advice: "It must not call process.exit.",
      });
    });
    // A thread keeps the process alive only while it owes an answer.
    this.worker.unref();
  }

  /** What messages call the policy's process that is running, if one is. */
  get process(): string | undefined {
    return this.processes[this.pulse[PROCESS] - 1];
  }

  get isLoading(): boolean {
    return this.pulse[LOADING] !== 0;
  }

  /** Starts loading the script, if that has not begun. */
  load(request: LoadRequest): Promise<unknown> {
    this.loading ??= this.send(request);
    return this.loading;
  }

  async perform(task: Task): Promise<Reply> {
    const { solved, ...candidate } = task.batch.candidate;
    const isNew = solved !== undefined && solved !== this.lastSolved;
    if (isNew) this.lastSolved = solved;
    if (this.death) throw this.death;
    this.task = this.lastTask = task;
    this.pulse[REPLICATION] = task.batch.first;
    this.pulse[ASKED] = 0;
    try {
      return await this.send({
        task: { ...task, batch: { ...task.batch, candidate } },
        solved: isNew ? solved : undefined,
        isSolved: solved !== undefined,
      });
    } finally {
      this.task = undefined;
    }
  }

  /** Called at each tick of the watchdog. */
  poll(memory: number): void {
    if (this.isLoading || (this.task && this.pulse[ASKED] !== 0)) {
      this.silentTicks++;
      return;
    }
    this.silentTicks = 0;
    this.memoryWhenHeard = memory;
    this.pulse[ASKED] = 1;
  }

  /** Ends the thread, and blames the policy for `deed`. */
  kill({ deed, advice = "" }: { deed: string; advice?: string }): void {
    if (!this.lastTask) {
      this.end(new InputError(`The script ${deed} while a worker loaded it. ${advice}`.trim()));
      return;
    }
    const { candidate, seed } = this.lastTask.batch;
    const given = { ...candidate.settings, ...candidate.values };
    const values = Object.keys(given).length > 0 ? ` with ${JSON.stringify(given)}` : "";
    const where = `in replication ${this.pulse[REPLICATION]} of seed ${seed}${values}`;
    const message = `Policy "${candidate.policy}" ${deed} ${where}. ${advice}`.trim();
    this.end(unpackError({ name: "PolicyError", message, stack: message }));
  }

  /** Ends the thread, and fails its task with `error`. */
  end(error: Error): void {
    if (this.ended) return;
    this.ended = true;
    this.death = error;
    this.pending?.reject(error);
    // Not awaited: a thread that is blocked in a system call ends only when that returns.
    void this.worker.terminate();
    this.worker.unref();
  }

  private send(request: LoadRequest | TaskRequest): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.death) throw this.death;
      this.pending = { resolve, reject };
      this.worker.ref();
      this.worker.postMessage(request);
    });
  }
}
