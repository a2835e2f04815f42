// Writes dist/types: declarations that resolve in a project which has only the `hedgeline` package.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { dist, filesBelow, replaceFile, root } from "./workspace.mjs";

const ENTRIES = ["src/index.d.ts", "src/browser.d.ts"];
const SPECIFIER = /(\bfrom\s+|\bimport\s*\(?\s*)"([^"]+)"/g;

/** The declaration file that `specifier` means in `file`; undefined for another npm package. */
function target(file, specifier) {
  const workspace = /^@hedgeline\/(.+)$/.exec(specifier);
  if (workspace) return `packages/${workspace[1]}/src/index.d.ts`;
  if (!specifier.startsWith(".")) return undefined;
  return posix.join(posix.dirname(file), specifier).replace(/\.[jt]s$/, ".d.ts");
}

export function writeDeclarations() {
  const emitted = mkdtempSync(join(root, ".dist-"));
  try {
    const tsc = join(root, "node_modules/typescript/bin/tsc");
    const flags =
      "--noEmit false --noCheck --declaration --emitDeclarationOnly --stripInternal --rootDir .".split(" ");
    execFileSync(process.execPath, [tsc, "-p", ".", ...flags, "--outDir", emitted], {
      cwd: root,
      stdio: "inherit",
    });
    // A Set is iterated as it grows, so this visits exactly what the entry points reach.
    const reached = new Set(ENTRIES);
    for (const file of reached) {
      const text = readFileSync(join(emitted, file), "utf8").replace(
        SPECIFIER,
        (whole, keyword, specifier) => {
          const other = target(file, specifier);
          if (!other || !existsSync(join(emitted, other))) return whole;
          reached.add(other);
          const relative = posix.relative(dirname(file), other).replace(/\.d\.ts$/, ".js");
          return `${keyword}"${relative.startsWith(".") ? "" : "./"}${relative}"`;
        },
      );
      replaceFile(join(dist, "types", file), text);
    }
    const kept = new Set([...reached].map((file) => join(dist, "types", file)));
    for (const path of filesBelow(join(dist, "types"))) {
      if (!kept.has(path) && path.endsWith(".d.ts")) rmSync(path, { force: true });
    }
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
