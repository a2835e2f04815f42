// Builds dist/. `--if-stale` does so only after a change; `--clean` removes every file of earlier builds at once.
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { takeBuildLock } from "./build-lock.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { licences } from "./licences.mjs";
import { dist, isUpToDate, replaceFile, root, sourceStamp, stampFile } from "./workspace.mjs";

// All else is built in: Node reads one file much faster than a package of many, and users install a third as much.
// esbuild is a program of its own. The others are optional, and whoever asks for them does without.
const EXTERNAL = ["esbuild", "canvas", "msgpackr-extract", "supports-color", "pg", "redis", "@valkey/*"];

// A process started from an earlier build may still load its chunks.
const GRACE_MS = 15 * 60_000;

/** Gives inlined CommonJS code its Node built-ins, since an ES module has no `require`. */
const builtinsForCommonJs = {
  name: "builtins-for-commonjs",
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w:/]+$/ }, ({ path, kind }) =>
      kind === "require-call" && isBuiltin(path) ? { path, namespace: "builtin" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};

const COMMON = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  // Writes constants into the code, which spares the event loop a load and a type check for each.
  minifySyntax: true,
  format: "esm",
  tsconfig: "tsconfig.base.json",
  write: false,
  logLevel: "warning",
};

async function bundle() {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: {
      index: "src/index.ts",
      cli: "src/cli.ts",
      thread: "src/thread.ts",
    },
    splitting: true,
    platform: "node",
    target: "node20.19",
    external: EXTERNAL,
    plugins: [builtinsForCommonJs],
    metafile: true,
  });
  // One file that a page can import as it is. The build fails if the core reaches for anything of Node's.
  const browser = await build({
    ...COMMON,
    entryPoints: { browser: "src/browser.ts" },
    platform: "browser",
    target: "es2023",
  });
  // Chunks are named by their content and go in before the entry points, so dist/ works at every moment.
  const isEntry = ([name]) => Number(!name.includes("-"));
  return [
    ["THIRD-PARTY-LICENSES.txt", licences(metafile)],
    ...[...outputFiles, ...browser.outputFiles].map(({ path, contents }) => [basename(path), contents]),
  ].sort((a, b) => isEntry(a) - isEntry(b));
}

function libraryScripts() {
  const folder = join(root, "packages/scenarios/library");
  return readdirSync(folder).map((name) => [join("library", name), readFileSync(join(folder, name))]);
}

function removeOthers(folder, kept, graceMs) {
  for (const entry of readdirSync(join(dist, folder), { withFileTypes: true })) {
    const name = join(folder, entry.name);
    if (!entry.isFile() || kept.has(name) || name.startsWith(".")) continue;
    const written = statSync(join(dist, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const grace = name.endsWith(".partial") ? GRACE_MS : graceMs;
    if (grace === 0 || Date.now() - written > grace) rmSync(join(dist, name), { force: true });
  }
}

await takeBuildLock();
if (process.argv.includes("--if-stale") && isUpToDate()) process.exit(0);
const stamp = sourceStamp();
const code = await bundle().catch((error) => {
  if (!error.errors) throw error;
  process.exit(1);
});
const files = [...libraryScripts(), ...code];
for (const [name, contents] of files)
  replaceFile(join(dist, name), contents, name === "cli.js" ? 0o755 : 0o644);
const kept = new Set(files.map(([name]) => name));
removeOthers("", kept, process.argv.includes("--clean") ? 0 : GRACE_MS);
removeOthers("library", kept, 0);
writeDeclarations();
replaceFile(stampFile, stamp);
