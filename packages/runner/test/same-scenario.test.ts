// A global that only this thread has stands for whatever gives a worker another value: stdin, a clock, a command.
import { readdirSync } from "node:fs";
import { InputError } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { run, sweep } from "../src/index.ts";
import { scratchFolder, script } from "./scripts.ts";

const { write, path } = scratchFolder();
const VALUE = "const value = globalThis.isTestThread ? 200 : 0;";
globalThis.isTestThread = true;
const own = (rule) =>
  `a: definePolicy((plant) => () => plant.machine("press").produce(12, { upTo: ${rule} }))`;

test.each([
  [
    "a policy's parameter",
    script("a: hedgingPoint({ level: value })", VALUE),
    /"level":200} here, and {"level":0}/,
  ],
  ["a value inside a rule", script(own("value"), VALUE), /policy "a" gives other numbers in a worker/],
  [
    "a value that acts only late",
    script(own("plant.isBefore(9e4) ? 10 : value"), `${VALUE} process.env;`).replace("2000", "1e5"),
    /policy "a" gives other numbers in a worker/,
  ],
  [
    "the plant",
    script(undefined, VALUE).replace("holdingCost: 1", "holdingCost: 1 + value"),
    /another plant/,
  ],
  ["the objective", script(undefined, VALUE).replace("2000", "2000 + value"), /another objective/],
  [
    "whether it loads",
    script(undefined, `${VALUE} if (!value) throw new Error("empty");`),
    /not in a worker.*empty/,
  ],
])("a study stops if %s differs in a thread", async (_, text, finding) => {
  const options = { workers: 1, replications: 2, out: path("out"), force: true };
  const error = await run(write("differs.ts", text), options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(finding);
  expect(readdirSync(path("out"))).toEqual(["checkpoint.log"]);
});

test("a sweep stops if only a later point differs", async () => {
  const file = write(
    "later.ts",
    script(undefined, VALUE).replace("rate: demand", "rate: demand || value / 100 + 1"),
  );
  await expect(sweep(file, { workers: 1, vary: { demand: [9, 0] } })).rejects.toThrow("another plant");
});

test("a value that changes no number stops nothing, and a policy that differs from itself gets a warning", async () => {
  const policies = `${own("value < 0 ? 1 : 10")}, ${own("(calls += 7) % 1009").replace("a:", "b:")}`;
  const warnings = [];
  await run(write("harmless.ts", script(policies, `${VALUE} let calls = value;`)), { workers: 1 }).on(
    "warning",
    (text) => warnings.push(text),
  );
  expect(warnings.filter((text) => text.includes("each time"))).toEqual([
    expect.stringContaining('Policy "b"'),
  ]);
});

test("a thread that never finishes loading ends the study", async () => {
  const file = write("waits.ts", script(undefined, `${VALUE} if (!value) await new Promise(() => {});`));
  await expect(run(file, { workers: 1, patience: 0.3 })).rejects.toThrow("did not finish loading the script");
});
