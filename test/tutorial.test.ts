import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { commandIn } from "./support/command.ts";

const tutorial = readFileSync(new URL("../docs/tutorial.md", import.meta.url), "utf8").replaceAll("\r", "");
const folder = mkdtempSync(join(tmpdir(), "hedgeline-tutorial-"));
const read = (name) => readFileSync(join(folder, name), "utf8");
const policiesIn = (name) =>
  Object.fromEntries(
    JSON.parse(read(`${name}/results.json`)).policies.map((policy) => [policy.name, policy]),
  );

/** Each command of the tutorial, with what it printed and what the tutorial says that it prints. */
const steps = [];

beforeAll(async () => {
  for (const [, prose, language, code] of tutorial.matchAll(/(.*?)```(\w+)\n(.*?)```/gs)) {
    if (language === "text") steps.at(-1).shown = code;
    else if (language === "sh") steps.push(await commandIn(folder)(code.trim().replace(/^hedgeline /, "")));
    else writeFileSync(join(folder, /Save this as `(.+?)`/.exec(prose)[1]), code);
  }
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("every command succeeds without a warning", () => {
  expect(steps).toHaveLength(3);
  for (const { code, stderr } of steps) {
    expect(code, stderr).toBe(0);
    expect(stderr).not.toContain("warning");
  }
});

test("the fit prints what is shown, and the scenario holds its snippet", () => {
  expect(steps[0].stdout).toBe(steps[0].shown);
  for (const line of JSON.parse(read("fit/fit.json")).snippet.split("\n"))
    expect(read("shop.ts")).toContain(line);
  expect(read("fit/report.html")).toContain("The risk of failure rises with age");
});

test("the run gives the costs shown, within four standard errors, and bears out the text", () => {
  const policies = policiesIn("results");
  const rows = [...steps[1].shown.matchAll(/^(\w+) +([\d.]+) ± ([\d.]+)/gm)];
  expect(rows.map(([, name]) => policies[name].rank)).toEqual([1, 2, 3]);
  for (const [, name, mean, halfWidth] of rows) {
    const { cost } = policies[name];
    expect(Math.abs(cost.mean - mean), name).toBeLessThan(2 * Math.hypot(cost.halfWidth, halfWidth));
  }
  const { today, moreStock, stockAndService: best } = policies;
  expect(best.cost.mean).toBeLessThan(today.cost.mean / 2);
  expect(best.parameters.age).toBeLessThan(0.75 * 95);
  for (const { difference } of [today, moreStock])
    expect(difference.mean).toBeGreaterThan(difference.halfWidth);

  const report = read("results/report.html");
  expect(report).toContain("“stockAndService” is best");
  expect(report).toContain("against “today”, the first policy listed");
  for (const chart of ["costs", "cost-parts", "sample-path", "search"])
    expect(report).toContain(`data-chart="${chart}"`);
});

test("the script that fits the log itself meets the fitted availability", () => {
  // A renewal process is up for its mean life out of each mean cycle.
  const [up, down] = [95.24, 6.295];
  const { mean, halfWidth } = policiesIn("latest").today.metrics["press.availability"];
  expect(Math.abs(mean - up / (up + down))).toBeLessThan(0.002 + halfWidth);
});
