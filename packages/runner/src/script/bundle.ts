import { createHash } from "node:crypto";

/** A script with all that it imports and reads, as plain JSON data that any thread or machine can run. */
export interface ScriptBundle {
  /** A digest of the rest. */
  readonly id: string;
  /** The script's absolute path on the machine that loaded it. So are all paths here. */
  readonly entry: string;
  /** The folder that the script's relative paths start from. */
  readonly cwd: string;
  /** One ES module, which imports only Node's built-ins. */
  readonly code: string;
  readonly sourceMap: string;
  /** The content of each file that it reads, in base64. */
  readonly files: Readonly<Record<string, string>>;
}

/** What can be evaluated before the files that the script reads are known. */
export type ScriptCode = Omit<ScriptBundle, "id" | "files">;

/** A short digest, to tell contents apart. */
export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 24);
}
