// CommonJS runs as in Node, in a function of its own and with a `require` of its own. Inside the bundle it would be
// strict code, and could require only what is written out.
import { createRequire, isBuiltin } from "node:module";
import { dirname, extname } from "node:path";
import { compileFunction } from "node:vm";
import type { ScriptCode } from "./bundle.ts";
import { findLink } from "./links.ts";
import { frameName } from "./position.ts";
import type { Library } from "./running-library.ts";
import { COMMON_JS_NAMES, isCommonJs, readSource, withHostImports } from "./source-text.ts";

interface CommonJsModule {
  exports: unknown;
}

/** What the bundler found for each `require` that is written out. */
type Bundled = Readonly<Record<string, () => unknown>>;

/** The CommonJS files of one evaluation of a script. What it reads from the disk is added to the script. */
export class CommonJsFiles {
  private readonly loaded = new Map<string, CommonJsModule>();

  constructor(
    private readonly script: ScriptCode,
    private readonly library: Library,
    private readonly metaOf: (path: string) => object,
  ) {}

  /** Runs the file at `path`, unless it has run, and leaves its exports in `module`. */
  run(path: string, module: CommonJsModule = { exports: {} }, bundled: Bundled = {}): unknown {
    const earlier = this.loaded.get(path);
    if (earlier) return Object.assign(module, { exports: earlier.exports }).exports;
    const text = this.script.commonJs[path];
    const require = this.requireFrom(path, bundled);
    // Old packages take a module without a parent for the program, and run their command line.
    Object.assign(module, { id: path, filename: path, path: dirname(path), paths: [], parent: {}, require });
    this.loaded.set(path, module);
    try {
      if (extname(path) === ".json") module.exports = JSON.parse(text);
      else {
        const body = compileFunction(withHostImports(text, "all"), COMMON_JS_NAMES, {
          filename: frameName("file", path),
        });
        body.call(module.exports, module.exports, require, module, path, dirname(path), this.metaOf(path));
      }
    } catch (error) {
      this.loaded.delete(path);
      throw error;
    }
    return module.exports;
  }

  /** The `require` of the file at `from`. */
  requireFrom(from: string, bundled: Bundled = {}): (specifier: string) => unknown {
    const { commonJs, requires } = this.script;
    const nodeRequire = createRequire(from);
    const resolve = (specifier: string, options?: { paths?: string[] }): string => {
      const known = options ? undefined : findLink(requires, from, specifier, this.script);
      const target = known ?? nodeRequire.resolve(specifier, options);
      if (!known && !options && !isBuiltin(target)) requires.push({ from, specifier, target });
      return target;
    };
    const require = (specifier: string): unknown => {
      if (Object.hasOwn(bundled, specifier)) return bundled[specifier]();
      if (specifier === "hedgeline") return this.library;
      const path = resolve(specifier);
      if (!Object.hasOwn(commonJs, path) && /\.(c?js|json)$/.test(path)) {
        const text = readSource(path);
        if (path.endsWith(".json") || isCommonJs(path, text)) commonJs[path] = text;
      }
      return Object.hasOwn(commonJs, path) ? this.run(path) : nodeRequire(path);
    };
    return Object.assign(require, nodeRequire, { resolve: Object.assign(resolve, nodeRequire.resolve) });
  }
}
