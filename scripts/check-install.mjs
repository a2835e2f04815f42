// Installs Hedgeline as its users do, in empty folders outside the checkout, and uses it there.
// Name any of `clone`, `tarball` and `git` to check only those. It needs git and the npm registry.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./workspace.mjs";

/** The library's press at its best level, by Bielecki and Kumar's formula. */
const OPTIMUM = 449.261;

/** What an installation may take on the disk. */
const MOST_MEGABYTES = 25;

const scratch = mkdtempSync(join(tmpdir(), "hedgeline-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// A user has neither the checkout's tools on the path nor the settings of the script that started this one.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle)_|npm_config_local_prefix|GIT_)/.test(name),
  ),
);
env.PATH = (process.env.PATH ?? "")
  .split(delimiter)
  .filter((folder) => !folder.startsWith(root))
  .join(delimiter);
Object.assign(env, {
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  NO_COLOR: "1",
});

function attempt(cwd, command, ...words) {
  // On Windows npm is a batch file, which only a shell starts.
  const shell = process.platform === "win32" && command === "npm";
  const given = shell ? words.map((word) => `"${word}"`) : words;
  const { status, stdout, stderr, error } = spawnSync(command, given, { cwd, env, shell, encoding: "utf8" });
  if (error) throw error;
  return { status, stdout, stderr };
}

function succeed(cwd, command, ...words) {
  const { status, stdout, stderr } = attempt(cwd, command, ...words);
  assert.equal(status, 0, `${command} ${words.join(" ")} failed in ${cwd}:\n${stdout}${stderr}`);
  return stdout;
}

/** A repository of the working tree as it is now, so that uncommitted work is checked and dist/ is left alone. */
function snapshot() {
  const folder = join(scratch, "repository");
  const files = succeed(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split(
    "\0",
  );
  for (const file of files.filter((name) => name !== "" && existsSync(join(root, name)))) {
    cpSync(join(root, file), join(folder, file));
  }
  const git = (line) => succeed(folder, "git", ...line.split(" "));
  git("init --quiet");
  git("add --all");
  git("-c user.name=check -c user.email=check@localhost -c commit.gpgsign=false commit --quiet -m Snapshot");
  return folder;
}

function cloneOf(repository, name) {
  succeed(scratch, "git", "clone", "--quiet", repository, name);
  return join(scratch, name);
}

/** Types must resolve with the libraries' own declarations checked too, and must catch a mistake. */
function checkTypes(folder) {
  const tsc = (file, module, resolution) => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: "es2022",
      module,
      moduleResolution: resolution,
      types: [],
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: [file] }));
    return attempt(folder, process.execPath, join(root, "node_modules/typescript/bin/tsc"), "-p", ".");
  };
  cpSync(join(root, "test/fixtures/program.mts"), join(folder, "program.mts"));
  for (const settings of [
    ["press.ts", "nodenext", "nodenext"],
    ["program.mts", "preserve", "bundler"],
  ]) {
    const { status, stdout } = tsc(...settings);
    assert.equal(status, 0, `${settings[0]} does not type-check:\n${stdout}`);
  }
  const press = readFileSync(join(folder, "press.ts"), "utf8");
  writeFileSync(join(folder, "wrong.ts"), press.replace("maxRate: 12", 'maxRate: "12"'));
  assert.match(tsc("wrong.ts", "nodenext", "nodenext").stdout, /'string' is not assignable to type 'number'/);
}

/** As `du` counts: whole blocks, and a file with two names once. */
function megabytesIn(folder) {
  const entries = readdirSync(folder, { recursive: true }).map((name) => lstatSync(join(folder, name)));
  const sizes = new Map(entries.map(({ ino, size }) => [ino, Math.ceil(size / 4096) * 4096]));
  return [...sizes.values()].reduce((sum, size) => sum + size, 0) / 1e6;
}

/** What `work` gives with a Redis and an installed worker of its own. Undefined outside CI if there is no Redis. */
async function withCluster(folder, work) {
  if (spawnSync("redis-server", ["--version"]).status !== 0 && !process.env.CI) {
    return console.warn("Skipping the cluster. redis-server was not found.");
  }
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const address = `redis://127.0.0.1:${port}?wait=60`;
  const options = { cwd: folder, env, stdio: "ignore" };
  const children = [
    spawn("redis-server", ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""], options),
    spawn(process.execPath, ["node_modules/hedgeline/dist/cli.js", "worker", "--cluster", address], options),
  ];
  try {
    return work(address);
  } finally {
    for (const child of children) child.kill("SIGKILL");
  }
}

async function checkInstalled(name, specifier) {
  const folder = join(scratch, `from ${name}`);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  succeed(folder, "npm", "install", specifier);
  const hedgeline = (line) => succeed(folder, "npm", "exec", "--no", "--", "hedgeline", ...line.split(" "));

  const megabytes = megabytesIn(join(folder, "node_modules"));
  console.log(`${name}: ${megabytes.toFixed(1)} MB installed`);
  assert.ok(megabytes <= MOST_MEGABYTES, `An installation may take ${MOST_MEGABYTES} MB.`);

  hedgeline("init speed-wears");
  assert.ok(JSON.parse(hedgeline("solve speed-wears.ts --json")).cost > 0);

  hedgeline("init");
  const press = join(folder, "press.ts");
  writeFileSync(press, readFileSync(press, "utf8").replace(/horizon: .*\}/, "horizon: 2000 }"));
  const results = JSON.parse(hedgeline("run press.ts --workers 2 --out results --log --json"));
  assert.ok(Math.abs(results.optimum.cost - OPTIMUM) < 1e-3, `the optimum is ${results.optimum.cost}`);
  assert.deepEqual(readdirSync(join(folder, "results")).sort(), [
    "checkpoint.log",
    "events.csv",
    "replications.csv",
    "report.html",
    "results.json",
    "summary.csv",
  ]);
  assert.match(readFileSync(join(folder, "results/report.html"), "utf8"), /<svg/);

  await withCluster(folder, (address) =>
    assert.deepEqual(JSON.parse(hedgeline(`run press.ts --cluster ${address} --json`)), results),
  );

  writeFileSync(join(folder, "lives.csv"), "hours,status\n90,1\n110,1\n130,1\n150,0\n");
  assert.equal(JSON.parse(hedgeline("fit lives.csv --json")).failures, 3);

  const body = 'run("press.ts").then((results) => console.log(JSON.stringify(results)));';
  writeFileSync(join(folder, "program.mjs"), `import { run } from "hedgeline";\n${body}`);
  writeFileSync(join(folder, "program.cjs"), `const { run } = require("hedgeline");\n${body}`);
  for (const program of ["program.mjs", "program.cjs"]) {
    assert.deepEqual(JSON.parse(succeed(folder, process.execPath, program)), results);
  }
  checkTypes(folder);
}

const CHECKS = {
  clone(repository) {
    const folder = cloneOf(repository, "fresh clone");
    assert.match(succeed(folder, "npm", "start"), /Exact optimum: 449\.26/);
    assert.ok(existsSync(join(folder, "results/summary.csv")));
    assert.match(
      succeed(folder, "npm", "test", "--", "packages/runner/test/csv"),
      /^[1-9]\d* passed, 0 failed$/m,
    );
    assert.equal(succeed(folder, "git", "status", "--porcelain"), "");
  },
  tarball(repository) {
    const folder = cloneOf(repository, "packed");
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    const tarball = succeed(folder, "npm", "pack", "--silent").trim().split("\n").at(-1);
    return checkInstalled("tarball", join(folder, tarball));
  },
  git(repository) {
    return checkInstalled("git", `git+${pathToFileURL(repository)}`);
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS);
for (const name of names)
  assert.ok(Object.hasOwn(CHECKS, name), `Choose from ${Object.keys(CHECKS).join(", ")}.`);
const repository = snapshot();
for (const name of names) {
  await CHECKS[name](repository);
  console.log(`${name}: works`);
}
