import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fittedDistribution, formatFit, renderReport, scenarioScript } from "hedgeline";
import { afterAll, expect, test } from "vitest";
import { commandIn } from "./support/command.ts";

const folder = mkdtempSync(join(tmpdir(), "hedgeline-fit-"));
const hedgeline = commandIn(folder);
const read = (name) => readFileSync(join(folder, name), "utf8");
const log = (name) => new URL(`../packages/fitting/test/logs/${name}`, import.meta.url);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("names from the file stay text in the script and the report, and the script keeps the log's availability", async () => {
  const names = [
    'a"}, process.exit(7), {"',
    "__proto__",
    "*/ `x` \\",
    "two\nlines\u2028",
    "<script>x</script>",
    "Fräse.2 #1",
  ];
  const rows = readFileSync(log("fit-loses-downtime.csv"), "utf8").trim().split(/\r?\n/).slice(1);
  const cell = (text) => `"${text.replaceAll('"', '""')}"`;
  const lines = names.flatMap((name, at) =>
    rows.map((row, k) => `${row.replace("F1", cell(name))},${cell(names[(at + (k % 2)) % 6])}`),
  );
  writeFileSync(join(folder, "odd.csv"), ["machine,start,end,cause", ...lines].join("\n"));
  const fit = await hedgeline("fit odd.csv --scenario new/odd.ts --out fit");
  expect(fit.code, fit.stderr).toBe(0);
  expect(read("fit/report.html")).not.toContain("<script>");
  expect(read("fit/report.html")).toContain('data-chart="availability"');

  const run = await hedgeline("run new/odd.ts --json --replications 8");
  expect(run.code, run.stderr).toBe(0);
  const [{ name, metrics }] = JSON.parse(run.stdout).policies;
  expect(name).toBe("today");
  for (const machine of names)
    expect(Math.abs(metrics[`${machine.trim()}.availability`].mean - 0.602)).toBeLessThan(0.01);
});

test("nothing is written over a script without --force", async () => {
  copyFileSync(log("two-columns.csv"), join(folder, "lives.csv"));
  writeFileSync(join(folder, "mine.ts"), "// mine");
  const refused = await hedgeline("fit lives.csv --scenario mine.ts --out second");
  expect([refused.code, read("mine.ts"), existsSync(join(folder, "second"))]).toEqual([2, "// mine", false]);
  expect(refused.stderr).toMatch(/mine.ts already exists.*--force/);
  expect((await hedgeline("fit lives.csv --scenario mine.ts --force")).code).toBe(0);
  expect(read("mine.ts")).toMatch(/repair: fixed\(1\), \/\/ TODO/);
});

test("the built command reads a workbook, and a code page that needs a detector", async () => {
  copyFileSync(log("workbook.xlsx"), join(folder, "stops.xlsx"));
  expect((await hedgeline("fit stops.xlsx")).stdout).toMatch(/M1 +7 +1.733/);
  const text =
    "machine,start,duration\n\xf2\xee\xea\xe0\xf0\xed\xfb\xe9 \xf1\xf2\xe0\xed\xee\xea,2024-03-13 08:00,1h";
  writeFileSync(join(folder, "russian.csv"), text, "latin1");
  expect((await hedgeline("fit russian.csv")).stdout).toContain("токарный станок");
});

test("a fit stored by release 0.1.0 is formatted, reported, and made into a distribution and a script", async () => {
  const fits = JSON.parse(readFileSync(log("fit-of-format-1.json"), "utf8"));
  expect(formatFit(fits)).toMatch(/OVEN-B +7 +1.733/);
  expect(await renderReport({ fits })).toContain("Up times of “OVEN-A”");
  expect(fittedDistribution(fits.fits[0]).mean).toBe(fits.fits[0].mean);
  expect(scenarioScript(fits)).toContain(fits.machines[0].down.fits[0].code);
});
