// The entry point of a worker thread: it loads one script, then does one task at a time.
import { setImmediate } from "node:timers/promises";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { PolicyTable } from "@hedgeline/optimizers";
import { writeAll } from "../disk/storage.ts";
import type { ScriptCode } from "../script/bundle.ts";
import { evaluateScript } from "../script/evaluate.ts";
import { readFromMirror } from "../script/file-reads.ts";
import { installHost } from "../script/host.ts";
import { blameScript } from "../script/position.ts";
import { Performer } from "../work/task.ts";
import { type LoadRequest, packError, type Reply, type TaskRequest } from "./messages.ts";
import { pulseWatch } from "./pulse.ts";

const port = parentPort as MessagePort;
const watch = pulseWatch(workerData, () => {
  port.postMessage({ full: true } satisfies Reply);
  process.exit(1);
});
let loaded: { script: ScriptCode; performer: Performer } | undefined;
let lastSolved: PolicyTable | undefined;

/**
 * What a policy prints goes straight to stderr: Node would hold it in memory until the task ends.
 * What a script prints as it loads has been shown once already.
 */
function print(text: string | Uint8Array, ...rest: unknown[]): boolean {
  try {
    if (loaded) writeAll(2, text);
  } catch {
    // Nobody is reading stderr, which is no reason to fail the study.
  }
  const done = rest.at(-1);
  if (typeof done === "function") done();
  return true;
}
process.stdout.write = print;
process.stderr.write = print;

async function load({ script, paths, mirror }: LoadRequest): Promise<void> {
  // On a cluster, relative paths still start where the study was started.
  process.cwd = () => script.cwd;
  if (mirror) readFromMirror(mirror, paths);
  loaded = { script, performer: new Performer(await evaluateScript(script), watch) };
}

async function answer(request: LoadRequest | TaskRequest): Promise<unknown> {
  if ("script" in request) return load(request);
  const { script, performer } = loaded as NonNullable<typeof loaded>;
  const { batch } = request.task;
  lastSolved = request.solved ?? lastSolved;
  const candidate = { ...batch.candidate, solved: lastSolved };
  try {
    const outcome = await performer.perform({ ...request.task, batch: { ...batch, candidate } });
    // A promise that the policy left to fail ends the thread now, and not during another policy's task.
    await setImmediate();
    return outcome;
  } catch (error) {
    throw blameScript(error, script);
  }
}

// Loads the library while the main thread is still compiling the script.
await installHost();
port.on("message", (request) => {
  answer(request).then(
    (value) => port.postMessage({ value } satisfies Reply),
    (error) => port.postMessage({ error: packError(error) } satisfies Reply),
  );
});
