import { expect, test } from "vitest";
import { fitFile, formatFit } from "../src/index.ts";
import { family } from "./records.ts";

const fit = (name, options) => fitFile(new URL(`logs/${name}`, import.meta.url), options);

test.each([
  ["runtime-rows-as-stops.csv", {}, 10, 2.35],
  ["date-only-stops-merged.csv", {}, 18, 9.717],
  ["due-date-as-start.csv", {}, 5, 30],
  ["state-log-as-lifetimes.csv", { where: "status=3" }, 10, 2.35],
  ["state-log-as-lifetimes.csv", { failed: "3", start: "ts" }, 10, 2.35],
  ["cause-column-ignored.csv", {}, 6, 1.1],
  ["machine-heading-unknown.csv", {}, 14, 3.467],
  ["workbook.xlsx", {}, 7, 1.733],
])("%s %j has %d failures of %d hours", async (name, options, stops, hours) => {
  const result = await fit(name, options);
  expect(result.stops).toBe(stops);
  expect(result.downHours).toBeCloseTo(hours, 3);
});

test.each([
  ["interval-LUT.csv", {}, 3.58834, 80.14393],
  ["left-censored.csv", {}, 2.18566, 484.533],
  ["left-censored.csv", { failed: "Left" }, 2.18566, 484.533],
  ["failure-dates-only.csv", {}, 2.23915, 419.459],
  ["failure-dates-only.csv", { start: "BscStartDate" }, 2.23915, 419.459],
  ["two-columns.csv", {}, 1.45776, 4575.77],
])("%s %j is a Weibull of shape %d and scale %d", async (name, options, shape, scale) => {
  const { parameters } = family(await fit(name, options), "weibull");
  expect(parameters.shape / shape).toBeCloseTo(1, 5);
  expect(parameters.scale / scale).toBeCloseTo(1, 5);
});

test.each([
  ["due-date-as-start.csv", {}, 162.25],
  ["due-date-as-start.csv", { where: "type=CM" }, 162.25],
  ["idle-under-other-machine.csv", { idle: "break" }, 1.5556],
  ["idle-under-other-machine.csv", { idle: "break", where: "equipment=7" }, 1.5556],
  ["nights-count-as-up.csv", {}, 0.9167],
  ["failure-dates-only.csv", {}, 369.6],
  ["never-failed-machine.csv", {}, 3.5481],
  // Nine whole days, less the stops, for 18 failures.
  ["date-only-stops-merged.csv", {}, (9 * 24 - 583 / 60) / 18],
])("%s %j has a mean up time of %d", async (name, options, hours) => {
  const result = await fit(name, options);
  expect(result.observed.meanUp).toBeCloseTo(hours, 4);
  // Planned stops censor lives, so with them the exponential's mean is another figure.
  if (result.services.length === 0) expect(family(result, "exponential").mean).toBeCloseTo(hours, 4);
});

test("a log of days gives only a mean, and says so", async () => {
  const { fits, warnings } = await fit("date-only-stops-merged.csv");
  expect(fits.map((one) => one.family)).toEqual(["exponential"]);
  expect(warnings[0]).toMatch(/only the mean is known/);
});

test("orders that are not corrective are planned stops, and censor lives", async () => {
  const { services, failures, censored } = await fit("due-date-as-start.csv");
  expect([services[0].stops, services[0].downHours, failures, censored]).toEqual([5, 5, 5, 4]);
});

test("codes of state are a question, whatever the other columns are", async () => {
  for (const options of [{}, { start: "ts" }])
    await expect(fit("state-log-as-lifetimes.csv", options)).rejects.toThrow(
      /--where "status=VALUE".*"3" \(10\)/,
    );
});

test("a few long stops among many short ones are kept", async () => {
  const { down, observed, fitted, snippet } = await fit("fit-loses-downtime.csv");
  expect(down.chosen.mean).toBeCloseTo(0.4456, 3);
  expect(observed.availability).toBeCloseTo(0.602, 3);
  expect(fitted.availability).toBeCloseTo(0.602, 2);
  expect(snippet).toContain("repair: mixture(");
});

test("nights and a weekend are no up time, unless the user says so", async () => {
  const result = await fit("nights-count-as-up.csv");
  expect([result.failures, result.hours.text]).toEqual([20, "Mon-Fri 08:00-16:00"]);
  expect(result.warnings[0]).toMatch(/taken to be "Mon-Fri 08:00-16:00".*--hours all/);
  expect((await fit("nights-count-as-up.csv", { hours: "all" })).failures).toBe(23);
});

test("the output says what it took for what, and has a table by cause", async () => {
  const text = formatFit(await fit("cause-column-ignored.csv"));
  expect(text).toContain('Taken for failures: "Mechanical" (3), "Electrical" (3)');
  expect(text).toMatch(/no failures.*"Changeover" \(3\), "Starved" \(3\), "Blocked" \(2\)/);
  expect(text).toMatch(/Electrical +3 +0.600 +54.5%.*\nMechanical +3 +0.500 +45.5%/);
});
