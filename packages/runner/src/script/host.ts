import { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { HOST, type Module, type ScriptCode } from "./bundle.ts";
import { CommonJsFiles } from "./common-js.ts";
import { compile, type Sources } from "./compile.ts";
import { fileNamedBy, findLink } from "./links.ts";
import { localPath } from "./local-paths.ts";
import { frameName } from "./position.ts";
import type { Library } from "./running-library.ts";

/** What a module exports. */
export type Exports = Readonly<Record<string, unknown>>;

// Node keeps a module by its URL, and a script must run afresh, since the files it reads may have changed.
let evaluations = 0;

/** One evaluation of a script: all that its code asks of Node's module system. */
export class Host {
  private readonly commonJs: CommonJsFiles;
  /** The exports of the ES modules that have run, by path, so that a later `import()` runs none of them again. */
  private readonly shared = new Map<string, Exports>();
  private readonly imported = new Map<string, Promise<Exports>>();

  /** @param sources Gains the files that are compiled as the script runs. */
  constructor(
    private readonly script: ScriptCode,
    private readonly library: Library,
    private readonly sources: Sources = new Map(),
  ) {
    this.commonJs = new CommonJsFiles(script, library, (path) => this.metaOf(path, { last: undefined }));
  }

  async evaluate(module: Module): Promise<Exports> {
    const local = (path: string): string => localPath(path, this.script);
    const turns = { last: undefined };
    const key = `hedgeline.host.${evaluations++}`;
    Reflect.set(globalThis, Symbol.for(key), {
      library: this.library,
      importMeta: (path: string) => this.metaOf(local(path), turns),
      requireFrom: (path: string) => this.commonJs.requireFrom(local(path)),
      runCommonJs: (path: string, ...rest: []) => this.commonJs.run(local(path), ...rest),
      share: (path: string, exports: Exports) => this.shared.set(local(path), exports),
      shared: (path: string) => this.shared.get(local(path)),
    });
    const opening = `const ${HOST} = globalThis[Symbol.for("${key}")];`;
    const text = `${opening}${module.code}\n//# sourceURL=${frameName("module", module.entry)}`;
    try {
      return await import(
        /* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(text).toString("base64")}`
      );
    } finally {
      Reflect.deleteProperty(globalThis, Symbol.for(key));
    }
  }

  /** A module's imports take turns, so that each finds the same files shared in every thread. */
  private metaOf(filename: string, turns: { last?: Promise<unknown> }): object {
    const url = pathToFileURL(filename).href;
    return {
      url,
      filename,
      dirname: dirname(filename),
      resolve: (specifier: string): string =>
        /^[./]/.test(specifier)
          ? new URL(specifier, url).href
          : pathToFileURL(createRequire(url).resolve(specifier)).href,
      require: (specifier: string): unknown => this.commonJs.requireFrom(filename)(specifier),
      import: (specifier: unknown): Promise<Exports> => {
        const turn = Promise.resolve(turns.last).then(() => this.import(filename, String(specifier)));
        turns.last = turn.catch(() => undefined);
        return turn;
      },
    };
  }

  private async import(from: string, specifier: string): Promise<Exports> {
    if (specifier === "hedgeline") return this.library;
    if (isBuiltin(specifier) || specifier.startsWith("data:")) return import(/* @vite-ignore */ specifier);
    const { script, shared, sources } = this;
    let target = findLink(script.imports, from, specifier, script);
    if (!target) {
      const wanted = fileNamedBy(specifier, from, script) ?? specifier;
      target = await compile(wanted, { folder: dirname(from), sources, commonJs: script.commonJs, shared });
      script.imports.push({ from, specifier, target });
    }
    const { entry } = target;
    const exports = shared.get(entry) ?? this.imported.get(entry) ?? this.evaluate(target);
    this.imported.set(entry, Promise.resolve(exports));
    if (!Object.hasOwn(script.commonJs, entry)) return exports;
    const whole = (await exports).default;
    return { ...(whole as object), default: whole };
  }
}
