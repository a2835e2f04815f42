import { InputError } from "@hedgeline/sim-core";
import type { ChunkRunner } from "../chunk-runner.ts";
import type { ScriptBundle } from "../script/bundle.ts";

export async function connectCluster(_options: {
  url: string;
  bundle: ScriptBundle;
  patience: number;
  warn: (text: string) => void;
  signal?: AbortSignal;
}): Promise<ChunkRunner> {
  throw new InputError("This version cannot run on a cluster.");
}
