import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { didYouMean, InputError } from "@hedgeline/sim-core";
import type { Loader, Message, Plugin } from "esbuild";
import { DIST } from "../disk/installation.ts";
import type { ScriptCode } from "./bundle.ts";
import { HOST, META, runningLibrary } from "./host.ts";
import { located, showPath } from "./position.ts";

const LOADERS: Readonly<Record<string, Loader>> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".json": "json",
};

/** A compiled script, and the text of every file in it by absolute path. */
export interface Compiled {
  readonly script: ScriptCode;
  readonly sources: ReadonlyMap<string, string>;
}

/** Editors on Windows also save as UTF-16, with a byte order mark. */
function readSource(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

/** Gives a file its own `import.meta` and `__dirname`. The text joins line 1, so no line moves. */
function withOwnMeta(text: string, path: string): string {
  if (!/import\.meta|__dirname|__filename/.test(text)) return text;
  return `const ${META} = ${HOST}.importMeta(${JSON.stringify(path)});${text.replace(/^#!/, "//")}`;
}

function scriptPlugin(exported: readonly string[], sources: Map<string, string>): Plugin {
  // Listing the names lets the bundler find a misspelt import.
  const library = { contents: `export const { ${exported.join(", ")} } = ${HOST}.library;` };
  return {
    name: "hedgeline",
    setup(bundler): void {
      bundler.onResolve({ filter: /^hedgeline$/ }, ({ path }) => ({ path, namespace: "running" }));
      bundler.onLoad({ filter: /./, namespace: "running" }, () => library);
      bundler.onLoad({ filter: /\.node$/ }, ({ path }) => ({
        contents: `module.exports = ${HOST}.createRequire(${JSON.stringify(path)})(${JSON.stringify(path)});`,
      }));
      bundler.onLoad({ filter: /\.([cm]?[jt]s|json)$/, namespace: "file" }, ({ path }) => {
        if (path === join(DIST, "index.js")) return library;
        const text = readSource(path);
        sources.set(path, text);
        const loader = LOADERS[extname(path)] ?? "js";
        return { contents: loader === "json" ? text : withOwnMeta(text, path), loader };
      });
    },
  };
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
  if (unresolved) {
    if (/^[./]/.test(unresolved)) return `There is no file "${unresolved}" to import.`;
    const isOurs =
      unresolved.includes("hedgeline") || didYouMean(unresolved, ["hedgeline"]).startsWith("Did");
    const advice = isOurs ? 'Did you mean "hedgeline"?' : "Install it beside the script.";
    return `The package "${unresolved}" was not found. ${advice}`;
  }
  const guess = notes.find((note) => note.text.startsWith("Did you mean"));
  const isSyntax = /^(Expected|Unexpected|Unterminated)/.test(text);
  return `${isSyntax ? "Syntax error: " : ""}${text}${guess ? `. ${guess.text}` : ""}`;
}

/** Joins a script and all that it imports, but for "hedgeline" and Node's built-ins, into one module. */
export async function compileScript(entry: string): Promise<Compiled> {
  // `require` spares Node a scan of the whole package for its export names.
  const { build }: typeof import("esbuild") = createRequire(import.meta.url)("esbuild");
  const exported = Object.keys(await runningLibrary());
  const sources = new Map<string, string>();
  const cwd = process.cwd();
  try {
    const { outputFiles } = await build({
      entryPoints: [entry],
      absWorkingDir: dirname(entry),
      outfile: "hedgeline-bundle.js",
      bundle: true,
      write: false,
      format: "esm",
      platform: "node",
      target: "node20.19",
      sourcemap: "external",
      logLevel: "silent",
      define: { "import.meta": META, __dirname: `${META}.dirname`, __filename: `${META}.filename` },
      banner: { js: `const require = ${HOST}.createRequire(${JSON.stringify(entry)});` },
      plugins: [scriptPlugin(exported, sources)],
    });
    const output = (ending: string): string =>
      outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
    return { script: { entry, cwd, code: output(".js"), sourceMap: output(".js.map") }, sources };
  } catch (error) {
    const messages = (error as { errors?: Message[] }).errors;
    if (!messages?.length) throw error;
    const lines = messages.slice(0, 5).map((message) => {
      const { location } = message;
      const text = reword(message, exported);
      if (!location || message.pluginName) return `${showPath(entry, cwd)}: ${text}`;
      const file = resolve(dirname(entry), location.file);
      return located(text, { file, line: location.line, text: location.lineText }, cwd);
    });
    throw new InputError(lines.join("\n"));
  }
}
