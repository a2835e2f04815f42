import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratchFolder, script } from "../packages/runner/test/scripts.ts";
import { commandIn, execute, HEDGELINE } from "./support/command.ts";

const { root, write, read, path } = scratchFolder();
const hedgeline = commandIn(root);
const estimate = { mean: expect.any(Number), halfWidth: expect.any(Number) };
write("shop.ts", script());

test("help names every command, and each has help of its own", async () => {
  const { code, stdout } = await hedgeline("--help");
  expect(code).toBe(0);
  for (const name of ["run", "improve", "solve", "sweep", "fit", "init", "list", "reproduce", "worker"]) {
    expect(stdout).toMatch(new RegExp(`^  ${name} `, "m"));
  }
  expect((await hedgeline("help sweep")).stdout).toMatch(/--vary.*--resume/s);
});

test("list shows the library, and init copies a script that solves and is not overwritten", async () => {
  expect((await hedgeline("list")).stdout).toMatch(/^press +One unreliable press/m);
  expect(await hedgeline("init")).toMatchObject({ code: 0, stdout: expect.stringContaining("run press.ts") });
  expect(JSON.parse((await hedgeline("solve press.ts --json")).stdout)).toMatchObject({
    formatVersion: 1,
    method: expect.stringContaining("hedging point"),
    cost: expect.closeTo(449.261, 3),
    errorBound: expect.closeTo(0, 6),
    parameters: { level: expect.closeTo(358.352, 3) },
  });
  write("press.ts", "edited");
  expect(await hedgeline("init")).toMatchObject({ code: 2, stderr: expect.stringContaining("--force") });
  expect(read("press.ts")).toBe("edited");
});

test("init offers a line, a job shop and a maintenance plan, and list puts the papers' variants last", async () => {
  const { stdout } = await hedgeline("init --help");
  for (const [kind, word] of [
    ["line", "shifts"],
    ["job-shop", "route"],
    ["maintenance", "maintenance"],
  ]) {
    expect(stdout).toContain(`init ${kind}`);
    expect((await hedgeline(`init ${kind}`)).code).toBe(0);
    expect(read(`${kind}.ts`)).toContain(word);
  }
  expect((await hedgeline("list")).stdout).toMatch(
    /\?\n-+\njob-shop .*\nVariants of the papers.*\nmartinelli-2 /s,
  );
});

test("run --json prints the results alone on stdout, whatever the script prints", async () => {
  const chatty =
    'chatty: definePolicy(() => () => console.log("ruling")), low: hedgingPoint({ level: 10 }), left: solved()';
  write("chatty.ts", script(chatty, 'console.log("loading"); setInterval(() => {}, 1000);'));
  const { code, stdout, stderr } = await hedgeline(
    "run chatty.ts --policy low chatty --replications 3 --seed 7 --set demand=11 --workers 1 --json",
  );
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    formatVersion: 1,
    seed: 7,
    settings: { demand: 11 },
    policies: [
      { name: "chatty" },
      {
        name: "low",
        replications: 3,
        parameters: { level: 10 },
        cost: estimate,
        metrics: {
          "press.throughput": estimate,
          "press.availability": estimate,
          "press.failures": estimate,
          "stock.level": estimate,
        },
      },
    ],
  });
  expect(stderr).toMatch(/^loading\nwarning: The plant cannot meet its demand.*\n(ruling\n){3}/);
});

test("sweep prints a table of every point", async () => {
  const { code, stdout } = await hedgeline("sweep shop.ts --vary demand=7,8.5 --workers 1");
  expect(code).toBe(0);
  expect(stdout).toMatch(/^ *7 .*(low|high).*^ *8\.5 .*(low|high)/ms);
});

test("improve ranks the levers of the policy that is named", async () => {
  const { stdout } = await hedgeline("improve shop.ts --policy low --subject press --workers 1 --json");
  const { policy, levers } = JSON.parse(stdout);
  expect(policy).toBe("low");
  expect(levers).toContainEqual(
    expect.objectContaining({ subject: "press", lever: "repair", gain: estimate }),
  );
  const gains = levers.map(({ gain }) => gain.mean);
  expect(gains).toEqual(gains.toSorted((a, b) => b - a));
  expect(gains.at(-1)).toBeGreaterThan(0);
});

test("reproduce prints published figures beside ours", async () => {
  const { papers } = JSON.parse((await hedgeline("reproduce martinelli --json")).stdout);
  expect(papers).toMatchObject([{ name: "martinelli", source: expect.stringContaining("Martinelli") }]);
  expect(papers[0].figures).toContainEqual(
    expect.objectContaining({ published: expect.any(Number), ours: expect.any(Number) }),
  );
});

const hasTerminal = process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;

test.runIf(hasTerminal || process.env.CI)("a terminal shows progress, and then the table", async () => {
  const line = `${HEDGELINE.map((word) => `'${word}'`).join(" ")} run shop.ts --workers 1`;
  const { stdout } = await execute(["script", "-qec", line, "/dev/null"], root, { TERM: "xterm" });
  expect(stdout).toMatch(/Simulating \[-+\] 0 of 20 replications.*Policy +Cost.*\nhigh /s);
});

test("a program that runs a script ends by itself", async () => {
  const library = new URL("../dist/index.js", import.meta.url);
  write(
    "program.mjs",
    `import { run } from "${library}";\nconsole.log((await run("shop.ts")).policies.length);`,
  );
  expect(await execute([process.execPath, "program.mjs"], root)).toEqual({
    code: 0,
    stdout: "2\n",
    stderr: "",
  });
});

test("a script's files need a temporary folder, from which a killed study's copy is later removed", async () => {
  write("level.txt", "10");
  const before = 'import { readFileSync } from "node:fs"; const level = +readFileSync("level.txt");';
  const killer = 'killer: definePolicy(() => process.kill(process.pid, "SIGKILL"))';
  write("reads.ts", script(`a: hedgingPoint({ level }), ${killer}`, before));
  const env = { TMPDIR: path("temporary"), TEMP: path("temporary") };
  const study = (policy) => hedgeline(`run reads.ts --workers 1 --policy ${policy}`, env);
  expect(await study("a")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: Cannot write .*temporary: it does not exist.*\n$/),
  });
  mkdirSync(env.TMPDIR);
  await study("killer");
  expect(readdirSync(env.TMPDIR)).toHaveLength(1);
  expect((await study("a")).code).toBe(0);
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});

test("a study whose results would outgrow the heap is refused at its first replication", async () => {
  const spares =
    "...Object.fromEntries(Array.from({ length: 300 }, (_, k) => [k, { life: exponential({ mean: 1e4 }), repair: exponential({ mean: 1 }) }])),";
  write(
    "wide.ts",
    script(
      "...Object.fromEntries(Array.from({ length: 150 }, (_, level) => [level, hedgingPoint({ level })]))",
    ).replace("press: {", `${spares} press: {`),
  );
  expect(
    await hedgeline("run wide.ts --workers 1", {
      NODE_OPTIONS: "--max-old-space-size=128",
    }),
  ).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/150 policies .* do not fit .* NODE_OPTIONS=--max-old-space-size=\d+/),
  });
});

describe("bad input exits 2 with no stack trace", () => {
  write("negative.ts", script().replace("mean: 10 ", "mean: -10 "));
  write("throws.ts", script('mine: definePolicy(() => () => { throw new Error("boom"); })'));
  write("waits.ts", "await new Promise(() => {});");
  write("exits.ts", script().replace("rate: demand", "rate: demand || process.exit(0)"));

  test.each([
    ["run waits.ts", "awaits a promise that never settles"],
    ["run exits.ts --set demand=0", "The script ended the process"],
    ["run negative.ts", "plant.machines.press.repair.mean must be above 0, got -10"],
    [
      "run throws.ts --workers 2",
      'throws.ts:14: Policy "mine" failed at time 0 (seed 1, replication 0): boom',
    ],
    ["rnu shop.ts", 'Did you mean "run"?'],
    ["run shop.ts --replicatons 3", "Did you mean --replications?"],
    ["run shop.ts --seed many", '--seed must be a number, got "many"'],
    ["run shop.ts --max-replications 1e9", "--max-replications must be at most 10000000, got 1000000000"],
    ["run shop.ts --out --json", "--out needs a value"],
    ["run shop.ts --policy low,high", "Put spaces between names"],
    ["solve shop.ts --cluster=:secret@host", "unknown option '--cluster=***@host'"],
    ["run --policy low shop.ts", 'Put it straight after "run"'],
    [
      "solve shop.ts --set demnd=3",
      '--set demnd is not a parameter of this scenario. Did you mean "demand"?',
    ],
    ["sweep shop.ts --vary demand=1,x", '--vary demand must be a finite number, got "x"'],
  ])("%s", async (line, message) => {
    const { code, stdout, stderr } = await hedgeline(line);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  });
});
