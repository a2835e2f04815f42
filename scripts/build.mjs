// Builds dist/. `--quick` leaves out the declarations; `--clean` removes every file of earlier builds at once.
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { writeDeclarations } from "./declarations.mjs";
import { dist, manifest, replaceFile, root, sourceStamp, stampFile } from "./workspace.mjs";

// Every thread loads these, and Node reads one file much faster than a package of many.
const INLINED = [
  "commander",
  "eventemitter3",
  "fastest-levenshtein",
  "fastpriorityqueue",
  "jstat",
  "seedrandom",
  "zod",
];

// A process started from an earlier build may still load its chunks.
const GRACE_MS = 15 * 60_000;

/** Gives inlined CommonJS code its Node built-ins, since an ES module has no `require`. */
const builtinsForCommonJs = {
  name: "builtins-for-commonjs",
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:.*|crypto)$/ }, ({ path, kind }) =>
      kind === "require-call" ? { path, namespace: "builtin" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};

async function bundle() {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: {
      index: "src/index.ts",
      cli: "packages/cli/src/index.ts",
      thread: "packages/runner/src/threads/thread.ts",
    },
    outdir: dist,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    tsconfig: "tsconfig.base.json",
    external: Object.keys(manifest.dependencies).filter((name) => !INLINED.includes(name)),
    plugins: [builtinsForCommonJs],
    write: false,
    logLevel: "warning",
  });
  return outputFiles.map(({ path, contents }) => [basename(path), contents]);
}

function licences() {
  return INLINED.map((name) => {
    const folder = join(root, "node_modules", name);
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (file) return `${name}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
    const readme = readFileSync(join(folder, "README.md"), "utf8");
    const start = readme.search(/^Copyright/m);
    if (start < 0) throw new Error(`Found no licence in ${name}`);
    return `${name}\n\n${readme.slice(start).trim()}\n`;
  }).join(`\n${"-".repeat(79)}\n\n`);
}

function libraryScripts() {
  const folder = join(root, "packages/scenarios/library");
  return readdirSync(folder).map((name) => [join("library", name), readFileSync(join(folder, name))]);
}

function removeOthers(folder, kept, graceMs) {
  for (const entry of readdirSync(join(dist, folder), { withFileTypes: true })) {
    const name = join(folder, entry.name);
    if (!entry.isFile() || kept.has(name)) continue;
    const written = statSync(join(dist, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const grace = name.endsWith(".partial") ? GRACE_MS : graceMs;
    if (grace === 0 || Date.now() - written > grace) rmSync(join(dist, name), { force: true });
  }
}

const stamp = sourceStamp();
const code = await bundle().catch((error) => {
  if (!error.errors) throw error;
  process.exit(1);
});
// Chunks are named by their content and go in before the entry points, so dist/ works at every moment.
const isEntry = ([name]) => Number(!name.includes("-"));
const files = [
  ...libraryScripts(),
  ["THIRD-PARTY-LICENSES.txt", licences()],
  ...code.sort((a, b) => isEntry(a) - isEntry(b)),
];
for (const [name, contents] of files)
  replaceFile(join(dist, name), contents, name === "cli.js" ? 0o755 : 0o644);
const kept = new Set(files.map(([name]) => name));
removeOthers("", kept, process.argv.includes("--clean") ? 0 : GRACE_MS);
removeOthers("library", kept, 0);
if (!process.argv.includes("--quick")) writeDeclarations();
replaceFile(stampFile, stamp);
