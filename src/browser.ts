// The entry point "hedgeline/browser": the core, and studies that run in the calling thread.
import type { Settings, Solution } from "@hedgeline/optimizers";
import {
  type ImproveResults,
  type Results,
  runImprove,
  runStudy,
  runSweep,
  type Scenario,
  type ImproveOptions as StudyImproveOptions,
  type StudyOptions,
  type SweepOptions as StudySweepOptions,
  type SweepResults,
  solveScenario,
} from "@hedgeline/study";

export * from "./core.ts";

/** How to run a scenario. */
export type RunOptions = Omit<StudyOptions, "evaluator" | "onFinal">;

/** How to sweep a scenario's parameters. */
export type SweepOptions = Omit<StudySweepOptions, "evaluator" | "onFinal">;

/** How to find what to change first. */
export type ImproveOptions = Omit<StudyImproveOptions, "evaluator" | "onFinal">;

/** Solves, tunes and simulates the scenario's policies, and ranks them. */
export function run(scenario: Scenario, options?: RunOptions): Promise<Results> {
  return runStudy(scenario, options);
}

/** A run for every combination of the parameter values in `vary`. */
export function sweep(scenario: Scenario, options: SweepOptions): Promise<SweepResults> {
  return runSweep(scenario, options);
}

/** Runs the scenario, and measures what each change to its plant would gain. */
export function improve(scenario: Scenario, options?: ImproveOptions): Promise<ImproveResults> {
  return runImprove(scenario, options);
}

/** Finds the best way to run the scenario's plant with an exact solver. */
export async function solve(
  scenario: Scenario,
  options?: { readonly settings?: Settings; readonly bound?: boolean },
): Promise<Solution> {
  return solveScenario(scenario, options);
}
