import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

// The build puts every chunk directly in dist/. Run from source, this file is four folders further down.
const fromSource = import.meta.url.endsWith(".ts");
const root = fileURLToPath(new URL(fromSource ? "../../../.." : "..", import.meta.url));

/** The folder of the built package. Threads start from it, also when the caller runs from source. */
export const DIST: string = join(root, "dist");

/** The folder of the library's scripts. */
export const LIBRARY_FOLDER: string = join(root, fromSource ? "packages/scenarios/library" : "dist/library");

/** The version of the running copy. */
export const VERSION: string = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version;
