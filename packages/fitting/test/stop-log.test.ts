import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatFit } from "../src/index.ts";
import { fit, summary } from "./records.ts";

/** A log whose rows are written with the hours of 13 March 2024, as in "A,1,2.5,down". */
function log(...rows) {
  const stamp = (hour) =>
    /^[\d.]+$/.test(hour) ? new Date(Date.UTC(2024, 2, 13) + hour * 3.6e6).toISOString() : hour;
  const lines = rows.map((row) =>
    row.split(",").map((cell, at) => (at === 1 || at === 2 ? stamp(cell) : cell)),
  );
  return ["machine,start,end,status", ...lines].join("\n");
}
const notes = (result) => result.source.notes.map(({ action, lines }) => `${action} ${lines}`).sort();

test("a log worked on paper: out of order, split, nested, empty and backward stops among other rows", async () => {
  const result = await fit(
    log(
      "A,10,11,Down",
      "A,0,2,running",
      "A,2,3,down",
      "A,3,5,down",
      "A,3.5,4,down",
      "A,7,7,down",
      "A,9,8,down",
      "B,1,2,down",
      "a ,16,18,down",
      "B,19,20,break",
    ),
  );
  const [a, b] = result.machines;
  expect([a.name, a.stops, a.downHours, summary(a.up), summary(a.down)]).toEqual([
    "A",
    3,
    6,
    [2, 1, 12],
    [3, 0, 6],
  ]);
  expect([b.stops, b.up.failures, b.up.censored, b.up.fits]).toEqual([1, 0, 1, []]);
  expect([result.stops, result.downHours, summary(result), summary(result.down)]).toEqual([
    4,
    7,
    [2, 2, 30],
    [4, 0, 7],
  ]);
  expect(notes(result)).toEqual(["dropped 3, 11", "dropped 7", "dropped 8", "merged 5-6"]);
  expect(result.warnings[0]).toMatch(/line 8.*ends before it starts/);
  expect(formatFit(result)).toMatch(/life: \w+\(\{.*\n {2}repair: \w+\(\{.*\n {2}ageing: "calendar",/);
});

test("stops and hours down equal a count of the hours that any row covers", async () => {
  const row = fc.tuple(fc.nat(40), fc.integer({ min: 1, max: 5 }));
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 15 }), async (rows) => {
      const down = new Set(rows.flatMap(([start, length]) => Array.from({ length }, (_, at) => start + at)));
      const result = await fit(log(...rows.map(([start, length]) => `A,${start},${start + length},down`)));
      expect(result.downHours).toBe(down.size);
      expect(result.stops).toBe([...down].filter((hour) => !down.has(hour - 1)).length);
      expect(result.stops + result.source.notes.reduce((sum, note) => sum + note.rows, 0)).toBe(rows.length);
    }),
    { seed: 1, numRuns: 40 },
  );
});

describe("the ends of a log", () => {
  test("an open last stop is a censored down time", async () => {
    const result = await fit(log("A,0,1,down", "A,4,-,down", "B,9,10,running"));
    expect([summary(result), summary(result.down), result.machines[0].downHours]).toEqual([
      [1, 0, 3],
      [1, 1, 7],
      7,
    ]);
  });

  test("an open stop in the middle does not swallow the later ones", async () => {
    const result = await fit(log("A,0,1,down", "A,4,,down", "A,10,12,down", "A,17,18,down"));
    expect([result.stops, summary(result), summary(result.down)]).toEqual([4, [2, 0, 8], [3, 0, 4]]);
    expect(result.warnings[0]).toMatch(/line 3.*no end/);
  });

  test("until lengthens the last up time, or cuts the log short", async () => {
    const text = log("A,0,1,down", "A,4,8,down", "A,10,12,down");
    expect(summary(await fit(text, { until: "2024-03-14" }))).toEqual([2, 1, 17]);
    const cut = await fit(text, { until: "2024-03-13 06:00" });
    expect([cut.stops, summary(cut.down)]).toEqual([2, [1, 1, 3]]);
  });
});

test("idle time is neither up nor down, and joins a stop that it splits", async () => {
  const text = log(
    "A,0,1,down",
    "A,1,3,run",
    "A,3,4,break",
    "A,4,6,run",
    "A,6,7,down",
    "A,7,8,break",
    "A,8,10,down",
  );
  expect(summary(await fit(text))).toEqual([2, 0, 6]);
  const result = await fit(text, { idle: "break" });
  expect([summary(result), summary(result.down)]).toEqual([
    [1, 0, 4],
    [2, 0, 4],
  ]);
  expect(result.snippet).toContain('ageing: "operating"');
});

test("stops within the merging gap are one", async () => {
  const result = await fit(log("A,0,1,down", "A,1.25,2,down", "A,5,6,down"), { mergeGap: "15 min" });
  expect([result.stops, result.downHours]).toEqual([2, 3]);
});

test("rows that miss each other only by rounding are one stop, and a tick apart are pointed out", async () => {
  const rows = ["09:00:00,00:03:30.700", "09:03:31,00:01:00", "09:04:32,0 days 00:20:00"];
  const text = `start,duration\n${rows.map((row) => `2024-03-13 ${row}`).join("\n")}`;
  const result = await fit(text);
  expect([result.stops, notes(result)]).toEqual([2, ["kept 4", "merged 3"]]);
  expect(result.warnings[0]).toMatch(/line 4.*--merge-gap/);
  expect((await fit(text, { mergeGap: "1s" })).stops).toBe(1);
});

test("overlapping stops of no named machine get a warning, if some column could name one", async () => {
  const text = log("A,0,2,down", "B,1,3,down").replace("machine", "Where");
  expect((await fit(text)).warnings[0]).toMatch(/as if of one machine.*--machine/);
  expect((await fit(text, { machine: "where" })).stops).toBe(2);
});

test("a status may carry its reason, and a flag may spell a heading loosely", async () => {
  const text = log("21,0,1,Down - pump", "21.0,2,4,Stop: jam", "21,5,9,Stop (planned)", "21,9,10,Running.");
  const { machines } = await fit(text.replace("status", "Machine State"), { status: "machine_state" });
  expect(machines.map(({ name, downHours }) => [name, downHours])).toEqual([["21", 3]]);
});

test("dates in a spelling that is not known are named by line and column", async () => {
  await expect(fit("start,end\n2024 W11 3,2024 W11 4")).rejects.toThrow(
    /line 2, column 1 \(start\) must be a date/,
  );
});

describe("which rows are stops", () => {
  const text = log("A,0,1,jam_in", "A,1,5,ok", "A,5,7,jam_out", "B,2,6,jam_in", "A,8,12,tool");

  test("is a question when the words are unknown", async () => {
    await expect(fit(text)).rejects.toThrow(/which rows are stops.*--where "status=VALUE".*"jam_in" \(2\)/);
    await expect(fit(log("A,0,1,1", "A,1,2,0"))).rejects.toThrow(/which rows are stops/);
    await expect(fit(text, { where: "status=tol" })).rejects.toThrow(/Did you mean "tool"/);
  });

  test.each([
    ["status=JAM*", 7],
    ["status=tool,jam_out", 6],
    ["status!=ok", 11],
    [["machine=A", "status=jam_in"], 1],
  ])("where %j", async (where, hours) => {
    expect((await fit(text, { where })).downHours).toBe(hours);
  });

  test("choosing a machine does not make its running rows stops", async () => {
    const result = await fit(log("A,0,1,down", "A,1,5,running", "B,0,3,down"), { where: "machine=A" });
    expect(result.machines.map(({ name, downHours }) => [name, downHours])).toEqual([["A", 1]]);
  });
});

describe("two stops, of 1.5 and 26 hours with 10 between", () => {
  const check = async (text, options) => {
    const result = await fit(text, options);
    expect([result.stops, result.downHours, summary(result)]).toEqual([2, 27.5, [1, 0, 10]]);
  };

  test.each([
    ["2024-03-13 23:00:00", "2024-03-14 10:30:00"],
    ["2024/3/13 23:00", "2024/3/14 10:30"],
    ["13.03.2024 23:00", "14.03.2024 10:30"],
    ["13/03/24 23:00", "14/03/24 10:30"],
    ["3/13/2024 11:00:00 PM", "3/14/2024 10:30:00 a.m."],
    ["13-Mar-24 23:00", "14. März 2024 10:30"],
    ['"Wednesday, March 13th, 2024 at 11:00 pm"', "Thu Mar 14 10:30:00 2024"],
    ["2024-03-13T23:00:00.000Z", "2024-03-14T16:00:00+05:30"],
    ["2024-03-13 18:00 -0500", "2024-03-14 11:30 CET"],
    ["20240313T230000", "20240314103000"],
    ["13/03/2024 23h00", "14/03/2024 10 h 30"],
    ["3/13/2024 11 PM", "3/14/2024 10:30\u202fAM"],
    ["13-MAR-24 11.00.00.000000 PM", "14.3.2024 10.30"],
    ["Thu Mar 14 2024 00:00:00 GMT+0100 (Central European Time)", "2024-03-14T11:30+01:00[Europe/Berlin]"],
    ["2024年3月13日 23:00", "10:30 14/03/2024"],
    ["1710370800", "1710412200"],
  ])("starts like %s", (first, second) => check(`start,duration\n${first},1:30:00\n${second},26:00:00`));

  test.each([
    ["duration", "01:30:00.000", "1 days 02:00:00.000000000"],
    ["duration", "1:30", '"1 day, 2:00:00"'],
    ["duration", "PT1H30M", "1.02:00:00"],
    ["duration", "1h 30m", "1560 min"],
    ["Downtime (min)", "90", "1560"],
    ["duration_s", "5400", "93600"],
    ["Duration [mm:ss]", "90:00", "1560:00"],
    ["Hours", '"1,5"', "26"],
  ])("%s like %s", (heading, first, second) =>
    check(`start,${heading}\n2024-03-13 23:00,${first}\n2024-03-14 10:30,${second}`),
  );

  test("dates and times in columns of their own, over midnight", async () => {
    await check(
      "Start Date,Start Time,End Date,End Time\n2024-03-13,23:00,2024-03-14,0:30\n2024-03-14,10:30,2024-03-15,12:30",
    );
    await check("Date,From,To\n2024-03-13,23:00,00:30\n2024-03-14,10:30,24:00\n2024-03-15,00:00,12:30");
  });

  test.each(["Störungsbeginn,Störungsende", "Failure date,Repair date", "Stop time,Start time", "down,up"])(
    "of two columns of dates headed %s, the earlier is the start",
    async (headings) => {
      const rows = [headings, "2024-03-13 23:00,2024-03-14 00:30", "2024-03-14 10:30,2024-03-15 12:30"];
      await check(rows.map((row, at) => `${at ? 4710 + at : "WO"},${row}`).join("\n"));
      await check(rows.map((row) => row.split(",").reverse().join()).join("\n"));
    },
  );

  test("a spreadsheet's day numbers beside times of day", () =>
    check("Date,Start time,Duration\n45364,23:00,1:30\n45365,10:30,26:00"));

  test("a list of changes of state", () =>
    check(
      "timestamp,state\n2024-03-13 23:00,down\n2024-03-14 00:30,up\n2024-03-14 10:30,down\n2024-03-15 12:30,up",
    ));

  test("a duration without a unit is a question", async () => {
    const text = "start,duration\n2024-03-13 23:00,90\n2024-03-14 10:30,1560";
    await expect(fit(text)).rejects.toThrow(/line 2, column 2 \(duration\) has no unit.*--unit/);
    await check(text, { unit: "minutes" });
  });

  test("a spreadsheet's day numbers are a question", async () => {
    const text = "start,end\n45364.958333333,45365.020833333\n45365.4375,45366.520833333";
    await expect(fit(text)).rejects.toThrow(/--unit days/);
    await check(text, { unit: "days" });
  });
});

describe("dates", () => {
  const text = "start,duration\n01/02/2024 08:00,1h\n03/02/2024 09:00,1h";

  test("an ambiguous day and month is a question", async () => {
    await expect(fit(text)).rejects.toThrow(
      /line 2, column 1.*dmy for 1 February 2024.*mdy for 2 January 2024/,
    );
    expect(summary(await fit(text, { dateOrder: "dmy" }))[2]).toBe(48);
    expect(summary(await fit(text, { dateOrder: "mdy" }))[2]).toBe(60 * 24);
  });

  test("one date settles the order of all, and a contradiction is named", async () => {
    expect(summary(await fit(`${text}\n13/02/2024 10:00,1h`))[2]).toBe(12 * 24);
    await expect(fit(`${text}\n13/02/2024 10:00,1h\n02/14/2024 10:00,1h`)).rejects.toThrow(
      /line 5, column 1/,
    );
  });

  test.each(["2023-02-29 08:00", "2024-03-01 25:00", "2024-03-01 08:61", "soon"])(
    "%s is named by line and column",
    async (cell) => {
      await expect(fit(`start,duration\n2024-01-01,1h\n${cell},1h`)).rejects.toThrow(
        /line 3, column 1 \(start\) must be a date/,
      );
    },
  );

  test("a zone's summer time is allowed for, in the hour that comes twice too", async () => {
    const hours = async (row, timeZone) => (await fit(`start,end\n${row}`, { timeZone })).downHours;
    expect(await hours("2024-03-31 01:00,2024-03-31 04:00")).toBe(3);
    expect(await hours("2024-03-31 01:00,2024-03-31 04:00", "Europe/Berlin")).toBe(2);
    expect(await hours("2024-10-27 02:45,2024-10-27 02:15", "Europe/Berlin")).toBe(0.5);
    expect(await hours("2024-07-01 12:00,2024-07-01T12:00Z", "Europe/Berlin")).toBe(2);
    await expect(hours("2024-07-01 12:00,2024-07-01T12:00Z")).rejects.toThrow(/--time-zone/);
  });
});

test("names survive their code page, and any name is only a name", async () => {
  const names = async (content) => (await fit(content)).machines.map(({ name }) => name);
  const withName = (name) => Buffer.from(log(`${name},0,1,down`, `${name},2,3,down`), "latin1");
  expect(await names(withName("Fr\xe4se \x96 2"))).toEqual(["Fräse – 2"]);
  expect(await names(withName("\xf2\xee\xea\xe0\xf0\xed\xfb\xe9 \xf1\xf2\xe0\xed\xee\xea"))).toEqual([
    "токарный станок",
  ]);
  expect((await names(log("__proto__,0,1,down", "#3,0,1,down", "=1+1,0,1,down"))).sort()).toEqual([
    "#3",
    "=1+1",
    "__proto__",
  ]);
});

test("a Windows row among UTF-8 rows is the same machine, and a guessed code page is owned up to", async () => {
  const rows = log("Fräse,0,1,down", "Fräse,2,3,down", "Fräse,4,5,down", "Fräse,6,7,down").split("\n");
  const mixed = await fit(
    Buffer.concat([Buffer.from(rows.slice(0, 4).join("\n")), Buffer.from(`\n${rows[4]}`, "latin1")]),
  );
  expect(mixed.machines.map(({ name, stops }) => [name, stops])).toEqual([["Fräse", 4]]);
  const chinese = Buffer.from(log("\xb3\xb5\xb4\xb2,0,1,down"), "latin1");
  expect((await fit(chinese)).warnings[0]).toMatch(/guessed.*--encoding/);
  expect((await fit(chinese, { encoding: "gbk" })).machines[0].name).toBe("车床");
});
