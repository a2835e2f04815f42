import { InputError, Stream } from "@hedgeline/sim-core";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { summed, thinned } from "../src/charts/polyline.ts";
import { renderReport } from "../src/index.ts";
import { line, resultsOf, solution, withEach } from "./made-up-results.ts";

const range = (length, item) => Array.from({ length }, (_, i) => item(i));

test("the optimum's line stands where its cost falls between the policies' dots", async () => {
  const page = await renderReport({
    results: resultsOf({ a: 100, b: 200 }, { optimum: { ...solution, cost: 125 } }),
  });
  const chart = parseHTML(page).document.querySelector('[data-chart="costs"] .wide');
  const [a, b] = [...chart.querySelectorAll("circle")].map((dot) => Number(dot.getAttribute("cx")));
  const optimum = Number(chart.querySelector("[stroke-dasharray] line").getAttribute("x1"));
  expect((optimum - a) / (b - a)).toBeCloseTo(0.25, 3);
});

test("a report stays under 2 MB, however much it is given", async () => {
  const random = new Stream("noise");
  const name = (kind, i) => `${kind}${i}${"&".repeat(200)}`;
  const plant = line(1000, name);
  const map = {
    kind: "actions",
    title: "Noise",
    xLabel: "x",
    yLabel: "y",
    x: range(60, Number),
    y: range(40, Number),
    actions: ["a", "b"],
    cells: range(40, (i) => range(60, (j) => (i + j) % 2)),
  };
  const costs = Object.fromEntries(range(100, (i) => [name("p", i), 100 + i]));
  const warnings = range(1000, (i) => name("w", i).repeat(9));
  const results = withEach(
    resultsOf(costs, { plant, warnings, optimum: { ...solution, maps: range(5, () => map) } }),
    () => ({ parameters: { levels: range(1000, Number) } }),
  );
  const path = {
    policy: name("p", 0),
    end: 1e5,
    levels: [{ buffer: name("b", 0), points: range(1e5, (i) => [i, random.uniform()]) }],
    stops: range(2e4, (i) => ({ machine: name("m", 0), state: "repair", start: 5 * i, end: 5 * i + 1 })),
    thresholds: range(2e4, (i) => ({ buffer: name("b", 0), time: 5 * i, level: random.uniform(), slope: 0 })),
  };
  const page = await renderReport({ results, paths: [path], command: "hedgeline run big" });
  expect(Buffer.byteLength(page)).toBeLessThan(2e6);
  for (const kind of ["costs", "plant", "machine-time", "sample-path", "policy-map"])
    expect(page).toContain(`data-chart="${kind}"`);
  expect(page).toContain("Left out, to keep this file small: Noise.");
  expect(page).toContain("<pre>hedgeline run big</pre>");
});

test("two policies' paths share their scales, and a stop of no length can be seen", async () => {
  const path = (policy, end, peak) => ({
    policy,
    end,
    levels: [
      {
        buffer: "b0",
        points: [
          [0, 0],
          [end, peak],
        ],
      },
    ],
    stops: [{ machine: "m0", state: "repair", start: 5, end: 5 }],
    thresholds: [],
  });
  const page = await renderReport({
    results: resultsOf({ a: 1, b: 9 }),
    paths: [path("a", 10, 10), path("b", 50, 200)],
  });
  const charts = [...parseHTML(page).document.querySelectorAll('[data-chart="sample-path"] .wide')];
  const [a, b] = charts.map((chart) => {
    const [x0, y0, x1, y1] = chart
      .querySelector('[aria-label="line"] path')
      .getAttribute("d")
      .match(/[\d.]+/g);
    return { run: x1 - x0, rise: y0 - y1, stop: Number(chart.querySelector("rect").getAttribute("width")) };
  });
  expect(b.run).toBe(a.run);
  expect(b.rise / a.rise).toBeCloseTo(4, 2);
  expect(a.stop).toBeGreaterThan(1);
});

test("bad input is refused with advice", async () => {
  const results = resultsOf({ a: 1 });
  await expect(renderReport({})).rejects.toThrow(InputError);
  await expect(renderReport(results)).rejects.toThrow("write renderReport({ results })");
  await expect(renderReport({ result: results })).rejects.toThrow('Did you mean "results"?');
  await expect(renderReport({ sweep: results })).rejects.toThrow("sweep must be the results of a sweep");
});

test("a thinned line keeps its ends and its peaks", () => {
  const points = range(10_000, (i) => [i, { 1234: 9, 7777: -9 }[i] ?? Math.sin(i)]);
  const kept = thinned(points, 100);
  expect(kept.length).toBeLessThanOrEqual(102);
  expect(kept).toEqual(expect.arrayContaining([0, 1234, 7777, 9999].map((i) => points[i])));
  expect(kept).toEqual(kept.toSorted((a, b) => a[0] - b[0]));
});

test("levels add up through slopes and jumps", () => {
  const ramp = [
    [0, 0],
    [4, 8],
  ];
  const step = [
    [0, 1],
    [1, 1],
    [1, 5],
    [4, 5],
  ];
  expect(summed([ramp, step])).toEqual([
    [0, 1],
    [1, 3],
    [1, 7],
    [4, 13],
  ]);
});
