// Where things are in the checkout, and whether dist/ was built from them.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const dist = join(root, "dist");
export const stampFile = join(dist, ".stamp");
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** The paths of all files below a folder. */
export function filesBelow(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
    .sort();
}

/** Writes a file so that a reader sees the old content or the new, never a part. */
export function replaceFile(path, contents, mode = 0o644) {
  mkdirSync(dirname(path), { recursive: true });
  const partial = `${path}.${process.pid}.partial`;
  writeFileSync(partial, contents, { mode });
  renameSync(partial, path);
}

/** A digest of everything that goes into dist/. */
export function sourceStamp() {
  const packages = readdirSync(join(root, "packages")).map((name) => `packages/${name}/src`);
  const folders = ["src", "scripts", "packages/scenarios/library", ...packages];
  const hash = createHash("sha1").update(JSON.stringify(manifest));
  hash.update(readFileSync(join(root, "pnpm-lock.yaml")));
  for (const path of folders.flatMap((folder) => filesBelow(join(root, folder)))) {
    hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex");
}

/** True if dist/ was built from the sources as they are now. */
export function isUpToDate() {
  const built = existsSync(join(dist, "cli.js")) && existsSync(stampFile);
  return built && readFileSync(stampFile, "utf8") === sourceStamp();
}

/** Builds, unless dist/ is up to date. */
export function buildIfStale() {
  if (isUpToDate()) return;
  const { status } = spawnSync(process.execPath, [join(root, "scripts/build.mjs"), "--if-stale"], {
    stdio: "inherit",
  });
  if (status !== 0) throw new Error("The build failed.");
}
