// The entry point "hedgeline": the core, and what needs threads, files or a network.

import { provideLibrary } from "@hedgeline/runner";
import * as library from "./index.ts";

export type {
  CauseFit,
  ChosenFit,
  DistributionRecipe,
  Family,
  FamilyFit,
  FitError,
  FitOptions,
  FitResults,
  FitSource,
  FitTest,
  Lifetime,
  LifetimeFit,
  LogFindings,
  MachineFit,
  RowLabel,
  RowNote,
  ServiceFit,
  SurvivalPoint,
  Uptime,
  WorkingHours,
} from "@hedgeline/fitting";
export {
  fitFile,
  fitLifetimes,
  fittedDistribution,
  formatFit,
  scenarioScript,
  uncertain,
} from "@hedgeline/fitting";
export {
  formatImprovements,
  formatResults,
  formatSolution,
  formatSweep,
  type ReportInput,
  renderReport,
} from "@hedgeline/report";
export type {
  ImproveOptions,
  LibraryEntry,
  RunEvents,
  Running,
  RunOptions,
  RunProgress,
  ScenarioSource,
  SweepOptions,
  WorkerOptions,
} from "@hedgeline/runner";
export {
  improve,
  listLibrary,
  readResults,
  run,
  runWorker,
  StorageError,
  solve,
  sweep,
  VERSION,
} from "@hedgeline/runner";
export * from "./core.ts";

// What a script gets when it imports "hedgeline".
provideLibrary(library);
