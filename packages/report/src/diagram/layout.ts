import type * as Dagre from "@dagrejs/dagre";
import type { Arrow, Box, Network } from "./network.ts";
import {
  type Curve,
  downward,
  isPlainTurn,
  type Piece,
  type Place,
  type Point,
  type Sizes,
  turnsOf,
  wound,
} from "./piece.ts";
import { stripOf } from "./strip.ts";
import { textWidth } from "./text-width.ts";

/** The room that a diagram has, and what its boxes need, in pixels. */
export interface Frame {
  readonly width: number;
  /** Boxes are narrowed as far as `least` where that lets the plant stand in one row. */
  readonly boxWidth: { readonly least: number; readonly wanted: number };
  readonly gap: number;
  heightOf(box: Box): number;
}

/** A label on an arrow is cut to this many pixels. */
export const LONGEST_LABEL = 64;
/** The room above a box for its arrow to itself. */
const LOOP_ROOM = 22;
const TURN_MARGIN = 24;
const MOST_WIDENING = 24;
/** A strip with more arrows than this at a turn is easier to follow from top to bottom, even if that must scroll. */
const MOST_AT_A_TURN = 3;

/** The parts of a network that no arrow joins to each other, the largest first. */
function componentsOf({ boxes, arrows }: Network): Network[] {
  const neighbours = new Map(boxes.map((box) => [box, [] as Box[]]));
  for (const { from, to } of arrows) {
    neighbours.get(from)?.push(to);
    neighbours.get(to)?.push(from);
  }
  const components: Network[] = [];
  for (const start of neighbours.keys()) {
    const reached = new Set([start]);
    for (const box of reached) for (const other of neighbours.get(box) ?? []) reached.add(other);
    for (const box of reached) neighbours.delete(box);
    components.push({
      boxes: boxes.filter((box) => reached.has(box)),
      arrows: arrows.filter(({ from }) => reached.has(from)),
    });
  }
  return components.sort((a, b) => b.boxes.length - a.boxes.length);
}

/** Left to right if that fits. Otherwise a slender network winds back and forth, and a broad one runs downward. */
function arranged(network: Network, dagre: typeof Dagre, frame: Frame): Piece {
  const { width, boxWidth, heightOf } = frame;
  if (network.boxes.length === 1) {
    const [box] = network.boxes;
    const size = { width: boxWidth.wanted, height: heightOf(box) };
    return { ...size, places: [{ box, x: 0, y: 0, ...size }], curves: [] };
  }
  const labelWidth = (text: string): number => Math.min(LONGEST_LABEL, textWidth(text));
  const longest = Math.max(...network.arrows.map(({ label = "" }) => labelWidth(label)));
  const gap = Math.max(frame.gap, longest && longest + 28);
  const sizes: Sizes = { boxWidth: boxWidth.wanted, gap, heightOf, labelWidth };
  const strip = stripOf(network, dagre, { box: heightOf, label: () => 12, gap: 14, port: 12 });
  const fitted = (columns: number, margin: number): Piece => {
    const room = (width - 2 * margin + gap) / columns - gap;
    const narrowed = Math.min(boxWidth.wanted, room);
    // Arrows that fan out need more room than those of a line.
    const spare =
      columns === strip.ranks && columns < network.boxes.length
        ? Math.min(MOST_WIDENING, room - narrowed)
        : 0;
    return wound(strip, { ...sizes, boxWidth: narrowed, gap: gap + spare }, columns, margin);
  };
  const columnsWithin = (margin: number): number =>
    Math.max(1, Math.floor((width - 2 * margin + gap) / (boxWidth.least + gap)));

  const fits = strip.ranks <= columnsWithin(0);
  const isPlain = turnsOf(strip, columnsWithin(0)).every((tracks) => isPlainTurn(strip, tracks));
  const margin = isPlain ? 0 : TURN_MARGIN + gap / 4;
  const across = fitted(Math.min(strip.ranks, columnsWithin(margin)), margin);
  if (isPlain && !(fits && across.height > across.width)) return across;

  const upright = (box: number, room: number): Piece => {
    const breadths = {
      box: () => box,
      label: (text: string) => labelWidth(text) + room,
      gap: 12 + room,
      port: 22,
    };
    return downward(stripOf(network, dagre, breadths), {
      ...sizes,
      boxWidth: box,
      gap: longest > 0 ? 60 : 32,
    });
  };
  const roomy = upright(boxWidth.wanted, 24);
  const down = roomy.width <= width ? roomy : upright(boxWidth.least, 0);
  if (fits) return down.width <= width && down.height < across.height ? down : across;
  const isTangled = turnsOf(strip, columnsWithin(margin)).some(({ length }) => length > MOST_AT_A_TURN);
  const isShort = down.width <= width && down.height < Math.max(600, 1.8 * across.height);
  return isShort || (isTangled && down.width < 3 * width) ? down : across;
}

function loopOver({ x, y, width }: Place, arrow: Arrow): Curve {
  const [right, top] = [x + width, y - 0.9 * LOOP_ROOM];
  const points: Point[] = [
    [right - 8, y],
    [right - 4, top],
    [right - 30, top],
    [right - 26, y],
  ];
  return { arrow, points, label: arrow.label === undefined ? undefined : [right - 46, y - LOOP_ROOM / 2] };
}

/**
 * Places a network within the frame's width, or beyond it where it is too tangled to wind. What no arrow joins to
 * the rest, such as a crew, stands in rows below.
 */
export function layOut({ boxes, arrows }: Network, dagre: typeof Dagre, frame: Frame): Piece {
  const loops = new Map(arrows.filter(({ from, to }) => from === to).map((arrow) => [arrow.from, arrow]));
  const roomOver = (box: Box): number => (loops.has(box) ? LOOP_ROOM : 0);
  const straight = { boxes, arrows: arrows.filter(({ from, to }) => from !== to) };
  // The room is kept below as well, so that the box stays in line with its neighbours.
  const roomy = { ...frame, heightOf: (box: Box) => frame.heightOf(box) + 2 * roomOver(box) };
  const places: Place[] = [];
  const curves: Curve[] = [];
  let [left, top, width, height, isJoined] = [0, 0, 0, 0, false];
  for (const component of componentsOf(straight)) {
    const piece = arranged(component, dagre, roomy);
    if (left > 0 && (left + piece.width > frame.width + 0.5 || isJoined))
      [left, top] = [0, height + (isJoined ? 24 : 12)];
    const moved = ([x, y]: Point): Point => [left + x, top + y];
    for (const place of piece.places) {
      const room = roomOver(place.box);
      places.push({ ...place, x: left + place.x, y: top + place.y + room, height: place.height - 2 * room });
    }
    for (const { arrow, points, label } of piece.curves) {
      // An arrow that meets a box from above or below must cross the room that was kept there.
      const ends = new Map([
        [0, arrow.from],
        [points.length - 1, arrow.to],
      ]);
      const reaching = points.map(moved).map(([x, y], i): Point => {
        const place = places.find(({ box }) => box === ends.get(i));
        return place ? [x, Math.min(Math.max(y, place.y), place.y + place.height)] : [x, y];
      });
      curves.push({ arrow, points: reaching, label: label && moved(label) });
    }
    [width, height] = [Math.max(width, left + piece.width), Math.max(height, top + piece.height)];
    left += piece.width + 12;
    isJoined = component.boxes.length > 1;
  }
  for (const place of places) {
    const loop = loops.get(place.box);
    if (loop) curves.push(loopOver(place, loop));
  }
  return { width, height, places, curves };
}
