import { createRequire } from "node:module";
import { extname, isAbsolute, join, resolve } from "node:path";
import { didYouMean, InputError } from "@hedgeline/sim-core";
import type { Loader, Message, OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { DIST } from "../disk/installation.ts";
import { HOST, META, type Module } from "./bundle.ts";
import { located, notFound, showPath } from "./position.ts";
import { runningLibrary } from "./running-library.ts";
import { isCommonJs, prepareModule, readSource } from "./source-text.ts";

const LOADERS: Readonly<Record<string, Loader>> = {
  ".js": "js",
  ".mjs": "js",
  ".cjs": "js",
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".json": "json",
};

/** What esbuild loads by itself. */
const OTHER_EXTENSIONS = [".jsx", ".tsx", ".txt"];

const UNRESOLVED = "Could not resolve";

/** The text of every file of a script, by absolute path. */
export type Sources = Map<string, string>;

/** Where a compilation starts from, and what it adds to. */
export interface Context {
  readonly folder: string;
  readonly sources: Sources;
  readonly commonJs: Record<string, string>;
  /** The modules that have run already. Given only for a script that has an `import()` of a variable. */
  readonly shared?: ReadonlyMap<string, object>;
}

/** A module that passes on these properties of an object. Listing them lets the bundler find a misspelt import. */
function passingOn(object: string, names: readonly string[]): OnLoadResult {
  const pairs = names.map((name, k) => [JSON.stringify(name), `v${k}`]);
  const taken = pairs.map(([name, local]) => `${name}: ${local}`);
  const given = pairs.map(([name, local]) => `${local} as ${name}`);
  return { contents: `const { ${taken} } = ${object}; export { ${given} };` };
}

/** A module that leaves a `require` to run time, where it may never happen. */
function requiringLater(from: string, specifier: string): OnLoadResult {
  return {
    contents: `module.exports = ${HOST}.requireFrom(${JSON.stringify(from)})(${JSON.stringify(specifier)});`,
  };
}

/** A module that runs a CommonJS file, with each `require` that is written out there bundled for it. */
async function runningCommonJs(path: string, text: string, bundler: PluginBuild): Promise<OnLoadResult> {
  const bare = { minifyWhitespace: true, legalComments: "none", logLevel: "silent" } as const;
  const { code } = await bundler.esbuild.transform(text, bare).catch(() => ({ code: text }));
  const written = [...code.matchAll(/(?<![\w$.])require\((["'`])([^"'`\\$\n]+)\1\)/g)];
  const bundled = [...new Set(written.map((match) => JSON.stringify(match[2])))].map(
    (specifier) => `${specifier}: () => require(${specifier})`,
  );
  const module = 'typeof module === "object" ? module : undefined';
  return { contents: `${HOST}.runCommonJs(${JSON.stringify(path)}, ${module}, { ${bundled} });` };
}

function isKnownToNode(from: string, specifier: string): boolean {
  try {
    return Boolean(createRequire(from).resolve(specifier));
  } catch {
    return false;
  }
}

function scriptPlugin(exported: readonly string[], { sources, commonJs, shared }: Context): Plugin {
  const library = passingOn(`${HOST}.library`, exported);
  const setup = (bundler: PluginBuild): void => {
    bundler.onResolve({ filter: /^hedgeline$/ }, ({ path }) => ({ path, namespace: "running" }));
    bundler.onLoad({ filter: /./, namespace: "running" }, () => library);

    bundler.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (pluginData || (kind !== "require-call" && kind !== "dynamic-import")) return undefined;
      // The bundler's own answer takes several milliseconds.
      if (isKnownToNode(importer, path)) return undefined;
      const { errors } = await bundler.resolve(path, { kind, importer, resolveDir, pluginData: "trial" });
      return errors.length > 0 ? { path: JSON.stringify([importer, path]), namespace: "missing" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "missing" }, ({ path }) =>
      requiringLater(...(JSON.parse(path) as [string, string])),
    );

    bundler.onLoad({ filter: /./, namespace: "file" }, ({ path }) => {
      if (path === join(DIST, "index.js")) return library;
      const earlier = shared?.get(path);
      if (earlier) return passingOn(`${HOST}.shared(${JSON.stringify(path)})`, Object.keys(earlier));
      const loader = LOADERS[extname(path)];
      if (!loader) {
        const isForNode = path.endsWith(".node") || path.includes("node_modules");
        return isForNode && !OTHER_EXTENSIONS.includes(extname(path))
          ? requiringLater(path, path)
          : undefined;
      }
      const text = readSource(path);
      sources.set(path, text);
      if (loader === "json") return { contents: text, loader };
      if (!isCommonJs(path, text))
        return { contents: prepareModule(path, text, shared !== undefined), loader };
      commonJs[path] = text;
      return runningCommonJs(path, text, bundler);
    });
  };
  return { name: "hedgeline", setup };
}

function reword({ text, notes }: Message, exported: readonly string[]): string {
  const missingExport = /^No matching export in "running:hedgeline" for import "(.*)"/.exec(text)?.[1];
  if (missingExport === "default") {
    return 'hedgeline has no default export. Write: import { defineScenario } from "hedgeline".';
  }
  if (missingExport) {
    const hint = didYouMean(missingExport, exported);
    return `hedgeline has no export "${missingExport}".${hint.startsWith("Did") ? ` ${hint}` : ""}`;
  }
  const unresolved = /^Could not resolve "(.*)"/.exec(text)?.[1];
  if (unresolved) return notFound(unresolved);
  const guess = notes.find((note) => note.text.startsWith("Did you mean"));
  const isSyntax = /^(Expected|Unexpected|Unterminated)/.test(text);
  return `${isSyntax ? "Syntax error: " : ""}${text}${guess ? `. ${guess.text}` : ""}`;
}

/** Joins a file or package and all that it imports, but for "hedgeline" and Node's built-ins, into one module. */
export async function compile(wanted: string, context: Context): Promise<Module> {
  // `require` spares Node a scan of the whole package for its export names.
  const { build }: typeof import("esbuild") = createRequire(import.meta.url)("esbuild");
  const exported = Object.keys(runningLibrary());
  const { folder } = context;
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: [wanted],
      absWorkingDir: folder,
      outfile: "hedgeline-bundle.js",
      bundle: true,
      write: false,
      metafile: true,
      format: "esm",
      platform: "node",
      target: "node20.19",
      sourcemap: "external",
      sourceRoot: folder,
      logLevel: "silent",
      define: { "import.meta": META, __dirname: `${META}.dirname`, __filename: `${META}.filename` },
      banner: {
        js: `const require = ${HOST}.requireFrom(${JSON.stringify(isAbsolute(wanted) ? wanted : join(folder, "_"))});`,
      },
      plugins: [scriptPlugin(exported, context)],
    });
    const output = (ending: string): string =>
      outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
    const entry = resolve(folder, metafile.outputs["hedgeline-bundle.js"].entryPoint ?? wanted);
    return { entry, code: output(".js"), sourceMap: output(".js.map") };
  } catch (error) {
    const messages = (error as { errors?: Message[] }).errors;
    if (!messages?.length) throw error;
    const cwd = process.cwd();
    const lines = messages.slice(0, 5).map((message) => {
      const { location } = message;
      const text = reword(message, exported);
      if (!location && message.text.startsWith(UNRESOLVED)) return text;
      if (!location || message.pluginName) return `${showPath(wanted, cwd)}: ${text}`;
      const file = resolve(folder, location.file);
      return located(text, { file, line: location.line, text: location.lineText }, cwd);
    });
    // Code that tries for an optional package looks for Node's code.
    const isMissing = messages.some(({ text }) => text.startsWith(UNRESOLVED));
    throw Object.assign(new InputError(lines.join("\n")), isMissing && { code: "ERR_MODULE_NOT_FOUND" });
  }
}
