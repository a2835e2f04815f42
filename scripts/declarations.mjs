// Writes dist/types: the declarations that the public names need and no others, so that they resolve in a project
// which has only the `hedgeline` package and its dependencies.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join, posix } from "node:path";
import { dist, filesBelow, manifest, replaceFile, root } from "./workspace.mjs";

const ENTRIES = ["src/index.d.ts", "src/browser.d.ts"];

// tsc begins each top-level statement, and the comment above it, at the start of a line.
const STATEMENT =
  /^(?:\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?(?:import|export|declare|interface|type)\b.*\n(?:[ }\])>].*\n)*/gm;
const LIST = /^(import|export) (type )?\{(.*)\}(?: from "(.*)")?;$/m;
const STAR = /^export (?:type )?\* from "(.*)";$/m;
const WHOLE_IMPORT = /^import (?:type )?(?:\* as )?([\w$]+) from "(.*)";$/m;
const DECLARED = /^(?:export )?(?:declare )?(?:abstract )?(?:const enum|\w+) ([\w$]+)/m;
const INLINE_IMPORT = /\bimport\("([^"]+)"\)\.([\w$]+)/g;

/** The declaration file that `specifier` means in `file`; undefined for another npm package. */
function target(file, specifier) {
  const workspace = /^@hedgeline\/(.+)$/.exec(specifier);
  if (workspace) return `packages/${workspace[1]}/src/index.d.ts`;
  if (!specifier.startsWith(".")) return undefined;
  return posix.join(posix.dirname(file), specifier).replace(/\.[jt]s$/, ".d.ts");
}

/** How `file` is to write `specifier` once it is installed. */
function installed(file, specifier) {
  const other = target(file, specifier);
  if (
    !other &&
    !specifier.startsWith("node:") &&
    !Object.hasOwn(manifest.dependencies, specifier.split("/")[0])
  ) {
    throw new Error(`A public type in ${file} needs "${specifier}", which users do not install.`);
  }
  if (!other) return specifier;
  const relative = posix.relative(posix.dirname(file), other).replace(/\.d\.ts$/, ".js");
  return relative.startsWith(".") ? relative : `./${relative}`;
}

/** A statement as parts that can each be kept or dropped. Each has the `name` that it gives, unless it is a star. */
function partsOf(text) {
  const list = LIST.exec(text);
  if (list) {
    const [, keyword, type = "", members, from] = list;
    return (members.match(/[^,\s][^,]*/g) ?? []).map((member) => {
      const [original, name = original] = member
        .trim()
        .replace(/^type /, "")
        .split(" as ");
      const statement = `${keyword} ${type}{ ${member.trim()} }${from ? ` from "${from}"` : ""};\n`;
      return {
        text: statement,
        name,
        original,
        from,
        isExport: keyword === "export",
        isLocal: keyword === "import",
      };
    });
  }
  const star = STAR.exec(text);
  if (star) return [{ text, from: star[1], isExport: true }];
  const whole = WHOLE_IMPORT.exec(text);
  if (whole) return [{ text, name: whole[1], from: whole[2], isLocal: true }];
  if (/^import "/m.test(text)) return [];
  return [{ text, name: DECLARED.exec(text)[1], isExport: /^export/m.test(text), isLocal: true }];
}

/** The parts of each file that the entry points' exports reach. */
function reachedIn(folder) {
  const files = new Map();
  const kept = new Set();
  const read = (file) => {
    if (!files.has(file)) {
      const text = existsSync(join(folder, file)) ? readFileSync(join(folder, file), "utf8") : "";
      files.set(file, (text.replaceAll("\r", "").match(STATEMENT) ?? []).flatMap(partsOf));
    }
    return files.get(file);
  };
  /** Keeps what a file exports under a name, or with no name all of it. True if there is any. */
  const keepExport = (file, name) => {
    if (!file) return true;
    const found = read(file).filter(
      (part) =>
        part.isExport &&
        (part.name ? !name || part.name === name : keepExport(target(file, part.from), name)),
    );
    for (const part of found) keep(file, part);
    return found.length > 0;
  };
  const keep = (file, part) => {
    if (kept.has(part)) return;
    kept.add(part);
    if (part.from) return part.name && keepExport(target(file, part.from), part.original);
    const code = part.text.replace(/\/\*[\s\S]*?\*\//g, "");
    for (const [, from, name] of code.matchAll(INLINE_IMPORT)) keepExport(target(file, from), name);
    // The names of fields and parameters are left out.
    const names = new Set(code.match(/(?<![\w$])(?<!\w\.)[\w$]+(?![\w$]|\??:)/g));
    for (const other of read(file)) if (other.isLocal && names.has(other.name)) keep(file, other);
  };
  for (const entry of ENTRIES) keepExport(entry);
  return [...files].map(([file, parts]) => [file, parts.filter((part) => kept.has(part))]);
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
    const written = new Set();
    for (const [file, parts] of reachedIn(emitted).filter(([, { length }]) => length > 0)) {
      const text = parts
        .map((part) => part.text)
        .join("")
        .replace(
          /(^(?:import|export) .*from |\bimport\()"([^"]+)"/gm,
          (_, before, specifier) => `${before}"${installed(file, specifier)}"`,
        );
      written.add(join(dist, "types", file));
      replaceFile(join(dist, "types", file), `${text}export {};\n`);
    }
    for (const path of filesBelow(join(dist, "types"))) {
      if (!written.has(path) && path.endsWith(".d.ts")) rmSync(path, { force: true });
    }
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
