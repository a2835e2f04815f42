import { setImmediate } from "node:timers/promises";
import type { Batch, Candidate, Evaluator, Samples } from "@hedgeline/optimizers";
import { type Results, runImprove, runStudy, runSweep, type SweepResults } from "@hedgeline/study";
import { predatesControlVariates } from "./checkpoint/identity.ts";
import { checkpointed, isMetric, NotReproduced } from "./checkpoint/resume.ts";
import { commandLine } from "./command-line.ts";
import { VERSION } from "./disk/installation.ts";
import { checkHeapRoom } from "./heap-room.ts";
import type { AnyOptions, Command } from "./options.ts";
import { cannotResume, type OutputFolder } from "./output/folder.ts";
import { ProgressMeter } from "./progress.ts";
import type { Announcer } from "./running.ts";
import { type OpenScenario, type ScenarioSource, scriptName } from "./script/source.ts";
import type { Dispatcher } from "./work/dispatcher.ts";
import { type LocalRunner, Performer } from "./work/task.ts";

/** What was asked for. */
export interface Request {
  readonly command: Command;
  readonly source: ScenarioSource;
  readonly options: AnyOptions;
  readonly announcer: Announcer;
}

/** What a study runs on. */
export interface Means extends OpenScenario {
  readonly seed: number;
  readonly local: LocalRunner;
  readonly dispatcher: Dispatcher;
  readonly folder?: OutputFolder;
}

/** Numbers from two versions of the engine are never mixed: if the recorded ones differ, all are run again. */
export async function resumeOrRestart(request: Request, means: Means): Promise<Results | SweepResults> {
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

/** Runs batches on the study's workers, through its checkpoint if it has one. */
function evaluatorOf({ announcer }: Request, { dispatcher, folder }: Means, meter: ProgressMeter): Evaluator {
  const evaluate: Dispatcher["evaluate"] = (batches, onChunk) => {
    const reported = batches.filter(
      ({ columns, slices, candidate }) => !columns && !slices && !candidate.change,
    );
    const policies = new Set(reported.map(({ candidate }) => candidate.policy)).size;
    let isChecked = policies === 0;
    return dispatcher.evaluate(batches, (chunk, samples) => {
      if (!isChecked)
        checkHeapRoom({ columns: samples.columns.filter(isMetric).length, policies, points: meter.points });
      isChecked = true;
      onChunk(chunk, samples);
    });
  };
  if (!folder) return (batches) => evaluate(batches, ({ count }) => meter.add(count));

  const version = folder.checkpoint.recorded?.header.version;
  let hasTold = false;
  const onNewColumns = (columns: readonly string[]): void => {
    const names =
      columns.slice(0, 3).join(", ") + (columns.length > 3 ? ` and ${columns.length - 3} more` : "");
    const text = `Hedgeline ${version} did not record ${names}, so they are estimated only from the replications that are run now.`;
    if (!hasTold) announcer.emit("warning", `${text} To have them for all, use --force.`);
    hasTold = true;
  };
  return checkpointed(folder.checkpoint, { evaluate }, { onDone: (count) => meter.add(count), onNewColumns });
}

async function study(request: Request, means: Means): Promise<Results | SweepResults> {
  const { command, source, announcer } = request;
  const { scenario, seed, local, folder } = means;
  const options = optionsAsBegun(request, folder);
  const {
    workers,
    cluster,
    out,
    log = false,
    replay = false,
    resume,
    force,
    patience,
    signal,
    vary,
    ...shared
  } = options;
  const meter = new ProgressMeter(announcer, vary);
  const evaluator = evaluatorOf(request, means, meter);
  const files = folder && new (await import("./result-files.ts")).ResultFiles(folder);
  const finals: Batch[] = [];

  const onFinal = async (policy: string, candidate: Candidate, samples: Samples): Promise<void> => {
    const batch = { candidate, seed, first: 0, count: samples.values.length / samples.columns.length };
    meter.finishPolicy();
    files?.keep(samples);
    // A sweep's solved policies may be large, so they are kept only if they will run again.
    if (files && (log || command !== "sweep")) finals.push(batch);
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
    : (command === "improve" ? runImprove : runStudy)(scenario, studyOptions));

  await files?.write(results, {
    local,
    finals,
    log,
    replay,
    command: commandLine(command, scriptName(source) ?? "<script>", seed, options),
    onStep: (phase, done) => meter.begin({ phase, done, total: phase === "log" ? finals.length : 0 }),
  });
  signal?.throwIfAborted();
  folder?.publish();
  return results;
}
