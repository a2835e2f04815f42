import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { didYouMean, InputError } from "@hedgeline/sim-core";
import { LIBRARY_FOLDER } from "../disk/installation.ts";

const SCRIPT_EXTENSIONS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"];

/** The library by the question that a user comes with, in the order shown. Variants of the papers' examples go last. */
const GROUPS: Readonly<Record<string, readonly string[]>> = {
  "What will a line make, and where should its buffers go?": [
    "parts-line",
    "moulding-line",
    "two-shifts",
    "buffer-allocation",
    "spares",
    "rework",
    "cell-on-shifts",
    "pull-line",
    "assembly",
  ],
  "With several products, how long will jobs take, and which goes first?": [
    "job-shop",
    "changeovers",
    "mini-fab",
  ],
  "When should machines be serviced, and by whom?": [
    "maintenance-plan",
    "service-plans",
    "bearing",
    "one-fitter",
    "call-out",
  ],
  "How much stock should I hold, and when should I order?": ["press", "reorder", "speed-wears", "flowshop"],
  "How do I meet an order by its deadline?": ["season", "uncertain-season", "produce-or-repair"],
  "Variants of the papers' examples": [
    "costly-repair",
    "diep-a",
    "diep-b",
    "diep-varying",
    "martinelli-2",
    "martinelli-3",
    "martinelli-4",
    "martinelli-5",
  ],
};

const UNGROUPED = "More";

/** A scenario that comes with the package. */
export interface LibraryEntry {
  /** What `run`, `solve` and `sweep` call it. */
  readonly name: string;
  /** The opening of its script's comment. */
  readonly description: string;
  /** The question that it helps with, under which `hedgeline list` shows it. */
  readonly group: string;
  /** Its script, which can be copied and edited. */
  readonly path: string;
}

function libraryNames(): string[] {
  return readdirSync(LIBRARY_FOLDER)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => basename(file, ".ts"))
    .sort();
}

function entry(name: string): LibraryEntry {
  const path = join(LIBRARY_FOLDER, `${name}.ts`);
  let description = "";
  for (const line of readFileSync(path, "utf8").split(/\r?\n/)) {
    if (!line.startsWith("//") || /[.?)]$/.test(description)) break;
    description = `${description} ${line.slice(2).trim()}`.trim();
  }
  const group = Object.keys(GROUPS).find((question) => GROUPS[question].includes(name)) ?? UNGROUPED;
  return { name, description, group, path };
}

/** The scenarios that come with the package, by name. */
export function listLibrary(): LibraryEntry[] {
  return libraryNames().map(entry);
}

/** The same by `group`, each with its simplest scenario first. */
export function groupLibrary(): [group: string, entries: LibraryEntry[]][] {
  const entries = listLibrary();
  const groups = Object.keys(GROUPS);
  return groups
    .toSpliced(-1, 0, UNGROUPED)
    .map((group): [string, LibraryEntry[]] => {
      const place = ({ name }: LibraryEntry): number => GROUPS[group]?.indexOf(name) ?? 0;
      return [group, entries.filter((one) => one.group === group).sort((a, b) => place(a) - place(b))];
    })
    .filter(([, members]) => members.length > 0);
}

/** The library's scenario of this name. */
export function libraryEntry(name: string): LibraryEntry {
  const names = libraryNames();
  if (names.includes(name)) return entry(name);
  throw new InputError(`The library has no scenario "${name}". ${didYouMean(name, names)}`);
}

/** True if the script at this real path is one of the library's. */
export function isInLibrary(path: string): boolean {
  return dirname(path) === realpathSync(LIBRARY_FOLDER);
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

function scriptsBeside(source: string): string[] {
  try {
    return readdirSync(dirname(source))
      .filter((file) => SCRIPT_EXTENSIONS.includes(extname(file)))
      .map((file) => join(dirname(source), file));
  } catch {
    return [];
  }
}

/** The absolute path of the script that `source` names: a file, or else a scenario of the library. */
export function locateScript(source: string, warn: (text: string) => void): string {
  if (isFile(source)) {
    if (SCRIPT_EXTENSIONS.includes(extname(source))) return resolve(source);
    throw new InputError(`${source} is not a script: its name must end in ${SCRIPT_EXTENSIONS.join(", ")}.`);
  }
  const withExtension = SCRIPT_EXTENSIONS.map((extension) => source + extension).find(isFile);
  const names = libraryNames();
  if (names.includes(source)) {
    if (withExtension) {
      warn(`"${source}" is the library's scenario. For the script in this folder, write ${withExtension}.`);
    }
    return entry(source).path;
  }
  if (withExtension) return resolve(withExtension);
  if (existsSync(source)) throw new InputError(`${source} is a folder. Name a script in it.`);
  const hint = didYouMean(source, [...scriptsBeside(source), ...names]);
  const stem = basename(source, extname(source));
  const advice = hint.startsWith("Did")
    ? hint
    : names.includes(stem)
      ? `Did you mean "${stem}"?`
      : "`hedgeline list` shows the library.";
  throw new InputError(`There is no script or library scenario "${source}". ${advice}`);
}
