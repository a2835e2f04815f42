import { InputError } from "@hedgeline/sim-core";
import { DEFAULT_SEED, type Results, type SweepResults } from "@hedgeline/study";
import { decidingFlags } from "./command-line.ts";
import { type Request, resumeOrRestart } from "./course.ts";
import { StorageError } from "./disk/storage.ts";
import { checkOptions } from "./options.ts";
import { type OutputFolder, openFolder } from "./output/folder.ts";
import { isInLibrary } from "./script/library.ts";
import { blameScript } from "./script/position.ts";
import { type OpenScenario, openScenario, scriptName } from "./script/source.ts";
import { DEFAULT_PATIENCE, defaultWorkers, ThreadPool } from "./threads/pool.ts";
import { lendSolverThreads } from "./threads/solver-threads.ts";
import type { ChunkRunner } from "./work/chunk-runner.ts";
import { Dispatcher } from "./work/dispatcher.ts";
import { thisThread } from "./work/this-thread.ts";
import { judgeBy } from "./work/witness.ts";
/** Runs a study from its source to its files, and releases all that it took however it ends. */
export async function conduct(request: Request): Promise<Results | SweepResults> {
  const { command, source, options, announcer } = request;
  checkOptions(command, options);
  const { out, cluster, signal, patience = DEFAULT_PATIENCE } = options;
  signal?.throwIfAborted();
  const warn = (text: string): void => void announcer.emit("warning", text);
  const releases: (() => unknown)[] = [];
  let opened: OpenScenario | undefined;
  let folder: OutputFolder | undefined;
  try {
    const workers = options.workers ?? defaultWorkers();
    const pool = scriptName(source) === undefined ? undefined : new ThreadPool({ workers, patience });
    releases.push(() => pool?.close(), lendSolverThreads(workers));
    opened = await openScenario(source, warn);
    const { scenario, bundle } = opened;
    const judge = judgeBy(scenario, warn, { around: pool?.withFiles.bind(pool) });
    const local = pool && bundle ? pool.load(bundle, judge) : thisThread(scenario);
    releases.push(() => local.close());
    if (!bundle && (options.workers ?? 1) > 1) {
      warn("A scenario object runs in this thread alone. To use more, give the path of its script.");
    }

    const seed = options.seed ?? scenario.seed ?? DEFAULT_SEED;
    if (out !== undefined) {
      const identity = { command, seed, scenario: opened.fingerprint(), options: decidingFlags(options) };
      const isOurText = !bundle || isInLibrary(bundle.entry);
      folder = await openFolder(out, identity, { ...options, isOurText });
      releases.push(() => folder?.close());
      if (options.resume && !folder.checkpoint.recorded)
        warn(`${out} has no checkpoint, so the study starts afresh.`);
    }

    let runner: ChunkRunner = local;
    if (cluster !== undefined) {
      if (!bundle)
        throw new InputError("A cluster needs the path of a script: a scenario object cannot be sent.");
      announcer.emit("progress", { phase: "connect", done: 0, total: 0 });
      const { connectCluster } = await import("./cluster/index.ts");
      runner = await connectCluster({ url: cluster, bundle, local, judge, patience, warn, signal });
      releases.push(() => runner.close());
    }
    const dispatcher = new Dispatcher(runner);
    releases.push(() => dispatcher.stop(new Error("The study has ended.")));
    const abort = (): void => {
      dispatcher.stop(signal?.reason);
      void local.close();
    };
    signal?.addEventListener("abort", abort);
    releases.push(() => signal?.removeEventListener("abort", abort));
    signal?.throwIfAborted();
    return await resumeOrRestart(request, { ...opened, seed, local, dispatcher, folder });
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof StorageError || (error instanceof Error && "syscall" in error))
      folder?.lock.confirm();
    if (error instanceof StorageError && folder)
      error.message += " Once that is mended, add --resume to continue.";
    throw opened?.bundle ? blameScript(error, opened.bundle) : error;
  } finally {
    for (const release of releases.reverse()) await release();
  }
}
