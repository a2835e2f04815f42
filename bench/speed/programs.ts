import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { buildRelease, root } from "./release.ts";

/** The command that runs a contestant, or what to install so that it can. */
export type Program = { readonly command: readonly string[] } | { readonly missing: string };

const sources = join(root, "bench/speed/contestants");
// Inside a package, where "hedgeline" and the peers resolve as they do for a user.
const BUILT = ".cache/bench";
const built = join(root, BUILT);

function script(name: string, peer?: string, home: string = root): Program {
  try {
    if (peer !== undefined) createRequire(import.meta.url).resolve(`${peer}/package.json`);
  } catch {
    return { missing: `pnpm add -Dw ${peer}` };
  }
  const outfile = join(home, BUILT, `${name}.mjs`);
  const entryPoints = [join(sources, `${name}.ts`)];
  const external = ["hedgeline", "simjs"];
  buildSync({
    entryPoints,
    outfile,
    external,
    bundle: true,
    format: "esm",
    platform: "node",
    tsconfigRaw: {},
  });
  return { command: [process.execPath, outfile] };
}

/** The same script, run by release 0.1.0. */
function released(name: string): Program {
  const home = buildRelease();
  return home ? script(name, undefined, home) : { missing: "git fetch --unshallow" };
}

function simpy(): Program {
  const python = ["python3", "/usr/bin/python3", "python"].find(
    (candidate) => spawnSync(candidate, ["-c", "import simpy"]).status === 0,
  );
  if (python === undefined) return { missing: "pip install simpy, or apt install python3-simpy3" };
  return { command: [python, join(sources, "simpy_models.py")] };
}

function loopInC(): Program {
  if (spawnSync("cc", ["--version"]).status !== 0) return { missing: "apt install gcc, or any other cc" };
  mkdirSync(built, { recursive: true });
  execFileSync("cc", ["-O2", "-o", join(built, "hedge"), join(sources, "hedge.c"), "-lm"]);
  return { command: [join(built, "hedge")] };
}

/** Builds every contestant. Hedgeline's use the built package through its public interface. */
export function preparePrograms(): Record<
  "hedgeline" | "release" | "studies" | "short" | "shortRelease" | "simpy" | "simjs" | "simscript" | "c",
  Program
> {
  return {
    hedgeline: script("hedgeline"),
    release: released("hedgeline"),
    studies: script("studies"),
    short: script("short-replications"),
    shortRelease: released("short-replications"),
    simpy: simpy(),
    simjs: script("simjs", "simjs"),
    simscript: script("simscript", "simscript"),
    c: loopInC(),
  };
}
