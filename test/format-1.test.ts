// The files in fixtures/format-1 were written by version 0.1.0. Every later version must open them: never remake them.
import { cpSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { formatResults, formatSweep, readResults, renderReport, run } from "hedgeline";
import { expect, test } from "vitest";
import { scratchFolder, script } from "../packages/runner/test/scripts.ts";
import { commandIn } from "./support/command.ts";

const { root, write, path, csv, read } = scratchFolder();
const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Each field in a value with its type, such as "policies[].cost.mean: number". */
function fieldsOf(value, path = "") {
  if (typeof value !== "object" || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) =>
    fieldsOf(inner, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
}

test("the results of a run open as a table and as a report", async () => {
  const results = readResults(fixture("format-1"));
  expect(results.optimum.cost).toBeCloseTo(449.261, 3);
  expect(formatResults(results)).toMatch(/^ruleOfThumb +\d.*Exact optimum: 449\.26/ms);
  expect(await renderReport({ results })).toMatch(/Press shop.*<svg/s);
});

test("the results of a sweep open as a table and as a report", async () => {
  const sweep = readResults(fixture("format-1/sweep.json"));
  expect(sweep.runs.map(({ settings }) => settings.turned)).toEqual([2, 8]);
  expect(formatSweep(sweep)).toContain("turned");
  expect(await renderReport({ sweep })).toContain("<svg");
});

test("today's results have every field of format 1", async () => {
  const text = script("searched: tuned({ level: between(0, 1000) }, hedgingPoint), optimal: solved()");
  // A short run from an empty stock has no gap to the long-run optimum.
  const file = write("shop.ts", text.replace("horizon: 2000", "horizon: 5e4, warmup: 5e3"));
  const today = new Set(fieldsOf(await run(file, { workers: 1 })));
  // Whether these lists have entries depends on the random numbers.
  const byChance = /\.(tied|onEdge|warnings)\[/;
  const lost = fieldsOf(readResults(fixture("format-1"))).filter(
    (field) => !today.has(field) && !byChance.test(field),
  );
  expect(lost).toEqual([]);
});

test("a checkpoint with a torn last line is continued, not begun again", async () => {
  cpSync(fixture("format-1/checkpoint.log"), `${root}/study/checkpoint.log`);
  cpSync(fixture("format-1/clockwork.ts"), `${root}/clockwork.ts`);
  const { stdout, stderr } = await commandIn(root)("run clockwork.ts --out study --resume --json");
  // Over 64 hours the press stops 8 times. Each stop takes a triangle of area 4 from the stock, and the last
  // half of one: 30 in all. Climbing to a level of 2 at the start takes another 2.
  expect(JSON.parse(stdout).policies).toMatchObject([
    { name: "none", replications: 20, cost: { mean: (10 * 30) / 64, halfWidth: 0 } },
    { name: "two", replications: 20, cost: { mean: (2 * 64 - 30 - 2) / 64, halfWidth: 0 } },
  ]);
  expect(stderr).not.toContain("afresh");
  expect(stderr.match(/^replication$/gm).length).toBeLessThan(30);
});

test("a random study that was killed after its search is continued, to the costs of an unbroken one", async () => {
  cpSync(fixture("format-1/killed"), path("killed"), { recursive: true });
  const { code, stderr } = await commandIn(path("killed"))("run shop.ts --out . --resume --workers 1");
  expect(code, stderr).toBe(0);
  expect(stderr).not.toContain("afresh");
  expect(stderr).toMatch(/0\.1\.0 did not record .*throughput/);
  // It had 22 of its 30.
  expect(stderr.match(/^replication$/gm).length).toBeLessThan(20);
  const costsIn = (name) =>
    csv(name)
      .filter(({ policy }) => policy === "counted")
      .map(({ cost }) => Number(cost));
  expect(costsIn("killed/replications.csv")).toEqual(
    costsIn("killed/costs.csv").map((cost) => expect.closeTo(cost, 7)),
  );
});

test("a checkpoint whose numbers have since been corrected is kept, and the study begun again", async () => {
  cpSync(fixture("format-1/corrected"), path("corrected"), { recursive: true });
  const { stdout, stderr } = await commandIn(path("corrected"))(
    "run balanced.ts --out . --resume --workers 1 --json",
  );
  expect(stderr).toMatch(
    /starts afresh: it was begun by Hedgeline 0\.1\.0.* kept as checkpoint-0\.1\.0\.log/,
  );
  expect(JSON.parse(stdout).policies[0].metrics.fillRate).toEqual({ mean: 1, halfWidth: 0 });
  expect(read("corrected/checkpoint-0.1.0.log")).toBe(
    readFileSync(fixture("format-1/corrected/checkpoint.log"), "utf8"),
  );
});
