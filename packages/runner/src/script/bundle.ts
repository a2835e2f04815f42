import { createHash } from "node:crypto";

/** How bundled code reaches the copy of Hedgeline that evaluates it. */
export const HOST = "__hedgeline";

/** Stands for `import.meta` in each bundled file. */
export const META = "__hedgelineMeta";

/** A file and all that it imports by name, as one ES module that imports only Node's built-ins. */
export interface Module {
  readonly entry: string;
  readonly code: string;
  readonly sourceMap: string;
}

/** A `require` or `import` whose argument was known only as the script ran, and what it led to. */
export interface Link<Target> {
  readonly from: string;
  readonly specifier: string;
  readonly target: Target;
}

/** A script's code. Its paths are absolute. The last three fields grow as it runs. */
export interface ScriptCode extends Module {
  /** The folder that the script's relative paths start from. */
  readonly cwd: string;
  /** True if it was first loaded on Windows, and so may write its paths that way. */
  readonly isFromWindows: boolean;
  /** The text of each CommonJS file, and of each JSON file that one of `requires` leads to. */
  readonly commonJs: Record<string, string>;
  readonly requires: Link<string>[];
  readonly imports: Link<Module>[];
}

/** A script with all that it imports and reads, as plain JSON data that any thread or machine can run. */
export interface ScriptBundle extends ScriptCode {
  /** The content of each file that it reads, in base64. */
  readonly files: Readonly<Record<string, string>>;
  /** How long it first took to load. */
  readonly loadSeconds: number;
}

/** All of a script's code, to search. */
export function textsOf({ code, commonJs, imports }: ScriptCode): string[] {
  return [code, ...Object.values(commonJs), ...imports.map(({ target }) => target.code)];
}

/** A short digest, to tell contents apart. */
export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 24);
}
