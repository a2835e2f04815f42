import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { FIT_LIMITS, fitFile } from "../src/index.ts";
import { fit, summary } from "./records.ts";

const PLAIN = "hours,status\n1200.5,1\n30,0\n45.25,1\n";
const EXPECTED = [2, 1, 1275.75];
const statuses = (heading, failed, censored) =>
  `hours,${heading}\n1200.5,${failed}\n30,${censored}\n45.25,${failed}\n`;

describe("one table, as people save it", () => {
  test.each(
    Object.entries({
      plain: PLAIN,
      "UTF-8 with a mark": `\ufeff${PLAIN}`,
      "UTF-16": Buffer.from(`\ufeff${PLAIN.replaceAll(",", "\t")}`, "utf16le"),
      "UTF-16 big-endian without a mark": Buffer.from(PLAIN, "utf16le").swap16(),
      "Windows-1252": Buffer.from("Durée (h);État\n1200,5;oui\n30;non\n45,25;oui", "latin1"),
      "Windows line ends, doubled": PLAIN.replaceAll("\n", "\r\r\n"),
      "old Mac line ends": PLAIN.replaceAll("\n", "\r"),
      "semicolons, decimal commas and thousands": "sep=;\nhours;status\n1.200,5;1\n30;0\n45,25;1\n",
      "quoted thousands": '"hours","status"\n"1,200.5","1"\n"30","0"\n"45.25","1"',
      "spaces in and round numbers": "hours , status\n 1\u00a0200.5 , 1\n30 ,0 \n4.525E1, 1\n",
      "titles, comments and empty rows": `Pump lives, north\nExported,2024-01-05\n,\n# a "note\n${PLAIN.replace("30,", "\n,\n# checked\n30,")}`,
      "a total and a footer": `${PLAIN}Total,3\nExported by the workshop\n`,
      "a row of units and the header again": PLAIN.replace("\n", "\n[h],\n").replace(
        "30,",
        "hours,status\n30,",
      ),
      "the header as a comment": `# ${PLAIN}`,
      "full-width digits": PLAIN.replace("30", "３０"),
      "no header": "1200.5,1\n30,0\n45.25,1\n",
      "row numbers and empty columns": ",,TIME,Event,\n,1,1200.5,1.0,\n,2,30,0.0,\n,3,45.25,1.0,\n",
      "an unusual heading beside an id": "id,wear_out,status\n7,1200.5,1\n8,30,0\n9,45.25,1\n",
      "notes over two lines": 'hours,note,status\n1200.5,"seal, ""worn""\nagain",1\n30,5" pipe,0\n45.25,,1\n',
      "one column with decimal commas and plus signs": "Life test\nhours\n1200,5\n30+\n45,25\n",
      durations: "life,status\n50 days 00:30:00,1\n1d 6h,0\n45:15:00,1\n",
      "(start, stop] ages": "start,stop,event\n100,1300.5,1\n0,30,0\n5,50.25,1\n",
      "two dates":
        "installed,removed,status\n2024-01-01,2024-02-20 00:30,failed\n2024-01-01,2024-01-02 06:00,censored\n2024-01-01,2024-01-02 21:15,failed",
      "a date beside the ages":
        "date,hours,status\n2024-01-01,1200.5,1\n2024-01-02,30,0\n2024-01-03,45.25,1\n",
      "spaces between the columns": "  hours  status\n 1200.5  1\n     30  0\n  45.25  1\n",
      "a Markdown fence": "```\nhours\n1200.5\n30+\n45.25\n```\n",
      "cells padded with zero bytes": "unit,hours,status\nA\0\0,1200.5,1\0\nB\0,30,0\nC,45.25,1\n",
      "colour codes": statuses("status", "\x1b[31mfailed\x1b[0m", "censored"),
      "a full stop after a word": statuses("status", "Failed.", "cens."),
      "dates under any headings, the later first":
        "status,out,fitted on\nfailed,2024-02-20 00:30,2024-01-01\ncensored,2024-01-02 06:00,2024-01-01\nfailed,2024-01-02 21:15,2024-01-01",
      "yes and no": statuses("Failed?", "Yes", "NO"),
      words: statuses("how", "FAILED", "censored"),
      "F and S": statuses("state", "F", "S"),
      "T and F": statuses("event", "T", "F"),
      "a heading that asks the opposite": statuses("Censored", "0", "1"),
      "words under a heading that asks the opposite": statuses("censoring", "failure", "suspended"),
    }),
  )("%s", async (_, content) => {
    expect(summary(await fit(content))).toEqual(EXPECTED);
  });
});

describe("every mix of encoding, separator, line end, preamble and letter case", () => {
  const encodings = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16 big-endian": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "Windows-1252": (text) => Buffer.from(text, "latin1"),
  };
  const saved = (rows, encode) =>
    [",.", ";.", ";,", "\t.", "\t,", ",,"].flatMap(([separator, mark]) =>
      ["\n", "\r\n"].flatMap((lineEnd) =>
        ["", `Prüfstand 3, März\n# exported\n${separator}\n\n`].flatMap((preamble) =>
          ["toLowerCase", "toUpperCase"].map((recase) => {
            const quote = (cell) => (cell.includes(separator) ? `"${cell}"` : cell);
            const lines = rows.map((row) =>
              row.map((cell) => quote(cell.replace(".", mark))).join(separator),
            );
            const text = (preamble + lines.join("\n"))[recase]().replaceAll("\n", lineEnd);
            return [text, encode(text)];
          }),
        ),
      ),
    );

  test.each(Object.entries(encodings))("%s", async (_, encode) => {
    const table = ["unit hours status", "Säge 1200.5 failed", "Säge 30 censored", "Öler 45.25 failed"];
    const log = [
      "machine start hours state",
      "Säge 2024-03-13T08:00 1.5 down",
      "Säge 2024-03-14T08:00 2 down",
    ];
    const cells = (rows) => rows.map((row) => row.split(" "));
    for (const [text, bytes] of saved(cells(table), encode))
      expect(summary(await fit(bytes)), text).toEqual(EXPECTED);
    for (const [text, bytes] of saved(cells(log), encode)) {
      const [{ name, downHours, up }] = (await fit(bytes)).machines;
      expect([name.toLowerCase(), downHours, summary(up)], text).toEqual(["säge", 3.5, [1, 0, 22.5]]);
    }
  });
});

test("a heading of two words over numbers with spaced thousands is one column", async () => {
  expect(summary(await fit("operating hours\n1 200\n2 300\n"))).toEqual([2, 0, 3500]);
});

test("units with no date of failure are censored at the date given", async () => {
  const text = "serial,install date,failure date\n1,2024-01-01,2024-01-11\n2,2024-01-21,\n";
  await expect(fit(text)).rejects.toThrow(/line 3, column 3.*--until/);
  await expect(fit(text, { until: "2024-01-05" })).rejects.toThrow(/line 2, column 3.*after --until/);
  expect(summary(await fit(text, { until: "2024-01-26", unit: "days" }))).toEqual([1, 1, 15]);
  await expect(fit(PLAIN, { until: "2024-01-26" })).rejects.toThrow(/--until is for records with dates/);
});

test("a column of repair times is pointed out, and fitted as repairs", async () => {
  const text = "TBF,TTR\n100,2\n200,3\n";
  expect((await fit(text)).source.readings.join()).toContain('give --time "TTR"');
  const repairs = await fit(text, { time: "ttr" });
  expect([summary(repairs), repairs.snippet.split(":")[0]]).toEqual([[2, 0, 5], "repair"]);
});

test("ones under a heading that tables use both ways get a warning", async () => {
  expect((await fit(statuses("cens", "0", "1"))).warnings[0]).toMatch(/1 is taken to mean censored/);
  expect(summary(await fit(statuses("cens", "1", "0"), { failed: "1" }))).toEqual(EXPECTED);
});

test("a table of more rows than the limit is refused", async () => {
  await expect(fit(`t\n${"1\n".repeat(FIT_LIMITS.rows + 1)}`)).rejects.toThrow(/more than 2000000 rows/);
});

test("says which columns it took, and takes others when told", async () => {
  const text = "time,km,event,code\n1,10,1,2\n2,20,1,1\n3,40,0,2\n";
  expect((await fit(text)).source.columns).toEqual({ time: "time", status: "event" });
  expect(summary(await fit(text, { time: "KM", status: "4", failed: "2" }))).toEqual([2, 1, 70]);
  expect(summary(await fit(text, { status: "none" }))).toEqual([3, 0, 6]);
  expect(summary(await fit(text, { where: "code=2" }))).toEqual([1, 1, 4]);
});

test("a count stands for that many units, and entry is converted to the unit of the times", async () => {
  const result = await fit("age (days),entry (h),status,qty\n10,48,F,2\n20,,S,100\n");
  expect(summary(result)).toEqual([2, 100, 2016]);
  expect(result).toMatchObject({ unit: "days", lateEntries: 2 });
});

test("rows that say nothing are dropped, each with its line and a warning", async () => {
  const result = await fit("time,status,entry\n0,1,0\n5,1,0\nNA,1,0\n4,0,4\n");
  expect(summary(result)).toEqual([1, 0, 5]);
  expect(result.source.notes.map(({ lines }) => lines)).toEqual(["2", "4", "5"]);
  expect(result.warnings.filter((warning) => warning.includes("dropped"))).toHaveLength(3);
});

test("a number that may hold thousands is a question", async () => {
  const text = "hours;status\n450;1\n1.150;1\n";
  await expect(fit(text)).rejects.toThrow(/line 3, column 1 \(hours\).*"1.150".*--decimal/);
  expect(summary(await fit(text, { decimal: "," }))[2]).toBe(1600);
  expect(summary(await fit(text, { decimal: "." }))[2]).toBe(451.15);
});

test.each([
  ['# note\nhours,note\n5,"a\nb"\n\n1O,c\n', {}, /line 6, column 1 \(hours\) must be a number.*"1O"/],
  ["hours\n5\nabc\n7\n", {}, /line 3, column 1 \(hours\)/],
  ["x\n#DIV/0!\n7\n", {}, /line 2, column 1 \(x\)/],
  ["x\nabout 5.5\n7\n", {}, /line 2, column 1 \(x\)/],
  ["hours\nabc\n7\n", {}, /line 2, column 1 \(hours\)/],
  ["time,failed\n5,\n7,\n", {}, /line 2, column 2 \(failed\).*--status none/],
  ["life,failed\n10 km,1\n", {}, /line 2, column 1 \(life\) must be a number/],
  ["order,day\n4711,2024-01-01\n4712,2024-02-01\n", {}, /which column holds the lifetimes/],
  ["time,note\n5,a\0b\n", {}, /line 2 holds a zero byte/],
  ["5\nabc\n7\n", {}, /line 2, column 1 /],
  ["hours,status\n5,1\n-2,1\n", {}, /line 3, column 1 \(hours\) must not be negative/],
  ["hours,status\n5,1\n1e999,1\n", {}, /line 3, column 1/],
  ["hours,status\n5,1\n6,2\n", {}, /line 3, column 2 \(status\).*--failed/],
  ["hours,status\n5,1\n6,\n", {}, /line 3, column 2 \(status\)/],
  ["time,entry\n5,6\n", {}, /line 2, column 2 \(entry\) must be from 0 to/],
  ["hours,status\n5,1\n6,5,1\n7,1\n", {}, /line 3 has 3 cells/],
  ['hours,note\n5,"open\n6,"shut"\n', {}, /line 2 opens a quote/],
  ["a,b\n5,6\n7,8\n", {}, /which column holds the lifetimes.*"a", "b"/],
  [PLAIN, { time: "huors" }, /Did you mean "hours"/],
  [PLAIN, { tme: "hours" }, /options.tme.*Did you mean "time"/],
  ["time,count\n5,3000000\n", {}, /limit of 2000000/],
  ["hours,status\n", {}, /no table of records/],
  [" \n", {}, /empty/],
  ["PK\x03\x04", {}, /workbook.*CSV/],
])("%j is refused", async (text, options, message) => {
  await expect(fit(text, options)).rejects.toThrow(message);
});

test("a file that is missing, a folder or too large is refused by name", async () => {
  const folder = mkdtempSync(join(tmpdir(), "fit-"));
  const path = join(folder, "lives.csv");
  try {
    await expect(fitFile(path)).rejects.toThrow(/lives.csv: there is no such file/);
    await expect(fitFile(folder)).rejects.toThrow(/a folder/);
    writeFileSync(path, PLAIN);
    expect(summary(await fitFile(path))).toEqual(EXPECTED);
    truncateSync(path, FIT_LIMITS.bytes + 1);
    await expect(fitFile(path)).rejects.toThrow(/limit is 300 MB/);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
