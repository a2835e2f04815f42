import { type Content, html, type Markup } from "../text/markup.ts";
import { plain } from "../text/words.ts";
import { LONGEST_LABEL } from "./layout.ts";
import type { BoxKind } from "./network.ts";
import type { Curve, Piece, Place, Point } from "./piece.ts";
import { fitted, textWidth } from "./text-width.ts";

const INK = "#1c2530";
/** Dark enough for text on white. A product also has a letter, so its colour is never the only sign. */
const ROUTE_COLOURS = [
  "#1f6fb2",
  "#b8450f",
  "#007a59",
  "#882255",
  "#332288",
  "#7a6a00",
  "#a5488a",
  "#55616e",
];

/** From one line of a box to the next. */
export const LINE = 15;

/** How each kind of box looks. `point` is how far its right side points outward. */
export const LOOKS: Record<BoxKind, { fill: string; ink: string; corner: number; point?: number }> = {
  source: { fill: "#d9d3f0", ink: INK, corner: 0, point: 8 },
  supplier: { fill: "#e6d9c8", ink: INK, corner: 0, point: 8 },
  machine: { fill: "#1f6fb2", ink: "white", corner: 3 },
  buffer: { fill: "#f8dfa0", ink: INK, corner: 14 },
  spares: { fill: "#f6cdb4", ink: INK, corner: 14 },
  demand: { fill: "#bfe5d6", ink: INK, corner: 3 },
  exit: { fill: "#d5e8b5", ink: INK, corner: 0, point: 8 },
  out: { fill: "#d5e8b5", ink: INK, corner: 0, point: 8 },
  crew: { fill: "#ecd3e2", ink: INK, corner: 8 },
  shift: { fill: "#dde5ee", ink: INK, corner: 0 },
  transit: { fill: "#e9ecf0", ink: INK, corner: 14 },
  more: { fill: "#e9ecf0", ink: INK, corner: 3 },
};

/** The colour of the product at `position`. */
export function routeColour(position: number): string {
  return ROUTE_COLOURS[position % ROUTE_COLOURS.length];
}

/** A length as an attribute. */
export function px(length: number): string {
  return String(Math.round(10 * length) / 10);
}

const pair = ([x, y]: Point): string => `${px(x)},${px(y)}`;

/** The outline of a box, about its own top left corner. */
export function shapeOf({ box, width, height }: Place, fill = LOOKS[box.kind].fill): Markup {
  const { corner, point } = LOOKS[box.kind];
  if (point === undefined)
    return html`<rect width="${px(width)}" height="${px(height)}" rx="${px(corner)}" fill="${fill}"/>`;
  const corners: Point[] = [
    [0, 0],
    [width - point, 0],
    [width, height / 2],
    [width - point, height],
    [0, height],
  ];
  return html`<polygon points="${corners.map(pair).join(" ")}" fill="${fill}"/>`;
}

function shaft({ arrow, points }: Curve): Content {
  const colour = arrow.product === undefined ? INK : routeColour(arrow.product);
  const [[fromX, fromY], [x, y]] = points.slice(-2);
  const angle = Math.atan2(y - fromY, x - fromX);
  const barb = (turn: number): Point => [x - 7 * Math.cos(angle + turn), y - 7 * Math.sin(angle + turn)];
  const dashes = arrow.dotted && html` stroke-dasharray="2 3"`;
  return html`<path d="M${pair(points[0])}C${points.slice(1).map(pair).join(" ")}" fill="none" stroke="${colour}" stroke-width="1.4"${dashes}/><polygon points="${[barb(0.5), [x, y] as const, barb(-0.5)].map(pair).join(" ")}" fill="${colour}"/>`;
}

function caption({ arrow, label }: Curve): Content {
  if (!label || arrow.label === undefined) return undefined;
  const colour = arrow.product === undefined ? INK : routeColour(arrow.product);
  const text = fitted(arrow.label, LONGEST_LABEL);
  const [[x, y], width] = [label, textWidth(text) + 2];
  return html`<rect x="${px(x - width / 2)}" y="${px(y - 7)}" width="${px(width)}" height="14" fill="white"/><text x="${px(x)}" y="${px(y + 4.5)}" fill="${colour}">${text}</text>`;
}

/**
 * A laid-out plant as SVG, at least `width` pixels wide. One that is wider keeps its size and scrolls.
 * @param inside What stands in a box, about its top left corner.
 */
export function drawing(piece: Piece, width: number, inside: (place: Place) => Content): Markup {
  const boxes = piece.places.map(
    (place) =>
      html`<g transform="translate(${pair([place.x, place.y])})" data-box="${place.box.kind}"><title>${plain(place.box.name, 100)}</title>${inside(place)}</g>`,
  );
  const least = piece.width > width + 1 && html` style="min-width:${px(0.92 * piece.width)}px"`;
  return html`<svg viewBox="-1 -1 ${px(Math.max(width, piece.width) + 2)} ${px(piece.height + 2)}" font-size="12.5" text-anchor="middle"${least}>${piece.curves.map(shaft)}${piece.curves.map(caption)}${boxes}</svg>`;
}
