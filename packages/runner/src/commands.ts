import type { Solution } from "@hedgeline/optimizers";
import { parseInput } from "@hedgeline/sim-core";
import { type ImproveResults, type Results, type SweepResults, solveScenario } from "@hedgeline/study";
import * as z from "zod/mini";
import { conduct } from "./conduct.ts";
import {
  type ImproveOptions,
  type RunOptions,
  type SolveOptions,
  type SweepOptions,
  workersField,
} from "./options.ts";
import { observable, type Running } from "./running.ts";
import { blameScript } from "./script/position.ts";
import { openScenario, type ScenarioSource } from "./script/source.ts";
import { defaultWorkers } from "./threads/pool.ts";
import { lendSolverThreads } from "./threads/solver-threads.ts";

/**
 * What `hedgeline run` does: solves, tunes, simulates and compares a scenario's policies.
 * A script runs on worker threads, and a scenario object in the calling thread.
 */
export function run(source: ScenarioSource, options: RunOptions = {}): Running<Results> {
  return observable(
    (announcer) => conduct({ command: "run", source, options, announcer }) as Promise<Results>,
  );
}

/** What `hedgeline sweep` does: a run at each point of a grid of the scenario's parameters. */
export function sweep(source: ScenarioSource, options: SweepOptions): Running<SweepResults> {
  return observable(
    (announcer) => conduct({ command: "sweep", source, options, announcer }) as Promise<SweepResults>,
  );
}

/** What `hedgeline improve` does: runs a scenario, and measures what each change to its plant would gain. */
export function improve(source: ScenarioSource, options: ImproveOptions = {}): Running<ImproveResults> {
  return observable(
    (announcer) => conduct({ command: "improve", source, options, announcer }) as Promise<ImproveResults>,
  );
}

/** What `hedgeline solve` does: finds the best way to run a scenario's plant, without simulating it. */
export function solve(source: ScenarioSource, options: SolveOptions = {}): Running<Solution> {
  return observable(async (announcer) => {
    const { workers, ...rest } = parseInput(z.looseObject({ workers: workersField }), options, "");
    const warn = (text: string): void => void announcer.emit("warning", text);
    const { scenario, bundle } = await openScenario(source, warn);
    announcer.emit("progress", { phase: "solve", done: 0, total: 0 });
    const takeBack = lendSolverThreads(workers ?? defaultWorkers());
    try {
      const solution = solveScenario(scenario, rest);
      solution.warnings.forEach(warn);
      return solution;
    } catch (error) {
      throw bundle ? blameScript(error, bundle) : error;
    } finally {
      takeBack();
    }
  });
}
