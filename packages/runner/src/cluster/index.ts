import type { ChunkRunner } from "../chunk-runner.ts";
import type { ScriptBundle } from "../script/bundle.ts";
import { parseAddress } from "./address.ts";
import { connectFirst } from "./connection.ts";
import { Coordinator } from "./coordinator.ts";

/** Offers a script to the workers at a Redis address, and returns once there is one to run it. */
export async function connectCluster(options: {
  url: string;
  bundle: ScriptBundle;
  patience: number;
  warn: (text: string) => void;
  signal?: AbortSignal;
}): Promise<ChunkRunner> {
  const { url, bundle, patience, warn, signal } = options;
  const address = parseAddress(url);
  if (/\bprocess\.env\b/.test(bundle.code)) {
    warn(
      "The script reads process.env, which does not travel: each worker has its own. Use parameters and --set.",
    );
  }
  const coordinator = new Coordinator(
    address,
    { bundle, patience },
    warn,
    await connectFirst(address, signal),
  );
  const abort = (): void => coordinator.fail(signal?.reason);
  signal?.addEventListener("abort", abort);
  if (signal?.aborted) abort();
  try {
    await coordinator.staffed;
    return coordinator;
  } catch (error) {
    await coordinator.close();
    throw error;
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}
