import type { ScriptBundle } from "../script/bundle.ts";
import type { ChunkRunner } from "../work/chunk-runner.ts";
import type { Judge } from "../work/witness.ts";
import { parseAddress } from "./address.ts";
import { connectFirst } from "./connection.ts";
import { Coordinator } from "./coordinator.ts";
import { CrossCheck } from "./cross-check.ts";

/** Offers a script to the workers at a Redis address, and returns once there is one to run it. */
export async function connectCluster(options: {
  url: string;
  bundle: ScriptBundle;
  /** Threads on this machine that have the same script. */
  local: ChunkRunner;
  judge: Judge;
  patience: number;
  warn: (text: string) => void;
  signal?: AbortSignal;
}): Promise<ChunkRunner> {
  const { url, bundle, local, patience, signal } = options;
  const address = parseAddress(url);
  const said = new Set<string>();
  const warn = (text: string): void => {
    if (!said.has(text)) options.warn(text);
    said.add(text);
  };
  const coordinator = new Coordinator(
    address,
    { bundle, patience },
    warn,
    await connectFirst(address, signal),
    options.judge,
  );
  const abort = (): void => coordinator.fail(signal?.reason);
  signal?.addEventListener("abort", abort);
  if (signal?.aborted) abort();
  try {
    await coordinator.staffed;
    return new CrossCheck(coordinator, local, warn);
  } catch (error) {
    await coordinator.close();
    throw error;
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}
