import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Batch, Candidate, Evaluator, Samples } from "@hedgeline/optimizers";
import { InputError } from "@hedgeline/sim-core";
import { DEFAULT_SEED, type Results, runStudy, runSweep, type SweepResults } from "@hedgeline/study";
import { predatesControlVariates } from "./checkpoint/identity.ts";
import { checkpointed, NotReproduced } from "./checkpoint/replay.ts";
import { commandLine, decidingFlags } from "./command-line.ts";
import { VERSION } from "./disk/installation.ts";
import { StorageError } from "./disk/storage.ts";
import { checkOptions, type SweepOptions } from "./options.ts";
import { cannotResume, type OutputFolder, openFolder } from "./output/folder.ts";
import { ProgressMeter } from "./progress.ts";
import type { Announcer } from "./running.ts";
import { isInLibrary } from "./script/library.ts";
import { blameScript } from "./script/position.ts";
import { type OpenScenario, openScenario, type ScenarioSource, scriptName } from "./script/source.ts";
import { DEFAULT_PATIENCE, MOST_WORKERS, ThreadPool } from "./threads/pool.ts";
import type { ChunkRunner } from "./work/chunk-runner.ts";
import { Dispatcher } from "./work/dispatcher.ts";
import { type LocalRunner, Performer } from "./work/task.ts";
import { thisThread } from "./work/this-thread.ts";
import { judgeBy } from "./work/witness.ts";

/** What was asked for. */
export interface Request {
  readonly command: "run" | "sweep";
  readonly source: ScenarioSource;
  readonly options: Partial<SweepOptions>;
  readonly announcer: Announcer;
}

/** What a study runs on. */
interface Means extends OpenScenario {
  readonly seed: number;
  readonly local: LocalRunner;
  readonly dispatcher: Dispatcher;
  readonly folder?: OutputFolder;
}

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
    const workers = options.workers ?? Math.min(MOST_WORKERS, availableParallelism());
    const pool = scriptName(source) === undefined ? undefined : new ThreadPool({ workers, patience });
    releases.push(() => pool?.close());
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

/** Numbers from two versions of the engine are never mixed: if the recorded ones differ, all are run again. */
async function resumeOrRestart(request: Request, means: Means): Promise<Results | SweepResults> {
  try {
    return await study(request, means);
  } catch (error) {
    const { folder } = means;
    if (!(error instanceof NotReproduced) || !folder) throw error;
    const version = folder.checkpoint.recorded?.header.version;
    if (version === VERSION) {
      const cause =
        "so the scenario depends on something other than its files, such as the environment or Math.random()";
      throw cannotResume(folder.path, `${error.message}, ${cause}`);
    }
    const finding = `it was begun by Hedgeline ${version}, and in ${VERSION} ${error.message}`;
    if (folder.isFinished()) throw cannotResume(folder.path, finding);
    const kept = `Its checkpoint is kept as ${folder.checkpoint.setAside()}`;
    const use = `under its old name, version ${version} can still finish it`;
    request.announcer.emit(
      "warning",
      `The study in ${folder.path} starts afresh: ${finding}. ${kept}: ${use}.`,
    );
    return study(request, means);
  }
}

/** A study from before control variates ends without them, since its recorded replications have no controls. */
function optionsAsBegun({ options, announcer }: Request, folder?: OutputFolder): Request["options"] {
  const header = folder?.checkpoint.recorded?.header;
  if (!header || !predatesControlVariates(header) || options.controlVariates === false) return options;
  announcer.emit(
    "warning",
    `The study was begun by Hedgeline ${header.version}, so it goes on without control variates. To have them, use --force.`,
  );
  return { ...options, controlVariates: false };
}

async function study(request: Request, means: Means): Promise<Results | SweepResults> {
  const { command, source, announcer } = request;
  const { scenario, seed, local, dispatcher, folder } = means;
  const options = optionsAsBegun(request, folder);
  const { workers, cluster, out, log = false, resume, force, patience, signal, vary, ...shared } = options;
  const meter = new ProgressMeter(announcer, vary);
  const begun = folder?.checkpoint.recorded?.header;
  let hasToldOfColumns = false;
  const onNewColumns = (added: readonly string[]): void => {
    // The study's own columns begin with a control character.
    const columns = added.filter((name) => !name.startsWith("\0"));
    if (columns.length === 0) return;
    const names =
      columns.slice(0, 3).join(", ") + (columns.length > 3 ? ` and ${columns.length - 3} more` : "");
    const text = `Hedgeline ${begun?.version} did not record ${names}, so they are estimated only from the replications that are run now.`;
    if (!hasToldOfColumns) announcer.emit("warning", `${text} To have them for all, use --force.`);
    hasToldOfColumns = true;
  };
  const evaluator: Evaluator = folder
    ? checkpointed(folder.checkpoint, dispatcher, { onDone: (count) => meter.add(count), onNewColumns })
    : (batches) => dispatcher.evaluate(batches, ({ count }) => meter.add(count));
  const files = folder && new (await import("./result-files.ts")).ResultFiles(folder);
  const finals: Batch[] = [];

  const onFinal = async (policy: string, candidate: Candidate, samples: Samples): Promise<void> => {
    const batch = { candidate, seed, first: 0, count: samples.values.length / samples.columns.length };
    meter.finishPolicy();
    files?.keep(samples);
    // A sweep's solved policies may be large, so they are kept only if they will run again.
    if (files && (log || command === "run")) finals.push(batch);
    if (announcer.listenerCount("event") > 0) {
      const { settings } = candidate;
      new Performer(scenario).observe(batch, {
        onEvent: (event, replication) => announcer.emit("event", event, { policy, replication, settings }),
      });
    }
    // Two turns of the event loop are sure to deliver a signal, before a sweep's next solver takes the thread.
    await setImmediate();
    await setImmediate();
    signal?.throwIfAborted();
  };
  const studyOptions = {
    ...shared,
    evaluator,
    onFinal,
    onProgress: meter.begin.bind(meter),
    onWarning: (text: string) => void announcer.emit("warning", text),
  };
  const results = await (command === "sweep"
    ? runSweep(scenario, { ...studyOptions, vary: vary ?? {} })
    : runStudy(scenario, studyOptions));

  await files?.write(results, {
    local,
    finals,
    log,
    command: commandLine(command, scriptName(source) ?? "<script>", seed, options),
    onStep: (phase, done) => meter.begin({ phase, done, total: phase === "log" ? finals.length : 0 }),
  });
  signal?.throwIfAborted();
  folder?.publish();
  return results;
}
