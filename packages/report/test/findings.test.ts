import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { answer } from "../src/findings/answer.ts";
import { bottleneckOf } from "../src/findings/bottleneck.ts";
import { effectivenessColumns, lossesOf, stopsOf } from "../src/findings/losses.ts";
import { shareOn } from "../src/findings/planned-time.ts";
import {
  contrasted,
  formatImprovements,
  formatResults,
  formatSolution,
  formatSweep,
  renderReport,
} from "../src/index.ts";
import { exactly, line, resultsOf, solution, withEach } from "./made-up-results.ts";

const flat = (text) => text.replace(/\s+/g, " ");
const metricsOf = (means, halfWidth = 0) =>
  Object.fromEntries(Object.entries(means).map(([name, mean]) => [name, { mean, halfWidth }]));

/** Results ranked by the greatest throughput. */
function maximised(throughputs, rest = {}) {
  const results = resultsOf(
    Object.fromEntries(Object.entries(throughputs).map(([name, value]) => [name, -value])),
    rest,
  );
  return withEach(
    {
      ...results,
      objective: { ...results.objective, goal: { metric: "throughput", direction: "maximise" } },
    },
    ({ name }) => ({ cost: exactly(0), goal: { mean: throughputs[name], halfWidth: 2 } }),
  );
}

test("a metric that is maximised heads the table, the answer and a sweep", () => {
  const text = flat(formatResults(maximised({ old: 80, good: 100 })));
  expect(text).toMatch(
    /Policy Throughput Below best Fill rate Mean b0 [- ]+ good 100.0 ± 2.0 best .* old 80.0 ± 2.0 20.00 ± 0.50/,
  );
  expect(text).toContain(
    "“good” is best: it gives throughput 100.0 ± 2.0 and raises it by 20.00 ± 0.50 (25.0%) against “old”",
  );
  const runs = [10, 30, 20].map((most, size) => maximised({ a: most, b: 5 }, { settings: { size } }));
  expect(flat(formatSweep({ title: "", seed: 1, varied: ["size"], runs }))).toContain(
    "The highest throughput is 30.0 ± 2.0, with “a” at size = 1; its 95% interval lies above that of every other point. “a” has the highest throughput at every point.",
  );
});

test("in a plant without costs, the report details the policy that delivers most", async () => {
  const results = withEach(resultsOf({ first: 0, second: 0 }, { plant: line(4) }), ({ name, metrics }) => ({
    cost: exactly(0),
    metrics: { ...metrics, throughput: exactly(name === "first" ? 1 : 1.5) },
  }));
  expect(contrasted(results)).toEqual(["second", "first"]);
  expect(await renderReport({ results })).toContain("Time of each machine under “second”");
});

test("a policy's own costs and metrics have columns, also where another policy lacks them", () => {
  const own = metricsOf({ ownCost: 7, "visit.length": 1.25, "b0.added": 3, wip: 2 });
  const results = withEach(resultsOf({ a: 1, b: 9 }), ({ name, metrics }) => ({
    metrics: name === "b" ? { ...metrics, ...own } : metrics,
  }));
  expect(flat(formatResults(results))).toMatch(
    /Mean b0 ownCost visit.length b0.added [- ]+ a .* - - - b .* 7 1.25 3 /,
  );
});

test("a doubtful interval is marked, and claims no confidence", () => {
  const results = withEach(resultsOf({ a: 1, b: 9 }), ({ name }) =>
    name === "b" ? { doubts: ["skew"] } : {},
  );
  expect(formatResults(results)).toContain("(?) 9.0 ± 2.0");
  expect(answer(results)).toMatch(/the next best, but that may not hold: see the warnings\.$/);
});

test("an optimum says among what it is best, and a bound is no optimum", () => {
  const among = "policies that set production only";
  expect(flat(formatSolution({ ...solution, among }))).toContain(`It is the best among ${among}.`);
  expect(formatSolution({ ...solution, errorBound: 5 })).toMatch(/^Optimum: 99.1, error at most 5\./);
  const optimum = { ...solution, bound: true, errorBound: 0, among: "all policies" };
  const text = flat(
    formatResults(withEach(resultsOf({ a: 102 }, { optimum }), () => ({ gapAtMost: 0.03101 }))),
  );
  expect(text).toContain("Bound: no policy can do better than 99.123.");
  expect(text).toContain("“a” is at most 3.2% from the best possible.");
  expect(text).not.toMatch(/optimum|exact/i);
});

test("a solver's rules stand one to a line", async () => {
  const parameters = { rules: ["Produce below 4.", "Repair <b> first."], states: 12 };
  expect(formatSolution({ ...solution, parameters })).toContain(
    "Policy:\n  - Produce below 4.\n  - Repair <b> first.\n\nstates = 12",
  );
  const results = resultsOf({ a: 1 }, { optimum: { ...solution, parameters } });
  expect(await renderReport({ results })).toContain("<li>Repair &lt;b&gt; first.</li>");
});

test("a shift's share counts holidays and extra hours once", () => {
  // On 2-6, 12-16 and 22-26. From 3 to 25 that is 10, less 14-16 and 22-23, plus 15-18: 10 again.
  const shift = {
    period: 10,
    on: [[2, 6]],
    holidays: [[14, 23]],
    extra: [
      [4, 5],
      [15, 18],
    ],
  };
  expect(shareOn(shift, [3, 25])).toBeCloseTo(10 / 22, 12);
  expect(shareOn({ ...shift, extra: [] }, [3, 25])).toBeCloseTo(7 / 22, 12);
});

test("losses are those worked out on paper", () => {
  // Of 1,000 hours 500 are planned. It is stopped for 40 of those and 60 at night, is set up for 60, starved for 50,
  // and works for 350. At 2 an hour, its 540 good and 60 bad units need 300.
  const plant = { ...line(1), shifts: [{ name: "day", period: 10, on: [[0, 5]], holidays: [], extra: [] }] };
  Object.assign(plant.machines[0], { shift: "day", causes: ["jam", "wear"] });
  const shares = {
    working: 0.35,
    starved: 0.05,
    setup: 0.06,
    off: 0.44,
    availability: 0.9,
    throughput: 0.54,
    scrapped: 60,
  };
  const stops = { "jam.failures": 30, "jam.downtime": 0.02, "wear.maintenances": 2, "wear.downtime": 0.08 };
  const metrics = metricsOf(
    Object.fromEntries(Object.entries({ ...shares, ...stops }).map(([key, mean]) => [`m0.${key}`, mean])),
  );
  const results = withEach(resultsOf({ a: 1 }, { plant }), () => ({ metrics }));
  const [policy] = results.policies;
  expect(effectivenessColumns(lossesOf(results, policy)).map(({ cells }) => cells[0])).toEqual([
    "m0",
    "80.0%",
    "75.0%",
    "90.0%",
    "54.0%",
  ]);
  expect(stopsOf(plant, policy)).toEqual([
    { machine: "m0", cause: "wear", failures: 0, planned: 2, downtime: 0.08 },
    { machine: "m0", cause: "jam", failures: 30, planned: 0, downtime: 0.02 },
  ]);
});

test("the bottleneck is the machine that waits least, and a tie is called one", () => {
  const found = (halfWidth) => {
    const plant = { ...line(3), demands: [] };
    plant.machines = plant.machines.map((machine, i) => ({
      ...machine,
      kind: "cycle",
      maxRate: [1.25, 2, 2.5][i],
    }));
    // The middle machine works less than the first, but is down for much longer.
    const means = {
      ...{ "m0.working": 0.8, "m0.blocked": 0.2, "m0.availability": 1, "m0.throughput": 1 },
      ...{
        "m1.working": 0.5,
        "m1.starved": 0.05,
        "m1.availability": 0.55,
        "m1.waiting": 0.25,
        "m1.throughput": 1,
      },
      ...{ "m2.working": 0.4, "m2.starved": 0.6, "m2.availability": 1, "m2.throughput": 1 },
    };
    const results = withEach(resultsOf({ a: 1 }, { plant }), () => ({
      metrics: metricsOf(means, halfWidth),
    }));
    return bottleneckOf(results, results.policies[0]);
  };
  expect(found(0.01).finding).toBe("The bottleneck is “m1”.");
  expect(found(0.01).evidence.join(" ")).toMatch(
    /is 95.0% .* “m0”, with 80.0%\. “m0” before it is blocked for 20.0%, and “m2” after it is starved for 60.0% .* a crew for 25.0%/,
  );
  expect(found(0.1).finding).toContain("“m1” and “m0” cannot be told apart");
});

test("levers are ranked, with those that do harm or nothing set apart", async () => {
  const lever = (subject, mean, distinct = true) => ({
    ...{ subject, lever: "speed", description: "faster", gain: { mean, halfWidth: 0.5 } },
    ...{ distinct, replications: 40 },
  });
  const results = {
    ...maximised({ a: 50 }),
    policy: "a",
    screenedOut: [{}, {}],
    levers: [lever("x", 5), lever("y", 0.1, false), lever("z", -2)],
  };
  const text = flat(formatImprovements(results));
  expect(text).toMatch(
    /Rise in throughput .* x faster 5.00 ± 0.50 10.0% y faster 0.10 ± 0.50 0.20% may be nothing z faster -2.00 ± 0.50 -4.0% does harm/,
  );
  expect(text).toContain("Screening set aside 2 further changes");
  expect(text).toContain("1 change cannot be told from nothing");
  expect(text).toContain(
    "Change “x” first: “faster” raises throughput by 5.00 ± 0.50 (10.0%), with 95% confidence.",
  );
  expect(await renderReport({ results })).toContain('data-chart="levers"');
  expect(formatImprovements({ ...results, levers: results.levers.slice(1) })).toContain(
    "No change was shown to gain",
  );
});

test.each(["results", "sweep"])("the %s of release 0.1.0 still make a table and a page", async (kind) => {
  const stored = JSON.parse(
    readFileSync(new URL(`../../../test/fixtures/format-1/${kind}.json`, import.meta.url), "utf8"),
  );
  const page = await renderReport({ [kind]: stored });
  expect(page).toContain('data-chart="plant"');
  for (const text of [page, (kind === "sweep" ? formatSweep : formatResults)(stored)]) {
    expect(text).toContain(`“${(stored.runs?.[0] ?? stored).verdict.best}”`);
    expect(text).not.toMatch(/NaN|undefined/);
  }
});
