import { pathToFileURL } from "node:url";
import { InputError } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import { listLibrary, solve } from "../src/index.ts";
import { openScenario } from "../src/script/source.ts";
import { NAMES, scratchFolder, script, shop } from "./scripts.ts";

const { write, path } = scratchFolder();
const BIELECKI_KUMAR = 449.260985;

async function warningsOf(source) {
  const warnings = [];
  await openScenario(source, (text) => warnings.push(text));
  return warnings;
}

describe("a script outside the checkout", () => {
  const commonJs = `const { ${NAMES} } = require("hedgeline");\nmodule.exports = defineScenario(${shop()});`;

  test.each([
    ["typed.ts", script(undefined, "enum Shift { Day } const shift: Shift = Shift.Day;")],
    ["module.mjs", script(undefined, "await Promise.resolve();")],
    ["module.js", script()],
    ["common.cjs", commonJs],
    ["common.js", commonJs],
    ["a b/#1 100% é.ts", script()],
    ["shebang.mjs", `#!/usr/bin/env node\n${script(undefined, "import.meta.url.length;")}`],
    ["bom.ts", `\ufeff${script().replaceAll("\n", "\r\n")}`],
    ["utf-16.ts", Buffer.from(`\ufeff${script()}`, "utf16le")],
  ])("loads as %s", async (name, content) => {
    expect((await solve(write(name, content))).cost).toBeCloseTo(BIELECKI_KUMAR, 5);
  });

  test("is found by its URL and without its extension", async () => {
    const file = write("found.ts", script());
    for (const source of [pathToFileURL(file), pathToFileURL(file).href, path("found")]) {
      expect((await solve(source)).cost).toBeCloseTo(BIELECKI_KUMAR, 5);
    }
  });

  test("imports local files and packages, and its fingerprint covers what it imports and reads", async () => {
    write("parts/node_modules/half/index.js", "module.exports = (x) => x / 2;");
    write("parts/rates.json", '{ "rate": 24 }');
    write("parts/data/holding.txt", "1");
    write(
      "parts/data/costs.ts",
      `import { readFileSync } from "node:fs";
       export const holding = Number(readFileSync(new URL("holding.txt", import.meta.url), "utf8"));`,
    );
    const imports =
      'import half from "half"; import rates from "./rates.json"; import { holding } from "./data/costs.js";';
    const text = script(undefined, imports)
      .replace("12", "half(rates.rate)")
      .replace("holdingCost: 1", "holdingCost: holding");
    const file = write("parts/main.ts", text);
    expect((await solve(file)).cost).toBeCloseTo(BIELECKI_KUMAR, 5);
    const { fingerprint } = await openScenario(file, () => undefined);
    expect(Object.keys(fingerprint()).sort()).toEqual([
      "",
      "data/costs.ts",
      "data/holding.txt",
      "node_modules/half/index.js",
      "rates.json",
    ]);
    write("parts/data/holding.txt", "2");
    expect((await solve(file)).cost).toBeGreaterThan(BIELECKI_KUMAR + 100);
  });

  test("gets a warning if it calls Math.random(), and none if a comment names it", async () => {
    expect(
      await warningsOf(write("dice.ts", script("dice: hedgingPoint({ level: Math.random() })"))),
    ).toEqual([expect.stringMatching(/dice\.ts calls Math\.random\(\).*plant\.random/)]);
    expect(await warningsOf(write("no-dice.ts", script(undefined, "// Not Math.random().")))).toEqual([]);
  });
});

describe("a mistake", () => {
  test.each([
    [
      "a misspelt key",
      "maxRate",
      "maxrate",
      /plant\.machines\.press\.maxrate is not a known field\. Did you mean "maxRate"\?/,
    ],
    [
      "a missing buffer",
      'to: "stock"',
      'to: "stok"',
      /plant\.machines\.press\.to .*got "stok"\. Did you mean "stock"\?/,
    ],
    ["a cycle", 'to: "stock"', 'to: "stock", from: "stock"', /cycle .*press -> stock -> press/],
    [
      "a negative mean",
      "mean: 10 ",
      "mean: -10 ",
      /plant\.machines\.press\.repair\.mean must be above 0, got -10/,
    ],
    [
      "no default export",
      "export default",
      "const shop =",
      /has no default export\. End it with: export default/,
    ],
    ["a named export", "export default", "export const shop =", /End it with: export default shop;/],
    [
      "a syntax error",
      "replications: 10,",
      "replications: 10,,",
      /wrong\.ts:13: Syntax error.*\n {2}13 \| replications: 10,,$/,
    ],
    [
      "a misspelt import",
      /hedgingPoint/g,
      "hedgePoint",
      /wrong\.ts:1: .*"hedgePoint"\. Did you mean "hedgingPoint"\?/,
    ],
    [
      "a forgotten import",
      "averageCost, ",
      "",
      /wrong\.ts:12: averageCost is not defined\. Add it to the import/,
    ],
    [
      "a misspelt package",
      '"hedgeline"',
      '"hedgline"',
      /"hedgline" was not found\. Did you mean "hedgeline"\?/,
    ],
    ["a missing file", "\n\n", '\nimport "./gone.ts";\n', /wrong\.ts:2: There is no file "\.\/gone\.ts"/],
    ["a throw", "\n\n", '\nthrow new Error("no data");\n', /wrong\.ts:2: no data/],
    [
      "a script that runs itself",
      "\n\n",
      '\nimport { run } from "hedgeline"; await run(import.meta.filename);\n',
      /cannot run a script/,
    ],
  ])("is named: %s", async (_, right, wrong, message) => {
    const error = await solve(write("wrong.ts", script().replace(right, wrong))).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
    expect(error.message).not.toMatch(/\n\s+at /);
  });

  test("in the script's name gets a suggestion", async () => {
    write("names/plant.ts", script());
    await expect(solve(path("names/plnat.ts"))).rejects.toThrow(/Did you mean ".*plant\.ts"/);
    await expect(solve("pres")).rejects.toThrow('Did you mean "press"?');
    await expect(solve(path("names"))).rejects.toThrow("is a folder");
    await expect(solve(write("names/plant.csv", ""))).rejects.toThrow("is not a script");
  });
});

test.each(listLibrary())("the library's $name has a description and loads", async ({ name, description }) => {
  expect(description).toMatch(/^\S.{20,}[.?)]$/);
  expect(await warningsOf(name)).toEqual([]);
});
