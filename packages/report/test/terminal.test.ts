import { expect, test } from "vitest";
import { answer, settingSentence } from "../src/findings/answer.ts";
import { formatResults, formatSolution, formatSweep } from "../src/index.ts";
import { figure, interval, percent } from "../src/text/numbers.ts";
import { exactly, line, resultsOf, solution, withEach } from "./made-up-results.ts";

const cellsOf = (text, start) =>
  text
    .split("\n")
    .find((row) => row.startsWith(start))
    .split(/ {2,}/);

test("numbers show the digits that are known", () => {
  expect(interval({ mean: 21.65314, halfWidth: 0.1234 })).toBe("21.65 ± 0.12");
  expect(interval({ mean: -12345.6, halfWidth: 321 })).toBe("-12,346 ± 321");
  expect(interval({ mean: -0.001, halfWidth: 3 })).toBe("0.0 ± 3.0");
  for (const halfWidth of [0, Infinity, null, 1e-15]) expect(interval({ mean: 2.5, halfWidth })).toBe("2.5");
  expect([0, 100, 1234567, 0.012345, 1.2e-9, 3e20, null].map((value) => figure(value, 3))).toEqual([
    "0",
    "100",
    "1,234,567",
    "0.0123",
    "1.2e-9",
    "3e+20",
    "-",
  ]);
  expect([1, 0.99999, 0.5].map((share) => percent(share))).toEqual(["100.0%", ">99.9%", "50.0%"]);
});

test("the answer names the policy, the saving and how sure it is", () => {
  expect(answer(resultsOf({ old: 200, fair: 125, good: 100 }))).toBe(
    "“good” is best: it costs 100.0 ± 2.0 per unit of time and saves 25.00 ± 0.50 (20.0%) against “fair”, the next best, with 95% confidence.",
  );
  expect(answer(resultsOf({ a: -50, b: 10 }))).toContain(
    "earns 50.0 ± 2.0 per unit of time and gains 60.00 ± 0.50 against",
  );
});

test("the best policy's settings are given in words, where they are few", () => {
  const said = (parameters) => settingSentence(withEach(resultsOf({ a: 1 }), () => ({ parameters })));
  expect(said({ level: 16, age: 36 })).toBe("“a” uses level = 16 and age = 36.");
  expect(
    said({
      steps: [
        { below: 5, rate: 2 },
        { below: -1, rate: 3 },
      ],
    }),
  ).toBe("“a” produces at rate 2 below a stock of 5 and at rate 3 below -1.");
  expect(said({ table: new Array(20).fill(123456) })).toBeUndefined();
});

test("the answer claims no winner that the run cannot show", () => {
  expect(answer(resultsOf({ a: 100, b: 100.2 }))).toMatch(/^“a” and “b” cannot be told apart/);
  expect(answer(resultsOf({ a: 100, b: 100.2, c: 110 }))).toMatch(
    /cannot be told apart; .* saves 10.00 .* against “c”/,
  );
  const once = withEach(resultsOf({ a: 1, b: 2 }), ({ cost, difference }) => ({
    replications: 1,
    cost: exactly(cost.mean),
    difference: exactly(difference.mean),
  }));
  expect(answer(once)).toContain("one replication cannot say how sure");
  expect(formatResults(once)).not.toMatch(/±|95%/);
  const free = withEach(resultsOf({ a: 0 }, { plant: line(3) }), () => ({ cost: exactly(0) }));
  expect(answer(free)).toContain("no costs to rank by; “a” delivers 3 units");
});

test("the table ranks the policies, with difference, gap, fill rate, final throughput and levels", () => {
  const results = withEach(
    resultsOf({ worse: 120, close: 100.3, good: 100 }, { plant: line(2), optimum: solution }),
    () => ({ gap: { mean: 0.21, halfWidth: 0.02 } }),
  );
  const text = formatResults(results);
  expect(cellsOf(text, "Policy")).toEqual([
    "Policy",
    "Cost",
    "Above best",
    "Gap to optimum",
    "Fill rate",
    "Throughput",
    "Mean b0",
    "Mean b1",
  ]);
  expect(cellsOf(text, "worse")).toEqual([
    "worse",
    "120.0 ± 2.0",
    "+20.00 ± 0.50",
    "+21.0% ± 2.0",
    "98.8%",
    "2.000",
    "3.000",
    "3.000",
  ]);
  expect(cellsOf(text, "close")[2]).toBe("(tie) +0.30 ± 0.50");
  expect(text).toMatch(/\ngood .*\nclose .*\nworse /);
});

test("a search and a selection are summed up", () => {
  const search = {
    method: "CMA-ES",
    evaluations: 80,
    replications: 1200,
    stopReason: "out of budget",
    onEdge: ["level"],
    tried: [],
  };
  const verdict = {
    best: "a",
    tied: [],
    selection: { probability: 0.95, indifference: 0.1, guaranteed: false },
  };
  const text = formatResults(
    withEach(resultsOf({ a: 1 }, { verdict }), () => ({ parameters: { level: 1000 }, search })),
  ).replace(/\s+/g, " ");
  expect(text).toContain(
    "a: level = 1000 Search (CMA-ES) tried 80 candidates in 1,200 replications. Stopped: out of budget. On the edge of its range: level.",
  );
  expect(text).toContain("ran out before it was 95% sure");
});

test.each([8, 1000])("a line of %d machines fits a terminal", (length) => {
  const parameters = { levels: Object.fromEntries(line(length).buffers.map(({ name }) => [name, 1.23456])) };
  const rows = formatResults(
    withEach(resultsOf({ a: 1, b: 2 }, { plant: line(length) }), () => ({ parameters })),
  ).split("\n");
  expect(rows.length).toBeLessThan(25);
  expect(Math.max(...rows.map((row) => row.length))).toBeLessThanOrEqual(110);
});

test("names cannot steer the terminal", () => {
  const name = "a\u001b[2J\r\u009b\u202eb";
  const results = resultsOf(
    { [name]: 1, b: 2 },
    { title: name, settings: { [name]: name }, plant: line(1, () => name) },
  );
  const texts = [
    formatResults(results),
    formatSweep({ title: name, seed: 1, varied: [name], runs: [results] }),
    formatSolution({ ...solution, parameters: { [name]: { [name]: name } } }),
  ];
  for (const text of texts) expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});

test("a solution is exact only if certified, and its bound is rounded up", () => {
  expect(formatSolution(solution)).toBe(
    "Exact optimum: 99.123, error at most 0.013. Method: a formula.\nStopped: converged\n\nlevel = 358.35\nsteps = [{ below: 2, rate: 1 }]",
  );
  expect(formatSolution({ ...solution, certified: false })).toMatch(
    /^Estimated optimum: 99.123, error about/,
  );
  expect(formatSolution({ ...solution, cost: 0, errorBound: 0 })).toMatch(
    /^Exact optimum: 0, error at most 0\./,
  );
});

test("a sweep says whether one policy serves at every point", () => {
  const said = (...points) =>
    formatSweep({
      title: "",
      seed: 1,
      varied: ["size"],
      runs: points.map((costs, size) => resultsOf(costs, { settings: { size } })),
    });
  expect(said({ a: 1, b: 5 }, { a: 2, b: 5 })).toContain("“a” has the lowest cost at every point");
  expect(said({ a: 1, b: 1.1 }, { a: 9, b: 5 })).toContain(
    "“b” is best, or tied with the best, at every point",
  );
  expect(said({ a: 1, b: 5 }, { a: 9, b: 5 }, { a: 9, b: 5 })).toContain(
    "“b” at 2 points and “a” at 1 point",
  );
});

test("a sweep lists every point, the parameters that moved, and the cheapest point", () => {
  const runs = [30, 10, 12].map((cost, size) =>
    withEach(resultsOf({ tuned: cost, fixed: 50 }, { settings: { size } }), ({ name }) => ({
      parameters: { level: name === "tuned" ? size : 77 },
    })),
  );
  const text = formatSweep({ title: "Sizes", seed: 1, varied: ["size"], runs });
  expect(cellsOf(text, "2 ").slice(0, 3)).toEqual(["2", "tuned", "12.0 ± 2.0"]);
  expect(text).toMatch(/2 +tuned +level = 2/);
  expect(text).not.toContain("77");
  expect(text.replace(/\s+/g, " ")).toContain(
    "10.0 ± 2.0, with “tuned” at size = 1; its 95% interval overlaps that of 1 other point.",
  );
});
