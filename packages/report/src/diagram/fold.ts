import { grouped } from "../text/words.ts";
import type { Arrow, Box, Network } from "./network.ts";

/** With this many more arrows than boxes none can be followed, and laying them out takes seconds. None is drawn. */
const SPARE_ARROWS = 36;
/** A layer is never folded to fewer boxes than this. */
const LEAST_BREADTH = 6;

/** A network small enough to draw. */
export interface Folded extends Network {
  readonly arrowsLeftOut: number;
}

/** The boxes that have arrows, by their distance from a box that nothing feeds. */
function layersOf({ boxes, arrows }: Network): Box[][] {
  const next = new Map<Box, Box[]>(arrows.map(({ from }) => [from, []]));
  for (const { from, to } of arrows) next.get(from)?.push(to);
  const fed = new Set(arrows.map(({ to }) => to));
  const feeders = boxes.filter((box) => next.has(box));
  const seen = new Set<Box>();
  const isNew = (box: Box): boolean => !seen.has(box) && Boolean(seen.add(box));
  const layers: Box[][] = [];
  // A closed loop has no such box, and is entered at its first.
  for (const first of [feeders.filter((box) => !fed.has(box)), ...feeders.map((box) => [box])]) {
    for (let layer = first.filter(isNew); layer.length > 0; ) {
      layers.push(layer);
      layer = layer.flatMap((box) => next.get(box) ?? []).filter(isNew);
    }
  }
  return layers;
}

/** Sets of boxes to draw as one, so that about `most` remain: the sides of broad layers, and the middle of the plant. */
function foldsOf(network: Network, most: number): Box[][] {
  const layers = layersOf(network);
  const inLayers = new Set(layers.flat());
  const loose = network.boxes.filter((box) => !inLayers.has(box));
  const breadth = Math.max(LEAST_BREADTH, Math.floor(most / Math.max(4, layers.length)));
  /** How many of these layers fit in half the room. */
  const fitting = (ordered: readonly Box[][]): number => {
    let room = most / 2;
    return ordered.filter((layer) => {
      room -= Math.min(breadth, layer.length);
      return room >= 0;
    }).length;
  };
  const head = fitting(layers);
  const tail = Math.max(head, layers.length - fitting(layers.toReversed()));
  const kinds = [...new Set(loose.map(({ kind }) => kind))];
  return [
    layers.slice(head, tail).flat(),
    ...[...layers.slice(0, head), ...layers.slice(tail)].map((layer) => layer.slice(breadth - 1)),
    ...kinds.map((kind) =>
      loose.filter((box) => box.kind === kind).slice(kind === "machine" ? most - 1 : 2 * LEAST_BREADTH - 1),
    ),
  ].filter((boxes) => boxes.length > 1);
}

/** The same network in about `most` boxes, where one of kind "more" stands for each set that is folded away. */
export function folded(network: Network, most: number): Folded {
  const standIns = new Map<Box, Box>();
  for (const boxes of network.boxes.length > most ? foldsOf(network, most) : []) {
    const more: Box = { kind: "more", name: `${grouped(String(boxes.length))} more`, details: [] };
    for (const box of boxes) standIns.set(box, more);
  }
  const boxes = [...new Set(network.boxes.map((box) => standIns.get(box) ?? box))];
  const reached = new Map(boxes.map((box) => [box, new Set<Box>()]));
  const arrows = network.arrows.flatMap((arrow): Arrow[] => {
    const [from, to] = [arrow.from, arrow.to].map((box) => standIns.get(box) ?? box);
    if (from === arrow.from && to === arrow.to) return [arrow];
    if (from === to || reached.get(from)?.has(to)) return [];
    reached.get(from)?.add(to);
    return [{ from, to, dotted: arrow.dotted }];
  });
  const isTangled = arrows.length > boxes.length + SPARE_ARROWS;
  return isTangled
    ? { boxes, arrows: [], arrowsLeftOut: arrows.length }
    : { boxes, arrows, arrowsLeftOut: 0 };
}
