import { InputError } from "@hedgeline/sim-core";

/** What a script gets when it imports "hedgeline". */
export type Library = Readonly<Record<string, unknown>>;

let loadLibrary: (() => Promise<Library>) | undefined;
let library: Library | undefined;

/** Says what "hedgeline" means in a script. The root package does, since it alone knows the public names. */
export function provideLibrary(load: () => Promise<Library>): void {
  loadLibrary = load;
}

/** A script that ran a script would do so again in every worker, and without end if that were itself. */
function withoutNesting(exports: Library): Library {
  const guarded = ["run", "solve", "sweep", "improve"].map((name) => [
    name,
    (source: unknown, options: unknown): unknown => {
      if (typeof source === "string" || source instanceof URL) {
        throw new InputError(
          `A scenario's script cannot ${name} a script. Call ${name}() from a program of its own.`,
        );
      }
      return (exports[name] as (source: unknown, options: unknown) => unknown)(source, options);
    },
  ]);
  return { ...exports, ...Object.fromEntries(guarded) };
}

/** The running copy's public exports. */
export async function runningLibrary(): Promise<Library> {
  library ??= withoutNesting(await (loadLibrary?.() ?? import("hedgeline")));
  return library;
}

/** True if a script can import this name. Call it after `runningLibrary`. */
export function isExported(name: string): boolean {
  return Object.hasOwn(library ?? {}, name);
}
