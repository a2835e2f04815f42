// Takes a fresh clone to a working dist/ with nothing but Node. Does nothing when all is up to date.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildIfStale, manifest, root } from "./workspace.mjs";

const PNPM = manifest.packageManager;

/** Whoever has run `npm install` has all that the build and the tests need. */
function isInstalledByNpm() {
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  return [".package-lock.json", ...names].every((name) => existsSync(join(root, "node_modules", name)));
}

function isInstalledByPnpm() {
  // pnpm writes these two when an installation ends; the first is the lockfile that it followed.
  const followed = join(root, "node_modules/.pnpm/lock.yaml");
  if (!existsSync(followed) || !existsSync(join(root, "node_modules/.modules.yaml"))) return false;
  const read = (path) => readFileSync(path, "utf8").replaceAll("\r", "");
  return read(followed) === read(join(root, "pnpm-lock.yaml"));
}

if (!isInstalledByPnpm() && !isInstalledByNpm()) {
  console.error(`Installing dependencies with ${PNPM}`);
  const flags = "--frozen-lockfile --ignore-scripts --prod=false --config.confirmModulesPurge=false";
  // Progress goes to stderr, which leaves stdout to the command that follows.
  const { status } = spawnSync(`npx --yes ${PNPM} install ${flags}`, {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
    env: { ...process.env, npm_config_update_notifier: "false" },
  });
  if (status !== 0) process.exit(status ?? 1);
}
buildIfStale();
