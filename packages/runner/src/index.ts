export { quoted } from "./command-line.ts";
export { run, solve, sweep } from "./commands.ts";
export { VERSION } from "./installation.ts";
export { type LibraryEntry, libraryEntry, listLibrary } from "./library.ts";
export type { RunOptions, SweepRunOptions } from "./options.ts";
export { readResults } from "./output/read-results.ts";
export { reasonOf, StorageError, writeWhole } from "./output/storage.ts";
export type { RunEvents, Running, RunProgress } from "./running.ts";
export type { ScenarioSource } from "./source.ts";
