import { expect, test } from "vitest";
import { binomialDraw, binomialPmf, Stream } from "../src/random/index.ts";
import { chiSquareP, LEVEL } from "./goodness-of-fit.ts";

function first(name, seed, replication) {
  const stream = new Stream(name);
  stream.reseed(seed, replication);
  return stream.uniform();
}

test("a stream repeats itself, whatever it or any other has drawn", () => {
  const [one, other] = [new Stream("a"), new Stream("b")];
  one.uniform();
  one.reseed(3, 4);
  other.reseed(9, 9);
  other.uniform();
  expect(one.uniform()).toBe(first("a", 3, 4));
});

test("every part of the seed, the replication and the name counts", () => {
  const integers = [
    0,
    1,
    -1,
    2 ** 31,
    2 ** 32,
    -(2 ** 32),
    2 ** 32 + 1,
    2 ** 52,
    Number.MAX_SAFE_INTEGER,
    Number.MIN_SAFE_INTEGER,
  ];
  const names = ["", "\0", "ab", "ba", "a1", "é"];
  const draws = names.flatMap((name) =>
    integers.flatMap((seed) => integers.map((k) => first(name, seed, k))),
  );
  expect(new Set(draws).size).toBe(draws.length);
});

test.each([
  ["replications", (i) => first("press.life", 1, i)],
  ["seeds", (i) => first("press.life", i, 0)],
  ["names", (i) => first(`m${i}.life`, 1, 0)],
  ["exchanges of seed and replication", (i) => (i % 2 ? first("x", 0, i) : first("x", i + 1, 0))],
])("first draws of neighbouring %s are uniform and independent", (_, draw) => {
  const pairs = 40_000;
  const cells = new Float64Array(256);
  for (let i = 0; i < pairs; i++)
    cells[16 * Math.floor(16 * draw(2 * i)) + Math.floor(16 * draw(2 * i + 1))]++;
  expect(
    chiSquareP(
      cells,
      cells.map(() => pairs / 256),
    ),
  ).toBeGreaterThan(LEVEL);
});

test("successive words are independent in their high bits and in their low bits", () => {
  const stream = new Stream("words");
  for (const part of [(word) => word >>> 28, (word) => word & 15]) {
    const cells = new Float64Array(4096);
    for (let i = 0; i < 409_600; i++)
      cells[256 * part(stream.bits()) + 16 * part(stream.bits()) + part(stream.bits())]++;
    expect(
      chiSquareP(
        cells,
        cells.map(() => 100),
      ),
    ).toBeGreaterThan(LEVEL);
  }
});

test.each([0, 10, 22, 23, 24])(
  "words from position %i on are independent over many replications",
  (position) => {
    const stream = new Stream("early words");
    const cells = new Float64Array(512);
    for (let replication = 0; replication < 51_200; replication++) {
      stream.reseed(1, replication);
      for (let i = 0; i < position; i++) stream.bits();
      cells[64 * (stream.bits() >>> 29) + 8 * (stream.bits() & 7) + (stream.bits() >>> 29)]++;
    }
    expect(
      chiSquareP(
        cells,
        cells.map(() => 100),
      ),
    ).toBeGreaterThan(LEVEL);
  },
);

test("binomial probabilities are right, also where factorials overflow", () => {
  for (const [k, p] of [0.343, 0.441, 0.189, 0.027].entries())
    expect(binomialPmf(3, 0.3)[k]).toBeCloseTo(p, 15);
  expect([[...binomialPmf(2, 0)], [...binomialPmf(2, 1)], [...binomialPmf(0, 0.5)]]).toEqual([
    [1, 0, 0],
    [0, 0, 1],
    [1],
  ]);
  let ways = 1n;
  for (let k = 1n; k <= 500n; k++) ways = (ways * (2001n - k)) / k;
  const exact = Number((ways * 3n ** 1500n * 10n ** 30n) / 4n ** 2000n) / 1e30;
  expect(binomialPmf(2000, 0.25)[500] / exact).toBeCloseTo(1, 13);
});

test.each([
  [1, 0.3],
  [2, 0.5],
  [25, 0.95],
  [29, 0.5],
  [30, 0.5],
  [200, 0.08],
  [5000, 0.7],
  [1e6, 3e-6],
  [2e6, 0.4],
  [9, 0],
  [9, 1],
])("binomial draws fit their probabilities for n = %d, p = %d", (n, p) => {
  const stream = new Stream(`binomial ${n} ${p}`);
  const counts = new Float64Array(n + 1);
  for (let i = 0; i < 200_000; i++) counts[binomialDraw(stream, n, p)]++;
  expect(
    chiSquareP(
      counts,
      binomialPmf(n, p).map((mass) => mass * 200_000),
    ),
  ).toBeGreaterThan(LEVEL);
});
