import { InputError } from "@hedgeline/sim-core";

/** What a script gets when it imports "hedgeline". */
export type Library = Readonly<Record<string, unknown>>;

let library: Library | undefined;

/** Says what "hedgeline" means in a script. The root package does, since it alone knows the public names. */
export function provideLibrary(exports: Library): void {
  library = withoutNesting(exports);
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
export function runningLibrary(): Library {
  if (!library) throw new Error('Scripts can be loaded only once "hedgeline" has been imported.');
  return library;
}
