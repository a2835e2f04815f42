import type { Settings } from "@hedgeline/optimizers";
import { field, InputError, invalid, parseInput } from "@hedgeline/sim-core";
import {
  improveFields,
  type ImproveOptions as StudyImproveOptions,
  type StudyOptions,
  studyFields,
} from "@hedgeline/study";
import * as z from "zod/mini";
import { MOST_WORKERS } from "./threads/pool.ts";

/** How to run a scenario. Each option is the flag of `hedgeline run` with that name, or nearly. */
export interface RunOptions extends Omit<StudyOptions, "evaluator" | "onProgress" | "onWarning" | "onFinal"> {
  /** Threads. Default: one for each core. The results are the same on any number. */
  readonly workers?: number;
  /** The address of a Redis server, whose workers then run the replications. */
  readonly cluster?: string;
  /** The folder for results.json, the CSV files, report.html and the checkpoint. */
  readonly out?: string;
  /** Also write events.csv, and jobs.csv for a plant with products. */
  readonly log?: boolean;
  /** Also write replay.html, which plays a stretch of one replication. */
  readonly replay?: boolean;
  /** Continue the study in `out`. */
  readonly resume?: boolean;
  /** Replace the study in `out`. */
  readonly force?: boolean;
  /** Seconds that one call of a policy may take before it counts as an endless loop. Default 15. */
  readonly patience?: number;
  /** Stops the study, which then rejects with the signal's reason and can be resumed. */
  readonly signal?: AbortSignal;
}

/** How to sweep a scenario's parameters. */
export interface SweepOptions extends Omit<RunOptions, "replay"> {
  /** The values to try for each parameter. Every combination is run. */
  readonly vary: Readonly<Record<string, readonly Settings[string][]>>;
}

/** How to find what to change first. */
export interface ImproveOptions extends RunOptions, Omit<StudyImproveOptions, keyof StudyOptions> {}

/** How to solve a scenario. */
export interface SolveOptions {
  readonly settings?: Settings;
  /** Where no solver finds the optimum, give a limit that no policy can beat. */
  readonly bound?: boolean;
  /** Threads. Default: one for each core. The solution is the same on any number. */
  readonly workers?: number;
}

/** The schema of a number of threads. */
export const workersField = z.optional(field.count.check(z.gte(1), z.lte(MOST_WORKERS)));

/** A kind of study. */
export type Command = "run" | "sweep" | "improve";

/** The options of any kind of study. */
export type AnyOptions = Partial<SweepOptions> & ImproveOptions;

/** Throws an InputError for options that are wrong in themselves, whatever the scenario. */
export function checkOptions(command: Command, options: RunOptions): void {
  if (typeof options !== "object" || options === null) {
    const example = command === "sweep" ? "{ vary: { demand: [8, 9] } }" : "{ replications: 40 }";
    throw invalid(`${command}(source, options): options`, `must be an object such as ${example}`, options);
  }
  const { evaluator, onProgress, onWarning, onFinal, ...shared } =
    command === "improve" ? improveFields : studyFields;
  const flag = z.optional(z.boolean());
  const schema = z.strictObject({
    ...shared,
    ...(command === "sweep" ? { vary: z.optional(z.unknown()) } : { replay: flag }),
    workers: workersField,
    cluster: z.optional(z.unknown()),
    out: z.optional(z.string().check(z.minLength(1))),
    log: flag,
    resume: flag,
    force: flag,
    patience: z.optional(
      z.custom((value) => typeof value === "number" && value > 0, "must be a number above 0"),
    ),
    signal: z.optional(z.custom((value) => value instanceof AbortSignal, "must be an AbortSignal")),
  });
  parseInput(schema, options, "");
  // The value is not shown, since it may hold a password.
  if (options.cluster !== undefined && typeof options.cluster !== "string") {
    throw new InputError('cluster must be text, such as "redis://localhost:6379"');
  }
  for (const name of ["log", "replay", "resume", "force"] as const) {
    if (options[name] && options.out === undefined)
      throw new InputError(`--${name} needs a folder. Add --out DIR.`);
  }
  if (options.resume && options.force) {
    throw new InputError("--resume continues a study and --force replaces it. Choose one.");
  }
}
