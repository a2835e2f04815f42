import type { PlantOutline } from "@hedgeline/study";
import type { PlotOptions } from "@observablehq/plot";
import { plain } from "../text/words.ts";
import { INK, MAIN } from "./colours.ts";
import type { Canvas, Chart } from "./easel.ts";
import { type Box, folded, type Layers, layersOf } from "./plant-layers.ts";

const LOOKS = {
  machine: { fill: MAIN, ink: "white", corner: 3 },
  buffer: { fill: "#f8dfa0", ink: INK, corner: 14 },
  demand: { fill: "#bfe5d6", ink: INK, corner: 3 },
  crew: { fill: "#ecd3e2", ink: INK, corner: 14 },
  more: { fill: "#e9ecf0", ink: INK, corner: 3 },
};
const LINE_HEIGHT = 15;
const GAP = 26;

interface Placed {
  readonly box: Box;
  readonly layer: number;
  /** The centre, in pixels from the top left. */
  readonly x: number;
  readonly y: number;
}

/** Left to right if that fits. A longer line winds back and forth, and a longer network runs top to bottom. */
function arrange(
  network: Layers,
  canvas: Canvas,
  boxHeight: number,
): { placed: Placed[]; arrows: Layers["arrows"]; boxWidth: number } {
  const most = canvas.narrow ? 3 : 6;
  const isLine = network.layers.every((layer) => layer.length === 1);
  const downward = !isLine && (network.layers.length > most || network.layers.length <= 2);
  const { layers, arrows } = folded(network, isLine ? 23 : 15, downward ? most + 1 : 10);
  const breadth = Math.max(...layers.map((layer) => layer.length));
  const columns = downward ? breadth : Math.min(most, layers.length);
  const pitch = Math.min(180, (canvas.width + GAP) / columns);
  const placed = layers.flatMap((boxes, layer) =>
    boxes.map((box, i) => {
      const side = i + (breadth - boxes.length) / 2;
      const turn = Math.floor(layer / columns);
      const along = turn % 2 === 0 ? layer % columns : columns - 1 - (layer % columns);
      const [column, row] = downward ? [side, layer] : [along, turn + side];
      return {
        box,
        layer,
        x: column * pitch + (pitch - GAP) / 2,
        y: row * (boxHeight + GAP) + boxHeight / 2,
      };
    }),
  );
  return { placed, arrows, boxWidth: pitch - GAP };
}

function drawDiagram(network: Layers, canvas: Canvas): PlotOptions {
  const { Plot, width } = canvas;
  const lines = network.layers.flat().reduce((most, { details }) => Math.max(most, 1 + details.length), 1);
  const boxHeight = 14 + LINE_HEIGHT * lines;
  const { placed, arrows, boxWidth } = arrange(network, canvas, boxHeight);
  const height = Math.max(...placed.map(({ y }) => y)) + boxHeight / 2 + 2;
  const shafts = arrows.map((arrow) => {
    const [from, to] = arrow.map((box) => placed.find((place) => place.box === box) as Placed);
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    // The share of the way between the centres that lies inside each box.
    const inside = Math.min((boxWidth / 2 + 2) / Math.abs(dx), (boxHeight / 2 + 2) / Math.abs(dy));
    const ends = {
      x1: from.x + inside * dx,
      y1: from.y + inside * dy,
      x2: to.x - inside * dx,
      y2: to.y - inside * dy,
    };
    return { ...ends, skips: to.layer - from.layer > 1 };
  });
  const room = Math.floor((boxWidth - 6) / (canvas.narrow ? 7 : 7.6));
  const ends = { x1: "x1", y1: "y1", x2: "x2", y2: "y2", stroke: INK, headLength: 9 };
  return {
    height,
    marginTop: 0,
    marginRight: 0,
    marginBottom: 0,
    marginLeft: 0,
    x: { domain: [0, width], axis: null },
    y: { domain: [height, 0], axis: null },
    marks: [
      Plot.arrow(
        shafts.filter(({ skips }) => skips),
        { ...ends, bend: 45 },
      ),
      Object.entries(LOOKS).map(([kind, { fill, ink, corner }]) => {
        const some = placed.filter(({ box }) => box.kind === kind);
        return [
          Plot.rect(some, {
            x1: ({ x }) => x - boxWidth / 2,
            x2: ({ x }) => x + boxWidth / 2,
            y1: ({ y }) => y - boxHeight / 2,
            y2: ({ y }) => y + boxHeight / 2,
            fill,
            rx: corner,
          }),
          Plot.text(some, {
            x: "x",
            y: "y",
            text: ({ box }: Placed) => [box.name, ...box.details].map((line) => plain(line, room)).join("\n"),
            fill: ink,
            lineHeight: 1.2,
          }),
        ];
      }),
      Plot.arrow(
        shafts.filter(({ skips }) => !skips),
        ends,
      ),
    ],
  };
}

/** The machines, buffers and demands, with arrows for the flow of material. */
export function plantDiagram(plant: PlantOutline): Chart {
  const network = layersOf(plant);
  const kinds = new Set(network.layers.flat().map(({ kind }) => kind));
  return {
    kind: "plant",
    title: plant.buffers.length > 0 ? "How material flows" : "The machines",
    legend: (["machine", "buffer", "demand", "crew"] as const)
      .filter((kind) => kinds.has(kind))
      .map((kind) => ({ label: kind, colour: LOOKS[kind].fill })),
    note:
      plant.crews.length > 0 && !kinds.has("crew")
        ? "A machine's last line names its repair crew, with the crew's size."
        : undefined,
    draw: (canvas) => drawDiagram(network, canvas),
  };
}
