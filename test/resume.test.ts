import { readdirSync, statSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { scratchFolder, script } from "../packages/runner/test/scripts.ts";
import { commandIn, execute, HEDGELINE } from "./support/command.ts";

const { root, write, read, path } = scratchFolder();
const hedgeline = commandIn(root);

// Each replication prints a "#". The one numbered AT sends SIGNAL to its own process and waits, so no test needs a clock.
const counted = `let begun = 0;
const counted = ({ level }) => definePolicy((plant) => {
  process.stderr.write("#");
  if (++begun === Number(process.env.AT)) {
    process.kill(process.pid, process.env.SIGNAL);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }
  return () => plant.machine("press").produce(12, { upTo: level });
});`;
const fixedLevels = [0, 100, 200].map((level) => `at${level}: counted({ level: ${level} })`).join(", ");
write("levels.ts", script(fixedLevels, counted));
write("search.ts", script("searched: tuned({ level: between(0, 900) }, counted)", counted));

const replicationsIn = ({ stderr }) => stderr.split("#").length - 1;
const visibleIn = (folder) => readdirSync(path(folder)).filter((name) => !name.startsWith("."));

function filesOf(folder) {
  const names = readdirSync(path(folder)).filter((name) => name !== "checkpoint.log");
  return Object.fromEntries(names.map((name) => [name, read(`${folder}/${name}`)]));
}

/** A limit on the size of files fails a write half way through, as a full disk does. */
function withRoomFor(bytes, line) {
  const limit = `ulimit -f ${Math.floor(bytes / 512)} && exec "$@"`;
  return execute(["sh", "-c", limit, "sh", ...HEDGELINE, ...line.split(" ")], root);
}

describe.skipIf(process.platform === "win32").each([
  ["run", "run levels.ts --replications 40"],
  ["search", "run search.ts"],
  ["sweep", "sweep levels.ts --vary demand=7,8,9,10"],
])("a %s", (name, study) => {
  let unbroken: Awaited<ReturnType<typeof execute>>;

  beforeAll(async () => {
    unbroken = await hedgeline(`${study} --workers 1 --out ${name}-unbroken`);
    expect(unbroken.code).toBe(0);
  });

  test("ends with the files of an unbroken one after a full disk, Ctrl-C and kill -9 in turn", async () => {
    const line = `${study} --out ${name} --resume --workers`;
    const size = () => statSync(path(`${name}/checkpoint.log`)).size;
    const AT = Math.floor(replicationsIn(unbroken) * 0.4);

    const full = await withRoomFor(2048, `${line} 1`);
    expect(full).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(/Cannot write .*--resume/),
    });
    expect(visibleIn(name)).toEqual(["checkpoint.log"]);

    const stopped = await hedgeline(`${line} 1`, { AT: AT + 10, SIGNAL: "SIGINT" });
    expect(stopped).toMatchObject({
      code: 130,
      stdout: "",
      stderr: expect.stringMatching(/Stopped.*--resume/),
    });
    expect(readdirSync(path(name))).toEqual(["checkpoint.log"]);
    expect(size()).toBeGreaterThan(2048);

    const killed = await hedgeline(`${line} 1`, { AT, SIGNAL: "SIGKILL" });
    expect(killed.code).toBe("SIGKILL");
    expect(visibleIn(name)).toEqual(["checkpoint.log"]);

    const resumed = await hedgeline(`${line} 2`);
    expect(resumed).toMatchObject({ code: 0, stdout: unbroken.stdout });
    expect(replicationsIn(resumed)).toBeLessThan(replicationsIn(unbroken) * 0.85);
    expect(filesOf(name)).toEqual(filesOf(`${name}-unbroken`));
  });
});

test.skipIf(process.platform === "win32")("a disk that fills during the log leaves no result", async () => {
  write("long.ts", script().replace("horizon: 2000", "horizon: 1e5"));
  const line = "run long.ts --workers 1 --out logged --log --replications 3";
  const { code, stderr } = await withRoomFor(200_000, line);
  expect(stderr).toMatch(/Cannot write logged.events\.csv/);
  expect(code).toBe(1);
  expect(readdirSync(path("logged"))).toEqual(["checkpoint.log"]);
});

test("a change to a file that the script imports is the reason for a refusal", async () => {
  write("level.ts", "export default 10;");
  write(
    "imports.ts",
    script(
      "sound: hedgingPoint({ level }), broken: definePolicy(() => 0)",
      'import level from "./level.ts";',
    ),
  );
  expect((await hedgeline("run imports.ts --workers 1 --out changed")).stderr).toContain('Policy "broken"');
  write("level.ts", "export default 11;");
  expect(await hedgeline("run imports.ts --out changed --resume")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("level.ts, which the scenario uses, has changed"),
  });
});
