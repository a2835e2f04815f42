import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Release 0.1.0. */
const COMMIT = "89f6c52";

/** The folder of a built copy of the release, taken from this clone's history. Nothing if that lacks it. */
export function buildRelease(): string | undefined {
  const folder = join(root, ".cache/release");
  if (existsSync(join(folder, "built"))) return folder;
  const archive = spawnSync("git", ["archive", COMMIT], { cwd: root, maxBuffer: 1e8 });
  if (archive.status !== 0) return undefined;
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-x"], { cwd: folder, input: archive.stdout });
  execFileSync(process.execPath, ["scripts/setup.mjs"], { cwd: folder });
  writeFileSync(join(folder, "built"), COMMIT);
  return folder;
}
