import { setImmediate } from "node:timers/promises";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { helpSolver, type PolicyTable } from "@hedgeline/optimizers";
import type { Watch } from "@hedgeline/study";
import { writeAll } from "../disk/storage.ts";
import type { ScriptCode } from "../script/bundle.ts";
import { evaluateScript } from "../script/evaluate.ts";
import { readFromMirror } from "../script/mirror.ts";
import { blameScript } from "../script/position.ts";
import { Performer } from "../work/task.ts";
import { firstTrialEvents, loadsDiffer } from "../work/witness.ts";
import { type LoadRequest, packError, type Reply, type TaskRequest } from "./messages.ts";
import { LOADING, pulseWatch } from "./pulse.ts";
import { SOLVER_HELPER } from "./solver-threads.ts";

let loaded: { script: ScriptCode; performer: Performer; trialEvents: number } | undefined;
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

async function load({ script, paths, mirror }: LoadRequest, watch: Watch): Promise<Reply> {
  // On a cluster, relative paths still start where the study was started.
  process.cwd = () => script.cwd;
  if (mirror) readFromMirror(mirror, paths, script);
  workerData[LOADING] = 1;
  try {
    const performer = new Performer(await evaluateScript(script), watch);
    loaded = { script, performer, trialEvents: firstTrialEvents(script) };
    return {};
  } catch (error) {
    const [reason] = (error as Error).message.split("\n");
    throw loadsDiffer(`it loaded here, but not in a worker (${reason.replace(/\.$/, "")})`);
  } finally {
    workerData[LOADING] = 0;
  }
}

async function perform({ task, solved, isSolved }: TaskRequest): Promise<Reply> {
  const { script, performer, trialEvents } = loaded as NonNullable<typeof loaded>;
  lastSolved = solved ?? lastSolved;
  const { candidate } = task.batch;
  const batch = { ...task.batch, candidate: { ...candidate, solved: isSolved ? lastSolved : undefined } };
  try {
    const value = await performer.perform({ ...task, batch });
    const witness = performer.examiner.witnessFor(batch, trialEvents);
    // A promise that the policy left to fail ends the thread now, and not during another policy's task.
    await setImmediate();
    return { value, witness };
  } catch (error) {
    throw blameScript(error, script);
  }
}

/** What a worker thread does: it loads one script and then does one task at a time, or it helps solvers. */
export function serveThread(): void {
  const port = parentPort as MessagePort;
  if (workerData === SOLVER_HELPER) {
    port.on("message", helpSolver);
    return;
  }
  const watch = pulseWatch(workerData, {
    onFull(): never {
      port.postMessage({ full: true } satisfies Reply);
      process.exit(1);
    },
    onProcess: (name) => port.postMessage({ process: name } satisfies Reply),
  });
  process.stdout.write = print;
  process.stderr.write = print;
  port.on("message", (request: LoadRequest | TaskRequest) => {
    ("script" in request ? load(request, watch) : perform(request)).then(
      (reply) => port.postMessage(reply),
      (error) => port.postMessage({ error: packError(error) } satisfies Reply),
    );
  });
}
