import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cell, header, row } from "../src/output/csv.ts";
import { jsonPieces } from "../src/output/json.ts";

const seeded = { seed: 1, numRuns: 300 };

describe("a CSV cell", () => {
  test("holds any finite number exactly", () => {
    const finite = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer());
    fc.assert(
      fc.property(finite, (value) => Number(cell(value)) === value),
      seeded,
    );
  });

  test("keeps a negative number a number, and a missing one empty", () => {
    expect(row([-1.5, -2, -0, Number.NaN, undefined, Infinity, -Infinity])).toBe("-1.5,-2,0,,,Inf,-Inf\n");
  });

  test.each(["=1+1", "+1", "-1+1", "@SUM(A1)", "\t=1", "\r=1"])("keeps %j from being a formula", (text) => {
    expect(parse(row([text, 1]), { record_delimiter: "\n" })).toEqual([[`'${text}`, "1"]]);
  });

  test("holds any other text as it is", () => {
    const text = fc.string({ unit: fc.constantFrom(...'a,;" \n\r\té=') }).map((rest) => `x${rest}`);
    fc.assert(
      fc.property(text, text, (a, b) => void expect(parse(row([a, b]))).toEqual([[a, b]])),
      seeded,
    );
  });
});

test("a CSV file has a byte order mark only if it is not ASCII", () => {
  expect(header(["policy"], ["press"])).toBe("policy\n");
  expect(header(["policy"], ["Säge"])).toBe("\ufeffpolicy\n");
});

describe("JSON output", () => {
  const text = (value) => [...jsonPieces(value)].join("");

  test("reads back as the value, for a run and for a sweep", () => {
    const tricky = fc.oneof(fc.jsonValue(), fc.array(fc.double()), fc.constant("[\n  1,\n  2\n]"));
    fc.assert(
      fc.property(tricky, fc.array(tricky), (title, runs) => {
        for (const value of [{ title }, { title, runs }]) {
          expect(JSON.parse(text(value))).toEqual(JSON.parse(JSON.stringify(value)));
        }
      }),
      seeded,
    );
  });

  test("puts a list of numbers on one line", () => {
    expect(text({ point: [1, -2e-9] })).toBe('{\n  "point": [1, -2e-9]\n}\n');
  });
});
