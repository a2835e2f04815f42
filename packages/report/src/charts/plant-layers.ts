import type { PlantOutline } from "@hedgeline/study";
import { figure } from "../text/numbers.ts";
import { grouped } from "../text/words.ts";

/** A box of the plant's diagram. One of kind "more" stands for parts that there is no room to draw. */
export interface Box {
  readonly kind: "machine" | "buffer" | "demand" | "crew" | "more";
  readonly name: string;
  readonly details: readonly string[];
}

/** Boxes in layers, such that material flows only to later layers. */
export interface Layers {
  readonly layers: readonly (readonly Box[])[];
  readonly arrows: readonly (readonly [from: Box, to: Box])[];
}

/** Every part of a plant, each as close as it can be to what it feeds. */
export function layersOf(plant: PlantOutline): Layers {
  const buffers = new Map<string, Box>();
  for (const { name, capacity } of plant.buffers) {
    buffers.set(name, {
      kind: "buffer",
      name,
      details: [capacity === undefined ? "no limit" : `holds ${figure(capacity)}`],
    });
  }
  const crewSizes = new Map(plant.crews.map(({ name, size }) => [name, size]));
  // Where material flows, arrows from crews would cross it, so each machine names its crew instead.
  const crews = new Map<string, Box>();
  if (buffers.size === 0) {
    for (const { name, size } of plant.crews)
      crews.set(name, { kind: "crew", name, details: [`crew of ${size}`] });
  }
  const arrows: [Box, Box][] = [];
  const link = (from: Box | undefined, to: Box | undefined): void => {
    if (from && to) arrows.push([from, to]);
  };
  const machines = plant.machines.map(({ name, kind, maxRate, from, to, crew }) => {
    const details = kind === "plain" ? [] : [`rate ${figure(maxRate, 3)}`];
    if (crew !== undefined && crews.size === 0) details.push(`${crew} (${crewSizes.get(crew)})`);
    const box: Box = { kind: "machine", name, details };
    if (crew !== undefined) link(crews.get(crew), box);
    for (const buffer of from) link(buffers.get(buffer), box);
    if (to !== undefined) link(box, buffers.get(to));
    return box;
  });
  const demands = plant.demands.map(({ name, from }) => {
    const box: Box = { kind: "demand", name, details: [] };
    link(buffers.get(from), box);
    return box;
  });
  return {
    layers: byDistanceToEnd([...machines, ...buffers.values(), ...demands, ...crews.values()], arrows),
    arrows,
  };
}

function byDistanceToEnd(boxes: readonly Box[], arrows: Layers["arrows"]): Box[][] {
  const sources = new Map(boxes.map((box) => [box, [] as Box[]]));
  const unplaced = new Map(boxes.map((box) => [box, 0]));
  for (const [from, to] of arrows) {
    sources.get(to)?.push(from);
    unplaced.set(from, (unplaced.get(from) ?? 0) + 1);
  }
  const layers: Box[][] = [];
  // Each layer takes its order from the one it feeds, which keeps arrows from crossing in any tree.
  for (let layer = boxes.filter((box) => unplaced.get(box) === 0); layer.length > 0; ) {
    layers.push(layer);
    layer = layer
      .flatMap((box) => sources.get(box) ?? [])
      .filter((source) => unplaced.set(source, (unplaced.get(source) ?? 0) - 1).get(source) === 0);
  }
  return layers.reverse();
}

/** The same network in at most `length` layers of `breadth` boxes: the middle and the sides are folded up. */
export function folded({ layers, arrows }: Layers, length: number, breadth: number): Layers {
  const standIns = new Map<Box, Box>();
  const fold = (boxes: readonly Box[]): Box => {
    const more: Box = { kind: "more", name: `${grouped(String(boxes.length))} more`, details: [] };
    for (const box of boxes) standIns.set(box, more);
    return more;
  };
  const half = Math.floor((length - 1) / 2);
  const short =
    layers.length > length
      ? [...layers.slice(0, half), [fold(layers.slice(half, -half).flat())], ...layers.slice(-half)]
      : layers;
  const slim = short.map((layer) =>
    layer.length > breadth ? [...layer.slice(0, breadth - 1), fold(layer.slice(breadth - 1))] : layer,
  );
  const kept: [Box, Box][] = [];
  for (const arrow of arrows) {
    const [from, to] = arrow.map((box) => standIns.get(box) ?? box);
    if (from !== to && !kept.some(([a, b]) => a === from && b === to)) kept.push([from, to]);
  }
  return { layers: slim, arrows: kept };
}
