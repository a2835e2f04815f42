import * as dagre from "@dagrejs/dagre";
import { Stream } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { folded } from "../src/diagram/fold.ts";
import { layOut } from "../src/diagram/layout.ts";
import { networkOf } from "../src/diagram/network.ts";
import { line } from "./made-up-results.ts";

const NOTHING = { machines: [], buffers: [], crews: [], demands: [] };
const machine = (name, rest = {}) => ({ name, kind: "cycle", maxRate: 1, from: [], ...rest });
const ways = (shares) => Object.entries(shares).map(([to, share]) => ({ to, share }));
const arrowsOf = ({ arrows }) =>
  arrows.map(
    ({ from, to, label, dotted }) => `${from.name} ${dotted ? ".." : "-"}${label ?? ""}> ${to.name}`,
  );

test("loops, ratios, spares, sources and exits have their arrows", () => {
  const network = networkOf({
    ...NOTHING,
    sources: [{ name: "in", to: "new" }],
    suppliers: [{ name: "maker", to: "belts", leadTime: 2 }],
    machines: [
      machine("test", {
        count: 2,
        from: ["new"],
        outputs: ways({ good: 0.85, bad: 0.15 }),
        spares: ["belts"],
      }),
      machine("mend", { from: ["bad"], ratios: [{ buffer: "bad", ratio: 4 }], to: "new", crew: "fitter" }),
    ],
    buffers: [{ name: "new" }, { name: "bad" }, { name: "belts" }],
    crews: [{ name: "fitter", size: 2, shifts: ["day"] }],
    shifts: [{ name: "day", period: 24, on: [[6, 12]], holidays: [], extra: [] }],
    exits: [{ name: "good" }],
  });
  expect(arrowsOf(network).sort()).toEqual(
    [
      "in -> new",
      "maker -> belts",
      "belts ..> test",
      "new -> test",
      "test -85%> good",
      "test -15%> bad",
      "bad -×4> mend",
      "mend -> new",
    ].sort(),
  );
  const details = Object.fromEntries(network.boxes.map(({ name, details }) => [name, details]));
  expect(details).toMatchObject({
    test: ["2 machines", "rate 1"],
    mend: ["rate 1", "crew: fitter"],
    fitter: ["crew of 2", "shift: day"],
    day: ["on 25%"],
  });
});

test("routes share their arrows, return to a machine, and pass over steps that only take time", () => {
  const route = (...places) =>
    places.map((at, i) => ({
      name: `s${i}`,
      at,
      next: i + 1 < places.length ? ways({ [`s${i + 1}`]: 1 }) : [],
    }));
  const network = networkOf({
    ...NOTHING,
    machines: [machine("oven"), machine("saw")],
    sources: [{ name: "in", products: ["x", "y"] }],
    products: [
      { name: "x", route: route("oven", "saw", "oven") },
      { name: "y", route: route("oven", undefined, "saw", "saw") },
    ],
  });
  expect(arrowsOf(network).sort()).toEqual(
    [
      "in -X1,Y1> oven",
      "oven -X2,Y3> saw",
      "saw -X3> oven",
      "oven -X> done",
      "saw -Y4> saw",
      "saw -Y> done",
    ].sort(),
  );
});

test("a long plant keeps both ends, and counts what it folds away", () => {
  const { boxes, arrows } = folded(networkOf(line(1000)), 4);
  expect(boxes.map(({ name }) => name).sort()).toEqual(["1,997 more", "b0", "b999", "customers", "m0"]);
  expect(arrows).toHaveLength(4);
});

test("in any network no boxes overlap, and each arrow joins its own boxes and crosses no other", () => {
  const random = new Stream("networks");
  const pick = (count) => Math.floor(count * random.uniform());
  const within = ([x, y], box, slack) =>
    x > box.x - slack && x < box.x + box.width + slack && y > box.y - slack && y < box.y + box.height + slack;
  const faults = [];
  for (let trial = 0; trial < 40; trial++) {
    const boxes = Array.from({ length: 2 + pick(16) }, (_, i) => ({
      name: `${i}`,
      height: 30 + 15 * pick(4),
    }));
    const pairs = boxes.slice(1).flatMap((_, i) => (pick(10) > 0 ? [`${i} ${i + 1}`] : []));
    for (let extra = pick(5); extra > 0; extra--) pairs.push(`${pick(boxes.length)} ${pick(boxes.length)}`);
    const arrows = [...new Set(pairs)].map((pair) => {
      const [from, to] = pair.split(" ").map((i) => boxes[i]);
      return { from, to, label: pick(8) === 0 ? "15%" : undefined };
    });
    const width = trial % 2 ? 348 : 760;
    const frame = { width, boxWidth: { least: 90, wanted: 110 }, gap: 24, heightOf: ({ height }) => height };
    const piece = layOut({ boxes, arrows }, dagre, frame);
    expect([piece.places.length, piece.curves.length]).toEqual([boxes.length, arrows.length]);
    for (const [i, a] of piece.places.entries())
      for (const b of piece.places.slice(0, i))
        if (a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height)
          faults.push(`${trial}: ${a.box.name} overlaps ${b.box.name}`);
    for (const { arrow, points } of piece.curves) {
      const name = `${trial}: ${arrow.from.name} to ${arrow.to.name}`;
      const [from, to] = [arrow.from, arrow.to].map((end) => piece.places.find(({ box }) => box === end));
      if (!within(points[0], from, 0.1) || !within(points.at(-1), to, 0.1)) faults.push(`${name} is loose`);
      for (let i = 0; i + 3 < points.length; i += 3) {
        for (const t of [0.1, 0.3, 0.5, 0.7, 0.9]) {
          const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
          const point = [0, 1].map((axis) => weights.reduce((sum, w, k) => sum + w * points[i + k][axis], 0));
          if (piece.places.some((place) => within(point, place, -1))) faults.push(`${name} crosses a box`);
          if (!within(point, { x: 0, y: 0, ...piece }, 1)) faults.push(`${name} leaves the page`);
        }
      }
    }
  }
  expect([...new Set(faults)]).toEqual([]);
});
