import { rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { InputError } from "@hedgeline/sim-core";
import { describe, expect, test } from "vitest";
import { listLibrary, solve } from "../src/index.ts";
import { evaluateScript } from "../src/script/evaluate.ts";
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

  test.each([
    [
      "a package's require that never runs",
      'import rate from "optional";',
      { "node_modules/optional/index.js": 'module.exports = 12; exports.s3 = () => require("absent");' },
    ],
    [
      "an import of an absent package that is caught, or never runs",
      'import rate from "trying";',
      {
        "node_modules/trying/index.js":
          'export const later = () => import("absent"); export default await later().catch(() => 12);',
      },
    ],
    [
      "a require of a variable, from the file's own folder",
      'import rate from "plugged";',
      {
        "node_modules/plugged/index.js":
          'const name = "./lib/rate"; require("./lib/rate").value = 12; module.exports = require(name).value;',
        "node_modules/plugged/lib/rate.js": "",
      },
    ],
    [
      "a require of a variable in TypeScript",
      'import rate from "./lib/rate.cts";',
      { "lib/rate.cts": 'const name: string = "./12.json"; export = require(name);', "lib/12.json": "12" },
    ],
    [
      "sloppy CommonJS",
      'import rate from "./old.js";',
      {
        "old.js":
          "var package = { r: 014 }; with (package) { sloppyRate = r; } this.x = 1; module.exports = sloppyRate; return;",
      },
    ],
    [
      "CommonJS files that require each other",
      'import rate from "./a.cjs";',
      {
        "a.cjs": 'exports.half = 6; module.exports = require("./b.cjs") * 2;',
        "b.cjs": 'module.exports = require("./a" + ".cjs").half;',
      },
    ],
    [
      "an import of a variable, which shares the modules that have run",
      'import { rates } from "./rates.ts"; for (const name of ["a", "b"]) await import("./more/" + name + ".ts"); const rate = rates[0] + rates[1];',
      {
        "rates.ts": "export const rates: number[] = [];",
        "more/a.ts": 'import { rates } from "../rates.ts"; import "hedgeline"; rates.push(5);',
        "more/b.ts": 'import { rates } from "../rates.ts"; rates.push(7); const text = "import (x)";',
        "more/notes.csv": "",
      },
    ],
  ])("runs as in Node with %s, also in a thread that lacks the files", async (name, imports, files) => {
    for (const [file, text] of Object.entries(files)) write(`${name}/${file}`, text);
    const file = write(`${name}/main.ts`, script(undefined, imports).replace("12", "rate"));
    const { scenario, bundle } = await openScenario(file, () => undefined);
    rmSync(path(name), { recursive: true });
    for (const loaded of [scenario, await evaluateScript(JSON.parse(JSON.stringify(bundle)))]) {
      expect(loaded.plant({ demand: 10 }).machines.press.maxRate).toBe(12);
    }
  });

  test("gets a warning if a name in it is not UTF-8, and none for a comment", async () => {
    const saved = (text) => warningsOf(write("latin.ts", Buffer.from(text, "latin1")));
    expect(await saved(script().replace("press:", '"Säge":'))).toEqual([
      expect.stringContaining("Save it as UTF-8"),
    ]);
    expect(await saved(script(undefined, "// Säge"))).toEqual([]);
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
    [
      "a missing file in a variable",
      "\n\n",
      '\nconst p = "./gone.ts"; await import(p);\n',
      /^[^\n]{0,200}There is no file/,
    ],
    [
      "an exit",
      "\n\n",
      "\ntry { process.exit(0); } catch {}\n",
      /wrong\.ts:2: The script ended the process as it loaded/,
    ],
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

  test("in a CommonJS file has its line", async () => {
    const file = write("wrong.cjs", '// First line.\nrequire("absent");');
    await expect(solve(file)).rejects.toThrow(
      /wrong\.cjs:2: The package "absent" was not found.*\n {2}2 \| require/,
    );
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
