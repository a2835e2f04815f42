import { setTimeout as sleep } from "node:timers/promises";
import { field, InputError, parseInput } from "@hedgeline/sim-core";
import type { Redis } from "ioredis";
import * as z from "zod/mini";
import { VERSION } from "../disk/installation.ts";
import { defaultWorkers, MOST_WORKERS } from "../threads/pool.ts";
import { describeFault, parseAddress } from "./address.ts";

/** How to work for a cluster. */
export interface WorkerOptions {
  /** The address of the Redis server. Whoever can write to it runs code in this process. */
  readonly cluster: string;
  /** Threads. Default: one for each core. */
  readonly workers?: number;
  /** Ends the work. Jobs under way go back to the queue. */
  readonly signal?: AbortSignal;
  /** Told when it is ready, joins or leaves a study, or loses Redis. */
  readonly onMessage?: (text: string) => void;
}

const RETRY_MS = 500;

/**
 * Runs replications for the studies at a Redis address until the signal, as `hedgeline worker` does. It fails if it
 * cannot get in at first, and from then on outlasts any break.
 */
export async function runWorker(options: WorkerOptions): Promise<void> {
  // Checked apart, so that no message shows the value.
  if (typeof options?.cluster !== "string")
    throw new InputError('cluster must be an address, such as "redis://host:6379"');
  const schema = z.strictObject({
    cluster: z.string(),
    workers: z.optional(field.count.check(z.gte(1), z.lte(MOST_WORKERS))),
    signal: z.optional(z.custom((value) => value instanceof AbortSignal, "must be an AbortSignal")),
    onMessage: z.optional(z.custom((value) => typeof value === "function", "must be a function")),
  });
  parseInput(schema, options, "");
  const { signal = new AbortController().signal, onMessage: say = () => undefined } = options;
  const threads = options.workers ?? defaultWorkers();
  const address = parseAddress(options.cluster);
  const [{ connect, connectFirst }, { Shift }] = await Promise.all([
    import("./connection.ts"),
    import("./shift.ts"),
  ]);

  let state = "starting" as "starting" | "ready" | "lost";
  const onReady = (): void => {
    state = "ready";
    say(
      `Hedgeline ${VERSION} is ready at ${address.shown} with ${threads} ${threads === 1 ? "thread" : "threads"}.`,
    );
  };
  while (!signal.aborted) {
    try {
      const redis: Redis = await (state === "starting" ? connectFirst(address, signal) : connect(address));
      await new Shift(address, redis, threads, say).work(signal, onReady);
    } catch (error) {
      if (signal.aborted) return;
      const fault = describeFault(address, error);
      if (state === "starting")
        throw error instanceof InputError
          ? error
          : new InputError(`Redis at ${address.shown} refused the worker: ${fault}.`);
      if (state === "ready") say(`Lost Redis at ${address.shown}: ${fault}. Trying again until it is back.`);
      state = "lost";
      await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
    }
  }
}
