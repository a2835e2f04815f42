import type { Candidate, Evaluator, Samples, Settings } from "@hedgeline/optimizers";
import { field } from "@hedgeline/sim-core";
import * as z from "zod/mini";
import { replicationsSchema, seedSchema } from "./scenario.ts";

/** Where a study has got to. `done` and `total` count replications; a search may stop well short of its total. */
export interface Progress {
  readonly phase: "solve" | "warmup" | "search" | "simulate" | "screen" | "measure";
  readonly policy?: string;
  readonly done: number;
  readonly total: number;
}

/** How to run a study. */
export interface StudyOptions {
  /** The names of the policies to run. Default: all. */
  readonly policies?: readonly string[];
  /** Of each policy, in place of the scenario's. With `precision` or `select`, the number to begin with. */
  readonly replications?: number;
  readonly seed?: number;
  /** Values for the scenario's parameters. Text is converted to the declared type. */
  readonly settings?: Settings;
  /** Go on until the 95% half-width of every cost, or goal, is at most this share of it, such as 0.01. */
  readonly precision?: number;
  /** Go on until the best is known with `probability` (default 0.95), if it leads by `indifference` in the cost or goal. */
  readonly select?: { readonly indifference: number; readonly probability?: number };
  /** Where `precision` and `select` give up. Default: 100 times the first replications, and at least 10,000. */
  readonly maxReplications?: number;
  /** Sharpen estimates by what each replication's luck explains. Default: true. */
  readonly controlVariates?: boolean;
  /** Runs the replications. Default: this thread. */
  readonly evaluator?: Evaluator;
  readonly onProgress?: (progress: Progress) => void;
  /** Hears each warning as it arises. They are also in the results. */
  readonly onWarning?: (warning: string) => void;
  /** Receives each policy's reported replications, which count from 0. The study waits for it. */
  readonly onFinal?: (name: string, candidate: Candidate, samples: Samples) => unknown;
}

const callback = z.optional(z.custom((value) => typeof value === "function", "must be a function"));

/** The schema of each of the `StudyOptions`. */
export const studyFields = {
  policies: z.optional(z.array(z.string()).check(z.minLength(1))),
  replications: z.optional(replicationsSchema),
  seed: z.optional(seedSchema),
  settings: z.optional(z.unknown()),
  precision: z.optional(
    field.positive.check(z.lt(1, "must be a share of the cost below 1, such as 0.01 for 1%")),
  ),
  select: z.optional(
    z.strictObject({
      indifference: field.positive,
      probability: z.optional(field.finite.check(z.gt(0.5), z.lt(1))),
    }),
  ),
  maxReplications: z.optional(replicationsSchema),
  controlVariates: z.optional(z.boolean()),
  evaluator: callback,
  onProgress: callback,
  onWarning: callback,
  onFinal: callback,
};
