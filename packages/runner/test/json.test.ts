import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonPieces, parseJson } from "../src/output/json.ts";

const plain = fc.jsonValue().map((value) => JSON.parse(JSON.stringify(value)));
const run = fc.record({ title: fc.string(), policies: fc.array(plain), warnings: plain });

test("results read back whole, in however small parts they are parsed", () => {
  const results = fc.oneof(run, fc.record({ runs: fc.array(run) }));
  fc.assert(
    fc.property(results, fc.nat(60), (value, longest) => {
      const text = [...jsonPieces(value)].join("");
      expect(JSON.parse(text)).toEqual(value);
      expect(parseJson(Buffer.from(`\ufeff${text}`), longest)).toEqual(value);
      expect(() => parseJson(Buffer.from(text.slice(0, -3)), longest)).toThrow(SyntaxError);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("no piece holds two policies, and the pieces are ordinary indented JSON", () => {
  const sweep = { runs: [{ policies: [{ name: "a" }, { name: "b" }], verdict: { tied: [] } }] };
  const pieces = [...jsonPieces(sweep)];
  expect(pieces.filter((piece) => piece.includes("name"))).toHaveLength(2);
  expect(pieces.join("")).toBe(`${JSON.stringify(sweep, undefined, 2)}\n`);
});

test("what PowerShell saves as UTF-16 is read, and a code page is not misread", () => {
  expect(() => parseJson(Buffer.from('"Säge"', "latin1"))).toThrow("utf-8");
  expect(parseJson(Buffer.from('\ufeff{"title":"Säge"}', "utf16le"))).toEqual({ title: "Säge" });
});
