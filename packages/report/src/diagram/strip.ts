import type * as Dagre from "@dagrejs/dagre";
import type { Arrow, Box, Network } from "./network.ts";

/** A place in a strip. Boxes stand at whole ranks, and the gaps between them at halves. `across` is in pixels. */
export interface Spot {
  readonly rank: number;
  readonly across: number;
}

/** An arrow's way, with a spot at every half rank from the box that it leaves to the box that it enters. */
export interface Track {
  readonly arrow: Arrow;
  readonly spots: readonly Spot[];
  /** The position in `spots` of its label. */
  readonly labelAt: number;
}

/** A connected network in ranks, not yet turned to lie across or down a page. */
export interface Strip {
  readonly ranks: number;
  readonly boxes: ReadonlyMap<Box, Spot>;
  readonly tracks: readonly Track[];
}

/** The room that things take across a strip, in pixels. */
export interface Breadths {
  box(box: Box): number;
  label(text: string): number;
  readonly gap: number;
  /** Between the arrows that meet one side of a box, if there is room. */
  readonly port: number;
}

const LANE = 8;

/** Spreads the arrows that meet one side of a box, in the order in which they come, so that they do not cross. */
function spreadEnds(
  ends: { side: string; breadth: number; end: { across: number }; toward: number }[],
  port: number,
): void {
  const sides = new Map<string, typeof ends>();
  for (const end of ends) sides.set(end.side, [...(sides.get(end.side) ?? []), end]);
  for (const side of sides.values()) {
    const pitch = Math.min(port, (side[0].breadth - 12) / side.length);
    for (const [i, { end }] of side.sort((a, b) => a.toward - b.toward).entries())
      end.across += (i - (side.length - 1) / 2) * pitch;
  }
}

/** Ranks and orders a network by dagre. It must have no arrow from a box to itself. */
export function stripOf({ boxes, arrows }: Network, dagre: typeof Dagre, breadths: Breadths): Strip {
  const ids = new Map(boxes.map((box, i) => [box, `box ${i}`]));
  const idOf = (box: Box): string => ids.get(box) as string;
  const graph = new dagre.Graph().setGraph({ rankdir: "LR", nodesep: breadths.gap, edgesep: LANE });
  for (const box of boxes) graph.setNode(idOf(box), { width: 10, height: breadths.box(box) });
  for (const { from, to, label, dotted } of arrows) {
    const size = label === undefined ? {} : { width: 10, height: breadths.label(label), labelpos: "c" };
    graph.setEdge(idOf(from), idOf(to), { ...size, weight: dotted ? 1 : 3 });
  }
  dagre.layout(graph);

  const columns = [...new Set(boxes.map((box) => graph.node(idOf(box)).x))].sort((a, b) => a - b);
  // dagre tends to turn the order of the description upside down.
  const nodes = boxes.map((box) => graph.node(idOf(box)));
  const disorder = nodes.flatMap((a, i) =>
    nodes.slice(i + 1).map((b) => (a.x === b.x ? Math.sign(a.y - b.y) : 0)),
  );
  const sign = disorder.reduce((sum, pair) => sum + pair, 0) > 0 ? -1 : 1;
  const spotOf = (box: Box): { rank: number; across: number } => {
    const { x, y } = graph.node(idOf(box));
    return { rank: columns.indexOf(x), across: sign * y };
  };
  const ends: Parameters<typeof spreadEnds>[0] = [];
  const tracks = arrows.map((arrow): Track => {
    const edge = graph.edge(idOf(arrow.from), idOf(arrow.to));
    const [first, last] = [spotOf(arrow.from), spotOf(arrow.to)];
    const step = Math.sign(last.rank - first.rank) / 2;
    const points: Dagre.Point[] = edge.points.slice(1, -1);
    const inner = points.map(({ y }, i) => ({ rank: first.rank + (i + 1) * step, across: sign * y }));
    for (const [box, end, near, way] of [
      [arrow.from, first, inner[0], step],
      [arrow.to, last, inner[inner.length - 1], -step],
    ] as const)
      ends.push({ side: `${idOf(box)} ${way}`, breadth: breadths.box(box), end, toward: near.across });
    return { arrow, spots: [first, ...inner, last], labelAt: 1 + points.findIndex(({ x }) => x === edge.x) };
  });
  spreadEnds(ends, breadths.port);
  return { ranks: columns.length, boxes: new Map(boxes.map((box) => [box, spotOf(box)])), tracks };
}
