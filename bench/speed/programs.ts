import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** The command that runs a contestant, or what to install so that it can. */
export type Program = { readonly command: readonly string[] } | { readonly missing: string };

const root = fileURLToPath(new URL("../..", import.meta.url));
const sources = join(root, "bench/speed/contestants");
// Inside the package, where "hedgeline" and the peers resolve as they do for a user.
const built = join(root, ".cache/bench");

function script(name: string, peer?: string): Program {
  try {
    if (peer !== undefined) createRequire(import.meta.url).resolve(`${peer}/package.json`);
  } catch {
    return { missing: `pnpm add -Dw ${peer}` };
  }
  const outfile = join(built, `${name}.mjs`);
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
  "hedgeline" | "short" | "simpy" | "simjs" | "simscript" | "c",
  Program
> {
  return {
    hedgeline: script("hedgeline"),
    short: script("short-replications"),
    simpy: simpy(),
    simjs: script("simjs", "simjs"),
    simscript: script("simscript", "simscript"),
    c: loopInC(),
  };
}
