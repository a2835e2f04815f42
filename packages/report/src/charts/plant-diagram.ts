import type { PlantOutline } from "@hedgeline/study";
import { drawing, LINE, LOOKS, px, routeColour, shapeOf } from "../diagram/drawing.ts";
import { folded } from "../diagram/fold.ts";
import { layOut } from "../diagram/layout.ts";
import { type Box, type BoxKind, lettersOf, MOST_ROUTES, networkOf } from "../diagram/network.ts";
import type { Place } from "../diagram/piece.ts";
import { fitted, textWidth } from "../diagram/text-width.ts";
import { type Content, html } from "../text/markup.ts";
import { counted } from "../text/words.ts";
import type { Chart, Key } from "./easel.ts";

const MOST_BOXES = 42;
const PADDING = 14;
const KINDS: readonly BoxKind[] = [
  "source",
  "supplier",
  "machine",
  "buffer",
  "spares",
  "demand",
  "exit",
  "crew",
  "shift",
];
/** A shift's box has a bar for its period below the text. */
const BAR_ROOM = 9;

const heightOf = ({ kind, details }: Box): number =>
  14 + LINE * Math.max(1.4, 1 + details.length) + (kind === "shift" ? BAR_ROOM : 0);

/** One period of a shift, dark where it is on. */
function periodBar({ shifts = [] }: PlantOutline, { box, width, height }: Place): Content {
  const shift = box.kind === "shift" && shifts.find(({ name }) => name === box.name);
  if (!shift) return undefined;
  const scale = (width - 12) / shift.period;
  const bar = (from: number, to: number, fill: string): Content =>
    html`<rect x="${px(6 + from * scale)}" y="${px(height - 12)}" width="${px((to - from) * scale)}" height="6" fill="${fill}"/>`;
  return [
    bar(0, shift.period, "white"),
    shift.on.slice(0, 100).map(([from, to]) => bar(from, to, LOOKS.shift.ink)),
  ];
}

function inside(plant: PlantOutline, place: Place): Content {
  const { box, width, height } = place;
  const lines = [box.name, ...box.details];
  const first = (height - (box.kind === "shift" ? BAR_ROOM : 0) - LINE * (lines.length - 1)) / 2 + 4;
  const texts = lines.map(
    (line, i) =>
      html`<text x="${px(width / 2)}" y="${px(first + i * LINE)}" fill="${LOOKS[box.kind].ink}">${fitted(line, width - 4)}</text>`,
  );
  return [shapeOf(place), texts, periodBar(plant, place)];
}

/** Every part of the plant, with arrows for the ways of material and jobs. */
export function plantDiagram(plant: PlantOutline): Chart {
  const network = folded(networkOf(plant), MOST_BOXES);
  const { boxes, arrows, arrowsLeftOut } = network;
  const { products = [] } = plant;
  const letters = lettersOf(plant);
  const told = products.length > 1 && products.length <= MOST_ROUTES && arrowsLeftOut === 0 ? products : [];
  const widthOf = (texts: readonly string[]): number => PADDING + Math.max(...texts.map(textWidth));
  const wanted = widthOf(boxes.flatMap(({ name, details }) => [name, ...details]));
  const remarks = [
    told.length > 0 &&
      `${letters[0]}2 marks the way of product ${letters[0]} to the second step of its route.`,
    products.length === 1 && arrowsLeftOut === 0 && "A number marks the way to that step of the route.",
    arrows.some(({ dotted }) => dotted) && "A dotted arrow brings a crew or a spare.",
    boxes.some(({ kind }) => kind === "shift") && "A shift's bar is one period, and dark where it is on.",
    arrowsLeftOut > 0 && `Its ${counted(arrowsLeftOut, "arrow")} are left out, since none could be followed.`,
  ];
  return {
    kind: "plant",
    title:
      products.length > 0
        ? "How jobs are routed"
        : plant.buffers.length > 0
          ? "How material flows"
          : "The machines",
    legend: [
      ...KINDS.filter((kind) => boxes.some((box) => box.kind === kind)).map((kind) => ({
        label: kind,
        colour: LOOKS[kind].fill,
      })),
      ...told.map(
        ({ name }, i): Key => ({ label: `${letters[i]}: ${name}`, colour: routeColour(i), shape: "line" }),
      ),
    ],
    note: remarks.filter(Boolean).join(" "),
    draw: ({ dagre, width, narrow }) => {
      const boxWidth = {
        least: Math.min(narrow ? 96 : 136, Math.max(64, wanted - 6)),
        wanted: Math.min(narrow ? 108 : 150, Math.max(narrow ? 96 : 110, wanted)),
      };
      const piece = layOut(network, dagre, { width, boxWidth, gap: 24, heightOf });
      return drawing(piece, width, (place) => inside(plant, place));
    },
  };
}
