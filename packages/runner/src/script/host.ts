import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "@hedgeline/sim-core";

const KEY = "hedgeline.host";

/** How bundled code reaches the copy of Hedgeline that evaluates it. */
export const HOST = `globalThis[Symbol.for(${JSON.stringify(KEY)})]`;

/** Stands for `import.meta` in each bundled file. */
export const META = "__hedgelineMeta";

type Library = Readonly<Record<string, unknown>>;

let loadLibrary: (() => Promise<Library>) | undefined;

/** Says what "hedgeline" means in a script. The root package does, since it alone knows the public names. */
export function provideLibrary(load: () => Promise<Library>): void {
  loadLibrary = load;
}

/** The running copy's public exports. */
export async function runningLibrary(): Promise<Library> {
  return await (loadLibrary?.() ?? import("hedgeline"));
}

function importMeta(filename: string): object {
  const url = pathToFileURL(filename).href;
  const resolve = (specifier: string): string =>
    /^[./]/.test(specifier)
      ? new URL(specifier, url).href
      : pathToFileURL(createRequire(url).resolve(specifier)).href;
  return { url, filename, dirname: dirname(filename), resolve };
}

/** A script that ran a script would do so again in every worker, and without end if that were itself. */
function withoutNesting(library: Readonly<Record<string, unknown>>): object {
  const guarded = ["run", "solve", "sweep"].map((name) => [
    name,
    (source: unknown, options: unknown): unknown => {
      if (typeof source === "string" || source instanceof URL) {
        throw new InputError(
          `A scenario's script cannot ${name} a script. Call ${name}() from a program of its own.`,
        );
      }
      return (library[name] as (source: unknown, options: unknown) => unknown)(source, options);
    },
  ]);
  return { ...library, ...Object.fromEntries(guarded) };
}

/** True if a script can import this name. Call it after `installHost`. */
export function isExported(name: string): boolean {
  return Object.hasOwn(Reflect.get(globalThis, Symbol.for(KEY))?.library ?? {}, name);
}

/** Puts in place what `HOST` refers to. */
export async function installHost(): Promise<void> {
  Reflect.set(globalThis, Symbol.for(KEY), {
    library: withoutNesting(await runningLibrary()),
    importMeta,
    createRequire,
  });
}
