import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { commandIn } from "./support/command.ts";

const tutorial = readFileSync(new URL("../docs/tutorial.md", import.meta.url), "utf8").replaceAll("\r", "");
const folder = mkdtempSync(join(tmpdir(), "hedgeline-tutorial-"));
const read = (name) => readFileSync(join(folder, name), "utf8");
const resultsIn = (name) => JSON.parse(read(`${name}/results.json`));
const policiesIn = (name) =>
  Object.fromEntries(resultsIn(name).policies.map((policy) => [policy.name, policy]));

/** Each command of the tutorial, with what it printed and what the tutorial says that it prints. */
const steps = [];
let excerpt = "";

beforeAll(async () => {
  for (const [, prose, language, code] of tutorial.matchAll(/(.*?)```(\w+)\n(.*?)```/gs)) {
    if (language === "text") steps.at(-1).shown = code;
    else if (language === "js") excerpt = code;
    else if (language === "sh") steps.push(await commandIn(folder)(code.trim().replace(/^hedgeline /, "")));
    else writeFileSync(join(folder, /Save this as `(.+?)`/.exec(prose)[1]), code);
  }
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("every command succeeds without a warning", () => {
  expect(steps).toHaveLength(4);
  for (const { code, stderr } of steps) {
    expect(code, stderr).toBe(0);
    expect(stderr).not.toContain("warning");
  }
});

test("the fit prints what is shown, and writes the script and the report that are described", () => {
  // The last column is simulated, and has a test of its own.
  const unsimulated = (text) => text.replace(/[\d.]+%$/gm, "");
  expect(unsimulated(steps[0].stdout)).toBe(unsimulated(steps[0].shown));
  const unindented = (code) => code.replace(/^ +/gm, "");
  expect(excerpt).toContain("weibull");
  expect(unindented(read("plant.ts"))).toContain(unindented(excerpt));
  expect(read("fit/report.html")).toContain("The risk of failure rises with age for “die”");
});

test("the script runs as it is, and each machine is as available as in the log", () => {
  const { today } = policiesIn("first");
  // The rows' minutes, out of the 100 days for which the stops were simulated.
  for (const [name, minutes] of Object.entries({ oven: 2592, press: 8487 + 189 }))
    expect(Math.abs(today.metrics[`${name}.availability`].mean - (1 - minutes / (100 * 1440)))).toBeLessThan(
      0.003,
    );
  expect(read("first/report.html")).toContain("“today”");
});

test("the run gives the costs shown, within four standard errors, and bears out the text", () => {
  const policies = policiesIn("results");
  const rows = [...steps[2].shown.matchAll(/^(\w+) +([\d.]+) ± ([\d.]+)/gm)];
  expect(rows.map(([, name]) => policies[name].rank)).toEqual([1, 2, 3]);
  for (const [, name, mean, halfWidth] of rows) {
    const { cost } = policies[name];
    expect(Math.abs(cost.mean - mean), name).toBeLessThan(2 * Math.hypot(cost.halfWidth, halfWidth));
  }
  const { today, moreStock, stockAndService: best } = policies;
  expect(best.cost.mean).toBeLessThan(0.55 * today.cost.mean);
  expect(moreStock.cost.mean / today.cost.mean).toBeCloseTo(2 / 3, 1);
  expect(best.parameters.age).toBeLessThan(0.75 * 129);
  for (const { difference } of [today, moreStock])
    expect(difference.mean).toBeGreaterThan(difference.halfWidth);

  const report = read("results/report.html");
  expect(report).toContain("“stockAndService” is best");
  expect(report).toContain("against “today”, the first policy listed");
  for (const chart of ["costs", "cost-parts", "sample-path", "search"])
    expect(report).toContain(`data-chart="${chart}"`);
});

test("with the fit's uncertainty, intervals widen and the result says whether the ranking survives", () => {
  const [sure, doubted] = ["results", "doubted"].map((name) => policiesIn(name).today.cost.halfWidth);
  expect(doubted).toBeGreaterThan(1.5 * sure);
  expect(resultsIn("results").verdict.uncertainty).toBeUndefined();
  expect(resultsIn("doubted").verdict.uncertainty.rivals[0].chance).toBeGreaterThan(0.8);
  expect(steps[3].stdout).toMatch(/The ranking (survives|does not survive) the uncertainty/);
});
